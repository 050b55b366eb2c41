package mfx.report.each;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Names;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.single.Conclusion;
import mfx.report.single.Entry;
import mfx.report.single.Findings;
import mfx.report.single.FindingsMethods;
import mfx.simulation.Interval;
import mfx.text.MethodNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** How many single series are shown: a row for each. */
public record EachView(Each document) implements View {
  /** The figures of a result in the CSV, by their headings. */
  private static final List<Map.Entry<String, ToDoubleFunction<Entry>>> FIGURES =
      List.of(
          Map.entry("h", entry -> entry.xx().h()[entry.two()]),
          Map.entry("h_error", EachView::error),
          Map.entry("width", entry -> entry.xx().width()),
          Map.entry("r2", entry -> entry.xx().r2()[entry.two()]),
          Map.entry("h_low", entry -> interval(entry).low()),
          Map.entry("h_high", entry -> interval(entry).high()),
          Map.entry("asymmetry", EachView::asymmetry));

  private static double error(Entry entry) {
    return Objects.requireNonNullElse(entry.xx().hError(), Double.NaN);
  }

  private static Interval interval(Entry entry) {
    return entry.intervals() == null
        ? new Interval(Double.NaN, Double.NaN)
        : entry.intervals().xx().h().get(entry.two());
  }

  private static double asymmetry(Entry entry) {
    return entry.asymmetry() == null ? Double.NaN : entry.asymmetry().h()[entry.two()];
  }

  private List<Slot> headlines() {
    return document.slots().stream().filter(Slot::headline).toList();
  }

  private double[] exponents(Slot slot) {
    return document.sound().stream()
        .mapToDouble(member -> member.figure(slot, Member::hurst))
        .toArray();
  }

  @Override
  public String title() {
    return document.groups() == null
        ? "Multifractal analysis of many series"
        : "Multifractal analysis of groups";
  }

  @Override
  public List<String> description() {
    Map<String, String> files = Names.ofFiles(document.origins());
    List<String> names =
        document.series().stream()
            .map(member -> files.getOrDefault(member.file(), ""))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
    List<String> backends =
        document.sound().stream()
            .map(member -> requireNonNull(member.findings()).headline())
            .map(entry -> entry.backend() + " (" + entry.device() + ")")
            .distinct()
            .toList();
    return List.of(
        String.format(
            "%s series%s; mean %s%s; backend %s",
            document.series().size(),
            names.isEmpty() ? "" : " of " + Words.list(names, 8),
            document.run().mean(),
            document.run().boxes() == null ? "" : ", boxes " + document.run().boxes(),
            Sentences.joined(backends)));
  }

  @Override
  public List<String> answer() {
    return GroupView.of(document).map(GroupView::answer).orElseGet(this::overall);
  }

  private List<String> overall() {
    List<String> sentences = new ArrayList<>();
    for (Slot slot : headlines()) {
      double[] h = Arrays.stream(exponents(slot)).filter(Double::isFinite).sorted().toArray();
      if (h.length > 0) {
        sentences.add(
            String.format(
                "By %s over the scales %s, h(2) has a median of %s over %s series, and runs from %s"
                    + " to %s.",
                MethodNames.of(slot.method()),
                document.scales(slot),
                fixed((h[(h.length - 1) / 2] + h[h.length / 2]) / 2, 2),
                h.length,
                fixed(h[0], 2),
                fixed(h[h.length - 1], 2)));
      }
    }
    int failed = document.series().size() - document.sound().size();
    long doubted = document.series().stream().filter(member -> !member.doubts().isEmpty()).count();
    sentences.add(
        (document.model().conclusion().verdict() == null
                ? "None was tested; for that, use " + Sentences.SURROGATES + "."
                : "Each test is at the 5% level, so among many series some pass by chance.")
            + (failed > 0 ? " " + failed + " could not be analysed: see the warnings." : "")
            + (doubted > 0 ? " In " + doubted + ", a warning puts h in doubt." : ""));
    return sentences;
  }

  /** Returns a row for each series: with every method, or briefly with the headline one. */
  private Sheet subjects(boolean brief) {
    List<String> names = Names.brief(document.origins());
    List<Member> members = document.series();
    Sheet.Builder<Integer> sheet =
        new Sheet.Builder<>("subjects", IntStream.range(0, members.size()).boxed().toList());
    BiConsumer<String, Function<Member, @Nullable Object>> column =
        (heading, cell) -> sheet.column(heading, i -> cell.apply(members.get(i)));
    sheet.column("series", names::get);
    column.accept("group", Member::group);
    column.accept(
        "points", member -> member.findings() == null ? null : member.findings().input().length());
    for (Slot slot : brief ? headlines() : document.slots()) {
      BiConsumer<String, ToDoubleFunction<Entry>> figure =
          (heading, value) ->
              column.accept(
                  slot.heading(heading),
                  member ->
                      Double.isNaN(member.figure(slot, value)) ? null : member.figure(slot, value));
      figure.accept("h", Member::hurst);
      figure.accept("error", EachView::error);
      figure.accept("width", entry -> entry.xx().width());
      figure.accept("h up - down", EachView::asymmetry);
      if (!brief && slot.headline()) {
        figure.accept("h low", entry -> interval(entry).low());
        figure.accept("h high", entry -> interval(entry).high());
        figure.accept(
            "h null", entry -> Objects.requireNonNullElse(entry.xx().hNull(), Double.NaN));
      }
      Function<Member, Conclusion> conclusion =
          member ->
              !slot.headline() || member.findings() == null
                  ? Conclusion.NONE
                  : member
                      .findings()
                      .byFit()
                      .get(slot.index() / document.model().methods().size())
                      .conclusion();
      column.accept(slot.heading("memory"), member -> conclusion.apply(member).memory(0));
      column.accept(
          slot.heading("multifractal"), member -> conclusion.apply(member).multifractal());
      column.accept(
          slot.heading("lambda2"),
          member ->
              conclusion.apply(member).intermittency() == null
                  ? null
                  : conclusion.apply(member).lambda2());
    }
    column.accept(
        "warnings",
        member ->
            member.error() != null
                ? "failed"
                : member.codes().isEmpty() ? null : String.join(" ", member.codes()));
    if (!brief) {
      column.accept("failure", Member::error);
      column.accept("file", member -> member.file().isEmpty() ? null : member.file());
      column.accept("column", Member::column);
    }
    return sheet.build();
  }

