package mfx.simulation;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A 95% interval, which is the estimate ± t times the standard deviation of its replicates. It
 * gives the spread, and not the bias. That matters most for the width of a spectrum, which any
 * finite series overstates. Both ends are NaN where there is no estimate.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) {
  static double quantile(int replicates) {
    return replicates < 2
        ? Double.NaN
        : new TDistribution(null, replicates - 1.0).inverseCumulativeProbability(0.975);
  }

  static Interval of(
      double estimate,
      double[] replicates,
      double furtherError,
      double quantile,
      double least,
      double most) {
    double[] finite = Arrays.stream(replicates).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(finite).average().orElse(Double.NaN);
    double margin =
        finite.length < 2
            ? Double.NaN
            : quantile
                * Math.sqrt(
                    Arrays.stream(finite).map(value -> (value - mean) * (value - mean)).sum()
                            / (finite.length - 1)
                        + furtherError * furtherError);
    return new Interval(Math.max(least, estimate - margin), Math.min(most, estimate + margin));
  }

  /** {@return half the length of the interval} */
  public double margin() {
    return (high - low) / 2;
  }
}
