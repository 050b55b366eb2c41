package mfx.spark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.Input;
import mfx.io.TimedSeries;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * The series of an input, each whole and in one place.
 *
 * @param arrays whether they came ready-made, one to a row
 */
record Table(SparkSession spark, JavaRDD<NamedSeries> series, boolean arrays) {
  /** Enough tasks for each core to even out their lengths, and to lose little with an executor. */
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

  /** Gathers the parts of each series. A fault in one part is the whole's. */
  static Table ofParts(SparkSession spark, JavaRDD<NamedSeries> parts, Recipe recipe) {
    return new Table(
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
  static Table ofArrays(Dataset<Row> input) {
    return new Table(
        input.sparkSession(),
        input
            .selectExpr("cast(name as string)", "try_cast(values as array<double>)")
            .javaRDD()
            .map(Table::array)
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

  /**
   * Reads each file in a task, with the reader of the command line. The files are parts of one
   * table.
   */
  @SuppressWarnings("deprecation")
  static Table ofCsv(SparkSession spark, String path, Recipe recipe) {
    JavaRDD<NamedSeries> parts =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .binaryFiles(path, tasks(spark))
            .flatMap(
                file -> {
                  try {
                    return recipe.reader().readPart(Input.of(file._2().open(), file._1())).stream()
                        .map(NamedSeries::of)
                        .iterator();
                  } catch (InvalidInputException e) {
                    return List.of(NamedSeries.failed(file._1(), recipe.reason(e))).iterator();
                  }
                })
            .persist(StorageLevel.MEMORY_AND_DISK());
    // Without one file, every series could have a hole.
    for (NamedSeries unread : parts.filter(part -> !part.isSound()).take(1)) {
      throw new InvalidInputException(unread.error());
    }
    return ofParts(spark, parts, recipe);
  }
}
