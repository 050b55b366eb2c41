package mfx.patterns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Finds cycles, which are sharp lines in the spectrum. The test of a link, the memory score, the
 * intermittency and the warning {@code periodic} all use it.
 *
 * <p>The periodogram is divided by the spectrum of the best ARFIMA(p ≤ 1, d) model, and then by its
 * own running median. That leaves noise of one level at all frequencies, whatever the memory of the
 * series. The periodogram is padded only two to four times, and a peak's frequency is then refined
 * by direct sums, which is as precise as more padding and much quicker.
 */
public final class CycleFinder {
  /**
   * A slower line cannot be told from a trend. It is just under three, since three periods are
   * enough.
   */
  private static final double FEWEST_PERIODS = 2.8;

  /** The number of independent frequencies on each side that enter the running median. */
  private static final int NEIGHBOURS = 25;

  private static final int SHORTEST = 16;

  /**
   * A line with more periods than this is one among thousands of frequencies of about its scale, so
   * it moves no statistic unless it is strong. Weak ones are passed over, which saves most of the
   * work on long series.
   */
  private static final int MANY_PERIODS = 1 << 13;

  /**
   * A peak of the periodogram.
   *
   * @param frequency in cycles a step
   * @param ratio its power over the mean power of the noise around it
   */
  public record Peak(double frequency, double ratio) {}

  /** The series, with a value at every place of its clock. */
  private final double[] values;

  /** The length to which it is padded. */
  private final int size;

  /** Prepares a search of evenly spaced values that have no mean and no linear trend. */
  public CycleFinder(double[] values) {
    this.values = values;
    size = 2 * Integer.highestOneBit(2 * values.length - 1);
  }

  /**
   * Returns the frequencies of a series' cycles, strongest first. Each is sought in what a line and
   * the earlier ones leave.
   *
   * @param values of about unit size
   * @param most the most cycles to seek
   */
  public static double[] cycles(double[] values, Clock clock, int most) {
    double[] found = {};
    while (found.length < most && values.length >= SHORTEST + 4 * found.length) {
      CycleFinder finder =
          new CycleFinder(clock.filled(Regressors.of(clock, 1, found).without(values)));
      Peak best = null;
      // Noise of a known level passes this ratio somewhere in about one series in a hundred.
      double threshold = Math.log(50.0 * values.length);
      for (Peak peak : finder.peaks(threshold, 1)) {
        boolean matters =
            peak.frequency * clock.span() <= MANY_PERIODS || peak.ratio > 2 * threshold;
        best = matters && (best == null || peak.ratio > best.ratio) ? peak : best;
      }
      if (best == null) {
        break;
      }
      found = Arrays.copyOf(found, found.length + 1);
      found[found.length - 1] = finder.refine(best);
    }
    return found;
  }

