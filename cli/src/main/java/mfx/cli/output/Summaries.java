package mfx.cli.output;

import static mfx.cli.document.Numbers.exact;
import static mfx.cli.document.Numbers.fixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import mfx.api.Crossover;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.document.Numbers;
import mfx.cli.document.Orders;
import mfx.cli.document.Reproduction;
import mfx.cli.document.Rolling;
import mfx.cli.document.Study;
import mfx.simulation.Band;

/** The tables that sum a document up. */
public final class Summaries {
  private static final int MOST_ROWS = 40;

  private Summaries() {}

  public static List<Grid> of(Document document) {
    if (document instanceof Study study) {
      List<Grid> grids =
          new ArrayList<>(List.of(methods(study), crossovers(study), significance(study)));
      grids.removeIf(grid -> grid.rows().isEmpty());
      return grids;
    }
    return List.of(
        document instanceof Matrix matrix
            ? pairs(matrix)
            : document instanceof Rolling rolling
                ? windows(rolling)
                : findings((Reproduction) document));
  }

  private static Grid methods(Study study) {
    double[] q = study.results().get(0).q();
    int two = Orders.nearest(q, 2);
    String main = "(" + exact(q[two]) + ")";
    List<String> headings = new ArrayList<>(List.of("method", "fit"));
    for (int k : Orders.landmarks(q)) {
      headings.add((study.isPair() ? "h_xy(" : "h(") + exact(q[k]) + ")");
    }
    Collections.addAll(headings, "width", "R^2");
    if (study.isPair()) {
      Collections.addAll(headings, "h_xx" + main, "h_yy" + main, "rho");
    }
    Grid grid =
        new Grid(
            2,
            "R^2 is that of the fit at q = "
                + exact(q[two])
                + (study.isPair() ? "; rho is its mean there over the fitted scales." : "."),
            headings);
    for (Study.Entry entry : study.results()) {
      List<String> row = new ArrayList<>(List.of(entry.method(), Numbers.range(entry.fit())));
      for (int k : Orders.landmarks(q)) {
        row.add(fixed(entry.main().h()[k], 4));
      }
      Collections.addAll(row, fixed(entry.main().width(), 3), fixed(entry.main().r2()[two], 4));
      Study.Spectrum yy = entry.yy();
      if (yy != null) {
        Collections.addAll(
            row, fixed(entry.xx().h()[two], 4), fixed(yy.h()[two], 4), fixed(entry.meanRho(), 3));
      }
      grid.rows().add(row);
    }
    return grid;
  }

  private static Grid crossovers(Study study) {
    Grid grid = new Grid(1, "", List.of("method", "crossover at", "h(2) below", "h(2) above"));
    for (Study.Entry entry : study.results()) {
      for (Crossover bend : entry.crossovers()) {
        grid.rows()
            .add(
                List.of(
                    entry.method(),
                    fixed(bend.scale(), 0),
                    fixed(bend.below(), 3),
                    fixed(bend.above(), 3)));
      }
    }
    return grid;
  }

  private static Grid significance(Study study) {
    StringJoiner note = new StringJoiner("\n");
    List<List<String>> rows = new ArrayList<>();
    List<Study.NullTest> kinds = study.results().get(0).tests();
    for (int kind = 0; kind < kinds.size(); kind++) {
      note.add(
          kinds.get(kind).surrogate()
              + " ("
              + kinds.get(kind).count()
              + " surrogates), null hypothesis: "
              + kinds.get(kind).hypothesis());
      for (Study.Entry entry : study.results()) {
        Study.NullTest test = entry.tests().get(kind);
        Band band = test.band(entry.q());
        rows.add(
            List.of(
                test.surrogate(),
                entry.method(),
                test.statistic(entry.q()),
                fixed(band.observed(), 3),
                fixed(band.low(), 3) + " to " + fixed(band.high(), 3),
                fixed(band.p(), test.count() > 999 ? 5 : 3)));
      }
    }
    return new Grid(
        List.of("surrogates", "method", "statistic", "observed", "95% of surrogates", "p"),
        rows,
        3,
        note.toString());
  }

