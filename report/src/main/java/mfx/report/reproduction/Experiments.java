package mfx.report.reproduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.single.Single;
import mfx.simulation.Arfima;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.PairProcess;
import mfx.simulation.SeriesPair;
import mfx.simulation.Surrogate;
import org.jspecify.annotations.Nullable;

/**
 * Reruns the experiments of Jiang and Zhou (2011), with the mean kept as in their listings, and
 * judges each claim by the numbers.
 */
public final class Experiments {
  private static final int LENGTH = 1 << 16;
  private static final List<String> METHODS = List.of("backward", "centered", "forward", "dfa");
  private static final double EXACT = Double.NaN;

  /** The mean of h_xy(2) over the runs and its standard error, for each method. */
  private record Estimate(double[] mean, double[] error) {}

  private final Analysis analysis;
  private final Document.Invocation run;
  private final boolean full;
  private final DoubleConsumer progress;
  private final List<Rerun.Finding> findings = new ArrayList<>();
  private final List<Rerun.Example> examples = new ArrayList<>();
  private int cases;

  public Experiments(
      Analysis analysis, Document.Invocation run, boolean full, DoubleConsumer progress) {
    this.analysis = analysis.withMean(Mean.KEEP);
    this.run = run;
    this.full = full;
    this.progress = progress;
  }

  private int runs() {
    return full ? 100 : 30;
  }

  /** Runs every experiment. {@code returns} are the DJIA's and the NASDAQ's, or none. */
  public Rerun run(List<Data.Origin> inputs, List<double[]> returns) {
    List<double[]> motions =
        new ArrayList<>(List.of(new double[] {0.1, 0.5, 0.3}, new double[] {0.8, 0.8, 0.5}));
    List<Double> memories = full ? List.of(0.1, 0.2, 0.3, 0.4) : List.of(0.4);
    for (double hurst : full ? new double[] {0.1, 0.3, 0.5, 0.7, 0.9} : new double[0]) {
      motions.add(new double[] {hurst, hurst, 0.5});
    }
    int total = count(full);
    for (double[] motion : motions) {
      String name = "bFBM " + motion[0] + ", " + motion[1] + ", rho " + motion[2];
      random(
          name,
          FractionalNoise.of(motion[0], motion[1], motion[2]),
          0.01,
          0.01,
          motions.indexOf(motion) == 0,
          total);
    }
    independenceOfRho(0.1, 0.5, 0.5, total);
    independenceOfRho(0.8, 0.8, 0.9, total);
    for (double d : memories) {
      random(
          "ARFIMA coupled, d " + d + ", W 0.8",
          Arfima.coupled(d, d, 0.8),
          0.02,
          0.05,
          false,
          total);
    }
    random(
        "ARFIMA common noise, d 0.1, 0.4", Arfima.commonNoise(0.1, 0.4), 0.02, 0.05, true, total);
    binomial();
    if (!returns.isEmpty()) {
      stocks(returns.get(0), returns.get(1));
    }
    List<Warning> warnings =
        returns.isEmpty()
            ? List.of(
                new Warning(
                    "no-stock-data",
                    "The stock experiments were left out. Give the daily closes of the DJIA and the"
                        + " NASDAQ."))
            : List.of();
    return new Rerun(
        Document.SCHEMA, "reproduce", run, runs(), inputs, warnings, findings, examples);
  }

  private Analysis upTo2000() {
    return analysis.withScales(Scales.logSpaced(20, 2000, 21)).withFit(Fit.ALL);
  }

  private Estimate estimate(PairProcess process, int total) {
    LongFunction<SeriesPair> sampler = process.sampler(LENGTH);
    long firstSeed = run.seed() * 1_000_000 + 1000L * cases;
    double[][] h = new double[METHODS.size()][runs()];
    Analysis single = upTo2000().withQ(2).withThreads(1);
    analysis.forEach(
        runs(),
        i -> {
          SeriesPair pair = sampler.apply(firstSeed + i);
          List<MethodResult> methods = single.analyze(pair.x(), pair.y()).methods();
          IntStream.range(0, h.length).forEach(m -> h[m][i] = methods.get(m).xy().h(2));
        });
    progress.accept(++cases / (double) total);
    double[] mean =
        Arrays.stream(h).mapToDouble(values -> Arrays.stream(values).sum() / runs()).toArray();
    return new Estimate(
        mean,
        IntStream.range(0, h.length)
            .mapToDouble(
                m ->
                    Math.sqrt(
                        Arrays.stream(h[m]).map(value -> Math.pow(value - mean[m], 2)).sum()
                            / (runs() - 1)
                            / runs()))
            .toArray());
  }

  private void random(
      String name,
      PairProcess process,
      double centredTolerance,
      double offCentreTolerance,
      boolean plotted,
      int total) {
    Estimate estimate = estimate(process, total);
    for (int m = 0; m < METHODS.size(); m++) {
      Claim claim =
          Claim.within(m % 2 == 1 ? centredTolerance : offCentreTolerance, process.hurstXy());
      findings.add(
          claim.judge(name, "h_xy(2)", METHODS.get(m), estimate.mean[m], estimate.error[m]));
    }
    if (plotted) {
      SeriesPair pair = process.sample(LENGTH, run.seed());
      plot(name + ": one run", upTo2000().analyze(pair.x(), pair.y()), q -> process.hurstXy());
    }
  }

  private void independenceOfRho(double hurstX, double hurstY, double strong, int total) {
    Estimate low = estimate(FractionalNoise.of(hurstX, hurstY, 0.1), total);
    Estimate high = estimate(FractionalNoise.of(hurstX, hurstY, strong), total);
    for (int m = 0; m < METHODS.size(); m++) {
      findings.add(
          Claim.within(0.01, 0)
              .judge(
                  "bFBM " + hurstX + ", " + hurstY + ", rho 0.1 to " + strong,
                  "change in h_xy(2)",
                  METHODS.get(m),
                  high.mean[m] - low.mean[m],
                  Math.hypot(low.error[m], high.error[m])));
    }
  }

