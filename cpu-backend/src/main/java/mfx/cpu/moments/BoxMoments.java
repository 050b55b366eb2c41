package mfx.cpu.moments;

import java.util.List;
import mfx.api.Cross;
import mfx.spi.Moments;
import mfx.spi.Series;

/** The growing moments of xx, yy and xy at one scale. */
public final class BoxMoments {
  private final Powers work;
  private final PowerSums[] channels;

  /** One for each channel, or none. What they hold is not in the channels yet. */
  private final Bins[] bins;

  public BoxMoments(Powers powers, boolean pair) {
    this(powers, pair, false);
  }

  /**
   * Creates empty moments. With {@code binned}, the moments are complete only beside those of
   * {@link #ofBins}.
   */
  public BoxMoments(Powers powers, boolean pair, boolean binned) {
    work = powers;
    channels =
        pair && !powers.ownOrders
            ? new PowerSums[] {
              PowerSums.total(powers),
              PowerSums.total(powers),
              PowerSums.cross(powers),
              PowerSums.total(powers)
            }
            : pair
                ? new PowerSums[] {
                  PowerSums.own(powers),
                  PowerSums.own(powers),
                  PowerSums.cross(powers),
                  PowerSums.rho(powers)
                }
                : new PowerSums[] {PowerSums.own(powers)};
    bins = new Bins[binned ? channels.length : 0];
    for (int i = 0; i < bins.length; i++) {
      bins[i] = new Bins();
    }
  }

  /** Returns the moments of the boxes that the parts hold in bins, merged in their order. */
  public static BoxMoments ofBins(Powers powers, List<BoxMoments> parts, double pointsPerBox) {
    BoxMoments total = new BoxMoments(powers, parts.get(0).channels.length > 1);
    for (int i = 0; i < total.channels.length; i++) {
      Bins merged = new Bins();
      for (BoxMoments part : parts) {
        merged.add(part.bins[i]);
      }
      total.channels[i].add(merged.standIns(), 1 / pointsPerBox);
    }
    return total;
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
    add(0, sums, 0, count, factor);
    if (channels.length > 1) {
      for (int at = 0; at < 4 * count; at += 4) {
        sums[at + 2] = unlessFlat(sums[at + 2], sums[at], sums[at + 1]);
        sums[at + 3] = unlessFlat(sums[at + 3], sums[at], sums[at + 1]);
      }
      add(1, sums, 1, count, factor);
      add(2, sums, work.cross == Cross.ABS ? 3 : 2, count, factor);
      add(3, sums, 2, count, factor);
    }
  }

  private void add(int channel, double[] sums, int from, int count, double factor) {
    if (bins.length == 0 || !channels[channel].hasPowers()) {
      channels[channel].add(sums, from, 4, count, factor);
      return;
    }
    for (int done = 0; done < count; done += Powers.BATCH) {
      int left =
          bins[channel].add(
              sums, from + 4 * done, Math.min(Powers.BATCH, count - done), work.unbinned);
      channels[channel].add(work.unbinned, 0, 1, left, factor);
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
