package mfx.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.TimedSeries;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The series of an input, each whole and in one place.
 *
 * @param arrays whether they came ready-made, one to a row
 */
record SeriesSet(SparkSession spark, JavaRDD<NamedSeries> series, boolean arrays) {
  /**
   * With this many tasks for each core, long and short tasks even out, and little work is lost if
   * an executor fails.
   */
  private static final int TASKS_PER_CORE = 8;

  static int tasks(SparkSession spark) {
    return TASKS_PER_CORE * spark.sparkContext().defaultParallelism();
  }

  int tasks() {
    return tasks(spark);
  }

  <T> Broadcast<T> broadcast(T value) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(value);
  }

  /** Joins the parts of each series. If one part has an error, the whole series gets it. */
  static SeriesSet ofParts(SparkSession spark, JavaRDD<NamedSeries> parts, Recipe recipe) {
    return new SeriesSet(
        spark,
        parts
            .groupBy(NamedSeries::name, tasks(spark))
            .map(group -> whole(group._1(), group._2(), recipe)),
        false);
  }

  private static NamedSeries whole(String name, Iterable<NamedSeries> parts, Recipe recipe) {
    List<TimedSeries> timed = new ArrayList<>();
    for (NamedSeries part : parts) {
      if (!part.isSound()) {
        return part;
      }
      timed.add(requireNonNull(part.timed()));
    }
    try {
      return NamedSeries.of(TimedSeries.join(timed));
    } catch (InvalidInputException e) {
      return NamedSeries.failed(name, recipe.reason(e));
    }
  }

  /** Reads a row for each series. Those with one name become a single error. */
  static SeriesSet ofArrays(Dataset<Row> input) {
    return new SeriesSet(
        input.sparkSession(),
        input
            .selectExpr("cast(name as string)", "try_cast(values as array<double>)")
            .javaRDD()
            .map(SeriesSet::array)
            .keyBy(NamedSeries::name)
            .reduceByKey(
                (a, b) ->
                    NamedSeries.failed(
                        a.name(), "Several series have this name. Give each its own."),
                tasks(input.sparkSession()))
            .values(),
        true);
  }

  private static NamedSeries array(Row row) {
    return row.isNullAt(0) || row.isNullAt(1)
        ? NamedSeries.failed(
            row.isNullAt(0) ? "" : row.getString(0),
            "The name or the values are null. Fill them in, or drop the row.")
        : new NamedSeries(
            row.getString(0),
            row.<@Nullable Double>getList(1).stream()
                .mapToDouble(value -> value == null ? Double.NaN : value)
                .toArray(),
            null,
            "");
  }
}
