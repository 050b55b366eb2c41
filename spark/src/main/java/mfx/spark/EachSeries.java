package mfx.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Warning;
import mfx.simulation.Inference;
import mfx.simulation.Verdict;
import mfx.study.Curves;
import mfx.study.Estimate;
import mfx.study.Quantity;
import mfx.study.SeriesResult;
import mfx.study.Study;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Runs a {@link Study} of each series where that series lies, and gives its findings as rows. */
final class EachSeries {
  /** The columns up to the error keep their places. Each further {@link Quantity} follows them. */
  private static final StructType SCHEMA =
      withQuantities(
          StructType.fromDDL(
              "name string, method string, fitMin double, fitMax double, points int, first string,"
                  + " last string, hurst double, hError double, hurstLow double, hurstHigh double,"
                  + " width double, widthLow double, widthHigh double, h map<double, double>,"
                  + " memory string, multifractal boolean, "
                  + Cells.WARNINGS
                  + ", error string"));

  private EachSeries() {}

  private static StructType withQuantities(StructType first) {
    StructType schema = first;
    for (Quantity quantity : Quantity.values()) {
      boolean ofOneSeries = quantity != Quantity.RHO && !Quantity.HURST_BY_AXIS.contains(quantity);
      schema =
          ofOneSeries && FrameColumns.find(schema, quantity.key()).isEmpty()
              ? schema.add(quantity.key(), "double")
              : schema;
    }
    return schema;
  }

  static Dataset<Row> run(
      SeriesSet table, Recipe recipe, List<String> fits, @Nullable SurrogatePlan draws) {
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
      NamedSeries series, Recipe recipe, List<String> asked, @Nullable SurrogatePlan draws) {
    try {
      Data data = NamedSeries.prepare(recipe.reader(), series);
      Fit[] fits = asked.stream().map(Fit::parse).toArray(Fit[]::new);
      Study study = Study.of(recipe.analysis());
      study = fits.length == 0 ? study : study.withFits(fits[0], fits);
      SeriesResult found = (draws == null ? study : study.withTests(draws::test)).analyze(data);
      List<Row> rows = new ArrayList<>();
      for (Inference inference : found.inferences()) {
        for (MethodResult method : inference.result().methods()) {
          List<Warning> warnings =
              Stream.concat(found.dataWarnings().stream(), method.warnings().stream()).toList();
          rows.add(
              row(
                  series.name(),
                  data,
                  found.estimates().get(rows.size()),
                  inference.verdict(),
                  recipe.rows(warnings)));
        }
      }
      return rows;
    } catch (InvalidInputException e) {
      return List.of(
          Cells.sparse(SCHEMA, Map.of("name", series.name(), "error", recipe.reason(e))));
    }
  }

  private static Row row(
      String name, Data data, Estimate estimate, Verdict verdict, Object[] warnings) {
    Map<Double, @Nullable Double> h = new TreeMap<>();
    Curves curves = estimate.curves();
    IntStream.range(0, curves.q().length)
        .forEach(k -> h.put(curves.q()[k], Cells.number(curves.h()[k])));
    Map<String, @Nullable Object> cells = new HashMap<>();
    estimate
        .x()
        .toMap()
        .forEach((quantity, value) -> cells.put(quantity.key(), Cells.number(value)));
    cells.putAll(
        Map.of(
            "name",
            name,
            "method",
            estimate.method(),
            "fitMin",
            estimate.fitMin(),
            "fitMax",
            estimate.fitMax(),
            "points",
            data.length(),
            "h",
            scala.jdk.javaapi.CollectionConverters.asScala(h),
            "warnings",
            warnings));
    cells.put("first", data.history().from());
    cells.put("last", data.history().to());
    cells.put("memory", Cells.word(verdict.x()));
    cells.put("multifractal", verdict.multifractal());
    return Cells.sparse(SCHEMA, cells);
  }
}
