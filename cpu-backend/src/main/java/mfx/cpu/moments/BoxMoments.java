package mfx.cpu.moments;

import mfx.api.Cross;
import mfx.spi.Moments;
import mfx.spi.Series;

/** The growing moments of xx, yy and xy at one scale. */
public final class BoxMoments {
  private final Cross form;
  private final PowerSums[] channels;

  public BoxMoments(Powers powers, boolean pair) {
    form = powers.cross;
    channels =
        pair
            ? new PowerSums[] {
              PowerSums.own(powers),
              PowerSums.own(powers),
              PowerSums.cross(powers),
              PowerSums.rho(powers)
            }
            : new PowerSums[] {PowerSums.own(powers)};
  }

  /**
   * Returns a sum of products, or zero if it is only rounding beside the sums of squares of the two
   * series.
   */
  public static double unlessFlat(double product, double xx, double yy) {
    double size = Math.abs(product);
    // The cheap test comes first: the arithmetic mean is never under the geometric one.
    boolean flat =
        xx == 0
            || yy == 0
            || (size <= Series.FLAT * (xx + yy)
                && size <= Series.FLAT * Math.sqrt(xx) * Math.sqrt(yy));
    return flat ? 0 : product;
  }

  /** Zeroes each of a box's sums of squares that is within its limit. */
  public static void markFlat(double[] sums, int at, double limitX, double limitY) {
    sums[at] = sums[at] <= limitX ? 0 : sums[at];
    sums[at + 1] = sums[at + 1] <= limitY ? 0 : sums[at + 1];
  }

  /** Adds boxes from their four sums, in which a flat series has a zero sum of squares. */
  public void add(double[] sums, int count, double pointsPerBox) {
    double factor = 1 / pointsPerBox;
    channels[0].add(sums, 0, 4, count, factor);
    if (channels.length > 1) {
      for (int at = 0; at < 4 * count; at += 4) {
        sums[at + 2] = unlessFlat(sums[at + 2], sums[at], sums[at + 1]);
        sums[at + 3] = unlessFlat(sums[at + 3], sums[at], sums[at + 1]);
      }
      channels[1].add(sums, 1, 4, count, factor);
      channels[2].add(sums, form == Cross.ABS ? 3 : 2, 4, count, factor);
      channels[3].add(sums, 2, 4, count, factor);
    }
  }

  Moments[] moments() {
    Moments[] moments = new Moments[channels.length];
    for (int i = 0; i < moments.length; i++) {
      moments[i] = channels[i].moments();
    }
    return moments;
  }
}
