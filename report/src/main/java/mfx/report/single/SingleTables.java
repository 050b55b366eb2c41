package mfx.report.single;

import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mfx.api.Crossover;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Sheet;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.text.Numbers;

/** The short tables that sum up one series or pair, for text and pages. */
final class SingleTables {
  private SingleTables() {}

  static List<Grid> of(Findings findings) {
    List<Grid> grids =
        new ArrayList<>(
            List.of(
                SurfaceView.sheet(findings)
                    .grid(3, "H has its 95% interval. The slope is that of ln F on ln s."),
                methods(findings),
                crossovers(findings),
                VariantsView.sideTable(findings),
                VariantsView.lagTable(findings.headline())));

    return grids;
  }

  private static Grid methods(Findings findings) {
    double[] q = findings.headline().q();
    int two = findings.headline().two();
    // If 2 is not among the orders, h(2) gets columns of its own.
    List<Quantity> twoApart = q[two] == 2 ? List.of() : List.of(Quantity.H);
    String symbol = findings.isPair() ? "h_xy(" : "h(";
    Function<Entry, Figures> main = entry -> findings.estimate(entry).main();
    Sheet<Entry> sheet =
        new Sheet<>("methods", findings.results())
            .column("method", Entry::name)
            .column("fit", entry -> Numbers.range(entry.fit()));
    Landmarks.landmarks(q)
        .forEach(k -> sheet.column(symbol + exact(q[k]) + ")", 4, entry -> entry.main().h()[k]));
    sheet
        .figures(twoApart, quantity -> symbol + "2)", main)
        .figures(List.of(Quantity.WIDTH, Quantity.R_SQUARED), Quantity::heading, main);
    if (findings.isPair()) {
      sheet
          .column("h_xx(" + exact(q[two]) + ")", 4, entry -> entry.xx().h()[two])
          .column("h_yy(" + exact(q[two]) + ")", 4, entry -> entry.own().get(1).h()[two])
          .figures(twoApart, quantity -> "h_xx(2)", entry -> findings.estimate(entry).x())
          .figures(twoApart, quantity -> "h_yy(2)", entry -> findings.estimate(entry).y())
          .figures(List.of(Quantity.RHO), Quantity::heading, main);
    }
    sheet.figures(
        q.length == 1 ? List.of() : List.of(Quantity.DELTA_H, Quantity.DEFICIENCY),
        Quantity::heading,
        main);
    return sheet.grid(
        2,
        "R^2 is that of the fit at q = 2"
            + (findings.isPair()
                ? "; rho is the mean at q = " + exact(q[two]) + " over the fitted scales."
                : ".")
            + (q.length == 1
                ? " One order gives the spectrum no width."
                : " Delta h is the largest h(q) less the smallest."
                    + (main.apply(findings.headline()).has(Quantity.DEFICIENCY)
                        ? " The deficiency is the mean distance of h("
                            + exact(q[0])
                            + ") and h("
                            + exact(q[q.length - 1])
                            + ") from 0.5."
                        : ""))
            + (findings.input().scaleUnit().perPoint() == 1 ? "" : " The fit is given in points."));
  }

  private static Grid crossovers(Findings findings) {
    record Row(Entry entry, Crossover bend) {}
    return new Sheet<>(
            "crossovers",
            findings.results().stream()
                .flatMap(entry -> entry.crossovers().stream().map(bend -> new Row(entry, bend)))
                .toList())
        .column("method", row -> row.entry.name())
        .column("crossover at", 0, row -> row.bend.scale())
        .column("h(2) below", row -> row.bend.below())
        .column("h(2) above", row -> row.bend.above())
        .grid(1, "");
  }
}
