package mfx.report.single;

import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mfx.report.document.Landmarks;
import mfx.report.document.ScaleUnit;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;

/** Plots of F against the scale, with the lines that were fitted. */
public final class FluctuationPlots {
  private FluctuationPlots() {}

  /**
   * Returns each series' own F at q = 2 by the headline method, with a line for each fit range. The
   * verdicts on memory rest on it.
   */
  static Plot own(List<Findings> fits, List<String> names) {
    Entry entry = fits.get(0).headline();
    ScaleUnit unit = fits.get(0).input().scaleUnit();
    Plot plot =
        new Plot(
                "fluctuation",
                "F(2,s): " + entry.name(),
                "Each series' own fluctuation function, whose slope is h. The lines are the fits.")
            .axes(unit.axis(), Axis.LOG, "F(2,s)", Axis.LOG);
    for (int i = 0; i < names.size(); i++) {
      plot.points(
          names.size() == 1 ? names.get(i) : (i == 0 ? "F_xx, " : "F_yy, ") + names.get(i),
          i,
          unit.values(entry.scales()),
          entry.own().get(i).rms());
    }
    for (Findings fit : entry.q()[entry.two()] == 2 ? fits : List.<Findings>of()) {
      fit.headline()
          .own()
          .forEach(spectrum -> addFit(plot, unit, fit.headline(), spectrum, entry.two()));
    }
    return plot;
  }

  /** Returns, for each method, F of xy or of the only series at a few orders. */
  public static List<Figure> byOrder(Findings findings) {
    List<Figure> plots = new ArrayList<>();
    ScaleUnit unit = findings.input().scaleUnit();
    for (Entry entry : Style.headlineFirst(findings.results(), Entry::method)) {
      String symbol = findings.isPair() ? "F_xy(q,s)" : "F(q,s)";
      boolean signed =
          Stream.of(entry.main().F()).flatMapToDouble(Arrays::stream).anyMatch(value -> value < 0);
      Plot plot =
          new Plot(
              "fluctuation-" + Style.fileName(entry.method()),
              symbol + ": " + entry.name(),
              String.format(
                  "Fluctuation functions of %s. The lines are the fits over the scales %s.",
                  entry.name(), unit.range(entry.fit())));
      plot.axes(unit.axis(), Axis.LOG, signed ? "|" + symbol + "|" : symbol, Axis.LOG);
      List<Integer> orders = Landmarks.landmarks(entry.q());
      orders.forEach(
          k ->
              plot.points(
                  "q = " + exact(entry.q()[k]),
                  orders.indexOf(k),
                  unit.values(entry.scales()),
                  Arrays.stream(entry.main().F()[k]).map(Math::abs).toArray()));
      orders.forEach(k -> addFit(plot, unit, entry, entry.main(), k));
      plots.add(plot);
    }
    return plots;
  }

  private static void addFit(Plot plot, ScaleUnit unit, Entry entry, Spectrum spectrum, int order) {
    plot.guide(
        "fit",
        unit.values(entry.fit()),
        Arrays.stream(entry.fit())
            .map(
                scale ->
                    Math.exp(spectrum.intercept()[order] + spectrum.h()[order] * Math.log(scale)))
            .toArray());
  }
}
