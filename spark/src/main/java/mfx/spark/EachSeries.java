package mfx.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Scaling;
import mfx.api.Warning;
import mfx.report.Survey;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.Statistic;
import mfx.simulation.Surrogate;
import mfx.simulation.Verdict;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Survey} of each series where that series lies, and gives its findings as rows. */
final class EachSeries {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "name string, method string, fitMin double, fitMax double, points int, first string, last"
              + " string, hurst double, hError double, hurstLow double, hurstHigh double, width"
              + " double, widthLow double, widthHigh double, h map<double, double>, memory string,"
              + " multifractal boolean, "
              + Cells.WARNINGS
              + ", error string");

  private EachSeries() {}

  static Dataset<Row> run(Table table, Recipe recipe, List<String> fits, @Nullable Draws draws) {
    JavaRDD<Row> rows =
        table
            .series()
            .flatMap(series -> rows(series, recipe, fits, draws).iterator())
            .persist(StorageLevel.MEMORY_AND_DISK());
    int error = SCHEMA.fieldIndex("error");
    if (rows.filter(row -> row.isNullAt(error)).count() == 0) {
      for (Row row : rows.take(1)) {
        throw Rehearsal.noneSound(row.getString(0), row.getString(error));
      }
      throw Rehearsal.noRows("series");
    }
    return table.spark().createDataFrame(rows, SCHEMA);
  }

  private static List<Row> rows(
      NamedSeries series, Recipe recipe, List<String> asked, @Nullable Draws draws) {
    try {
      Data data = NamedSeries.prepare(recipe.reader(), series);
      Fit[] fits = asked.stream().map(Fit::parse).toArray(Fit[]::new);
      Survey survey = Survey.of(recipe.analysis());
      survey = fits.length == 0 ? survey : survey.withFits(fits[0], fits);
      List<Row> rows = new ArrayList<>();
      for (Inference found : (draws == null ? survey : survey.withTests(draws::test)).infer(data)) {
        for (MethodResult method : found.result().methods()) {
          List<Warning> warnings =
              Stream.concat(found.result().dataWarnings().stream(), method.warnings().stream())
                  .toList();
          rows.add(row(series.name(), data, method, found, recipe.rows(warnings)));
        }
      }
      return rows;
    } catch (InvalidInputException e) {
      return List.of(
          Cells.sparse(SCHEMA, Map.of("name", series.name(), "error", recipe.reason(e))));
    }
  }

  private static Row row(
      String name, Data data, MethodResult method, Inference inference, Object[] warnings) {
    Scaling scaling = method.xx();
    Function<Statistic, Interval> interval =
        statistic ->
            !inference.kinds().contains(Surrogate.INTERVAL)
                ? new Interval(Double.NaN, Double.NaN)
                : inference.intervals(method.method(), statistic).get(0);
    Interval hurst = interval.apply(Statistic.HURST);
    Interval width = interval.apply(Statistic.WIDTH);
    Verdict verdict = inference.verdict();
    Map<Double, @Nullable Double> h = new TreeMap<>();
    for (double q : method.q()) {
      h.put(q, Cells.number(scaling.h(q)));
    }
    return RowFactory.create(
        name,
        method.method(),
        method.fitMin(),
        method.fitMax(),
        data.length(),
        data.history().from(),
        data.history().to(),
        Cells.number(scaling.hurst()),
        Cells.number(scaling.hError()),
        Cells.number(hurst.low()),
        Cells.number(hurst.high()),
        Cells.number(scaling.width()),
        Cells.number(width.low()),
        Cells.number(width.high()),
        scala.jdk.javaapi.CollectionConverters.asScala(h),
        Cells.word(verdict.x()),
        verdict.multifractal(),
        warnings,
        null);
  }
}
