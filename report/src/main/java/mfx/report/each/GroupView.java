package mfx.report.each;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.document.Methods;
import mfx.report.document.Names;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.Source;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Plot;
import mfx.report.single.Comparison;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import mfx.text.MethodNames;
import mfx.text.Words;

/** How the groups of a survey, and their differences, are shown. */
record GroupView(Each each, List<Groups.Summary> summaries, List<Comparison> comparisons) {
  /** Returns the view of a survey's groups, if it has any. */
  static Optional<GroupView> of(Each each) {
    return each.groups() == null || each.comparisons() == null
        ? Optional.empty()
        : Optional.of(new GroupView(each, each.groups(), each.comparisons()));
  }

  private boolean paired() {
    return Boolean.TRUE.equals(each.paired());
  }

  private List<Slot> slots() {
    return each.slots().stream().filter(Slot::headline).toList();
  }

  private String fit(Slot slot) {
    return each.model().byFit().get(slots().indexOf(slot)).fit();
  }

  private List<Groups.Summary> means(Slot slot) {
    return summaries.stream()
        .filter(one -> one.statistic().equals("h_xx") && one.fit().equals(fit(slot)))
        .toList();
  }

  private String test() {
    return (paired() ? "the paired t-test" : "Welch's t-test")
        + (means(slots().get(0)).size() > 2
            ? ", with Holm's correction of p over the pairs of groups"
            : "");
  }

  List<String> answer() {
    List<String> sentences = new ArrayList<>();
    for (Slot slot : slots()) {
      List<String> means =
          means(slot).stream()
              .map(
                  one ->
                      String.format(
                          "%s in %s (%s series)",
                          Sentences.number(one.mean(), one.high() - one.mean()),
                          one.label(),
                          one.count()))
              .toList();
      StringJoiner text =
          new StringJoiner(" ")
              .add(
                  String.format(
                      "Over the scales %s, the mean h is %s.",
                      each.scales(slot), Sentences.joined(means)));
      comparisons.stream()
          .filter(one -> one.fit().equals(fit(slot)))
          .forEach(
              one ->
                  text.add(
                      one.sentence(
                              one.statistic().equals("width") ? "the spectrum's width" : "h",
                              one.a(),
                              one.b())
                          + "."));
      sentences.add(text.toString());
    }
    List<String> names = Names.brief(each.origins());
    BiFunction<Predicate<Member>, String, String> listed =
        (which, words) -> {
          List<String> found =
              IntStream.range(0, names.size())
                  .filter(i -> which.test(each.series().get(i)))
                  .mapToObj(names::get)
                  .toList();
          return found.isEmpty()
              ? ""
              : String.format(" %s: %s series (%s).", words, found.size(), Words.list(found, 8));
        };
    Groups groups = new Groups(each.series());
    Predicate<Member> unmatched =
        member ->
            member.findings() != null
                && (member.group() == null || (paired() && groups.lacksPartner(member)));
    String doubts =
        Sentences.joined(
            each.series().stream().flatMap(member -> member.doubts().stream()).distinct().toList());
    String left =
        listed.apply(member -> member.findings() == null, "Not used, because of an error")
            + listed.apply(
                unmatched, "Not used, for lack of " + (paired() ? "a partner" : "a group"))
            + listed.apply(
                unmatched.negate().and(member -> !member.doubts().isEmpty()),
                "Used, but in doubt because of " + doubts);
    sentences.add(
        String.format(
            "These come from %s and %s; ± is a 95%% interval of the mean.%s",
            MethodNames.of(slots().get(0).method()),
            test(),
            left.isEmpty() ? " Every series was used." : left));
    return sentences;
  }

  Methods addTo(Methods methods) {
    Source[] sources =
        Stream.of(Source.WELCH, Source.HOLM)
            .filter(source -> source == Source.WELCH ? !paired() : test().contains("Holm"))
            .toArray(Source[]::new);
    return methods.add(
        "The groups were compared by "
            + test()
            + (sources.length == 0 ? "" : " " + methods.cite(sources))
            + ", on one value for each series.");
  }

