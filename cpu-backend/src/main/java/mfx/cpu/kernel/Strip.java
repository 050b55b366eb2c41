package mfx.cpu.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The boxes of a field that lie side by side along its last axis, as cumulative sums from the first
 * one's corner. A volume's strip has several planes of rows, and an image's has one. A row starts
 * with a zero, which stands for the column before the first.
 */
public final class Strip {
  /** The loop that fills one row. */
  public interface RowAdder {
    /** Adds a row of cumulative sums to the rows above it, and to the columns' totals. */
    void addRow(Strip strip, double[] source, int row);
  }

  public final int height;
  public final int rows;
  public final int stride;
  public final double[] sums;

  /**
   * For each row, how far it is below the middle of its plane, and how far that plane is behind the
   * middle one.
   */
  public final double[] down;

  public final double[] deep;

  /**
   * For each column: the sum over the rows, that sum weighted by {@link #down}, and that sum
   * weighted by {@link #deep}.
   */
  public final double[] totals;

  public final double[] downMoments;
  public final double[] deepMoments;

  /** The sum of the present plane's rows so far. */
  final double[] running;

  public Strip(int depth, int height, int width) {
    this.height = height;
    rows = depth * height;
    stride = width + 1 + Profile.PAD;
    sums = new double[rows * stride];
    down = IntStream.range(0, rows).mapToDouble(row -> row % height - (height - 1) / 2.0).toArray();
    deep =
        IntStream.range(0, rows)
            .map(row -> row / height)
            .mapToDouble(plane -> plane - (depth - 1) / 2.0)
            .toArray();
    totals = new double[stride];
    downMoments = new double[stride];
    deepMoments = new double[stride];
    running = new double[stride];
  }

  /**
   * Fills the strip from the cumulative sums of the field's rows, starting at the row {@code
   * first}. One plane of the field has {@code rowsPerPlane} rows.
   */
  public void fill(double[][] rowSums, int first, int rowsPerPlane, RowAdder kernels) {
    Arrays.fill(totals, 0);
    Arrays.fill(downMoments, 0);
    Arrays.fill(deepMoments, 0);
    for (int row = 0; row < rows; row++) {
      if (row % height == 0) {
        Arrays.fill(running, 0);
      }
      kernels.addRow(this, rowSums[first + row / height * rowsPerPlane + row % height], row);
    }
  }
}
