package mfx.cpu.kernel;

/** The loops for DFA-1 on a two-dimensional field. They keep the conventions of {@code Kernels}. */
public interface StripKernels {
  /** Fills a strip from the cumulative sums of the field's rows, from one of those on. */
  void fill(Strip strip, double[][] rowSums, int first);

  /**
   * Stores the four sums of each box less its plane. {@code planes} has, for each box, the level
   * and the slopes down and across, for x and then for y.
   */
  void planeSums(Strip x, Strip y, Spans boxes, double[] planes, double[] out, double[] lanes);
}