  /**
   * Returns the frequencies that {@link #cycles} found, followed by those harmonics of the first
   * that are not among them.
   *
   * @param most the most cycles that were sought. If fewer were found, all strong harmonics are
   *     among them.
   * @param highest the order of the highest harmonic
   */
  public static double[] withHarmonics(double[] cycles, int most, int highest, Clock clock) {
    double limit = cycles.length < most ? Math.min(0.5, (double) MANY_PERIODS / clock.span()) : 0.5;
    double[] all = Arrays.copyOf(cycles, cycles.length + highest);
    int count = cycles.length;
    // In a short series the terms must leave most of the degrees of freedom.
    for (int order = 2;
        cycles.length > 0 && order <= highest && 8 * count < clock.length();
        order++) {
      double harmonic = order * cycles[0];
      if (harmonic < limit
          && Arrays.stream(cycles)
              .allMatch(known -> Math.abs(known - harmonic) > 0.5 / clock.span())) {
        all[count++] = harmonic;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /**
   * Returns the peaks whose ratio is above a threshold, from the slowest to the fastest.
   *
   * @param order the highest order of the model's autoregression, 0 or 1. Order 1 follows short
   *     memory better, but can also absorb a strong cycle of only three or four periods.
   */
  public List<Peak> peaks(double threshold, int order) {
    double[] power = periodogram();
    Whittle whittle = Whittle.rough(power, size, values.length, order);
    double[] white = whittle.whitened(whittle.arfima(-4, 15, 0.1, false));
    int stride = (size + values.length - 1) / values.length;
    int last = size / 2;
    // These are the independent frequencies, mirrored at both ends.
    double[] noise = new double[last / stride + 2 * NEIGHBOURS + 1];
    for (int i = 0, count = last / stride; i < noise.length; i++) {
      noise[i] = white[stride * (1 + mirrored(i - NEIGHBOURS, count))];
    }
    List<Peak> peaks = new ArrayList<>();
    for (int j = (int) Math.round(FEWEST_PERIODS * size / values.length); j <= last; j++) {
      double left = power[j - 1];
      double right = power[j < last ? j + 1 : j - 1];
      if (!(power[j] > left && power[j] >= right)) {
        continue;
      }
      // The median of an exponential variable is ln 2 times its mean. A line between two
      // frequencies of the grid shows as little as 0.8 of its power.
      double highestMedian = white[j] * Math.log(2) / (0.8 * threshold);
      int first = j / stride - 1;
      if (countBelow(noise, first, highestMedian) > NEIGHBOURS) {
        double[] around = Arrays.copyOfRange(noise, first, first + 2 * NEIGHBOURS + 1);
        Arrays.sort(around);
        double shift = vertex(left, power[j], right);
        double gain = Math.min(1.25, Math.pow(right / left, shift / 4));
        double ratio = white[j] * gain * Math.log(2) / around[NEIGHBOURS];
        if (ratio > threshold) {
          peaks.add(new Peak((j + shift) / size, ratio));
        }
      }
    }
    return peaks;
  }

  /** Counts the values below a limit in one window of the running median. */
  private static int countBelow(double[] values, int first, double limit) {
    long count = 0;
    for (int i = first; i <= first + 2 * NEIGHBOURS; i++) {
      // The sign bit counts without a branch, which would be mispredicted half of the time.
      count += Double.doubleToRawLongBits(values[i] - limit) >>> 63;
    }
    return (int) count;
  }

  /** Reflects an index at the ends of a range of so many. */
  private static int mirrored(int index, int count) {
    if (index >= 0 && index < count) {
      return index;
    }
    int folded = Math.floorMod(index, 2 * count - 2);
    return folded < count ? folded : 2 * count - 2 - folded;
  }

  /**
   * Returns where a parabola through the logarithms of three powers peaks, in steps from the middle
   * one.
   */
  private static double vertex(double left, double middle, double right) {
    double curvature = Math.log(left / middle) + Math.log(right / middle);
    return curvature < 0 && Double.isFinite(curvature)
        ? Math.max(-1, Math.min(1, Math.log(left / right) / (2 * curvature)))
        : 0;
  }

  /** Returns the frequency near a peak at which the power is greatest. */
  public double refine(Peak peak) {
    double step = 1.0 / (16.0 * values.length);
    double at = peak.frequency;
    return Math.min(
        0.5,
        at
            + step
                * vertex(
                    powerAt(values, at - step), powerAt(values, at), powerAt(values, at + step)));
  }

  /** Returns the sums of some values times the cosine and times the sine of a frequency. */
  public static double[] sums(double[] values, double frequency) {
    double turnCos = Math.cos(2 * Math.PI * frequency);
    double turnSin = Math.sin(2 * Math.PI * frequency);
    double cos = 1;
    double sin = 0;
    double ofCos = 0;
    double ofSin = 0;
    for (double value : values) {
      ofCos += value * cos;
      ofSin += value * sin;
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    return new double[] {ofCos, ofSin};
  }

  /** Returns the periodogram of some values at one frequency. */
  public static double powerAt(double[] values, double frequency) {
    double[] sums = sums(values, frequency);
    return sums[0] * sums[0] + sums[1] * sums[1];
  }

  /**
   * Returns the power from the frequency zero to one half. The even and the odd points are
   * transformed together, as one complex series.
   */
  private double[] periodogram() {
    int half = size / 2;
    double[][] packed = new double[2][half];
    for (int i = 0; i < values.length; i++) {
      packed[i & 1][i >> 1] = values[i];
    }
    FastFourierTransformer.transformInPlace(
        packed, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[half + 1];
    double turnCos = Math.cos(2 * Math.PI / size);
    double turnSin = Math.sin(2 * Math.PI / size);
    double cos = 1;
    double sin = 0;
    for (int j = 0; j <= half; j++) {
      int own = j & (half - 1);
      int opposite = (half - j) & (half - 1);
      double oddReal = packed[1][own] + packed[1][opposite];
      double oddImaginary = packed[0][opposite] - packed[0][own];
      double real = packed[0][own] + packed[0][opposite] + cos * oddReal + sin * oddImaginary;
      double imaginary = packed[1][own] - packed[1][opposite] + cos * oddImaginary - sin * oddReal;
      power[j] = (real * real + imaginary * imaginary) / 4;
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    return power;
  }
}
