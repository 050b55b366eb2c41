package mfx.report.rolling;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Warning;
import mfx.report.document.Grid;
import mfx.report.document.Methods;
import mfx.report.document.Names;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.single.Doubts;
import mfx.report.single.Spectrum;
import mfx.simulation.ChangeTest;
import mfx.simulation.Question;
import mfx.text.MethodNames;

/** How moving windows are shown. */
public record RollingView(Rolling document) implements View {
  private static final int MOST_ROWS = 40;

  private List<Slot> headlines() {
    return document.slots().stream().filter(Slot::headline).toList();
  }

  private Rolling.Entry entry(Slot slot) {
    return document.results().get(slot.index());
  }

  private String scales(Slot slot) {
    return Sentences.scales(entry(slot).windows().get(0).fit(), document.input().scaleUnit());
  }

  @Override
  public String title() {
    return "Multifractal analysis in a moving window";
  }

  @Override
  public List<String> description() {
    Rolling.Entry first = entry(headlines().get(0));
    return Sentences.description(
        document.input(),
        document.run(),
        false,
        first.backend() + (first.device() == null ? "" : " (" + first.device() + ")"));
  }

  @Override
  public List<String> answer() {
    List<String> sentences = new ArrayList<>();
    headlines()
        .forEach(
            slot -> sentences.addAll(document.constancy() == null ? untested(slot) : tested(slot)));
    sentences.add(
        String.format(
                "These come from %s, in windows of %s points. ",
                MethodNames.of(headlines().get(0).method()), Sentences.count(document.window()))
            + (document.constancy() == null
                ? "Windows that overlap share data, so a wiggle is not yet a change. To test for"
                    + " one, use "
                    + Sentences.SURROGATES
                    + "."
                : "Each test ranks the spread over the windows among replicates without a"
                    + " change."));
    return sentences;
  }

