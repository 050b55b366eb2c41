package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.patterns.Clock;
import mfx.patterns.CycleFinder;
import mfx.patterns.Regressors;
import mfx.patterns.Whittle;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * What is left of some series once the cycles, trends and steps of any of them are removed from
 * all, and the unlinked surrogates of those remainders.
 *
 * <p>A remainder is whitened by its best ARFIMA model and given random signs of its own. The filter
 * is then undone, and the same terms are removed again, so that the surrogates lack just what the
 * remainders lack.
 */
final class Remainders {
  static final int MOST_CYCLES = 8;
  static final int HIGHEST_HARMONIC = 12;
  private static final int HIGHEST_DEGREE = 7;
  private static final int STEPS = 2;
  private static final int ORDERS = 12;

  /**
   * A series needs this many points for each term of the polynomial, and four times as many for
   * steps.
   */
  private static final int POINTS_PER_TERM = 16;

  /** A remainder of less than this share of its series' variance is only the error of the fit. */
  private static final double NOTHING = 1e-12;

  final Clock clock;

  /** The degree of the polynomial. */
  final int degree;

  /** The frequencies that were found in any series. */
  final List<Double> cycles = new ArrayList<>();

  /** Those frequencies with their harmonics, in the order of the terms. */
  final List<Double> frequencies = new ArrayList<>();

  /** The point of each step, in the order of the terms. */
  final List<Integer> steps = new ArrayList<>();

  final Regressors terms;

  /** The series, standardised within the whole record after each segment has lost its mean. */
  final List<double[]> standardised = new ArrayList<>();

  /** What the terms leave of the standardised series. */
  final List<double[]> rests = new ArrayList<>();

  private final List<Standardised> units = new ArrayList<>();
  private final RandomSigns signs;
  private boolean exhausted;

  Remainders(List<double[]> series, Clock clock) {
    this.clock = clock;
    degree = Math.min(HIGHEST_DEGREE, clock.length() / POINTS_PER_TERM);
    Regressors trend = Regressors.of(clock, degree);
    for (double[] values : series) {
      Standardised unit = Standardised.bySegment(values, clock);
      units.add(unit);
      standardised.add(unit.values());
      double[] found = CycleFinder.cycles(trend.without(unit.values()), clock, MOST_CYCLES);
      Arrays.stream(found).forEach(cycles::add);
      Arrays.stream(CycleFinder.withHarmonics(found, MOST_CYCLES, HIGHEST_HARMONIC, clock))
          .forEach(frequencies::add);
    }
    Regressors fitted =
        frequencies.isEmpty()
            ? trend
            : Regressors.of(clock, degree, frequencies.stream().mapToDouble(f -> f).toArray());
    for (int round = 0; round < STEPS && clock.length() >= 4 * POINTS_PER_TERM; round++) {
      Regressors before = fitted;
      for (double[] values : standardised) {
        int point = before.bestStep(values);
        steps.add(point);
        fitted = fitted.withStep(point);
      }
    }
    terms = fitted;
    for (double[] values : standardised) {
      double[] rest = terms.without(values);
      if (Arrays.stream(rest).map(value -> value * value).sum() < NOTHING * rest.length) {
        // Surrogates must still be drawn, though they cannot show a link. Any noise serves.
        exhausted = true;
        rest = terms.without(Randomness.gaussian(Randomness.stream(rests.size()), rest.length));
      }
      rests.add(rest);
    }
    signs =
        new RandomSigns(
            rests,
            new int[] {clock.length()},
            clock,
            (m, values, stride, side) -> filter(values, clock),
            false);
  }

  private static Whitening filter(double[] values, Clock clock) {
    Whittle.Model model =
        Whittle.of(Fourier.periodogram(values), values.length, Math.min(ORDERS, values.length / 8))
            .arfima(-8, 30, 0.05, false);
    return model.d() == 0 && model.coefficients().length == 0
        ? Whitening.NONE
        : Whitening.bySegment(
            clock, length -> new Whitening.Fractional(model.d(), model.coefficients(), length));
  }

  /**
   * Returns whether the patterns are all that one of the series holds, so that no link can be left.
   */
  boolean isExhausted() {
    return exhausted;
  }

  /** Returns the remainders in the units of the series, with their means. */
  List<double[]> values() {
    return restored(rests.stream().map(double[]::clone).toList());
  }

  /** Draws an unlinked surrogate of each remainder, in the same units. */
  List<double[]> draw(UniformRandomProvider random) {
    return restored(signs.draw(random).stream().map(terms::without).toList());
  }

  private List<double[]> restored(List<double[]> series) {
    List<double[]> restored = new ArrayList<>();
    for (int m = 0; m < series.size(); m++) {
      restored.add(units.get(m).restore(series.get(m)));
    }
    return restored;
  }
}
