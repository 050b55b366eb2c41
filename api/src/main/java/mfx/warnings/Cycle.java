package mfx.warnings;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.patterns.Clock;
import mfx.patterns.CycleFinder;
import mfx.patterns.Regressors;
import mfx.series.CheckedSeries;
import mfx.text.Dates;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A sharp peak in a series' spectrum that is strong enough to bend F.
 *
 * @param period in points
 * @param cycles how many fit into the stretch that it was measured on
 * @param strength its power over the rest of the power in its octave
 */
record Cycle(double period, double cycles, double strength) {
  /**
   * The least ratio of a peak to the mean of its 24 neighbours. Noise exceeds it at one frequency
   * in 10⁸.
   */
  private static final double SIGNIFICANT = 28;

  private static final int NEIGHBOURS = 12;

  /**
   * The least ratio of a peak that is examined. A slow cycle raises the fitted memory, and so
   * lowers its own ratio.
   */
  private static final double CANDIDATE = 10;

  /** The smallest default scale. A shorter cycle bends F the less, the shorter it is. */
  private static final double SMALLEST_SCALE = 20;

  /**
   * A slow cycle with few periods does not bend the Haar fluctuations, but it raises their exponent
   * above this.
   */
  private static final double RAISED = 0.6;

  private static final int SLOW_POINTS = 256;

  /**
   * Returns the cycle of a series, or null. A search costs a Fourier transform, so it runs only if
   * the Haar fluctuations hint at a cycle.
   */
  static @Nullable Cycle in(CheckedSeries checked, Haar haar) {
    Cycle cycle = haar.isBent(1) || hintsAtShortCycle(checked, haar) ? find(haar.fine, 1) : null;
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

  /**
   * Returns whether neighbouring points clearly agree while the exponent says that moves are
   * undone. No power law does both, but a cycle of a few points does, such as the week in daily
   * data.
   */
  private static boolean hintsAtShortCycle(CheckedSeries checked, Haar haar) {
    int pairs = Math.min(checked.series().length(), 1024);
    return checked.lagOneCorrelation() * Math.sqrt(pairs) > 3 && haar.hurst() < 0.5;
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
    // The stretch loses its own straight line, since a ramp would pass for a slow cycle. The start
    // of a growing price has one.
    double[] values = Haar.levelled(stretch);
    CycleFinder finder = new CycleFinder(values);
    List<CycleFinder.Peak> peaks = finder.peaks(CANDIDATE, 0);
    if (peaks.isEmpty()) {
      return null;
    }
    // The slower a cycle is, the less power it needs to bend F. But a very strong one leaks into
    // its own background, which understates its ratio, so the highest peak is examined too.
    return Stream.of(
            Collections.max(
                peaks,
                Comparator.comparingDouble(
                    peak ->
                        peak.ratio()
                            / peak.frequency()
                            * Math.min(1, stride / peak.frequency() / SMALLEST_SCALE))),
            Collections.max(peaks, Comparator.comparingDouble(CycleFinder.Peak::ratio)))
        .mapToDouble(finder::refine)
        .distinct()
        .boxed()
        .flatMap(frequency -> Stream.ofNullable(confirm(values, frequency * n, stride)))
        .max(Comparator.comparingDouble(Cycle::strength))
        .orElse(null);
  }

  /**
   * Returns the cycle if its peak stands out. The neighbours are measured with the cycle removed,
   * since it leaks into them.
   */
  private static @Nullable Cycle confirm(double[] values, double cycles, int stride) {
    int n = values.length;
    double[] sums = CycleFinder.sums(values, cycles / n);
    double[] rest = Regressors.of(Clock.even(n), 0, cycles / n).without(values);
    // Memory tilts the spectrum, so the neighbours are scaled to the cycle's own frequency before
    // they are averaged.
    double tilt = Math.max(0, Math.min(2, 2 * new Haar(rest, new double[0], n).hurst() - 1));
    double background = 0;
    int first = Math.max(-NEIGHBOURS, (int) (1.5 - cycles));
    for (int j = first; j <= first + 2 * NEIGHBOURS; j++) {
      background +=
          j == 0
              ? 0
              : CycleFinder.powerAt(rest, (cycles + j) / n)
                  * Math.pow(1 + j / cycles, tilt)
                  / (2 * NEIGHBOURS);
    }
    double ratio = (sums[0] * sums[0] + sums[1] * sums[1]) / background;
    double period = n / cycles * stride;
    double strength = ratio / cycles * Math.min(1, period / SMALLEST_SCALE);
    return ratio > SIGNIFICANT && strength > 0.25 ? new Cycle(period, cycles, strength) : null;
  }

  /**
   * Returns the period as {@code withDeseason} takes it: by the calendar if it fits the times, and
   * as a whole number if it can be one.
   *
   * @param stride the steps of the record between the values that were searched
   */
  String word(Data data, long stride) {
    long[] times = data.times();
    double days =
        times.length < 2
            ? 0
            : period
                * stride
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
        ? Numbers.exact(Math.rint(period) * stride)
        : Numbers.fixed(
            period * stride, Math.max(1, (int) Math.ceil(Math.log10(100 * cycles / period))));
  }
}
