package mfx.study;

import mfx.simulation.Difference;
import org.jspecify.annotations.Nullable;

/**
 * The difference in one figure between two groups or two periods, by the headline method. The
 * interval and the p are NaN where there are too few values.
 *
 * @param a the label of the first group or period
 * @param b the label of the second
 * @param statistic {@code h_xx}, {@code h_yy}, {@code h_xy}, {@code width} or {@code rho}; each h
 *     is at q = 2. Maps of heights also have {@code H_1} to {@code H_3}, the Hurst exponent along
 *     each axis.
 * @param fit the fit range as it was asked for
 * @param channel the channel that was compared by itself, or null for whole subjects or periods
 * @param difference the figure of b less that of a
 * @param low the lower end of its 95% interval
 * @param high the upper end of its 95% interval
 * @param p the two-sided p-value, after Holm's correction where groups or channels call for it
 */
public record Comparison(
    String a,
    String b,
    String statistic,
    String fit,
    @Nullable String channel,
    double difference,
    double low,
    double high,
    double p) {
  static Comparison of(
      String a, String b, String statistic, String fit, @Nullable String channel, Difference test) {
    return new Comparison(
        a, b, statistic, fit, channel, test.difference(), test.low(), test.high(), test.p());
  }
}
