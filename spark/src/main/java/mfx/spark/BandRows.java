package mfx.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import mfx.api.MethodResult;
import mfx.simulation.Band;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.Statistic;
import mfx.simulation.Surrogate;
import mfx.simulation.Verdict;
import mfx.text.Words;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/**
 * A pair's tests and intervals, a row for each statistic. Every row has the pair's verdict and
 * warnings.
 */
final class BandRows {
  static final StructType SCHEMA =
      StructType.fromDDL(
          "x string, y string, surrogate string, method string, statistic string, q double, scale"
              + " double, observed double, low double, median double, high double, p double, error"
              + " string, xMemory string, yMemory string, linked boolean, multifractal boolean, "
              + Cells.WARNINGS);

  /**
   * The kinds of surrogate that ready-made arrays get by default. Programs rely on their exact
   * rows, so these kinds have no rows for h(2) of x and of y.
   */
  static final List<Surrogate> FIRST_KINDS =
      List.of(Surrogate.SHUFFLED, Surrogate.IAAFT, Surrogate.UNLINKED);

  private final List<String> names;
  private final Inference inference;
  private final Verdict verdict;
  private final Object[] warnings;

  BandRows(List<String> names, Inference inference, Recipe recipe) {
    this.names = names;
    this.inference = inference;
    verdict = inference.verdict();
    warnings = recipe.rows(inference.result().warnings());
  }

  List<Row> all() {
    List<Row> rows = new ArrayList<>();
    for (Surrogate kind : inference.kinds()) {
      for (MethodResult method : inference.result().methods()) {
        double[] q = method.q();
        double[] scales = method.scales().values();
        add(rows, kind, method, Statistic.WIDTH, i -> new Place("width", Double.NaN, Double.NaN));
        add(rows, kind, method, Statistic.MEAN_RHO, i -> new Place("meanRho", 2, Double.NaN));
        add(rows, kind, method, Statistic.H, i -> new Place("h", q[i], Double.NaN));
        add(rows, kind, method, Statistic.RHO, i -> new Place("rho", 2, scales[i]));
        if (!FIRST_KINDS.contains(kind)) {
          add(
              rows,
              kind,
              method,
              Statistic.HURST,
              i -> new Place(i == 0 ? "xHurst" : "yHurst", 2, Double.NaN));
        }
      }
    }
    return rows;
  }

  private record Place(String statistic, double q, double scale) {}

  private void add(
      List<Row> rows,
      Surrogate kind,
      MethodResult method,
      Statistic statistic,
      IntFunction<Place> places) {
    List<Band> bands = inference.bands(kind, method.method(), statistic);
    List<Interval> intervals =
        kind == Surrogate.INTERVAL ? inference.intervals(method.method(), statistic) : List.of();
    for (int i = 0; i < bands.size(); i++) {
      Place place = places.apply(i);
      Band band =
          intervals.isEmpty()
              ? bands.get(i)
              : new Band(
                  bands.get(i).observed(),
                  intervals.get(i).low(),
                  Double.NaN,
                  intervals.get(i).high(),
                  Double.NaN);
      rows.add(
          RowFactory.create(
              names.get(0),
              names.get(1),
              Words.of(kind),
              method.method(),
              place.statistic,
              Cells.number(place.q),
              Cells.number(place.scale),
              Cells.number(band.observed()),
              Cells.number(band.low()),
              Cells.number(band.median()),
              Cells.number(band.high()),
              Cells.number(band.p()),
              null,
              Cells.word(verdict.x()),
              Cells.word(verdict.y()),
              verdict.linked(),
              verdict.multifractal(),
              warnings));
    }
  }
}
