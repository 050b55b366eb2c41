package mfx.io;

/** Which times the pairs of a matrix are analysed on. */
public enum Align {
  /** Every pair uses the times at which all the series have a value. */
  COMMON,
  /** Each pair uses the times at which its two series have a value. */
  PAIRS
}
