package mfx.warnings;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import mfx.api.MethodResult;
import mfx.api.Scaling;
import mfx.api.Spikes;
import mfx.api.Warning;
import mfx.series.CheckedSeries;
import mfx.text.Numbers;

/**
 * The warning that isolated spikes move h(2). It is only for positive series that change little
 * from point to point, such as heartbeat intervals: in rain or returns, the spikes are the signal.
 */
public final class SpikeWarning {
  /** The change in h(2) that is worth a warning. */
  private static final double MOVED = 0.1;

  /** The median absolute step must be under this share of the median value. */
  private static final double SMOOTH = 0.15;

  /** Spikes that hold less than this share of F² at every fitted scale cannot move h(2) so far. */
  private static final double LEAST_SHARE = 0.02;

  /** A long series is first searched in this many stretches of {@link #STRETCH} points. */
  private static final int STRETCHES = 16;

  private static final int STRETCH = 1024;

  private SpikeWarning() {}

  /** Returns whether a series is of the kind that is warned of, and has any spike. */
  public static boolean hasSpikes(CheckedSeries x) {
    return isSmoothAndPositive(x) && Spikes.find(x.series().values()).count() > 0;
  }

  /**
   * Returns the warning, or none.
   *
   * @param own the scaling of the series by the headline method
   * @param hurst gives h(2) of other values by that method, over the same range
   */
  public static List<Warning> of(
      CheckedSeries x, MethodResult method, Scaling own, ToDoubleFunction<double[]> hurst) {
    if (!isSmoothAndPositive(x)) {
      return List.of();
    }
    double[] values = x.series().values();
    double unit = x.series().unit();
    double least = leastVariance(method, own, unit);
    if (values.length > 2 * STRETCHES * STRETCH && sampledVariance(x) < least / 2) {
      return List.of();
    }
    Spikes spikes = Spikes.find(values, x.subject().data().segments());
    if (variance(values, spikes, unit) < least) {
      return List.of();
    }
    double without = hurst.applyAsDouble(spikes.repaired());
    if (!(Math.abs(without - own.hurst()) > MOVED)) {
      return List.of();
    }
    return List.of(
        x.subject()
            .warning(
                "spikes",
                "has %s, the first at %s. h(2) is %s with %s and %s without. Ectopic or missed"
                    + " beats and other faults of recording do that. If they are such faults,"
                    + " replace them using %s.",
                spikes.count() == 1 ? "1 isolated spike" : spikes.count() + " isolated spikes",
                x.subject().place(spikes.points()[0]),
                Numbers.fixed(own.hurst(), 2),
                spikes.count() == 1 ? "it" : "them",
                Numbers.fixed(without, 2),
                option("despike").inJava("Data.withDespike()")));
  }

  /**
   * Returns the least variance that spikes must add to matter. Independent points of unit variance
   * have an F² of at most s / 3 by any of the usual methods.
   */
  private static double leastVariance(MethodResult method, Scaling own, double unit) {
    double[] scales = method.scales().values();
    double[] baseline = own.fluctuations().baseline();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] >= method.fitMin() && scales[i] <= method.fitMax()) {
        double size = own.fluctuations().summaries().get(i).rms() * unit;
        double white = baseline.length == 0 ? scales[i] / 3 : baseline[i] * baseline[i];
        least = size * size / white < least ? size * size / white : least;
      }
    }
    return LEAST_SHARE * least;
  }

  /** Returns the mean square of what despiking takes from a series, in the normalised unit. */
  private static double variance(double[] values, Spikes spikes, double unit) {
    double squares = 0;
    for (int point : spikes.points()) {
      double size = (values[point] - spikes.repaired()[point]) * unit;
      squares += size * size;
    }
    return squares / values.length;
  }

  /**
   * Estimates that variance from some stretches, and adds the most that one point elsewhere could
   * bring.
   */
  private static double sampledVariance(CheckedSeries x) {
    double[] values = x.series().values();
    double range = (x.max() - x.min()) * x.series().unit();
    double variance = range * range / values.length;
    for (int k = 0; k < STRETCHES; k++) {
      int from = k * (values.length / STRETCHES);
      double[] stretch = Arrays.copyOfRange(values, from, from + STRETCH);
      variance += variance(stretch, Spikes.find(stretch), x.series().unit()) / STRETCHES;
    }
    return variance;
  }

  /** Compares the medians of a sample of about a hundred values and of their steps. */
  private static boolean isSmoothAndPositive(CheckedSeries x) {
    if (x.min() <= 0) {
      return false;
    }
    double[] values = x.series().values();
    int stride = values.length / 101 | 1;
    double[] sample = new double[(values.length - 1) / stride];
    Arrays.setAll(sample, k -> values[k * stride]);
    Arrays.sort(sample);
    int small = 0;
    for (int k = 0; k < sample.length; k++) {
      small +=
          Math.abs(values[k * stride + 1] - values[k * stride]) < SMOOTH * sample[sample.length / 2]
              ? 1
              : 0;
    }
    return 2 * small > sample.length;
  }
}
