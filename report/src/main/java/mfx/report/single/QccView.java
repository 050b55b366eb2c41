package mfx.report.single;

import java.util.List;
import java.util.stream.IntStream;
import mfx.report.document.Grid;
import mfx.report.document.Sheet;
import mfx.report.document.TidyCsv;
import mfx.report.figure.Axis;
import mfx.report.figure.Plot;
import mfx.simulation.Qcc;

/** Shows the cross-correlation statistic Qcc(m) beside its critical values. */
record QccView(Qcc qcc) {
  private static final int MOST_ROWS = 10;
  private static final int MOST_POINTS = 1000;

  private int count() {
    return qcc.statistic().size();
  }

  /** Returns the indexes of some evenly spaced m, with the first and the last. */
  private List<Integer> spaced(int most) {
    return IntStream.range(0, most)
        .map(k -> (int) ((long) k * (count() - 1) / (most - 1)))
        .distinct()
        .boxed()
        .toList();
  }

  String answer() {
    long above =
        IntStream.range(0, count())
            .filter(i -> qcc.statistic().get(i) > qcc.critical().get(i))
            .count();
    return String.format(
        "Qcc(m) is above its critical value at %s of the %s lags m. That value assumes independent"
            + " points, so memory alone can exceed it. No verdict uses Qcc.",
        above, count());
  }

  private Sheet<Integer> columns(Sheet<Integer> sheet) {
    return sheet
        .column("m", i -> i + 1)
        .column("Qcc", qcc.statistic()::get)
        .column("critical", qcc.critical()::get);
  }

  Sheet<Integer> sheet() {
    return columns(Sheet.ofIndexes("qcc", count()));
  }

  Grid grid() {
    return columns(new Sheet<>("qcc", spaced(MOST_ROWS)))
        .grid(0, "The critical value is the 95% point of chi-square with m degrees of freedom.");
  }

  Plot plot() {
    List<Integer> drawn = spaced(MOST_POINTS);
    double[] m = drawn.stream().mapToDouble(i -> i + 1).toArray();
    Plot plot =
        new Plot(
                "qcc",
                "The statistic Qcc(m)",
                "The critical value is the 95% point of χ²(m), which assumes independent points.")
            .axes("m", Axis.LOG, "Qcc(m)", Axis.LOG);
    plot.curve("Qcc", 0, m, drawn.stream().mapToDouble(qcc.statistic()::get).toArray());
    plot.guide("critical value", m, drawn.stream().mapToDouble(qcc.critical()::get).toArray());
    return plot;
  }

  /** Writes a row for each m, which stands in the column of scales. */
  void write(TidyCsv csv) {
    for (int i = 0; i < count(); i++) {
      csv.row("qcc", TidyCsv.NONE, i + 1.0, qcc.statistic().get(i));
      csv.row("qcc_critical", TidyCsv.NONE, i + 1.0, qcc.critical().get(i));
    }
  }
}
