package mfx.report.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.text.MethodNames;
import mfx.text.Numbers;

/** Shows one method's regression by scale. */
record RegressionView(Matrix.Entry entry, Matrix.Fitted fit) {
  private static final int MOST_SERIES = 7;

  static List<RegressionView> all(Matrix matrix) {
    List<RegressionView> views = new ArrayList<>();
    for (Matrix.Entry entry : matrix.results()) {
      Matrix.Fitted fit = entry.regression();
      if (fit != null) {
        views.add(new RegressionView(entry, fit));
      }
    }
    return views;
  }

  private int shown() {
    return Math.min(MOST_SERIES, fit.x().size());
  }

  Grid table() {
    Sheet<Integer> sheet =
        new Sheet<>(
                "regression",
                IntStream.iterate(0, i -> i < fit.r2().length, i -> i + fit.r2().length / 6 + 1)
                    .boxed()
                    .toList())
            .column("method", i -> MethodNames.of(entry.method()))
            .column("scale", i -> Numbers.exact(entry.scales()[i]))
            .column("R^2", i -> fit.r2()[i]);
    IntStream.range(0, shown())
        .forEach(
            k -> sheet.column("beta " + fit.x().get(k), i -> Numbers.rounded(fit.beta()[k][i])));
    return sheet.grid(
        1,
        fit.y()
            + " regressed on the other columns. The CSV and the JSON have every scale and column.");
  }

  List<Plot> plots() {
    String name = MethodNames.of(entry.method());
    Plot beta =
        new Plot(
                "beta-" + Style.fileName(entry.method()),
                "β(s): " + name,
                "The coefficients of " + fit.y() + " on the other columns, by scale.")
            .axes("scale s", Axis.LOG, "β", Axis.LINEAR);
    for (int k = 0; k < shown(); k++) {
      beta.marked(fit.x().get(k), k, entry.scales(), fit.beta()[k]);
    }
    Plot share =
        new Plot(
                "r2-" + Style.fileName(entry.method()),
                "R²(s): " + name,
                "The share of "
                    + fit.y()
                    + " that they explain. Few boxes inflate it at large scales.")
            .axes("scale s", Axis.LOG, "R²", Axis.LINEAR);
    share.marked(fit.y(), 0, entry.scales(), fit.r2());
    return List.of(beta, share);
  }

  void write(TidyCsv csv) {
    for (int k = 0; k < fit.x().size(); k++) {
      csv.keys(entry.method(), fit.x().get(k), fit.y());
      csv.byScale("beta", 2, entry.scales(), fit.beta()[k]);
    }
    csv.keys(entry.method(), "", fit.y());
    csv.byScale("r2", 2, entry.scales(), fit.r2());
  }
}
