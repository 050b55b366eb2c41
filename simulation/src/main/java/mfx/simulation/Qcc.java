package mfx.simulation;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.List;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The cross-correlation statistic of Podobnik et al. (2009): Qcc(m) = N² Σ C_i² / (N - i) over i =
 * 1 … m, where C_i is the correlation of x[t] with y[t - i]. Its critical values assume independent
 * points, so memory alone can exceed them. No verdict uses it.
 *
 * @param statistic Qcc(m) for m = 1, 2 and so on
 * @param critical the 95% point of χ² with m degrees of freedom, for the same m
 */
public record Qcc(List<Double> statistic, List<Double> critical) {
  private static final int MOST_LAGS = 100_000;

  /**
   * Copies the lists.
   *
   * @param statistic Qcc(m) for each m
   * @param critical the critical value for each m
   */
  public Qcc {
    statistic = List.copyOf(statistic);
    critical = List.copyOf(critical);
  }

  /**
   * Computes the statistic. One series is paired with itself, and controls are regressed out first.
   *
   * @param data one series or a pair, in one unbroken record
   * @param lags the largest m
   * @return Qcc(m) and its critical value for m = 1 … lags
   * @throws InvalidInputException for other data, or if the largest m is not from 1 to below the
   *     length
   */
  public static Qcc of(Data data, int lags) {
    if (data.isField() || data.values().size() > 2 || data.segments().length > 1) {
      throw InvalidInputException.of(
          "Qcc needs one series or a pair, in one unbroken record. Leave out %s.",
          option("qcc").inJava("Qcc.of"));
    }
    int n = data.length();
    if (lags < 1 || lags > Math.min(MOST_LAGS, n - 1)) {
      throw InvalidInputException.of(
          "The largest lag of Qcc is %s, but must be from 1 to %s.",
          lags, Math.min(MOST_LAGS, n - 1));
    }
    List<double[]> series = Unexplained.of(data);
    double[] x = Standardised.of(series.get(0));
    double[] y = Standardised.of(series.get(series.size() - 1));
    Fourier fourier = new Fourier(Fourier.quickestLength(n + lags));
    double[] conjugate = fourier.forward(y);
    for (int i = 1; i < conjugate.length; i += 2) {
      conjugate[i] = -conjugate[i];
    }
    // With variances of one, each of these sums is N times C_i.
    double[] sums = fourier.convolve(x, conjugate);
    List<Double> statistic = new ArrayList<>();
    List<Double> critical = new ArrayList<>();
    double total = 0;
    for (int m = 1; m <= lags; m++) {
      total += sums[m] * sums[m] / (n - m);
      statistic.add(total);
      critical.add(new ChiSquaredDistribution(null, m, 1e-10).inverseCumulativeProbability(0.95));
    }
    return new Qcc(statistic, critical);
  }
}
