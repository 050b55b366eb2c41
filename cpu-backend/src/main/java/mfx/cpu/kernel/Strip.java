package mfx.cpu.kernel;

/**
 * One layer of boxes of a two-dimensional field, as cumulative sums from the layer's top left. A
 * row starts with a zero, which stands for the column before the first.
 */
public final class Strip {
  public final int rows;
  public final int stride;
  public final double[] sums;

  /**
   * For each column, the sum over the rows, and that weighted by the row's distance from the
   * middle.
   */
  public final double[] totals;

  public final double[] moments;

  public Strip(int rows, int width) {
    this.rows = rows;
    stride = width + 1 + Profile.PAD;
    sums = new double[rows * stride];
    totals = new double[stride];
    moments = new double[stride];
  }
}
