package mfx.cpu.kernel;

/** The loops for DFA-1 on an image or a volume. They keep the conventions of {@code Kernels}. */
public interface StripKernels extends Strip.RowAdder {
  /**
   * The coefficients of a box's trends: the level and the slopes along the three axes, for x and
   * then for y.
   */
  int TREND = 8;

  /** Stores the four sums of each box less its trend. */
  void trendSums(Strip x, Strip y, Spans boxes, double[] trends, double[] out, double[] lanes);
}
