package mfx.simulation;

import java.util.List;

/** Fits a variogram, whose entries are for the lags k = 2, 3 and so on, as a line in ln k. */
final class Variograms {
  /** The side of an image's boxes. A series' boxes have at least eight points. */
  static final int IMAGE_BOX = 4;

  private Variograms() {}

  /**
   * Returns the least-squares slope on ln k over the lags from first to last, weighted by 1 / k.
   */
  static double slope(double[] variogram, int first, int last) {
    double weights = 0;
    double middle = 0;
    for (int k = first; k <= last; k++) {
      weights += 1.0 / k;
      middle += Math.log(k) / k;
    }
    double products = 0;
    double squares = 0;
    for (int k = first; k <= last; k++) {
      double offset = Math.log(k) - middle / weights;
      products += offset * variogram[k - 2] / k;
      squares += offset * offset / k;
    }
    return products / squares;
  }

  /**
   * Returns whether the slopes over the nearer and the farther lags agree within a factor of three.
   * Blur raises only the nearer slope, and patches of different textures only the farther one.
   */
  static boolean isStraight(List<Double> variogram) {
    double[] values = variogram.stream().mapToDouble(Double::doubleValue).toArray();
    int last = values.length + 1;
    int middle = (int) Math.round(Math.sqrt(2.0 * last));
    double near = slope(values, 2, middle);
    double far = slope(values, middle, last);
    return Math.min(near, far) > Math.max(near, far) / 3;
  }
}
