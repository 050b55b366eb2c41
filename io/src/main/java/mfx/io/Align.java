package mfx.io;

/** Which times the pairs of a matrix are analysed on. */
public enum Align {
  /** Those that all series have. */
  COMMON,
  /** Those that the two series have. */
  PAIRS
}
