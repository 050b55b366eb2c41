package mfx.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Warning;
import mfx.simulation.ChangeTest;
import mfx.simulation.Inference;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;

/** Analyses each period at the scales that suit the shortest, and tests the differences. */
final class PeriodRunner {
  private PeriodRunner() {}

  static PeriodComparison run(FitRanges ranges, Data data, Cuts cuts, DoubleConsumer progress) {
    Analysis analysis = ranges.analysis();
    List<Data> parts = cuts.periods();
    List<String> labels = cuts.labels();
    Function<Analysis, SurrogateTest> test =
        Objects.requireNonNullElse(
            ranges.tests(), own -> SurrogateTest.of(own, 199, 1).withTests(Surrogate.INTERVAL));
    int count = FitRanges.requireEnough(test.apply(analysis)).count();
    int shortest =
        IntStream.range(0, parts.size())
            .boxed()
            .min(Comparator.comparingInt(i -> parts.get(i).length()))
            .orElseThrow();
    SeriesResult trial =
        inPeriod(
            labels.get(shortest),
            () ->
                ranges
                    .untested()
                    .with(analysis.withScreening(false))
                    .analyze(parts.get(shortest), share -> {}));
    List<List<Inference>> byFit = new ArrayList<>();
    List<Comparison> comparisons = new ArrayList<>();
    int steps = trial.fits().size() * (parts.size() + 1);
    for (Inference model : trial.inferences()) {
      MethodResult narrowest =
          Collections.min(
              model.result().methods(), Comparator.comparingInt(method -> method.scales().count()));
      MethodResult headline = model.result().headline();
      SurrogateTest shared =
          test.apply(
              analysis
                  .withScales(narrowest.scales())
                  .withFit(Fit.between(headline.fitMin(), headline.fitMax())));
      int done = byFit.size() * (parts.size() + 1);
      List<Inference> found =
          IntStream.range(0, parts.size())
              .mapToObj(
                  i ->
                      inPeriod(
                          labels.get(i),
                          () ->
                              shared
                                  .forPart(i)
                                  .withProgress(FitRanges.part(progress, done + i, steps))
                                  .infer(parts.get(i))))
              .toList();
      for (ChangeTest.Change change :
          shared
              .withProgress(FitRanges.part(progress, done + parts.size(), steps))
              .changes()
              .periods(parts, found)) {
        comparisons.add(
            Comparison.of(
                labels.get(change.a()),
                labels.get(change.b()),
                change.statistic(),
                trial.fits().get(byFit.size()),
                null,
                change.difference()));
      }
      byFit.add(found);
    }
    // The periods are fitted over a range with given ends, which hides these two warnings.
    List<Warning> skipped =
        trial.warnings().stream()
            .filter(warning -> List.of("fit-failed", "short-range").contains(warning.code()))
            .toList();
    List<PeriodComparison.Period> periods =
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    new PeriodComparison.Period(
                        labels.get(i),
                        new SeriesResult(
                            parts.get(i),
                            trial.fits(),
                            byFit.stream().map(found -> found.get(i)).toList(),
                            i == shortest ? skipped : List.of())))
            .toList();
    return new PeriodComparison(data, count, periods, List.copyOf(comparisons));
  }

  private static <T> T inPeriod(String label, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.withPrefix("In the period " + label + ": ");
    }
  }
}
