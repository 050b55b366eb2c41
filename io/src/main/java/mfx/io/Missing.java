package mfx.io;

/** What to do about a missing value. */
public enum Missing {
  /** The row is left out of all the series. */
  DROP,
  /** The file is refused. */
  ERROR,
  /** The value is interpolated from its neighbours. */
  INTERPOLATE,
  /** The series are cut at every missing value and every gap in time, so that no box spans one. */
  SPLIT
}
