package mfx.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The difference of b less a, with its 95% interval and its two-sided p. All but the first are NaN
 * where there are too few values.
 *
 * @param difference the estimate
 * @param low the lower end of its interval
 * @param high the upper end of its interval
 * @param p the probability of so large a difference by chance
 */
public record Difference(double difference, double low, double high, double p) {
  /** Returns a difference with Student's t for its standard error. */
  static Difference of(double difference, double error, double freedom) {
    if (!(freedom > 0 && error > 0)) {
      return new Difference(difference, Double.NaN, Double.NaN, Double.NaN);
    }
    TDistribution t = new TDistribution(null, freedom, 1e-12);
    double margin = t.inverseCumulativeProbability(0.975) * error;
    return new Difference(
        difference,
        difference - margin,
        difference + margin,
        2 * t.cumulativeProbability(-Math.abs(difference) / error));
  }

  /**
   * {@return the mean of some values, as its difference from zero by Student's t}
   *
   * @param values independent values, such as the differences within pairs
   */
  public static Difference ofMean(double[] values) {
    return of(
        StatUtils.mean(values),
        Math.sqrt(StatUtils.variance(values) / values.length),
        values.length - 1.0);
  }

  /**
   * {@return the difference of the means of two independent groups, by Welch's t}
   *
   * @param a the values of the first group
   * @param b the values of the second group
   */
  public static Difference welch(double[] a, double[] b) {
    double first = StatUtils.variance(a) / a.length;
    double second = StatUtils.variance(b) / b.length;
    double freedom =
        Math.pow(first + second, 2)
            / (first * first / (a.length - 1) + second * second / (b.length - 1));
    return of(StatUtils.mean(b) - StatUtils.mean(a), Math.sqrt(first + second), freedom);
  }

  /**
   * {@return these differences with Holm's correction of each p} The intervals stay as they are.
   *
   * @param all the differences of one family of tests
   */
  public static List<Difference> holm(List<Difference> all) {
    List<Integer> order =
        IntStream.range(0, all.size())
            .boxed()
            .filter(i -> !Double.isNaN(all.get(i).p))
            .sorted(Comparator.comparingDouble(i -> all.get(i).p))
            .toList();
    List<Difference> corrected = new ArrayList<>(all);
    double p = 0;
    for (int rank = 0; rank < order.size(); rank++) {
      Difference one = all.get(order.get(rank));
      p = Math.min(1, Math.max(p, (order.size() - rank) * one.p));
      corrected.set(order.get(rank), new Difference(one.difference, one.low, one.high, p));
    }
    return corrected;
  }
}
