package mfx.report.rolling;

import static java.util.Objects.requireNonNull;
import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import mfx.report.document.Landmarks;
import mfx.report.document.Section;
import mfx.report.document.Slot;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.report.single.Spectrum;
import mfx.simulation.ChangeTest;
import mfx.simulation.Interval;
import mfx.study.Quantity;
import mfx.text.Dates;
import mfx.text.SeriesNames;

/** Plots of each window's figures against time. */
record TimeLines(Rolling rolling) {
  private static final int MOST_WINDOWS = 1000;

  /** Reads one number from a window. */
  interface Value extends ToDoubleBiFunction<Rolling.Entry, Rolling.Position> {}

  /**
   * Returns one of the numbers whose constancy is tested: h(2) of x for the index 0, that of y for
   * 1, and the mean ρ for 2.
   */
  static Value tested(int index) {
    return (entry, window) ->
        index == 2 ? window.all(entry).get(Quantity.RHO) : requireNonNull(window.hurst())[index];
  }

  static Value of(Quantity quantity) {
    return (entry, window) -> window.all(entry).get(quantity);
  }

  List<Section> sections() {
    Rolling.Entry first = rolling.results().get(0);
    List<Plot> plots = new ArrayList<>();
    for (int k : Landmarks.landmarks(first.q())) {
      String order = exact(first.q()[k]);
      plots.add(
          k == first.two() ? 0 : plots.size(),
          byMethod(
              "h" + order,
              (first.windows().get(0).rho() == null ? "h(" : "h_xy(") + order + ")",
              (entry, window) -> window.h()[k]));
    }
    plots.add(1, byMethod("rho", "mean ρ", tested(2)));
    plots.add(byMethod("width", "width", of(Quantity.WIDTH)));
    plots.add(byMethod("asymmetry", "h up less h down", of(Quantity.ASYMMETRY)));
    List<Plot> tests = constancy();
    return tests.isEmpty()
        ? List.of(
            Section.of("", plots.subList(0, 2)),
            Section.of("Against time", plots.subList(2, plots.size())))
        : List.of(Section.of("", tests), Section.of("Against time", plots));
  }

  private Plot empty(String name, String title, String quantity, String caption) {
    return new Plot(
            "rolling-" + name,
            title,
            "Each value is drawn at the end of its window of "
                + rolling.window()
                + " points."
                + caption)
        .axes(
            "end of the window"
                + (isTimed() ? " (" + rolling.input().scaleUnit().name() + ")" : ""),
            rolling.input().from() != null ? Axis.DATES : Axis.LINEAR,
            quantity,
            Axis.LINEAR);
  }

  private static double[] course(Rolling.Entry entry, Value value) {
    int every = (entry.windows().size() - 1) / MOST_WINDOWS + 1;
    return IntStream.iterate(0, i -> i < entry.windows().size(), i -> i + every)
        .mapToDouble(i -> value.applyAsDouble(entry, entry.windows().get(i)))
        .toArray();
  }

  /**
   * Returns whether the data have a rate but no dates, so that time is counted from their start.
   */
  private boolean isTimed() {
    return rolling.input().from() == null && rolling.input().step() != null;
  }

  private double[] ends(Rolling.Entry entry) {
    return course(
        entry,
        (unused, window) ->
            window.to() == null
                ? (int) window.last() * (isTimed() ? rolling.input().scaleUnit().perPoint() : 1)
                : Dates.parse(window.to(), false) / 1e3);
  }

  private Plot byMethod(String name, String quantity, Value value) {
    Plot plot = empty(name, quantity + " in a moving window", quantity, "");
    List<Slot> slots = rolling.slots();
    for (int i = 0; i < slots.size(); i++) {
      Rolling.Entry entry = rolling.results().get(slots.get(i).index());
      plot.curve(slots.get(i).label(), i, ends(entry), course(entry, value));
      if (i == 0 && name.equals("h2")) {
        IntFunction<double[]> edge =
            side ->
                course(
                    entry,
                    (own, window) ->
                        value.applyAsDouble(own, window) + side * Spectrum.margin(window.all(own)));
        plot.band("95% interval", 0, ends(entry), edge.apply(-1), edge.apply(1));
      }
    }
    return plot;
  }

  private List<Plot> constancy() {
    List<String> names = SeriesNames.brief(rolling.input().series());
    List<Plot> plots = new ArrayList<>();
    for (Slot slot : rolling.slots()) {
      Rolling.Entry entry = rolling.results().get(slot.index());
      List<ChangeTest.Constancy> tests = Objects.requireNonNullElse(entry.constancy(), List.of());
      for (int k = 0; k < tests.size(); k++) {
        String figure = k == 2 ? "ρ" : "h";
        Plot plot =
            empty(
                "constancy-"
                    + List.of("x", "y", "rho").get(k)
                    + (slot.severalFits() ? "-" + Style.fileName(slot.fit()) : ""),
                k == 2 ? "Is the mean ρ constant?" : "Is h of " + names.get(k) + " constant?",
                k == 2 ? "mean ρ" : "h(2)",
                " A constant "
                    + figure
                    + " would keep within the band throughout, in 95% of cases.");
        double[] ends = ends(entry);
        Interval band = tests.get(k).band();
        plot.curve(slot.label(), 0, ends, course(entry, tested(k)));
        plot.band(
            "a constant " + figure,
            Style.NEUTRAL,
            new double[] {ends[0], ends[ends.length - 1]},
            new double[] {band.low(), band.low()},
            new double[] {band.high(), band.high()});
        plots.add(plot);
      }
    }
    return plots;
  }
}
