package mfx.io;

/** What stands for the values that fall into one step of an even grid. */
public enum Aggregate {
  /** The last, as for prices. */
  LAST,
  /** Their mean. */
  MEAN,
  /** Their sum, as for volumes or rain. */
  SUM
}
