package mfx.study;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Attempt;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.simulation.Inference;
import mfx.simulation.SurrogateTest;
import org.jspecify.annotations.Nullable;

/**
 * Analyses data over several fit ranges, with or without tests.
 *
 * @param fits each range by the name under which it was asked for
 * @param tests makes the test for an analysis; null for no tests
 */
record FitRanges(
    Analysis analysis, Map<String, Fit> fits, @Nullable Function<Analysis, SurrogateTest> tests) {
  FitRanges with(Analysis other) {
    return new FitRanges(other, fits, tests);
  }

  FitRanges with(Map<String, Fit> others) {
    return new FitRanges(analysis, others, tests);
  }

  FitRanges untested() {
    return new FitRanges(analysis, fits, null);
  }

  List<Fit> ranges() {
    return List.copyOf(fits.values());
  }

  /** Returns the progress of one of so many equal parts of some work. */
  static DoubleConsumer part(DoubleConsumer whole, int index, int count) {
    return share -> whole.accept((index + share) / count);
  }

  /** Analyses one series or field, or a pair. A range that cannot be fitted gets a warning. */
  SeriesResult analyze(Data data, DoubleConsumer progress) {
    SeriesResult found = fit(data, progress);
    return data.isField()
        ? found.with(none -> Extras.of(analysis, fits, found.fits(), data))
        : found;
  }

  private SeriesResult fit(Data data, DoubleConsumer progress) {
    if (tests == null) {
      return analyzeAll(List.of(data)).get(0);
    }
    // An untested pass finds the ranges that the data are too short for, before any test runs.
    SeriesResult plain =
        fits.size() > 1
            ? analyzeAll(List.of(data)).get(0)
            : new SeriesResult(data, List.copyOf(fits.keySet()), List.of(), List.of());
    Analysis own = analysis.withScalesFor(ranges(), data);
    List<Inference> tested = new ArrayList<>();
    for (String name : plain.fits()) {
      tested.add(
          tests
              .apply(own.withFit(requireNonNull(fits.get(name))))
              .withOwnSpectra(false)
              .withProgress(part(progress, tested.size(), plain.fits().size()))
              .infer(data));
    }
    return plain.withInferences(tested);
  }

  /**
   * Analyses data of one shape as one job for the backend, without tests. The moments are computed
   * once, and then fitted over each range.
   *
   * @throws InvalidInputException if any of the data are bad, or no range can be fitted
   */
  List<SeriesResult> analyzeAll(List<Data> batch) {
    Analysis own = analysis.withScalesFor(ranges(), batch.get(0));
    Map<String, List<Result>> byFit = new LinkedHashMap<>();
    Map<String, InvalidInputException> failures = new LinkedHashMap<>();
    fits.forEach(
        (name, fit) -> {
          try {
            byFit.put(
                name,
                byFit.isEmpty()
                    ? own.withFit(fit).attemptAll(batch).stream().map(Attempt::orElseThrow).toList()
                    : byFit.values().iterator().next().stream()
                        .map(result -> result.refit(fit.resolve(batch.get(0).step())))
                        .toList());
          } catch (InvalidInputException e) {
            failures.put(name, e);
          }
        });
    if (byFit.isEmpty()) {
      throw failures.values().iterator().next();
    }
    List<Warning> skipped = new ArrayList<>();
    failures.forEach(
        (name, e) ->
            skipped.add(
                new Warning(
                    "fit-failed",
                    Message.format(
                        "There is no result over the fit range %s. %s", name, e.content()))));
    List<String> names = List.copyOf(byFit.keySet());
    List<SeriesResult> results = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      List<Inference> inferences = new ArrayList<>();
      for (List<Result> ofFit : byFit.values()) {
        inferences.add(Inference.untested(ofFit.get(i)));
      }
      results.add(new SeriesResult(batch.get(i), names, inferences, skipped));
    }
    return results;
  }

  /** Returns a test, if it has enough surrogates for a one-sided p of 0.05. */
  static SurrogateTest requireEnough(SurrogateTest test) {
    if (test.count() < 19) {
      throw InvalidInputException.of(
          "With %s surrogates no p can reach 0.05. Use %s.",
          test.count(), option("surrogates", 199));
    }
    return test;
  }
}