  @Override
  public List<Sheet> sheets() {
    return Stream.concat(
            Stream.of(subjects(false)),
            GroupView.of(document).stream().flatMap(groups -> groups.sheets().stream()))
        .toList();
  }

  @Override
  public List<Grid> tables() {
    Grid subjects =
        subjects(true)
            .grid(
                document.groups() == null ? 1 : 2,
                "By "
                    + document.model().headline().name()
                    + "; the saved tables have every method. The error is the standard error of"
                    + " h(2) for Gaussian data.");
    return Stream.concat(
            GroupView.of(document).stream()
                .flatMap(groups -> groups.sheets().stream())
                .map(sheet -> sheet.grid(sheet.name().equals("groups") ? 3 : 4, "")),
            Stream.of(subjects))
        .toList();
  }

  @Override
  public void write(TidyCsv csv) {
    List<Slot> slots =
        document.slots().stream().sorted(Comparator.comparingInt(Slot::index)).toList();
    boolean grouped = document.groups() != null;
    List<String> names =
        new ArrayList<>(
            List.of("file", "column", "points", "error", "warnings", "memory", "multifractal"));
    slots.forEach(
        slot ->
            FIGURES.forEach(
                figure -> names.add(figure.getKey() + " " + slot.method() + slot.fit())));
    names.addAll(grouped ? List.of("group") : List.of());
    csv.line(names);
    for (Member member : document.series()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Words.cell(member.file()),
                  Words.cell(member.column()),
                  member.findings() == null
                      ? ""
                      : Integer.toString(member.findings().input().length()),
                  Words.cell(csv.wording.apply(Objects.toString(member.error(), ""))),
                  String.join(" ", member.codes()),
                  Objects.toString(member.conclusion().memory(0), ""),
                  Objects.toString(member.conclusion().multifractal(), "")));
      slots.forEach(
          slot ->
              FIGURES.forEach(
                  figure -> row.add(TidyCsv.number(member.figure(slot, figure.getValue())))));
      row.addAll(grouped ? List.of(Words.cell(Objects.toString(member.group(), ""))) : List.of());
      csv.line(row);
    }
  }

  @Override
  public List<Section> sections() {
    Plot ranked =
        new Plot(
                "each-h",
                "h(2) of each series",
                "The series in order of their exponent, for each fit by itself.")
            .axes("rank", Axis.LINEAR, "h(2)", Axis.LINEAR);
    Plot widths =
        new Plot("each-width", "Width against h(2)", "A point for each series.")
            .axes("h(2)", Axis.LINEAR, "width", Axis.LINEAR);
    List<Slot> shown = headlines();
    for (int i = 0; i < shown.size(); i++) {
      Slot slot = shown.get(i);
      double[] h = exponents(slot);
      ranked.points(
          slot.label(),
          i,
          IntStream.rangeClosed(1, h.length).asDoubleStream().toArray(),
          Arrays.stream(h).sorted().toArray());
      widths.points(
          slot.label(),
          i,
          h,
          document.sound().stream()
              .mapToDouble(member -> member.figure(slot, entry -> entry.xx().width()))
              .toArray());
    }
    return Stream.concat(
            GroupView.of(document).stream().map(groups -> Section.of("", groups.figures())),
            Stream.of(Section.of("Across the series", List.of(ranked, widths))))
        .toList();
  }

  @Override
  public Methods methods() {
    List<Findings> all =
        document.sound().stream()
            .map(member -> requireNonNull(member.findings()))
            .sorted(Comparator.comparingInt(one -> one.input().length()))
            .toList();
    Findings longest = all.get(all.size() - 1);
    String lengths =
        Stream.of(all.get(0), longest)
            .map(one -> Sentences.count(one.input().length()))
            .distinct()
            .collect(Collectors.joining(" to "));
    Methods methods =
        new Methods(document.run())
            .add(
                String.format(
                    "The data were %s series of %s %s, each taken by itself.%s",
                    all.size(),
                    lengths,
                    Methods.values(longest.input().transform()),
                    lengths.contains(" ")
                        ? " The scales given here are those of the longest."
                        : ""));
    FindingsMethods.add(methods, longest, document.run().seed());
    return GroupView.of(document).map(groups -> groups.addTo(methods)).orElse(methods);
  }
}
