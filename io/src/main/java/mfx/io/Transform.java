package mfx.io;

/** What turns the values of a file into increments. */
public enum Transform {
  /** They are increments already. */
  NONE,
  /** The difference from the value before; on a field, the mixed difference along all axes. */
  DIFF,
  /** The difference of the logarithms, for prices. */
  LOG_RETURN,
  /** The size of the log return. */
  VOLATILITY
}