  private static Grid pairs(Matrix matrix) {
    Matrix.Entry first = matrix.results().get(0);
    boolean exponents = first.pairs().get(0).h().length > 0;
    boolean partial = first.pairs().get(0).partial() != null;
    int shown = Math.max(10, MOST_ROWS / matrix.results().size());
    List<String> headings = new ArrayList<>(List.of("method", "x", "y", "rho"));
    headings.addAll(partial ? List.of("partial") : List.of());
    headings.addAll(
        exponents
            ? List.of("h_xy(" + exact(first.q()[Orders.nearest(first.q(), 2)]) + ")")
            : List.of());
    Grid grid =
        new Grid(
            3,
            "Coefficients are at q = 2, averaged over the fitted scales."
                + (first.pairs().size() > shown
                    ? " These are the "
                        + shown
                        + " strongest of "
                        + first.pairs().size()
                        + " pairs; --format csv or json has all."
                    : ""),
            headings);
    for (Matrix.Entry entry : matrix.results()) {
      ToDoubleFunction<Matrix.Pair> weakness = pair -> -Math.abs(pair.meanRho(entry.scales()));
      for (Matrix.Pair pair :
          entry.pairs().size() > shown
              ? entry.pairs().stream()
                  .sorted(Comparator.comparingDouble(weakness))
                  .limit(shown)
                  .toList()
              : entry.pairs()) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    entry.method(), pair.x(), pair.y(), fixed(pair.meanRho(entry.scales()), 3)));
        row.addAll(partial ? List.of(fixed(pair.meanPartial(entry.scales()), 3)) : List.of());
        row.addAll(exponents ? List.of(fixed(pair.mainH(entry.q()), 4)) : List.of());
        grid.rows().add(row);
      }
    }
    return grid;
  }

  private static Grid windows(Rolling rolling) {
    Rolling.Entry first = rolling.results().get(0);
    int two = Orders.nearest(first.q(), 2);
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
    Grid grid =
        new Grid(
            3,
            first.windows().size()
                + " windows of "
                + rolling.window()
                + " points, "
                + rolling.step()
                + " apart."
                + (every > 1
                    ? " One in " + every + " is shown; --format csv or json has all."
                    : ""),
            headings);
    for (Rolling.Entry entry : rolling.results()) {
      for (int i = 0; i < entry.windows().size(); i += every) {
        Rolling.Position window = entry.windows().get(i);
        List<String> row =
            new ArrayList<>(
                List.of(
                    entry.method(),
                    Objects.toString(window.from(), Integer.toString(window.start())),
                    Objects.toString(window.to(), Integer.toString(window.end())),
                    fixed(window.h()[two], 4),
                    fixed(window.width(), 3)));
        row.addAll(pair ? List.of(fixed(window.meanRho(entry), 3)) : List.of());
        grid.rows().add(row);
      }
    }
    return grid;
  }

  private static Grid findings(Reproduction reproduction) {
    Grid grid =
        new Grid(
            5,
            "Random processes: the mean of "
                + reproduction.runs()
                + " runs of 65536 points, and its standard error. A claim is inconclusive if it"
                + " fails by less than two such errors. The bounds 0.01 for bFBM and 0.6 for"
                + " returns are the paper's; the others are our reading of its words and figures.",
            List.of(
                "experiment", "quantity", "method", "claim", "verdict", "theory", "ours", "error"));
    for (Reproduction.Finding row : reproduction.findings()) {
      grid.rows()
          .add(
              List.of(
                  row.experiment(),
                  row.quantity(),
                  row.method(),
                  row.claim(),
                  row.verdict(),
                  fixed(row.theory(), 4),
                  fixed(row.ours(), 4),
                  fixed(row.error(), 4)));
    }
    return grid;
  }
}
