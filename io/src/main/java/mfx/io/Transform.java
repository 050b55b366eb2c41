package mfx.io;

/** The transform that turns the values of a file into increments. */
public enum Transform {
  /** The values are increments already, and are left as they are. */
  NONE,
  /** The difference from the value before; on a field, the mixed difference along all axes. */
  DIFF,
  /** The difference of the logarithms, for prices. */
  LOG_RETURN,
  /** The absolute value of the log return. */
  VOLATILITY
}
