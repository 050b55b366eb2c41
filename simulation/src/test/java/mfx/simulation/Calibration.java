package mfx.simulation;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Scaling;
import org.apache.commons.rng.sampling.distribution.TSampler;

/**
 * Measures how often intervals hold the truth and tests reject. {@code scripts/calibrate} runs it
 * at length, and the tests briefly.
 */
final class Calibration {
  private static final List<String> METHODS = List.of("dfa", "centered");

  /** A process whose h(2) is known. Its two series are uncorrelated. */
  record Source(String name, double hurst, BiFunction<Integer, Long, SeriesPair> sampler) {}

  static final Source STUDENT =
      new Source(
          "t3 noise",
          0.5,
          (n, seed) -> {
            TSampler t = TSampler.of(Randomness.stream(seed), 3);
            return new SeriesPair(t.samples(n).toArray(), t.samples(n).toArray());
          });

  /** One GARCH(1,1) volatility, with α = 0.1 and β = 0.88, for both series. */
  static final Source GARCH =
      new Source(
          "GARCH",
          0.5,
          (n, seed) -> {
            double[] x = Randomness.gaussian(Randomness.stream(seed, 1), n);
            double[] y = Randomness.gaussian(Randomness.stream(seed, 2), n);
            double variance = 1;
            for (int t = 0; t < n; t++) {
              x[t] *= Math.sqrt(variance);
              y[t] *= Math.sqrt(variance);
              variance = 0.02 + 0.1 * x[t] * x[t] + 0.88 * variance;
            }
            return new SeriesPair(x, y);
          });

  static final Source AR =
      new Source(
          "AR(1), 0.8",
          Double.NaN,
          (n, seed) -> {
            Whitening filter = new Whitening.Autoregression(0.8, 0);
            return new SeriesPair(
                filter.colour(Randomness.gaussian(Randomness.stream(seed, 1), n)),
                filter.colour(Randomness.gaussian(Randomness.stream(seed, 2), n)));
          });

  private Calibration() {}

  static Source fgn(double hurst) {
    return new Source("fGn, " + hurst, hurst, FractionalNoise.of(hurst)::sample);
  }

  /** Shares of the runs, and the mean hError over the true spread of h(2). */
  record Rates(double covered, double memory, double longMemory, double linked, double error) {}

  static Rates measure(Source process, String method, int length, int runs) {
    Analysis analysis = Analysis.defaults().withMethods(method).withQ(2).withThreads(1);
    double[][] outcomes =
        IntStream.range(0, runs)
            .parallel()
            .mapToObj(
                run -> {
                  SeriesPair pair = process.sampler.apply(length, (long) run);
                  Inference found =
                      SurrogateTest.of(analysis, 39, run)
                          .withTests(
                              Surrogate.INTERVAL,
                              Surrogate.SIGNS,
                              Surrogate.SHORT_MEMORY,
                              Surrogate.UNLINKED)
                          .infer(Data.of(pair.x(), pair.y()));
                  Interval interval = found.intervals(method, Statistic.HURST).get(0);
                  Verdict verdict = found.verdict();
                  Scaling x = found.result().headline().xx();
                  return new double[] {
                    interval.low() <= process.hurst && process.hurst <= interval.high() ? 1 : 0,
                    verdict.x() != Verdict.Memory.NONE ? 1 : 0,
                    verdict.x() == Verdict.Memory.LONG ? 1 : 0,
                    verdict.linked() ? 1 : 0,
                    x.hError(),
                    x.hurst(),
                    x.hurst() * x.hurst()
                  };
                })
            .toArray(double[][]::new);
    double[] means =
        IntStream.range(0, 7)
            .mapToDouble(
                i -> Stream.of(outcomes).mapToDouble(outcome -> outcome[i]).average().orElseThrow())
            .toArray();
    return new Rates(
        means[0],
        means[1],
        means[2],
        means[3],
        means[4] / Math.sqrt(means[6] - means[5] * means[5]));
  }

  /** Prints a table, for the number of runs that the one argument gives. */
  public static void main(String[] args) {
    System.out.println(
        "| Data | Points | Interval holds h(2) | Memory found | Called long | Link found | hError /"
            + " spread |\n"
            + "|---|---|---|---|---|---|---|");
    for (Source process : List.of(fgn(0.3), fgn(0.5), fgn(0.7), fgn(0.9), STUDENT, GARCH, AR)) {
      for (int length :
          process.equals(AR)
              ? List.of(4096)
              : process.hurst == 0.7 ? List.of(2000, 4096, 10_000) : List.of(2000, 10_000)) {
        List<Rates> rates =
            METHODS.stream()
                .map(method -> measure(process, method, length, Integer.parseInt(args[0])))
                .toList();
        System.out.println(
            "| "
                + process.name
                + " | "
                + length
                + " | "
                + Stream.<ToDoubleFunction<Rates>>of(
                        Rates::covered,
                        Rates::memory,
                        Rates::longMemory,
                        Rates::linked,
                        Rates::error)
                    .map(
                        rate ->
                            String.format(
                                Locale.ROOT,
                                "%.0f%%, %.0f%%",
                                100 * rate.applyAsDouble(rates.get(0)),
                                100 * rate.applyAsDouble(rates.get(1))))
                    .collect(Collectors.joining(" | "))
                + " |");
      }
    }
  }
}
