package mfx.api;

/** How the boxes are divided into groups, each with moments of its own. */
public enum Split {
  /** The boxes are not divided. */
  NONE,
  /**
   * A box is up if the least-squares slope of x's running sum, mean kept, is positive over its
   * points, and down otherwise.
   */
  TREND
}
