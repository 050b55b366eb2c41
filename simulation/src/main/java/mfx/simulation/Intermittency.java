package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.patterns.Clock;
import mfx.patterns.CycleFinder;
import mfx.patterns.Regressors;
import mfx.spi.BoxBasis;
import mfx.spi.Residuals;
import mfx.spi.Series;
import mfx.spi.Stage;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;

/**
 * Measures how long the size of the fluctuations stays correlated, which is the mark of
 * multifractality. With u = ln(f) / 2 for each small box of DFA-1, less any cycles of u, the
 * variogram is γ(k) = mean((u[v + k] - u[v])²) / 2.
 *
 * @param lambda2 the slope λ² of γ on ln k; NaN if there are too few boxes
 * @param p its one-sided rank among random orders of the boxes
 * @param box the number of points in a box, or the side of an image's box
 * @param variogram γ at the lags k = 2, 3 and so on
 */
public record Intermittency(double lambda2, double p, int box, List<Double> variogram) {
  /**
   * The least λ² that counts as multifractality, however significant a smaller one is. Short bursts
   * of volatility give as much.
   */
  public static final double LEAST = 0.008;

  private static final int FEWEST_ORDERS = 199;

  /** The most cycles that are sought in u, and the highest harmonic of the strongest. */
  private static final int CYCLES = 3;

  /**
   * Copies the list.
   *
   * @param lambda2 the slope λ² of γ on ln k; NaN if there are too few boxes
   * @param p its one-sided rank among random orders of the boxes
   * @param box the number of points in a box, or the side of an image's box
   * @param variogram γ at the lags k = 2, 3 and so on
   */
  public Intermittency {
    variogram = List.copyOf(variogram);
  }

  /** {@return whether it shows multifractality, or null if there is no λ²} */
  public @Nullable Boolean isMultifractal() {
    return Double.isNaN(p) ? null : p <= Band.LEVEL && lambda2 > LEAST && isStraight();
  }

  /**
   * {@return for an image, whether the variogram's slopes over the nearer and the farther lags
   * agree within a factor of three; always true for a series}
   */
  public boolean isStraight() {
    return box != Variograms.IMAGE_BOX || variogram.isEmpty() || Variograms.isStraight(variogram);
  }

  /**
   * Returns the intermittency of one series, or those of xx, xy and yy of a pair, for a fit that
   * starts at a scale.
   */
  static List<Intermittency> of(
      List<double[]> series,
      Clock clock,
      double smallestScale,
      int orders,
      long seed,
      Analysis threads) {
    int box = Math.max(8, (int) (smallestScale / 2));
    return logSizes(series, box).stream()
        .map(logs -> of(logs, clock, box, Math.max(FEWEST_ORDERS, orders), seed, threads))
        .toList();
  }

  /** Returns u of each box from the front, with NaN for a flat one. */
  private static List<double[]> logSizes(List<double[]> series, int box) {
    Stage stage = new Stage(box, BoxBasis.polynomial(box, 1));
    List<Residuals> residuals =
        series.stream()
            .map(values -> Residuals.of(stage, new Series(Standardised.of(values), 1, 0)))
            .toList();
    double[][] logs = new double[2 * series.size() - 1][series.get(0).length / box];
    for (int v = 0; v < logs[0].length; v++) {
      double[][] errors = new double[series.size()][];
      for (int m = 0; m < errors.length; m++) {
        errors[m] = residuals.get(m).box(v * box);
      }
      for (int kind = 0; kind < logs.length; kind++) {
        double sum = 0;
        for (int i = 0; i < box; i++) {
          sum += Math.abs(errors[kind / 2][i] * errors[(kind + 1) / 2][i]);
        }
        logs[kind][v] = sum > 0 ? Math.log(sum / box) / 2 : Double.NaN;
      }
    }
    return List.of(logs);
  }

  /**
   * Ranks λ² among random orders of the boxes. Any cycles of u are removed from u and from each of
   * those orders.
   */
  private static Intermittency of(
      double[] logs, Clock clock, int box, int orders, long seed, Analysis threads) {
    int longest = Math.max(8, Math.min(32, logs.length / 20));
    int[] kept = IntStream.range(0, logs.length).filter(v -> !Double.isNaN(logs[v])).toArray();
    double[] sizes = Arrays.stream(kept).mapToDouble(v -> logs[v]).toArray();
    Clock boxes = Clock.of(kept.length, i -> (clock.place(kept[i] * box) + box / 2) / box, 0);
    double[] cycles =
        CycleFinder.withHarmonics(CycleFinder.cycles(sizes, boxes, CYCLES), CYCLES, CYCLES, boxes);
    UnaryOperator<double[]> removal =
        cycles.length == 0 ? values -> values : Regressors.of(boxes, 0, cycles)::without;
    UnaryOperator<double[]> variogramOf =
        values -> {
          double[] rest = removal.apply(values);
          double[] all = logs.clone();
          for (int i = 0; i < kept.length; i++) {
            all[kept[i]] = rest[i];
          }
          return variogram(all, longest);
        };
    double[] variogram = variogramOf.apply(sizes);
    double observed = Variograms.slope(variogram, 2, longest);
    if (Double.isNaN(observed)) {
      return new Intermittency(observed, observed, box, List.of());
    }
    double[] slopes = new double[orders];
    threads.forEach(
        orders,
        i ->
            slopes[i] =
                Variograms.slope(
                    variogramOf.apply(
                        ArraySampler.shuffle(Randomness.stream(seed, box, i), sizes.clone())),
                    2,
                    longest));
    return new Intermittency(
        observed,
        Band.of(observed, slopes, true).p(),
        box,
        Arrays.stream(variogram).boxed().toList());
  }

  private static double[] variogram(double[] logs, int longest) {
    // The loop over the lags is innermost, so that successive additions go to different sums and do
    // not wait for each other.
    double[] squares = new double[longest - 1];
    int[] missing = new int[squares.length];
    for (int v = 0; v < logs.length; v++) {
      for (int k = 0, lags = Math.min(squares.length, logs.length - v - 2); k < lags; k++) {
        double step = logs[v + k + 2] - logs[v];
        if (Double.isNaN(step)) {
          missing[k]++;
        } else {
          squares[k] += step * step;
        }
      }
    }
    Arrays.setAll(squares, k -> squares[k] / (2.0 * Math.max(0, logs.length - k - 2 - missing[k])));
    return squares;
  }
}
