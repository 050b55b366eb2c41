package mfx.io;

/** What to do about a missing value. */
public enum Missing {
  /** Leave out its row, from all series. */
  DROP,
  /** Refuse the file. */
  ERROR,
  /** Fill it from its neighbours. */
  INTERPOLATE,
  /** Cuts the series at every missing value and every gap in time, so that no box spans one. */
  SPLIT
}
