package mfx.warnings;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import mfx.api.Data;
import mfx.series.CheckedSeries;
import mfx.text.Dates;
import mfx.text.Numbers;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * A sharp peak in a series' spectrum that is strong enough to bend F.
 *
 * @param period in points
 * @param cycles how many fit into the stretch that it was measured on
 * @param strength its power over the rest of the power in its octave
 */
record Cycle(double period, double cycles, double strength) {
  /** Noise passes this multiple of its 24 neighbours' mean at one frequency in 10⁸. */
  private static final double SIGNIFICANT = 28;

  private static final int NEIGHBOURS = 12;
  private static final double FEWEST_CYCLES = 2.8;

  /** The smallest default scale. A shorter cycle bends F the less, the shorter it is. */
  private static final double SMALLEST_SCALE = 20;

  /** A few slow cycles show no bend between block sizes, but take the exponent above this. */
  private static final double RAISED = 0.6;

  private static final int SLOW_POINTS = 256;

  /** Returns a series' cycle, or null. Each search costs a transform, and so waits for a sign. */
  static @Nullable Cycle in(CheckedSeries checked, Haar haar) {
    Cycle cycle = haar.isBent(1) ? find(haar.fine, 1) : null;
    if (cycle == null && haar.isBent(8)) {
      cycle = find(haar.coarse, CheckedSeries.BLOCK);
    }
    if (cycle == null && haar.hurst() > RAISED) {
      cycle =
          haar.coarse.length < SLOW_POINTS
              ? slow(checked.series()::at, checked.series().length(), 1)
              : slow(i -> haar.coarse[i], haar.coarse.length, CheckedSeries.BLOCK);
    }
    return cycle;
  }

  private static @Nullable Cycle slow(IntToDoubleFunction values, int count, int stride) {
    int block = (count - 1) / SLOW_POINTS + 1;
    double[] means = new double[count / block];
    for (int i = 0; i < means.length * block; i++) {
      means[i / block] += values.applyAsDouble(i) / block;
    }
    return find(means, stride * block);
  }

  /** Returns the strongest cycle in values that are {@code stride} points apart, or null. */
  private static @Nullable Cycle find(double[] stretch, int stride) {
    int n = stretch.length;
    if (n < 64) {
      return null;
    }
    // A ramp, as the start of a growing price has against the whole, would pass for a slow cycle.
    double[] values = Haar.levelled(stretch);
    double[] power = power(values);
    double perCycle = 2.0 * power.length / n;
    int best = 0;
    double bestScore = 0;
    for (int low = (int) Math.ceil(FEWEST_CYCLES * perCycle), high;
        low < power.length;
        low = high) {
      high = Math.min(power.length, low + Math.max(low / 4, 2));
      int from = low / 2;
      int span = Math.min(power.length, Math.max(high + low / 2, (int) (16 * perCycle))) - from;
      double[] around = new double[Math.min(span, 101)];
      Arrays.setAll(around, i -> power[from + i * span / around.length]);
      Arrays.sort(around);
      for (int k = low; k < high; k++) {
        double ratio = power[k] / around[around.length / 2];
        double score = ratio / k * Math.min(1, 2.0 * power.length / k * stride / SMALLEST_SCALE);
        if (ratio > SIGNIFICANT / 2
            && score > bestScore
            && power[k] >= power[k - 1]
            && power[k] >= power[Math.min(k + 1, power.length - 1)]) {
          best = k;
          bestScore = score;
        }
      }
    }
    return best == 0 ? null : confirm(values, refine(values, best / perCycle), stride);
  }

  private static double[] power(double[] values) {
    int size = 2 * Integer.highestOneBit(2 * values.length - 1);
    double[][] spectrum = {Arrays.copyOf(values, size), new double[size]};
    FastFourierTransformer.transformInPlace(
        spectrum, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[size / 2];
    Arrays.setAll(power, k -> spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k]);
    return power;
  }

  /** Returns the cosine and sine sums at so many cycles over the whole length. */
  private static double[] sums(double[] values, double cycles) {
    double turnCos = Math.cos(2 * Math.PI * cycles / values.length);
    double turnSin = Math.sin(2 * Math.PI * cycles / values.length);
    double cos = 1;
    double sin = 0;
    double[] sums = new double[2];
    for (double value : values) {
      sums[0] += value * cos;
      sums[1] += value * sin;
      double next = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = next;
    }
    return sums;
  }

  private static double powerAt(double[] values, double cycles) {
    double[] sums = sums(values, cycles);
    return sums[0] * sums[0] + sums[1] * sums[1];
  }

  private static double refine(double[] values, double start) {
    double cycles = start;
    for (double step = 0.2; step > 0.002; step /= 2) {
      cycles += powerAt(values, cycles + step) > powerAt(values, cycles - step) ? step : -step;
    }
    return cycles;
  }

  /**
   * Returns the cycle if its peak stands out. The neighbours are measured with the cycle removed,
   * since it leaks into them.
   */
  private static @Nullable Cycle confirm(double[] values, double cycles, int stride) {
    int n = values.length;
    double[] sums = sums(values, cycles);
    double[] rest = new double[n];
    Arrays.setAll(
        rest,
        i ->
            values[i]
                - 2.0
                    / n
                    * (sums[0] * Math.cos(2 * Math.PI * cycles * i / n)
                        + sums[1] * Math.sin(2 * Math.PI * cycles * i / n)));
    // Memory tilts the spectrum, and so the neighbours of a slow cycle.
    double tilt = Math.max(0, Math.min(2, 2 * new Haar(rest, new double[0], n).hurst() - 1));
    double background = 0;
    int first = Math.max(-NEIGHBOURS, (int) (1.5 - cycles));
    for (int j = first; j <= first + 2 * NEIGHBOURS; j++) {
      background +=
          j == 0
              ? 0
              : powerAt(rest, cycles + j) * Math.pow(1 + j / cycles, tilt) / (2 * NEIGHBOURS);
    }
    double ratio = (sums[0] * sums[0] + sums[1] * sums[1]) / background;
    double period = n / cycles * stride;
    double strength = ratio / cycles * Math.min(1, period / SMALLEST_SCALE);
    return ratio > SIGNIFICANT && strength > 0.25 ? new Cycle(period, cycles, strength) : null;
  }

  /**
   * Returns the period as {@code withDeseason} takes it: by the calendar if it fits the times, and
   * as a whole number if it can be one.
   */
  String word(Data data) {
    long[] times = data.times();
    double days =
        times.length < 2
            ? 0
            : period
                * (times[times.length - 1] - times[0])
                / Math.max(1, data.position(times.length - 1) - data.position(0))
                / Dates.MICROS_PER_DAY;
    for (Map.Entry<String, Double> unit :
        Map.of("day", 1.0, "week", 7.0, "year", 365.25).entrySet()) {
      if (Math.abs(days / unit.getValue() - 1) < 0.005 + 0.15 / cycles) {
        return unit.getKey();
      }
    }
    boolean whole = Math.abs(period - Math.rint(period)) * cycles < 0.08 * period;
    return whole
        ? Numbers.exact(Math.rint(period))
        : Numbers.fixed(period, Math.max(1, (int) Math.ceil(Math.log10(100 * cycles / period))));
  }
}