  private static DoubleSummaryStatistics course(Rolling.Entry entry, TimeLines.Value value) {
    return entry.windows().stream()
        .mapToDouble(window -> value.applyAsDouble(entry, window))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static String range(DoubleSummaryStatistics course) {
    return String.format(
        "runs from %s to %s about a mean of %s",
        fixed(course.getMin(), 2), fixed(course.getMax(), 2), fixed(course.getAverage(), 2));
  }

  /** Returns the clause for the warnings that a tenth of the windows or more have. */
  private static String doubts(Rolling.Entry entry, Question question) {
    Map<String, Long> counts =
        entry.windows().stream()
            .flatMap(window -> window.warnings().stream())
            .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
    counts.values().removeIf(count -> 10 * count < entry.windows().size());
    return Doubts.clause(
        counts.keySet().stream()
            .map(code -> new Warning(code, ""))
            .filter(warning -> question.isUnderminedBy(warning, entry.method()))
            .toList());
  }

  private List<String> untested(Slot slot) {
    Rolling.Entry entry = entry(slot);
    DoubleSummaryStatistics h = course(entry, (own, window) -> window.h()[entry.two()]);
    double margin = course(entry, (own, window) -> Spectrum.margin(window.hError())).getAverage();
    if (entry.q()[entry.two()] != 2 || !(margin > 0)) {
      return List.of();
    }
    long outside =
        entry.windows().stream()
            .filter(window -> Math.abs(window.h()[entry.two()] - h.getAverage()) > margin)
            .count();
    List<String> names = Names.brief(document.input().series());
    return List.of(
        String.format(
            "Over the scales %s, %s of %s %s%s. Noise alone moves a window by ± %s (95%%, for"
                + " Gaussian data); %s%% of the windows lie further out.",
            scales(slot),
            names.size() > 1 ? "h_xy(2)" : "h(2)",
            Sentences.joined(names),
            range(h),
            doubts(entry, Question.MEMORY),
            fixed(margin, 2),
            Math.round(100.0 * outside / h.getCount())));
  }

  private List<String> tested(Slot slot) {
    Rolling.Entry entry = entry(slot);
    List<ChangeTest.Constancy> tests = requireNonNull(entry.constancy());
    List<String> names = Names.brief(document.input().series());
    return IntStream.range(0, tests.size())
        .mapToObj(
            k -> {
              ChangeTest.Constancy test = tests.get(k);
              String figure = k == 2 ? "the mean ρ" : "h of " + names.get(k);
              String claim =
                  test.p() <= 0.05
                      ? figure + " varies more than a constant one would"
                      : "a change in " + figure + " was not detected";
              return String.format(
                  "Over the scales %s, %s (%s): it %s, where a constant one would keep from %s to"
                      + " %s%s.",
                  scales(slot),
                  claim,
                  Sentences.p(test.p()),
                  range(course(entry, TimeLines.tested(k))),
                  fixed(test.band().low(), 2),
                  fixed(test.band().high(), 2),
                  doubts(entry, k == 2 ? Question.LINK : Question.MEMORY));
            })
        .toList();
  }

  /** Returns a row for every so many windows. */
  private Sheet windows(List<Slot> slots, int every) {
    List<Rolling.Position> all = document.results().get(0).windows();
    boolean pair = all.get(0).rho() != null;
    Sheet.Builder<Integer> sheet =
        new Sheet.Builder<>(
            "windows", IntStream.iterate(0, i -> i < all.size(), i -> i + every).boxed().toList());
    sheet
        .column("from", i -> Objects.requireNonNullElse(all.get(i).from(), all.get(i).start()))
        .column("to", i -> Objects.requireNonNullElse(all.get(i).to(), all.get(i).end()));
    for (Slot slot : slots) {
      Rolling.Entry entry = entry(slot);
      BiConsumer<String, TimeLines.Value> column =
          (heading, value) ->
              sheet.column(
                  slot.heading(heading),
                  i ->
                      Optional.of(value.applyAsDouble(entry, entry.windows().get(i)))
                          .filter(Double::isFinite)
                          .orElse(null));
      column.accept(
          entry.q()[entry.two()] == 2 ? "h" : "h(" + exact(entry.q()[entry.two()]) + ")",
          (own, window) -> window.h()[entry.two()]);
      column.accept(
          "error", (own, window) -> Objects.requireNonNullElse(window.hError(), Double.NaN));
      if (pair && all.get(0).hurst() != null) {
        column.accept("h_xx", TimeLines.tested(0));
        column.accept("h_yy", TimeLines.tested(1));
      }
      column.accept("width", (own, window) -> window.width());
      column.accept("rho", TimeLines.tested(2));
      column.accept("h up - down", TimeLines::asymmetry);
    }
    return sheet.build();
  }

  @Override
  public List<Sheet> sheets() {
    return List.of(windows(document.slots(), 1));
  }

  @Override
  public List<Grid> tables() {
    int count = document.results().get(0).windows().size();
    int every = (count - 1) / MOST_ROWS + 1;
    return List.of(
        windows(headlines(), every)
            .grid(
                2,
                String.format(
                    "%s windows of %s points, %s apart, by %s.%s The saved tables have every window"
                        + " and method.",
                    count,
                    document.window(),
                    document.step(),
                    MethodNames.of(headlines().get(0).method()),
                    every > 1 ? " One in " + every + " is shown." : "")));
  }

  @Override
  public List<Section> sections() {
    return new TimeLines(document).sections();
  }

  @Override
  public Methods methods() {
    Rolling.Entry first = entry(headlines().get(0));
    Methods methods =
        new Methods(document.run())
            .data(document.input())
            .analysis(
                document.results().stream().map(Rolling.Entry::method).toList(),
                first.scales(),
                first.q(),
                document.input().series().size() > 1,
                false);
    methods.add(
        String.format(
            "Windows of %s points moved by %s, and h(q) was fitted %s.",
            Sentences.count(document.window()),
            Sentences.count(document.step()),
            Sentences.joined(headlines().stream().map(this::scales).toList())));
    return document.constancy() == null
        ? methods
        : methods.add(
            "Constancy was tested by ranking the standard deviation over the windows among"
                + " replicates in which the fractionally differenced data were given random signs"
                + " and, for ρ, were also reordered in blocks. The seed was "
                + document.run().seed()
                + ".");
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header(document.fits() != null, "method", "start", "end", "from", "to");
    for (Slot slot :
        document.slots().stream().sorted(Comparator.comparingInt(Slot::index)).toList()) {
      Rolling.Entry entry = entry(slot);
      csv.within(slot.fit().strip());
      for (Rolling.Position window : entry.windows()) {
        csv.keys(
            entry.method(),
            Integer.toString(window.start()),
            Integer.toString(window.end()),
            Objects.toString(window.from(), ""),
            Objects.toString(window.to(), ""));
        csv.byOrder("h", entry.q(), window.h());
        csv.row(
            "h_error", 2, TidyCsv.NONE, Objects.requireNonNullElse(window.hError(), TidyCsv.NONE));
        csv.single("width", window.width());
        csv.byOrder(
            "asymmetry", entry.q(), Objects.requireNonNullElse(window.asymmetry(), new double[0]));
        csv.rho(entry.q(), entry.scales(), window.rho());
      }
      csv.keys(entry.method(), "", "", "", "");
      List<ChangeTest.Constancy> tests = Objects.requireNonNullElse(entry.constancy(), List.of());
      IntStream.range(0, tests.size())
          .forEach(
              k -> csv.single("constancy_p_" + List.of("x", "y", "rho").get(k), tests.get(k).p()));
    }
  }
}
