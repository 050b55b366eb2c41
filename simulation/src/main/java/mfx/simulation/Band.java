package mfx.simulation;

import java.util.Arrays;

/**
 * An observed number among its surrogates. Entries are NaN where there is no such number.
 *
 * @param observed the figure of the data
 * @param low the 2.5% point of the surrogates; zero for the width, whose test is one-sided
 * @param median the median of the surrogates
 * @param high their 97.5% point; for the width, their 95% point
 * @param p the rank p-value, which counts the observation among the draws and so is never zero
 */
public record Band(double observed, double low, double median, double high, double p) {
  /** The significance level of every verdict. */
  static final double LEVEL = 0.05;

  /** Ranks a number among draws: one-sided with {@code upperTail}, and otherwise two-sided. */
  static Band of(double observed, double[] draws, boolean upperTail) {
    double[] sorted = Arrays.stream(draws).filter(Double::isFinite).sorted().toArray();
    int n = sorted.length;
    if (n == 0) {
      return new Band(observed, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    double above = (1.0 + Arrays.stream(sorted).filter(draw -> draw >= observed).count()) / (n + 1);
    double below = (1.0 + Arrays.stream(sorted).filter(draw -> draw <= observed).count()) / (n + 1);
    double p =
        Double.isNaN(observed)
            ? Double.NaN
            : upperTail ? above : Math.min(1, 2 * Math.min(above, below));
    // With these ranks, being outside the band is the same as a p of at most 0.05.
    int tail = Math.max(0, (n + 1) / (upperTail ? 20 : 40) - 1);
    return new Band(
        observed,
        upperTail ? 0 : sorted[tail],
        (sorted[(n - 1) / 2] + sorted[n / 2]) / 2,
        sorted[n - 1 - tail],
        p);
  }
}