  private void binomial() {
    Cascade x = Cascade.binomial(0.3);
    Cascade y = Cascade.binomial(0.4);
    String name = "binomial 0.3, 0.4";
    List<MethodResult> methods = new ArrayList<>();
    for (String method : METHODS) {
      Scales scales =
          Scales.of(
              IntStream.range(0, 8).map(k -> (method.equals("dfa") ? 256 : 16) << k).toArray());
      MethodResult result =
          analysis
              .withMethods(method)
              .withScales(scales)
              .withFit(Fit.ALL)
              .analyze(x.field(16).cells(), y.field(16).cells())
              .methods()
              .get(0);
      methods.add(result);
      double worst = 0;
      for (int q = -4; q <= 4; q += 2) {
        worst = Math.max(worst, Math.abs(result.xy().h(q) - x.h(y, q)));
        // The paper claims that centred DMA fails on this measure, and a later row tests that
        // claim.
        findings.add(
            method.equals("centered")
                ? new Rerun.Finding(
                    name,
                    "h_xy(" + q + ")",
                    method,
                    "none",
                    x.h(y, q),
                    result.xy().h(q),
                    EXACT,
                    "not judged")
                : Claim.within(0.01, x.h(y, q))
                    .judge(name, "h_xy(" + q + ")", method, result.xy().h(q), EXACT));
      }
      if (method.equals("centered")) {
        findings.add(Claim.above(0.05).judge(name, "largest error of h_xy", method, worst, EXACT));
      }
      double gap =
          Arrays.stream(result.q())
              .map(q -> Math.abs(result.xy().h(q) - (result.xx().h(q) + result.yy().h(q)) / 2))
              .max()
              .orElseThrow();
      findings.add(Claim.below(0.02).judge(name, "gap to (h_xx + h_yy)/2", method, gap, EXACT));
    }
    plot(
        "Binomial measures, p = 0.3 and 0.4",
        Result.of(methods, Cross.ABS, Mean.KEEP, List.of()),
        q -> x.h(y, q));
  }

  private void stocks(double[] djia, double[] nasdaq) {
    Analysis all = analysis.withFit(Fit.ALL);
    Result returns = all.analyze(djia, nasdaq);
    for (String method : METHODS) {
      findings.add(
          (method.equals("centered") ? Claim.about(0.5, 0.02) : Claim.below(0.6))
              .judge("returns", "h_xy(2)", method, returns.method(method).xy().h(2), EXACT));
    }
    for (String mirror : List.of("", ",mirror=true")) {
      List<MethodResult> ranked =
          all.withMethods(
                  "dma:theta=0" + mirror, "dma:theta=1" + mirror, "dfa", "dma:theta=0.5" + mirror)
              .analyze(djia, nasdaq)
              .methods();
      double lead =
          IntStream.range(0, 3)
              .mapToObj(
                  m ->
                      Arrays.stream(ranked.get(m).q())
                          .map(q -> ranked.get(m).xy().h(q) - ranked.get(m + 1).xy().h(q)))
              .flatMapToDouble(leads -> leads)
              .min()
              .orElseThrow();
      findings.add(
          Claim.above(0)
              .judge(
                  "returns, ranked theta 0 > 1 > DFA > 0.5",
                  "smallest lead at any q",
                  mirror.isEmpty() ? "as the text" : "mirrored",
                  lead,
                  EXACT));
    }
    List<double[]> volatility =
        Stream.of(djia, nasdaq)
            .map(series -> Arrays.stream(series).map(Math::abs).toArray())
            .toList();
    List<double[]> shuffled = Surrogate.SHUFFLED.of(volatility, run.seed()).apply(0);
    Result kept = all.analyze(volatility.get(0), volatility.get(1));
    for (String method : List.of("backward", "forward")) {
      Claim memory = Claim.about(0.98, 0.02);
      findings.add(
          memory.judge("volatility", "h_xy(2)", method, kept.method(method).xy().h(2), EXACT));
      // These rows check the paper's exponent of 0.98 for volatility. If it measured memory,
      // shuffling the days would destroy it, and keeping the mean would not matter.
      findings.add(
          Claim.about(0.5, 0.1)
              .judge(
                  "volatility, days shuffled",
                  "h_xy(2), if it is memory",
                  method,
                  all.analyze(shuffled.get(0), shuffled.get(1)).method(method).xy().h(2),
                  EXACT));
      findings.add(
          memory.judge(
              "volatility, mean removed",
              "h_xy(2), if it is memory",
              method,
              all.withMean(Mean.REMOVE)
                  .analyze(volatility.get(0), volatility.get(1))
                  .method(method)
                  .xy()
                  .h(2),
              EXACT));
    }
    plot("DJIA and NASDAQ returns", returns, null);
    plot("DJIA and NASDAQ volatilities", kept, null);
  }

  private void plot(String title, Result result, @Nullable DoubleUnaryOperator theory) {
    examples.add(
        new Rerun.Example(
            title,
            Single.of(run, Document.Input.of(result.shape(), List.of()), result),
            theory == null
                ? new double[0]
                : Arrays.stream(result.methods().get(0).q()).map(theory).toArray()));
  }

  /**
   * Returns the number of experiments with random data: bivariate fractional Brownian motions, two
   * pairs for ρ, and both forms of ARFIMA.
   */
  public static int count(boolean full) {
    return (full ? 7 : 2) + 4 + (full ? 4 : 1) + 1;
  }
}
