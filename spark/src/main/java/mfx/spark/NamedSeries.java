package mfx.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.jspecify.annotations.Nullable;

/**
 * A series of the input.
 *
 * @param error why it cannot be analysed, or empty
 */
record NamedSeries(String name, double[] values, String error) implements Serializable {
  /** Reads and checks every series. Those with one name become a single error. */
  static JavaRDD<NamedSeries> read(Dataset<Row> input, SparkAnalysis.Factory factory) {
    requireColumns(input, "name", "values");
    if (!(input.select("values").schema().apply(0).dataType() instanceof ArrayType)) {
      throw new InvalidInputException(
          "The column values must be an array of numbers, one row for each series. Gather them with"
              + " collect_list.");
    }
    JavaRDD<NamedSeries> rows =
        input
            .selectExpr("cast(name as string)", "try_cast(values as array<double>)")
            .javaRDD()
            .map(NamedSeries::of);
    return rows.keyBy(NamedSeries::name)
        .reduceByKey((a, b) -> a.failed("Several series have this name. Give each its own."))
        .values()
        .mapPartitions(
            part -> {
              Analysis analysis = factory.create().withQ(2);
              List<NamedSeries> checked = new ArrayList<>();
              part.forEachRemaining(series -> checked.add(series.checked(analysis)));
              return checked.iterator();
            });
  }

  static void requireColumns(Dataset<Row> input, String... names) {
    if (!Arrays.stream(input.columns())
        .map(column -> column.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of(names))) {
      throw new InvalidInputException(
          "The input has the columns "
              + Arrays.toString(input.columns())
              + ", but needs "
              + Arrays.toString(names)
              + ".");
    }
  }

  private static NamedSeries of(Row row) {
    if (row.isNullAt(0) || row.isNullAt(1)) {
      return new NamedSeries(
          row.isNullAt(0) ? "" : row.getString(0),
          new double[0],
          "The name or the values are null. Fill them in, or drop the row.");
    }
    return new NamedSeries(
        row.getString(0),
        row.<@Nullable Double>getList(1).stream()
            .mapToDouble(value -> value == null ? Double.NaN : value)
            .toArray(),
        "");
  }

  private NamedSeries checked(Analysis analysis) {
    try {
      if (isSound()) {
        analysis.analyze(values);
      }
      return this;
    } catch (InvalidInputException e) {
      return failed(String.valueOf(e.getMessage()));
    }
  }

  NamedSeries failed(String reason) {
    return new NamedSeries(name, new double[0], reason);
  }

  boolean isSound() {
    return error.isEmpty();
  }

  static @Nullable Double number(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
