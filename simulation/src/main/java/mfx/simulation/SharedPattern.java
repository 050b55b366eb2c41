package mfx.simulation;

/**
 * A cycle, a trend or a step that both series of a pair show, and that would correlate them by
 * itself.
 *
 * @param kind which of the three it is
 * @param period the period of a cycle, in steps of the record's clock; otherwise NaN
 * @param point the index of the first point after a step; otherwise -1
 * @param words a phrase that can follow "their shared", such as "cycle of 7 days", "trend" or "step
 *     at 2020-03-16"
 */
public record SharedPattern(Kind kind, double period, int point, String words) {
  /** The kinds of pattern that the test of a link removes. */
  public enum Kind {
    /** A sharp line in the spectrum, with its harmonics. */
    CYCLE,
    /** A slow change that a polynomial of degree 7 follows. */
    TREND,
    /** A sudden and lasting change of level. */
    STEP
  }
}
