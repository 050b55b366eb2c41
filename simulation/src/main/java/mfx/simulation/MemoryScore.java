package mfx.simulation;

import java.util.Arrays;
import mfx.patterns.Clock;
import mfx.patterns.CycleFinder;
import mfx.patterns.Regressors;
import mfx.patterns.Whittle;

/**
 * Weighs long memory against short. The score is the cost of the best ARMA(p, 1) model less that of
 * the best ARFIMA(p, d, 0) model, where a cost is Whittle's negative log-likelihood with Schwarz's
 * penalty.
 */
final class MemoryScore {
  /** A score above this speaks for long memory. */
  static final double LONG = 2;

  private static final int ORDERS = 12;

  private MemoryScore() {}

  /**
   * Returns the score of a series less its cycles, for a fit that starts at a scale; NaN if the
   * series is too short.
   */
  static double beyondCycles(double[] series, Clock clock, double smallestScale) {
    double[] standard = Standardised.of(series);
    double[] cycles =
        CycleFinder.withHarmonics(
            CycleFinder.cycles(standard, clock, Remainders.MOST_CYCLES),
            Remainders.MOST_CYCLES,
            Remainders.HIGHEST_HARMONIC,
            clock);
    return of(
        cycles.length == 0 ? series : Regressors.of(clock, 0, cycles).without(standard),
        smallestScale);
  }

  /** Returns the score of a series as it is. */
  static double of(double[] series, double smallestScale) {
    int block = smallestScale >= 40 ? (int) (smallestScale / 20) : 1;
    double[] standard = Standardised.of(series);
    double[] values = new double[series.length / block];
    for (int i = 0; i < values.length * block; i++) {
      values[i / block] += standard[i];
    }
    if (values.length <= 2 * ORDERS + 2) {
      return Double.NaN;
    }
    Whittle whittle = Whittle.of(Fourier.periodogram(values), values.length, ORDERS);
    double[] sines = whittle.sines();
    double[] inverse = new double[sines.length];
    double shortCost = Double.POSITIVE_INFINITY;
    for (int step = -60; step <= 60; step++) {
      double theta = Math.tanh(step / 20.0);
      // The spectrum of a moving average is 1 + θ² + 2θ cos ω, and 2 cos ω = 2 - (2 sin(ω/2))².
      Arrays.setAll(inverse, i -> 1 / ((1 + theta) * (1 + theta) - theta * sines[i] * sines[i]));
      shortCost =
          Math.min(shortCost, whittle.fit(inverse, logProduct(theta, values.length), true).cost());
    }
    return shortCost - whittle.arfima(0, 50, 0.02, true).cost();
  }

  /**
   * Returns the sum of the logarithm of a moving average's spectrum over the frequencies between
   * zero and one half. It follows from the product of 1 + θ e^(iω) over all n frequencies, which is
   * 1 - (-θ)ⁿ.
   */
  private static double logProduct(double theta, int length) {
    return Math.log1p(-Math.pow(-theta, length))
        - Math.log1p(theta)
        - (length % 2 == 0 ? Math.log1p(-theta) : 0);
  }
}
