package mfx.cpu.kernel;

/** Implements {@link StripKernels} without SIMD. */
final class ScalarStrips implements StripKernels {
  @Override
  public void addRow(Strip strip, double[] source, int row) {
    int at = row * strip.stride;
    int before = at - strip.height * strip.stride;
    double down = strip.down[row];
    double deep = strip.deep[row];
    for (int j = 0; j < strip.stride; j++) {
      double sum = strip.running[j] + source[j];
      strip.running[j] = sum;
      sum += before < 0 ? 0 : strip.sums[before + j];
      strip.sums[at + j] = sum;
      strip.totals[j] += sum;
      strip.downMoments[j] += down * sum;
      strip.deepMoments[j] += deep * sum;
    }
  }

  @Override
  public void trendSums(
      Strip x, Strip y, Spans boxes, double[] trends, double[] out, double[] lanes) {
    for (int box = 0; box < boxes.count(); box++) {
      boxSums(x, y, boxes, box, trends, out);
    }
  }

  private static void boxSums(
      Strip x, Strip y, Spans boxes, int box, double[] trends, double[] out) {
    int width = boxes.length(box);
    int t = TREND * box;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    for (int row = 0, at = boxes.start(box); row < x.rows; row++, at += x.stride) {
      double levelX =
          x.sums[at] + trends[t] + x.down[row] * trends[t + 2] + x.deep[row] * trends[t + 3];
      double levelY =
          y.sums[at] + trends[t + 4] + x.down[row] * trends[t + 6] + x.deep[row] * trends[t + 7];
      double v = -(width - 1) / 2.0;
      for (int j = at + 1; j <= at + width; j++, v++) {
        double ex = x.sums[j] - levelX - v * trends[t + 1];
        double ey = y.sums[j] - levelY - v * trends[t + 5];
        xx += ex * ex;
        yy += ey * ey;
        xy += ex * ey;
        size += Math.abs(ex * ey);
      }
    }
    ScalarBoxes.store(out, 4 * box, xx, yy, xy, size);
  }
}
