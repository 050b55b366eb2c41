package mfx.cpu.kernel;

/** The loops for DFA-1 on an image or a volume. They keep the conventions of {@code Kernels}. */
public interface StripKernels extends Strip.RowAdder {
  /**
   * How many numbers a box's trends have: the level and the slopes across, down and deep, for x and
   * then for y.
   */
  int TREND = 8;

  /** Stores the four sums of each box less its trend. */
  void trendSums(Strip x, Strip y, Spans boxes, double[] trends, double[] out, double[] lanes);
}
