package mfx.cpu.kernel;

/**
 * The loops for DFA-1 of short series, with one series in each SIMD lane. Every array holds {@link
 * #width} interleaved series.
 *
 * <p>All implementations do the same operations in the same order, without fused multiply-adds. A
 * series therefore gets the same bits alone as in any lane of any group.
 */
public interface LineKernels {
  /** The numbers that are stored for each point: Σ z, the sum of the earlier Σ z, and Σ z². */
  int SUMS = 3;

  /** Returns the number of series that are processed together. */
  int width();

  /**
   * Stores the running sums of the profile z over some points. The profile starts at zero, and its
   * increments are the values less an anchor. The first entry of {@code sums} stands for no points.
   */
  void runningSums(double[] values, int from, int count, double[] anchors, double[] sums);

  /**
   * Stores Σ e² of consecutive boxes from the running sums, or NaN where rounding may matter.
   *
   * @param first how many of the summed points come before the first box
   * @return whether any box got NaN
   */
  boolean squares(
      LineScale scale, double[] sums, double[] anchors, int first, int count, double[] out, int at);
}
