package mfx.warnings;

import mfx.fit.Line;
import mfx.series.CheckedSeries;
import mfx.spi.Series;

/**
 * The Haar fluctuations of a series, which are the typical differences between the means of
 * neighbouring blocks, by the size of the block. Their slope estimates h(2) independently of any
 * method, at almost no cost.
 *
 * <p>In a long series, the small blocks are taken from its start, and the large ones from its block
 * sums.
 */
final class Haar {
  static final int FINE_POINTS = 1 << 13;

  /**
   * The start of the series, less the mean and a straight line. The coarse values are the means of
   * its blocks, less the same.
   */
  final double[] fine;

  final double[] coarse;

  /** The rise of that line over the whole series. */
  final double drift;

  private final int length;
  private final double[] logSizes = new double[32];
  private final int[] counts = new int[32];

  /**
   * Measures the fluctuations. The coarse values are means of {@link CheckedSeries#BLOCK} points
   * each, and there are none if the fine values are the whole series.
   */
  Haar(double[] fine, double[] coarse, int length) {
    this.fine = fine;
    this.coarse = coarse;
    this.length = length;
    double step = coarse.length == 0 ? slope(fine) : slope(coarse) / CheckedSeries.BLOCK;
    drift = step * length;
    level(fine, step);
    level(coarse, step * CheckedSeries.BLOCK);
    climb(fine, 0);
    climb(coarse, Integer.numberOfTrailingZeros(CheckedSeries.BLOCK));
  }

  static Haar of(CheckedSeries checked) {
    Series series = checked.series();
    double[] fine = new double[Math.min(FINE_POINTS, series.length())];
    for (int i = 0; i < fine.length; i++) {
      fine[i] = series.at(i);
    }
    double[] coarse = new double[fine.length == series.length() ? 0 : checked.blockSums().length];
    for (int i = 0; i < coarse.length; i++) {
      coarse[i] = checked.blockSums()[i] * series.unit() / CheckedSeries.BLOCK;
    }
    return new Haar(fine, coarse, series.length());
  }

  /** Returns the values less their own straight line. */
  static double[] levelled(double[] values) {
    double[] rest = values.clone();
    level(rest, slope(rest));
    return rest;
  }

  private static double slope(double[] values) {
    double n = values.length;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += (i - (n - 1) / 2) * (values[i] - values[0]);
    }
    return 12 * sum / (n * (n * n - 1));
  }

  private static void level(double[] values, double step) {
    double mean = 0;
    for (double value : values) {
      mean += value;
    }
    mean /= values.length;
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean + step * (i - (values.length - 1) / 2.0);
    }
  }

  private void climb(double[] start, int firstLevel) {
    double[] means = new double[start.length / 2];
    double[] finer = start;
    for (int level = firstLevel, count = means.length; count >= 4; level++, count /= 2) {
      double squares = 0;
      for (int i = 0; i < count; i++) {
        squares += (finer[2 * i] - finer[2 * i + 1]) * (finer[2 * i] - finer[2 * i + 1]);
        means[i] = (finer[2 * i] + finer[2 * i + 1]) / 2;
      }
      finer = means;
      logSizes[level] = Math.log(squares / count) / 2;
      counts[level] = count;
    }
  }

  /**
   * Fits the logarithm of the fluctuation on the level, which is log₂ of the block size, from one
   * level up. If {@code weighted}, each level is weighted by its number of blocks.
   */
  private Line line(int from, boolean weighted) {
    double weights = 0;
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    for (int level = from; counts[level] > 0; level++) {
      double weight = weighted ? counts[level] : Math.min(counts[level], 16);
      weights += weight;
      x += weight * level;
      y += weight * logSizes[level];
      xx += weight * level * level;
      xy += weight * level * logSizes[level];
    }
    double slope = (weights * xy - x * y) / (weights * xx - x * x);
    return new Line(slope, (y - slope * x) / weights, Double.NaN, Double.NaN);
  }

  /** Returns h(2) over the scales of a default fit, or NaN if the series is too short. */
  double hurst() {
    return 1 + line(length < 1000 ? 0 : 2, false).slope() / Math.log(2);
  }

  /**
   * Returns whether some block size departs from the power law by more than noise readily explains.
   */
  boolean isBent(int fromLevel) {
    Line line = line(1, true);
    for (int level = fromLevel; counts[level] > 0; level++) {
      if (Math.abs(logSizes[level] - line.intercept() - line.slope() * level)
              * Math.sqrt(2.0 * counts[level])
          > 3) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the difference that the drift makes between the two halves, in standard deviations of
   * what their memory would give.
   */
  double driftScore() {
    Line line = line(2, false);
    int top = 31 - Integer.numberOfLeadingZeros(length) - 5;
    double growth = Math.max(line.slope() / Math.log(2), -0.5);
    return Math.abs(drift)
        / 2
        / (Math.exp(line.intercept() + line.slope() * top)
            * Math.pow(length / Math.pow(2, top + 1), growth));
  }

  double deviation() {
    double squares = 0;
    for (double value : fine) {
      squares += value * value;
    }
    return Math.sqrt(squares / fine.length);
  }
}
