package mfx.report.rolling;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;
import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.BoxLayout;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.report.document.Grid;
import mfx.report.document.Headings;
import mfx.report.document.Methods;
import mfx.report.document.ScaleUnit;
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
import mfx.study.Quantity;
import mfx.text.MethodNames;
import mfx.text.SeriesNames;

/** Shows moving windows. */
public record RollingView(Rolling document) implements View {
  private static final int MOST_ROWS = 40;

  private List<Slot> headlines() {
    return document.slots().stream().filter(Slot::headline).toList();
  }

  private Rolling.Entry entry(Slot slot) {
    return document.results().get(slot.index());
  }

  private String scales(Slot slot) {
    return document.input().scaleUnit().range(entry(slot).windows().get(0).fit());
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
  public List<Message> answer() {
    List<Message> paragraphs = new ArrayList<>();
    headlines()
        .forEach(
            slot ->
                (document.constancy() == null ? untested(slot) : tested(slot))
                    .forEach(text -> paragraphs.add(Message.of(text))));
    paragraphs.add(
        Message.join(
            " ",
            List.of(
                Message.format(
                    "These come from %s, in windows of %s.",
                    MethodNames.of(headlines().get(0).method()), size()),
                document.constancy() == null
                    ? Message.format(
                        "Windows that overlap share data, so a wiggle is not yet a change. To test"
                            + " for one, use %s.",
                        Sentences.SURROGATES)
                    : Message.of(
                        "Each test ranks the spread over the windows among replicates without a"
                            + " change."),
                jagged())));
    return paragraphs;
  }

  /** Returns a window's points, and its duration if a point is no whole unit of time. */
  private String size() {
    ScaleUnit unit = document.input().scaleUnit();
    return Sentences.count(document.window())
        + " points"
        + (unit.perPoint() == 1 ? "" : " (" + unit.of(document.window()) + ")");
  }

  /**
   * Advises overlapping boxes if h jumps between neighbouring windows mainly because their boxes
   * shift.
   */
  private Message jagged() {
    Rolling.Entry entry = entry(headlines().get(0));
    double[] h =
        entry.windows().stream().mapToDouble(window -> window.all(entry).get(Quantity.H)).toArray();
    double jump =
        IntStream.range(1, h.length)
            .mapToDouble(i -> Math.abs(h[i] - h[i - 1]))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    // Windows that differ in a share d of their data differ by about this much: a mean absolute
    // value of 0.8 standard deviations, of sqrt(2 d) times the error of h.
    double expected =
        0.8
            * Math.sqrt(2.0 * document.step() / document.window())
            * course(entry, TimeLines.of(Quantity.H_ERROR)).getAverage();
    return !"overlap".equals(document.run().boxes()) && jump > Math.max(0.02, 2 * expected)
        ? Message.format(
            "Neighbouring windows differ in h by %s on average, mostly because their boxes fall"
                + " differently. For a smooth curve, use %s.",
            fixed(jump, 2), option("boxes", BoxLayout.OVERLAP))
        : Message.EMPTY;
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

  /** Returns the sentence on the warnings that a tenth of the windows or more have. */
  private static String doubts(Rolling.Entry entry, Question question) {
    Map<String, Long> counts =
        entry.windows().stream()
            .flatMap(window -> window.warnings().stream())
            .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
    counts.values().removeIf(count -> 10 * count < entry.windows().size());
    return Doubts.sentence(
        "This result",
        counts.keySet().stream()
            .map(code -> new Warning(code, ""))
            .filter(warning -> question.isUnderminedBy(warning, entry.method()))
            .toList());
  }

  private List<String> untested(Slot slot) {
    Rolling.Entry entry = entry(slot);
    DoubleSummaryStatistics h = course(entry, TimeLines.of(Quantity.H));
    double margin = course(entry, (own, window) -> Spectrum.margin(window.all(own))).getAverage();
    if (h.getCount() == 0 || !(margin > 0)) {
      return List.of();
    }
    long outside =
        entry.windows().stream()
            .filter(window -> Math.abs(window.all(entry).get(Quantity.H) - h.getAverage()) > margin)
            .count();
    List<String> names = SeriesNames.brief(document.input().series());
    return List.of(
        String.format(
            "%s of %s %s, over the scales %s. Noise alone moves a window by ± %s (95%%, for"
                + " Gaussian data), and %s%% of the windows lie further out.%s",
            names.size() > 1 ? "h_xy(2)" : "h(2)",
            Sentences.joined(names),
            range(h),
            scales(slot),
            fixed(margin, 2),
            Math.round(100.0 * outside / h.getCount()),
            doubts(entry, Question.MEMORY)));
  }

  private List<String> tested(Slot slot) {
    Rolling.Entry entry = entry(slot);
    List<ChangeTest.Constancy> tests = requireNonNull(entry.constancy());
    List<String> names = SeriesNames.brief(document.input().series());
    return IntStream.range(0, tests.size())
        .mapToObj(
            k -> {
              ChangeTest.Constancy test = tests.get(k);
              String figure = k == 2 ? "the mean ρ" : "h of " + names.get(k);
              return String.format(
                  "%s %s, over the scales %s. A constant one would keep from %s to %s. %s (%s).%s",
                  k == 2 ? "The mean ρ" : figure,
                  range(course(entry, TimeLines.tested(k))),
                  scales(slot),
                  fixed(test.band().low(), 2),
                  fixed(test.band().high(), 2),
                  test.p() <= 0.05
                      ? "So " + figure + " varies more than a constant one would"
                      : "A change in " + figure + " was not detected",
                  Sentences.p(test.p()),
                  doubts(entry, k == 2 ? Question.LINK : Question.MEMORY));
            })
        .toList();
  }

  /** Returns the table of windows, with a row for one window in {@code every}. */
  private Sheet<Integer> windows(List<Slot> slots, List<Quantity> quantities, int every) {
    List<Rolling.Position> all = document.results().get(0).windows();
    Sheet<Integer> sheet =
        new Sheet<>(
                "windows",
                IntStream.iterate(0, i -> i < all.size(), i -> i + every).boxed().toList())
            .column("from", i -> all.get(i).first())
            .column("to", i -> all.get(i).last());
    for (Slot slot : slots) {
      Rolling.Entry entry = entry(slot);
      IntFunction<Rolling.Position> window = entry.windows()::get;
      if (entry.q()[entry.two()] != 2) {
        sheet.column(
            slot.heading("h(" + exact(entry.q()[entry.two()]) + ")"),
            i -> window.apply(i).h()[entry.two()]);
      }
      Function<Quantity, String> heading = quantity -> slot.heading(Headings.inRows(quantity));
      // The exponents of a pair's own series follow that of the pair and its error.
      sheet.figures(quantities.subList(0, 2), heading, i -> window.apply(i).all(entry));
      if (all.get(0).rho() != null && all.get(0).hurst() != null) {
        sheet
            .column(slot.heading("h_xx"), 4, i -> requireNonNull(window.apply(i).hurst())[0])
            .column(slot.heading("h_yy"), 4, i -> requireNonNull(window.apply(i).hurst())[1]);
      }
      sheet.figures(
          quantities.subList(2, quantities.size()), heading, i -> window.apply(i).all(entry));
    }
    return sheet;
  }

  @Override
  public List<Sheet<?>> sheets() {
    return List.of(windows(document.slots(), Headings.ALL, 1));
  }

  @Override
  public List<Grid> tables() {
    int count = document.results().get(0).windows().size();
    int every = (count - 1) / MOST_ROWS + 1;
    return List.of(
        windows(
                headlines(),
                List.of(
                    Quantity.H, Quantity.H_ERROR, Quantity.WIDTH, Quantity.RHO, Quantity.ASYMMETRY),
                every)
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
      csv.within(slot.fit());
      for (Rolling.Position window : entry.windows()) {
        csv.keys(
            entry.method(),
            Integer.toString(window.start()),
            Integer.toString(window.end()),
            window.from() == null && window.rows() == null ? "" : window.first().toString(),
            window.to() == null && window.rows() == null ? "" : window.last().toString());
        csv.byOrder("h", entry.q(), window.h());
        csv.figures(window.all(entry), entry.q());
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
