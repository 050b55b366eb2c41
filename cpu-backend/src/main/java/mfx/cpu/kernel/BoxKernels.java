package mfx.cpu.kernel;

import mfx.spi.MovingFilter;

/**
 * The loops that turn profiles and residuals into the four sums of boxes. They keep the conventions
 * of {@code Kernels}.
 */
public interface BoxKernels {
  /** Stores the four sums of a moving average's residuals over each span. */
  void averageSums(Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes);

  /** Stores the four sums of one series' moving average over each span. All four are equal. */
  void averageSquares(
      Profile profile, MovingFilter filter, Spans spans, double[] out, double[] lanes);

  /**
   * Stores the four sums of a filter whose weights have degree 1 or 2. The profiles must have their
   * higher running sums.
   */
  void filterSums(Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes);

  /** Stores the four sums of Z less a straight line over each span. */
  void lineSums(Tile tile, Spans spans, Fits lines, double[] out, double[] lanes);

  /** Stores Σ uᵏ Z for k = 0 … 3 over each span, for x and then for y. */
  void cubicMoments(Tile tile, Spans spans, double firstOffset, double[] out, double[] lanes);

  /** Stores the four sums of Z less a cubic over each span. */
  void cubicSums(Tile tile, Spans spans, Fits cubics, double[] out, double[] lanes);

  /** Stores the four sums of two arrays of residuals, and leaves the rest of {@code out} alone. */
  void products(double[] ex, double[] ey, int count, double[] out, int at, double[] lanes);
}
