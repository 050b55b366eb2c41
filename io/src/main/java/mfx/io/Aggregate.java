package mfx.io;

/** How the values that fall into one step of an even grid are reduced to one. */
public enum Aggregate {
  /** The last value is kept, as suits prices. */
  LAST,
  /** The values are averaged. */
  MEAN,
  /** The values are added up, as suits volumes or rainfall. */
  SUM
}
