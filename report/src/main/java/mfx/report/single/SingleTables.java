package mfx.report.single;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import mfx.api.Crossover;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.text.Numbers;

/** The tables that sum a study up. */
final class SingleTables {
  private SingleTables() {}

  static List<Grid> of(Findings study) {
    List<Grid> grids =
        new ArrayList<>(
            List.of(
                methods(study),
                crossovers(study),
                VariantsView.sideTable(study),
                VariantsView.lagTable(study.headline())));
    grids.removeIf(grid -> grid.rows().isEmpty());
    return grids;
  }

  private static Grid methods(Findings study) {
    double[] q = study.results().get(0).q();
    int two = Landmarks.nearest(q, 2);
    String main = "(" + exact(q[two]) + ")";
    List<String> headings = new ArrayList<>(List.of("method", "fit"));
    for (int k : Landmarks.landmarks(q)) {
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
    for (Entry entry : study.results()) {
      List<String> row = new ArrayList<>(List.of(entry.name(), Numbers.range(entry.fit())));
      for (int k : Landmarks.landmarks(q)) {
        row.add(fixed(entry.main().h()[k], 4));
      }
      Collections.addAll(row, fixed(entry.main().width(), 3), fixed(entry.main().r2()[two], 4));
      Spectrum yy = entry.yy();
      if (yy != null) {
        Collections.addAll(
            row, fixed(entry.xx().h()[two], 4), fixed(yy.h()[two], 4), fixed(entry.meanRho(), 3));
      }
      grid.rows().add(row);
    }
    return grid;
  }

  private static Grid crossovers(Findings study) {
    Grid grid = new Grid(1, "", List.of("method", "crossover at", "h(2) below", "h(2) above"));
    for (Entry entry : study.results()) {
      for (Crossover bend : entry.crossovers()) {
        grid.rows()
            .add(
                List.of(
                    entry.name(),
                    fixed(bend.scale(), 0),
                    fixed(bend.below(), 3),
                    fixed(bend.above(), 3)));
      }
    }
    return grid;
  }

  static Grid significance(Findings study) {
    StringJoiner note =
        new StringJoiner("\n")
            .add("Over the scales " + Numbers.range(study.headline().fit()) + ".");
    List<List<String>> rows = new ArrayList<>();
    List<Evidence.NullTest> kinds = study.headline().tests();
    for (int kind = 0; kind < kinds.size(); kind++) {
      note.add(
          String.format(
              "%s (%s surrogates), null hypothesis: %s",
              kinds.get(kind).surrogate(), kinds.get(kind).count(), kinds.get(kind).hypothesis()));
      for (Entry entry :
          study.conclusion().verdict() == null ? study.results() : List.of(study.headline())) {
        Evidence.NullTest test = entry.tests().get(kind);
        test.statistics(entry.q())
            .forEach(
                (name, band) ->
                    rows.add(
                        List.of(
                            test.surrogate(),
                            entry.name(),
                            name,
                            fixed(band.observed(), 3),
                            fixed(band.low(), 3) + " to " + fixed(band.high(), 3),
                            fixed(band.p(), test.count() > 999 ? 5 : 3))));
      }
    }
    return new Grid(
        List.of("surrogates", "method", "statistic", "observed", "95% of surrogates", "p"),
        rows,
        3,
        note.toString());
  }
}
