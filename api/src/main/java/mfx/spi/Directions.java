package mfx.spi;

/**
 * Tells whether the running sum of a series, with its mean kept, rises over a box. Any thread may
 * use an instance.
 */
public final class Directions {
  private final Series series;

  /** The first and second running sums of the profile, side by side for each point. */
  private final double[] sums;

  private final double centre;
  private final double[] largest = new double[3];

  private Directions(Series series) {
    this.series = series;
    centre = series.mean();
    sums = new double[2 * series.length() + 2];
    double profile = 0;
    double first = 0;
    double second = 0;
    for (int t = 0; t < series.length(); t++) {
      profile += series.at(t) - centre;
      second += first;
      first += profile;
      sums[2 * t + 2] = first;
      sums[2 * t + 3] = second;
      if (t % 16 == 0) {
        largest[0] = Math.max(largest[0], Math.abs(profile) + 32);
        largest[1] = Math.max(largest[1], Math.abs(first));
        largest[2] = Math.max(largest[2], Math.abs(second));
      }
    }
    largest[1] += 16 * largest[0];
    largest[2] += 16 * largest[1];
  }

  /**
   * Prepares the running sums from which any box's direction follows.
   *
   * @param series the increments
   * @return the directions of its boxes
   */
  public static Directions of(Series series) {
    return new Directions(series);
  }

  /**
   * Finds the direction of a box.
   *
   * @param first the box's first point
   * @param size the points in the box
   * @return whether the least-squares slope of the running sum is positive there
   */
  public boolean isUp(int first, int size) {
    double s = size;
    int end = first + size;
    // The slope is proportional to Σ u Z, with u counted from the box's middle. It is summed by
    // parts, and the last term restores the mean that the profile left out.
    double slope =
        (s - 1) / 2 * sums[2 * end]
            + (s + 1) / 2 * sums[2 * first]
            - (sums[2 * end + 1] - sums[2 * first + 1])
            + centre * s * (s * s - 1) / 12;
    // The sign is certain if the slope exceeds the rounding of the running sums over the box.
    // Otherwise it is recomputed from the box's own values.
    if (Math.abs(slope) > 0x1p-53 * (s + 4) * (largest[2] + s * (largest[1] + s * largest[0]))) {
      return slope > 0;
    }
    double exact = 0;
    for (int k = 1; k < size; k++) {
      exact += series.at(first + k) * k * (s - k);
    }
    return exact > 0;
  }
}
