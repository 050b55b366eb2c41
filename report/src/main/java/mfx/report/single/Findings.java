package mfx.report.single;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.report.document.Slot;
import mfx.simulation.FieldLimit;
import mfx.simulation.Inference;
import mfx.simulation.Question;
import mfx.study.Estimate;
import mfx.study.SeriesResult;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * All that was found in one series or pair, as JSON stores it. A single analysis, each subject and
 * each period have one.
 *
 * @param conclusion the verdict over the first fit range
 * @param results an entry for each method, for each fit range in turn
 * @param fits the ranges as they were asked for, where there may be several
 * @param laterFits the verdicts over the other ranges
 */
public record Findings(
    Document.Input input,
    List<Warning> warnings,
    @Inline Conclusion conclusion,
    List<Entry> results,
    @Nullable List<String> fits,
    @Nullable List<Conclusion> laterFits) {
  /** Returns the stored form of a result, which names its fit ranges if asked to. */
  public static Findings of(SeriesResult found, boolean named) {
    List<Entry> entries = new ArrayList<>();
    List<Conclusion> conclusions = new ArrayList<>();
    for (Inference inference : found.inferences()) {
      for (MethodResult method : inference.result().methods()) {
        entries.add(
            Entry.of(
                method,
                found.estimates().get(entries.size()),
                Evidence.of(inference, method),
                found.maps().isEmpty() ? null : found.maps().get(entries.size())));
      }
      conclusions.add(
          Conclusion.of(
              inference,
              found.profiles(found.fits().get(conclusions.size())),
              FieldLimit.onMultifractality(found.data())));
    }
    List<Conclusion> later = conclusions.subList(1, conclusions.size());
    return new Findings(
        Document.Input.of(found.data()).with(found.dataWarnings()),
        found.warnings(),
        conclusions.get(0),
        entries,
        named ? found.fits() : null,
        later.stream().allMatch(Conclusion.NONE::equals) ? null : later);
  }

  /** Returns the stored form of an untested result whose data are not at hand. */
  static Findings of(Document.Input input, Result result) {
    List<Warning> aboutData =
        Stream.concat(input.warnings().stream(), result.dataWarnings().stream())
            .distinct()
            .toList();
    Inference untested = Inference.untested(result);
    return new Findings(
        input.with(aboutData),
        Result.of(result.methods(), result.cross(), result.mean(), aboutData).warnings(),
        Conclusion.NONE,
        result.methods().stream()
            .map(
                method ->
                    Entry.of(
                        method,
                        Estimate.of(method, "", untested),
                        Evidence.of(untested, method),
                        null))
            .toList(),
        null,
        null);
  }

  public List<Slot> slots() {
    return Slot.all(results.stream().map(Entry::method).toList(), fits);
  }

  /** Returns one of these entries in few numbers, without the verdict. */
  public Estimate estimate(Entry entry) {
    return entry.estimate(fit(), Estimate.UNTESTED);
  }

  /** Returns every entry in few numbers, in the order of {@link #results}. */
  public List<Estimate> estimates() {
    List<Estimate> all = new ArrayList<>();
    for (Findings one : byFit()) {
      for (Entry entry : one.results) {
        all.add(
            entry.method().equals(one.headline().method())
                ? one.conclusion.addTo(entry.estimate(one.fit(), one.conclusion.typed()))
                : entry.estimate(one.fit(), Estimate.UNTESTED));
      }
    }
    return all;
  }

  /** Returns the findings over each fit range by itself. */
  public List<Findings> byFit() {
    int count = fits == null ? 1 : fits.size();
    int methods = results.size() / count;
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Findings(
                    input,
                    warnings,
                    i == 0
                        ? conclusion
                        : laterFits == null ? Conclusion.NONE : laterFits.get(i - 1),
                    results.subList(i * methods, (i + 1) * methods),
                    fits == null ? null : fits.subList(i, i + 1),
                    null))
        .toList();
  }

  /** Returns the first fit range as it was asked for. */
  public String fit() {
    return fits == null ? "default" : fits.get(0);
  }

  /** Returns the method to quote, over the first fit range. */
  public Entry headline() {
    return results.get(MethodNames.headline(methods()));
  }

  public List<String> methods() {
    return results.stream().map(Entry::method).distinct().toList();
  }

  public boolean isPair() {
    return results.get(0).xy() != null;
  }

  /** Returns the warnings that undermine the headline method's answer to a question. */
  public List<Warning> doubts(Question question) {
    Entry headline = headline();
    // A cycle bends F, so where there is one, the warning poor-fit adds nothing.
    boolean cycle =
        input.warnings().stream().anyMatch(warning -> warning.code().equals("periodic"));
    return Stream.concat(input.warnings().stream(), headline.warnings().stream())
        .filter(
            warning ->
                question.isUnderminedBy(warning, headline.method())
                    && !(cycle && warning.code().equals("poor-fit")))
        .toList();
  }
}
