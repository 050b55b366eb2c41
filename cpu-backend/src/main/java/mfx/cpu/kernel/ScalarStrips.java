package mfx.cpu.kernel;

import java.util.Arrays;

/** Strips in plain loops. */
final class ScalarStrips implements StripKernels {
  @Override
  public void fill(Strip strip, double[][] rowSums, int first) {
    Arrays.fill(strip.totals, 0);
    Arrays.fill(strip.moments, 0);
    for (int row = 0; row < strip.rows; row++) {
      addRow(strip, rowSums[first + row], row);
    }
  }

  private static void addRow(Strip strip, double[] source, int row) {
    int at = row * strip.stride;
    double u = row - (strip.rows - 1) / 2.0;
    for (int j = 0; j < strip.stride; j++) {
      double sum = row == 0 ? source[j] : source[j] + strip.sums[at - strip.stride + j];
      strip.sums[at + j] = sum;
      strip.totals[j] += sum;
      strip.moments[j] += u * sum;
    }
  }

  @Override
  public void planeSums(
      Strip x, Strip y, Spans boxes, double[] planes, double[] out, double[] lanes) {
    for (int box = 0; box < boxes.count(); box++) {
      ScalarBoxes.store(out, 4 * box, 0, 0, 0, 0);
      int width = boxes.length(box);
      for (int row = 0; row < x.rows; row++) {
        int at = row * x.stride + boxes.start(box);
        double u = row - (x.rows - 1) / 2.0;
        double levelX = x.sums[at] + planes[6 * box] + u * planes[6 * box + 1];
        double levelY = y.sums[at] + planes[6 * box + 3] + u * planes[6 * box + 4];
        for (int j = 0; j < width; j++) {
          double v = j - (width - 1) / 2.0;
          ScalarBoxes.add(
              out,
              4 * box,
              x.sums[at + 1 + j] - levelX - v * planes[6 * box + 2],
              y.sums[at + 1 + j] - levelY - v * planes[6 * box + 5]);
        }
      }
    }
  }
}