  List<Sheet> sheets() {
    return List.of(
        new Sheet.Builder<>("groups", summaries)
            .column("group", Groups.Summary::label)
            .column("statistic", Groups.Summary::statistic)
            .column("fit", Groups.Summary::fit)
            .column("series", Groups.Summary::count)
            .column("mean", Groups.Summary::mean)
            .column("low", Groups.Summary::low)
            .column("high", Groups.Summary::high)
            .build(),
        Comparison.sheet(comparisons));
  }

  List<Figure> figures() {
    Map<String, List<Member>> groups = new Groups(each.series()).members;
    List<Figure> figures = new ArrayList<>();
    slots().forEach(slot -> figures.add(subjects(groups, slot)));
    figures.add(fluctuations(groups));
    return figures;
  }

  private Plot subjects(Map<String, List<Member>> groups, Slot slot) {
    List<String> labels = List.copyOf(groups.keySet());
    int place = slots().indexOf(slot);
    Plot plot =
        new Plot(
                "groups-h" + (place == 0 ? "" : "-" + (place + 1)),
                "h by group: " + slot.label(),
                "A point for each series, over the scales "
                    + each.scales(slot)
                    + ". Beside them is each group's mean, with its 95% interval.")
            .axes("group", Axis.LINEAR, "h(2)", Axis.LINEAR)
            .categories(labels);
    for (int g = 0; g < labels.size(); g++) {
      double middle = g + 1;
      double[] h =
          requireNonNull(groups.get(labels.get(g))).stream()
              .mapToDouble(member -> member.figure(slot, Member::hurst))
              .toArray();
      // Steps of the golden ratio spread the points sideways, so that they do not hide each other.
      plot.points(
          labels.get(g),
          g,
          IntStream.range(0, h.length)
              .mapToDouble(i -> middle - 0.25 + 0.3 * (i * 0.618 % 1))
              .toArray(),
          h);
    }
    for (Groups.Summary one : means(slot)) {
      double x = labels.indexOf(one.label()) + 1.2;
      plot.guide("mean, 95% interval", new double[] {x, x}, new double[] {one.low(), one.high()});
      plot.guide(
          "mean, 95% interval",
          new double[] {x - 0.07, x + 0.07}, new double[] {one.mean(), one.mean()});
    }
    return plot;
  }

  private Plot fluctuations(Map<String, List<Member>> groups) {
    Plot plot =
        new Plot(
                "groups-fluctuation",
                "F(2,s) by group: " + each.model().headline().name(),
                "Each group's geometric mean of F, at the scales that all its series have.")
            .axes(
                "scale s (" + each.model().input().scaleUnit() + ")", Axis.LOG, "F(2,s)", Axis.LOG);
    int slot = 0;
    for (Map.Entry<String, List<Member>> group : groups.entrySet()) {
      List<Entry> entries =
          group.getValue().stream()
              .map(Member::findings)
              .filter(Objects::nonNull)
              .map(Findings::headline)
              .toList();
      double[] scales =
          entries.stream()
              .limit(1)
              .flatMapToDouble(first -> Arrays.stream(first.scales()))
              .filter(
                  scale ->
                      entries.stream()
                          .allMatch(entry -> Arrays.binarySearch(entry.scales(), scale) >= 0))
              .toArray();
      DoubleUnaryOperator mean =
          scale ->
              Math.exp(
                  entries.stream()
                      .mapToDouble(
                          entry ->
                              Math.log(
                                  entry
                                      .xx()
                                      .boxes()
                                      .get(Arrays.binarySearch(entry.scales(), scale))
                                      .rms()))
                      .average()
                      .orElseThrow());
      plot.marked(group.getKey(), slot++, scales, Arrays.stream(scales).map(mean).toArray());
    }
    return plot;
  }
}
