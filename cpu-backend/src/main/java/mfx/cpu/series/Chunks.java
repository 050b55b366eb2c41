package mfx.cpu.series;

import mfx.cpu.moments.Target;
import mfx.spi.Series;
import mfx.spi.Workers;

/**
 * A series or a pair cut into chunks of equal length, with the running sums that DFA-1 needs. Each
 * chunk has its own profile z, which starts at zero. The chunk's mean, called its anchor, is
 * subtracted from the increments, so z stays small whatever the data do elsewhere.
 *
 * <p>A row holds the sums over a chunk's first points, where k counts the points from one: Σ z, Σ k
 * z and Σ z² of x and, for a pair, the same of y and then Σ z_x z_y. After {@link #summarise}, any
 * thread may read an instance.
 */
final class Chunks {
  /** The index of Σ z² of x in a row. */
  static final int XX = 2;

  /** The index in a row of the first sum of y, and that of Σ z_x z_y. */
  static final int Y = 3;

  static final int XY = 6;

  final int shift;
  final int size;
  final int count;
  final int width;

  /** The last row of each chunk, which sums all its points. */
  final double[] totals;

  /**
   * Indexed by series and chunk: the chunk's anchor, the sum of the anchors before it, and its last
   * z, which would be zero but for rounding.
   */
  final double[][] anchors;

  final double[][] anchorSums;
  final double[][] ends;
  private final Series[] series;

  /**
   * Chooses the chunks' length from the smallest scale, because a box's sums lose digits when it is
   * much shorter than its chunk.
   */
  Chunks(Target target, int smallestScale) {
    series = target.isPair() ? new Series[] {target.x(), target.y()} : new Series[] {target.x()};
    shift = Math.max(6, Math.min(8, 35 - Integer.numberOfLeadingZeros(smallestScale)));
    size = 1 << shift;
    count = (target.x().length() - 1) / size + 1;
    width = target.isPair() ? 7 : 3;
    totals = new double[count * width];
    anchors = new double[series.length][count];
    anchorSums = new double[series.length][count + 1];
    ends = new double[series.length][count];
  }

  /** Finds every chunk's anchors and totals. */
  Chunks summarise(Workers workers) {
    int perTask = (1 << 16) / size;
    workers.forEach(
        (count - 1) / perTask + 1,
        () -> {
          double[] rows = new double[(size + 1) * width];
          return task -> {
            for (int chunk = task * perTask;
                chunk < Math.min(count, (task + 1) * perTask);
                chunk++) {
              for (int m = 0; m < series.length; m++) {
                anchors[m][chunk] = mean(series[m], chunk * size, length(chunk));
              }
              fill(chunk, rows, 0);
              System.arraycopy(rows, length(chunk) * width, totals, chunk * width, width);
            }
          };
        });
    for (int m = 0; m < series.length; m++) {
      for (int chunk = 0; chunk < count; chunk++) {
        anchorSums[m][chunk + 1] = anchorSums[m][chunk] + anchors[m][chunk];
      }
    }
    return this;
  }

  int length(int chunk) {
    return Math.min(size, series[0].length() - chunk * size);
  }

  /**
   * Returns an estimate of the mean. It is exact if all values are equal, so that a constant series
   * has zero residuals.
   */
  private static double mean(Series series, int from, int length) {
    double[] values = series.values();
    double first = values[from];
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int i = from; i < from + length - 3; i += 4) {
      a += values[i] - first;
      b += values[i + 1] - first;
      c += values[i + 2] - first;
      d += values[i + 3] - first;
    }
    return (first + (a + b + c + d) / Math.max(1, length & -4)) * series.unit();
  }

  /**
   * Writes a row of running sums for each point of a chunk. The rows follow the one at {@code at},
   * which is the empty sum and must hold zeros.
   */
  void fill(int chunk, double[] rows, int at) {
    if (series.length == 1) {
      fillOne(chunk, rows, at);
    } else {
      fillPair(chunk, rows, at);
    }
  }

  private void fillOne(int chunk, double[] rows, int first) {
    double[] values = series[0].values();
    double unit = series[0].unit();
    double anchor = anchors[0][chunk];
    double z = 0;
    double sum = 0;
    double moment = 0;
    double squares = 0;
    double k = 1;
    for (int i = chunk * size, to = i + length(chunk), at = first + 3; i < to; i++, k++, at += 3) {
      z += values[i] * unit - anchor;
      sum += z;
      moment += k * z;
      squares += z * z;
      rows[at + 2] = squares;
      rows[at + 1] = moment;
      rows[at] = sum;
    }
    ends[0][chunk] = z;
  }

  private void fillPair(int chunk, double[] rows, int first) {
    double[] xs = series[0].values();
    double[] ys = series[1].values();
    double unitX = series[0].unit();
    double unitY = series[1].unit();
    double anchorX = anchors[0][chunk];
    double anchorY = anchors[1][chunk];
    double x = 0;
    double y = 0;
    double sumX = 0;
    double sumY = 0;
    double momentX = 0;
    double momentY = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double k = 1;
    for (int i = chunk * size, to = i + length(chunk), at = first + 7; i < to; i++, k++, at += 7) {
      x += xs[i] * unitX - anchorX;
      y += ys[i] * unitY - anchorY;
      sumX += x;
      momentX += k * x;
      xx += x * x;
      sumY += y;
      momentY += k * y;
      yy += y * y;
      xy += x * y;
      rows[at + XY] = xy;
      rows[at + Y + XX] = yy;
      rows[at + Y + 1] = momentY;
      rows[at + Y] = sumY;
      rows[at + XX] = xx;
      rows[at + 1] = momentX;
      rows[at] = sumX;
    }
    ends[0][chunk] = x;
    ends[1][chunk] = y;
  }
}
