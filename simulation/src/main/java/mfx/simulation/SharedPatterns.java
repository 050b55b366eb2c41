package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import mfx.api.Data;
import mfx.api.Durations;
import mfx.patterns.Clock;
import mfx.text.Numbers;

/**
 * Says which of the terms that were removed from a pair are patterns that the two share. A
 * polynomial and four steps are always removed, so most of them fit only noise.
 *
 * <p>A pattern counts if its parts in x and in y, by themselves, would move ρ of DFA-1 at some
 * scale by more than about two standard deviations of chance.
 */
final class SharedPatterns {
  /**
   * The standard deviation of ρ between unlinked series is about 0.5 over the root of the number of
   * boxes.
   */
  private static final double NOTABLE = 1;

  /** The highest order of a harmonic that is named with its fundamental. */
  private static final int HIGHEST_ORDER = 30;

  private static final Map<String, String> UNITS =
      Map.of(
          "ms",
          "millisecond",
          "s",
          "second",
          "min",
          "minute",
          "h",
          "hour",
          "d",
          "day",
          "y",
          "year");

  private record Scored(SharedPattern pattern, double score) {}

  private final Remainders pair;
  private final int[] scales;
  private final List<double[]> coefficients;

  /** For each scale, the covariance that is notable. */
  private final double[] notable;

  private final List<Scored> found = new ArrayList<>();

  private SharedPatterns(Remainders pair, double smallest, double largest) {
    this.pair = pair;
    scales =
        new int[] {
          (int) Math.max(4, smallest),
          (int) Math.max(4, Math.sqrt(smallest * largest)),
          (int) Math.max(4, largest)
        };
    coefficients = pair.standardised.stream().map(pair.terms::coefficients).toList();
    double[] x = pair.rests.get(0);
    double[] y = pair.rests.get(1);
    double size = pair.isExhausted() ? 1e-3 : 1;
    notable =
        Arrays.stream(scales)
            .mapToDouble(
                s ->
                    size
                        * NOTABLE
                        * Math.sqrt(covariance(x, x, s) * covariance(y, y, s) * s / x.length))
            .toArray();
  }

  /** Returns the shared patterns of a pair that was fitted between two scales, strongest first. */
  static List<SharedPattern> of(Remainders pair, Data data, double smallest, double largest) {
    SharedPatterns patterns = new SharedPatterns(pair, smallest, largest);
    patterns.weigh(
        new SharedPattern(SharedPattern.Kind.TREND, Double.NaN, -1, "trend"),
        term -> term < pair.degree);
    patterns.weighCycles(data);
    patterns.weighSteps(data);
    return patterns.found.stream()
        .sorted(Comparator.comparingDouble(one -> -one.score))
        .map(Scored::pattern)
        .toList();
  }

  /** Weighs each cycle together with its harmonics, from the slowest on. */
  private void weighCycles(Data data) {
    double resolution = 1.0 / pair.clock.span();
    boolean[] named = new boolean[pair.frequencies.size()];
    for (double slowest : pair.cycles.stream().sorted().toList()) {
      if (named[pair.frequencies.indexOf(slowest)]) {
        continue;
      }
      // The first that was found is the strongest, and so the most precise.
      double fundamental =
          pair.cycles.stream()
              .filter(f -> f >= slowest && f - slowest < 2 * resolution)
              .findFirst()
              .orElseThrow();
      boolean[] member = new boolean[named.length];
      for (int k = 0; k < member.length; k++) {
        double frequency = pair.frequencies.get(k);
        double order = Math.max(1, Math.rint(frequency / fundamental));
        double slack = order == 1 ? 2 : Math.min(0.2 * order, 0.1 * fundamental / resolution);
        member[k] =
            !named[k]
                && order <= HIGHEST_ORDER
                && Math.abs(frequency - order * fundamental) <= slack * resolution;
      }
      double period = 1 / fundamental;
      period =
          Math.abs(fundamental - 1 / Math.rint(period)) < 0.2 * resolution
              ? Math.rint(period)
              : period;
      period *= pair.clock.stride();
      boolean counts =
          weigh(
              new SharedPattern(
                  SharedPattern.Kind.CYCLE, period, -1, "cycle of " + length(period, data)),
              term ->
                  term >= pair.degree
                      && term < pair.degree + 2 * member.length
                      && member[(term - pair.degree) / 2]);
      for (int k = 0; k < member.length; k++) {
        named[k] |= member[k] && (counts || pair.frequencies.get(k) < 1.5 * fundamental);
      }
    }
  }

  /**
   * Weighs each step together with the later ones beside it, since each series places a shared step
   * for itself.
   */
  private void weighSteps(Data data) {
    int firstTerm = pair.degree + 2 * pair.frequencies.size();
    int near = pair.clock.length() / 50;
    for (int k = 0; k < pair.steps.size(); k++) {
      int point = pair.steps.get(k);
      if (pair.steps.subList(0, k).stream().noneMatch(other -> Math.abs(other - point) <= near)) {
        weigh(
            new SharedPattern(
                SharedPattern.Kind.STEP, Double.NaN, point, "step at " + data.place(point)),
            term ->
                term >= firstTerm && Math.abs(pair.steps.get(term - firstTerm) - point) <= near);
      }
    }
  }

  /** Keeps a pattern if its terms correlate the series notably, and returns whether they do. */
  private boolean weigh(SharedPattern pattern, IntPredicate isTerm) {
    double[][] parts = new double[2][];
    for (int m = 0; m < 2; m++) {
      double[] own = coefficients.get(m).clone();
      Arrays.setAll(own, term -> isTerm.test(term) ? own[term] : 0);
      parts[m] = pair.terms.sum(own);
    }
    double score = 0;
    for (int i = 0; i < scales.length; i++) {
      double ratio = Math.abs(covariance(parts[0], parts[1], scales[i])) / notable[i];
      score = ratio > score ? ratio : score;
    }
    if (score > 1) {
      found.add(new Scored(pattern, score));
    }
    return score > 1;
  }

  /**
   * Returns the sum of the products of the DFA-1 residuals, over boxes from the front of each
   * segment.
   */
  private double covariance(double[] x, double[] y, int scale) {
    Clock clock = pair.clock;
    double total = 0;
    for (int segment = 0; segment < clock.segments(); segment++) {
      for (int start = clock.start(segment);
          start + scale <= clock.start(segment + 1);
          start += scale) {
        double profileX = 0;
        double profileY = 0;
        double[] sums = new double[4];
        for (int i = 0; i < scale; i++) {
          profileX += x[start + i];
          profileY += y[start + i];
          total += profileX * profileY;
          sums[0] += profileX;
          sums[1] += profileY;
          sums[2] += (i - (scale - 1) / 2.0) * profileX;
          sums[3] += (i - (scale - 1) / 2.0) * profileY;
        }
        total -=
            (sums[0] * sums[1] + 12 * sums[2] * sums[3] / ((double) scale * scale - 1)) / scale;
      }
    }
    return total;
  }

  /**
   * Returns a period in words: as a duration if the step in time is known, and otherwise in points.
   */
  private static String length(double period, Data data) {
    if (data.step().isEmpty()) {
      return Numbers.rounded(period) + " points";
    }
    String duration = Durations.format(period * data.step().getAsDouble());
    String number = duration.replaceFirst("[a-z]+$", "");
    return number
        + " "
        + UNITS.get(duration.substring(number.length()))
        + (number.equals("1") ? "" : "s");
  }
}
