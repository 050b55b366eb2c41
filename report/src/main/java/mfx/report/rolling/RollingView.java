package mfx.report.rolling;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.text.Dates;
import mfx.text.MethodNames;
import mfx.text.Numbers;

/** How moving windows are shown. */
public record RollingView(Rolling document) implements View {
  private static final int MOST_ROWS = 40;
  private static final int MOST_WINDOWS = 1000;

  @Override
  public String title() {
    return "Multifractal analysis in a moving window";
  }

  @Override
  public List<String> description() {
    return Sentences.description(
        document.input(), document.run(), false, document.results().get(0).backend());
  }

  @Override
  public List<String> answer() {
    Rolling.Entry entry = headline(document);
    int two = Landmarks.nearest(entry.q(), 2);
    var h =
        entry.windows().stream()
            .mapToDouble(window -> window.h()[two])
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin =
        entry.windows().stream()
            .mapToDouble(RollingView::margin)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    String caution =
        "Windows that overlap share data, so a wiggle is not yet a change. None was tested for"
            + " significance.";
    if (entry.q()[two] != 2 || Double.isNaN(margin)) {
      return List.of(caution);
    }
    double mean = h.getAverage();
    long outside =
        entry.windows().stream()
            .filter(window -> Math.abs(window.h()[two] - mean) > margin)
            .count();
    return List.of(
        String.format(
            "By %s, h(2) runs from %s to %s about a mean of %s. Noise alone moves a window by ± %s"
                + " (95%%, for Gaussian data); %s%% of the windows lie further out.",
            MethodNames.of(entry.method()),
            fixed(h.getMin(), 2),
            fixed(h.getMax(), 2),
            fixed(mean, 2),
            fixed(margin, 2),
            Math.round(100.0 * outside / h.getCount())),
        caution);
  }

  private static Rolling.Entry headline(Rolling rolling) {
    return rolling
        .results()
        .get(MethodNames.headline(rolling.results().stream().map(Rolling.Entry::method).toList()));
  }

  private static double margin(Rolling.Position window) {
    return 1.96 * Objects.requireNonNullElse(window.hError(), Double.NaN);
  }

  @Override
  public List<Grid> tables() {
    return List.of(windows(document));
  }

  @Override
  public List<Section> sections() {
    return List.of(Section.of("Against time", timeLines(document)));
  }

  @Override
  public String methods() {
    StringBuilder text =
        new StringBuilder(
            String.format(
                "%sWindows of %s points moved by %s. ",
                Sentences.data(document.input(), document.run()),
                document.window(),
                document.step()));
    document
        .results()
        .forEach(
            entry ->
                text.append(Sentences.method(entry.method(), entry.scales(), entry.backend()))
                    .append(". "));
    return text + Sentences.orders(document.results().get(0).q(), document.run());
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header("method", "start", "end", "from", "to");
    for (Rolling.Entry entry : document.results()) {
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
    }
  }

  private static Grid windows(Rolling rolling) {
    Rolling.Entry first = rolling.results().get(0);
    int two = Landmarks.nearest(first.q(), 2);
    boolean pair = first.windows().get(0).rho() != null;
    int every = (first.windows().size() * rolling.results().size() - 1) / (2 * MOST_ROWS) + 1;
    List<String> headings =
        new ArrayList<>(
            List.of(
                "method",
                "from",
                "to",
                (pair ? "h_xy(" : "h(") + exact(first.q()[two]) + ")",
                "width"));
    headings.addAll(pair ? List.of("rho") : List.of());
    boolean split = first.windows().get(0).asymmetry() != null;
    headings.addAll(split ? List.of("h up - down") : List.of());
    Grid grid =
        new Grid(
            3,
            String.format(
                "%s windows of %s points, %s apart.%s",
                first.windows().size(),
                rolling.window(),
                rolling.step(),
                every > 1 ? " One in " + every + " is shown; the CSV and the JSON have all." : ""),
            headings);
    for (Rolling.Entry entry : rolling.results()) {
      for (int i = 0; i < entry.windows().size(); i += every) {
        Rolling.Position window = entry.windows().get(i);
        List<String> row =
            new ArrayList<>(
                List.of(
                    MethodNames.of(entry.method()),
                    Objects.toString(window.from(), Integer.toString(window.start())),
                    Objects.toString(window.to(), Integer.toString(window.end())),
                    fixed(window.h()[two], 4),
                    fixed(window.width(), 3)));
        row.addAll(pair ? List.of(fixed(window.meanRho(entry), 3)) : List.of());
        row.addAll(split ? List.of(fixed(asymmetry(window, two), 4)) : List.of());
        grid.rows().add(row);
      }
    }
    return grid;
  }

  private static List<Plot> timeLines(Rolling rolling) {
    double[] q = rolling.results().get(0).q();
    List<Plot> plots = new ArrayList<>();
    for (int k : Landmarks.landmarks(q)) {
      plots.add(
          timeLine(
              rolling,
              "h" + Numbers.exact(q[k]),
              "h(" + Numbers.exact(q[k]) + ")",
              (entry, window) -> window.h()[k]));
    }
    plots.add(timeLine(rolling, "width", "width", (entry, window) -> window.width()));
    plots.add(timeLine(rolling, "rho", "mean ρ", (entry, window) -> window.meanRho(entry)));
    plots.add(
        timeLine(
            rolling,
            "asymmetry",
            "h up less h down",
            (entry, window) -> asymmetry(window, Landmarks.nearest(q, 2))));
    return plots;
  }

  private static double asymmetry(Rolling.Position window, int order) {
    double[] all = window.asymmetry();
    return all == null ? Double.NaN : all[order];
  }

  private static Plot timeLine(
      Rolling rolling,
      String name,
      String quantity,
      BiFunction<Rolling.Entry, Rolling.Position, Double> value) {
    boolean dated = rolling.input().from() != null;
    Plot plot =
        new Plot(
                "rolling-" + name,
                quantity + " in a moving window",
                "Each value is drawn at the end of its window of " + rolling.window() + " points.")
            .axes("end of the window", dated ? Axis.DATES : Axis.LINEAR, quantity, Axis.LINEAR);
    List<String> methods = rolling.results().stream().map(Rolling.Entry::method).toList();
    for (Rolling.Entry entry : rolling.results()) {
      int every = (entry.windows().size() - 1) / MOST_WINDOWS + 1;
      List<Rolling.Position> windows =
          IntStream.iterate(0, i -> i < entry.windows().size(), i -> i + every)
              .mapToObj(entry.windows()::get)
              .toList();
      double[] ends =
          windows.stream()
              .mapToDouble(
                  window ->
                      window.to() == null ? window.end() : Dates.parse(window.to(), false) / 1e3)
              .toArray();
      if (name.equals("h2") && entry.method().equals(headline(rolling).method())) {
        IntFunction<double[]> edge =
            side ->
                windows.stream()
                    .mapToDouble(window -> value.apply(entry, window) + side * margin(window))
                    .toArray();
        plot.band(
            "95% interval, " + MethodNames.of(entry.method()),
            Style.colour(Style.slot(entry.method(), methods)),
            55,
            ends,
            edge.apply(-1),
            edge.apply(1));
      }
      plot.line(
          MethodNames.of(entry.method()),
          Style.colour(Style.slot(entry.method(), methods)),
          Plot.SOLID,
          ends,
          windows.stream().mapToDouble(window -> value.apply(entry, window)).toArray());
    }
    return plot;
  }
}
