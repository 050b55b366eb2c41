package mfx.report.single;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.report.document.Document;
import mfx.report.document.Inline;
import mfx.simulation.Inference;
import mfx.simulation.Question;
import mfx.text.MethodNames;
import org.jspecify.annotations.Nullable;

/**
 * All that was found in one series or pair. A study, a member of a group and a period each store
 * one.
 *
 * @param conclusion over the first fit range
 * @param results for each fit range in turn, an entry for each method
 * @param fits the ranges as they were asked for, where there may be several
 * @param laterFits the conclusions over the other ranges
 */
public record Findings(
    Document.Input input,
    List<Warning> warnings,
    @Inline Conclusion conclusion,
    List<Entry> results,
    @Nullable List<String> fits,
    @Nullable List<Conclusion> laterFits) {
  /** Returns the findings from one inference for each fit range. */
  public static Findings of(
      Document.Input input, List<Inference> inferences, @Nullable List<String> fits) {
    Set<Warning> aboutData = new LinkedHashSet<>(input.warnings());
    inferences.forEach(found -> aboutData.addAll(found.result().dataWarnings()));
    List<Warning> amended = List.copyOf(aboutData);
    for (Inference found : inferences) {
      amended = new Evidence(found).amend(amended).stream().distinct().toList();
    }
    Set<Warning> all = new LinkedHashSet<>();
    List<Entry> entries = new ArrayList<>();
    for (Inference found : inferences) {
      Result result = found.result();
      all.addAll(Result.of(result.methods(), result.cross(), result.mean(), amended).warnings());
      result
          .methods()
          .forEach(
              method ->
                  entries.add(
                      Entry.of(
                          method,
                          found.covers(method.method()) ? new Evidence(found) : Evidence.NONE)));
    }
    List<Conclusion> conclusions = inferences.stream().map(Conclusion::of).toList();
    boolean later = conclusions.size() > 1 && conclusions.get(1).verdict() != null;
    return new Findings(
        input.with(amended),
        List.copyOf(all),
        conclusions.get(0),
        entries,
        fits,
        later ? conclusions.subList(1, conclusions.size()) : null);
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
    // A cycle explains the bends.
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
