package mfx.report.document;

import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.SeriesNames;

/**
 * A paragraph on methods that can be pasted into a paper, with the sources of just those that ran.
 */
public final class Methods {
  private final Document.Invocation run;
  private final List<String> sentences = new ArrayList<>();
  private final Set<Source> cited = EnumSet.noneOf(Source.class);

  public Methods(Document.Invocation run) {
    this.run = run;
  }

  public Methods add(String sentence) {
    sentences.add(sentence);
    return this;
  }

  /** Returns a citation in brackets, and notes its source for the list. */
  public String cite(Source... sources) {
    cited.addAll(List.of(sources));
    return Stream.of(sources)
        .map(source -> source.citation)
        .collect(Collectors.joining("; ", "(", ")"));
  }

  /**
   * Says what the data were. Rows outside the span that the series share are not counted as
   * dropped.
   */
  public Methods data(Document.Input input) {
    List<String> names = SeriesNames.full(input.origins());
    int series = input.series().size();
    String size =
        Arrays.stream(input.shape()).mapToObj(Sentences::count).collect(Collectors.joining(" × "));
    add(
        String.format(
            "The data were %s%s: %s %s.",
            series > 2
                ? Sentences.columns(input.series())
                : Sentences.joined(names.subList(0, series)),
            Sentences.span(input),
            size,
            values(input.transform())));
    Integer outside = input.rowsOutside();
    if (outside != null && input.rowsDropped() > outside) {
      add(
          String.format(
              "Within that span, %s rows were dropped because a series lacked them.",
              Sentences.count(input.rowsDropped() - outside)));
    }
    if (input.missing().equals("interpolate")) {
      add("Missing values were interpolated.");
    }
    // A file without the key "preparation" has only this one step, among its notes.
    Objects.requireNonNullElseGet(
            input.preparation(),
            () ->
                Objects.requireNonNullElse(input.notes(), List.<String>of()).stream()
                    .filter(note -> note.startsWith("The mean cycle"))
                    .toList())
        .forEach(this::add);
    if (input.step() != null && input.scaleUnit().perPoint() != 1) {
      add("The points were " + input.scaleUnit().of(1) + " apart.");
    }
    return series == names.size()
        ? this
        : add(
            String.format(
                "In each box, the part of %s was removed %s.",
                Sentences.joined(names.subList(series, names.size())), cite(Source.PARTIAL)));
  }

  /** Returns the words for the values that a transform gives, such as "log returns". */
  public static String values(String transform) {
    return Map.of(
            "diff",
            "differences",
            "log-return",
            "log returns",
            "volatility",
            "absolute log returns")
        .getOrDefault(transform, "values");
  }

  /** Says which detrenders ran, over which scales and orders. */
  public Methods analysis(
      List<String> methods, double[] scales, double[] q, boolean pair, boolean field) {
    String headline = methods.get(MethodNames.headline(methods));
    List<String> others =
        methods.stream()
            .filter(method -> !method.equals(headline))
            .distinct()
            .map(method -> named(method, pair, field))
            .toList();
    add(
        String.format(
            "They were analysed with mfx %s by %s%s.",
            run.version(),
            named(headline, pair, field),
            others.isEmpty() ? "" : ", and for comparison by " + Sentences.joined(others)));
    String layout =
        run.boxes() == null
            ? "cut from both ends"
            : run.boxes().equals("front")
                ? "cut from the start"
                : "begun at every point " + cite(Source.DCCA);
    String orders =
        q.length <= 7
            ? Sentences.joined(Arrays.stream(q).mapToObj(Numbers::exact).toList())
            : q.length + " values from " + exact(q[0]) + " to " + exact(q[q.length - 1]);
    add(
        String.format(
            "The mean was %s, boxes were %s at %s scales from %s to %s %s, and q took %s.",
            run.mean().equals("keep") ? "kept" : "removed",
            layout,
            scales.length,
            ScaleUnit.POINTS.number(scales[0]),
            ScaleUnit.POINTS.number(scales[scales.length - 1]),
            field ? "cells" : "points",
            orders));
    if (pair) {
      String value =
          run.cross().equals("abs")
              ? "mean absolute product"
              : run.cross().equals("cov")
                  ? "absolute mean product"
                  : "signed mean product " + cite(Source.SIGNED);
      add(
          String.format(
              "A box's cross value was the %s of the residuals, and ρ the detrended"
                  + " cross-correlation coefficient %s.",
              value, cite(Source.RHO, Source.RHO_Q)));
    }
    return this;
  }

  private String named(String method, boolean pair, boolean field) {
    Source[] sources =
        method.startsWith("dfa:")
            ? new Source[] {
              Source.DFA, pair ? Source.MF_X_DFA : field ? Source.FIELD_DFA : Source.MF_DFA
            }
            : method.startsWith("dma:")
                ? new Source[] {pair ? Source.MF_X_DMA : Source.MF_DMA}
                : method.startsWith("sg:") ? new Source[] {Source.SAVITZKY_GOLAY} : new Source[0];
    return MethodNames.of(method) + (sources.length == 0 ? "" : " " + cite(sources));
  }

  public String paragraph() {
    return String.join(" ", sentences);
  }

  public List<String> references() {
    return cited.stream().map(source -> source.reference).sorted().toList();
  }
}
