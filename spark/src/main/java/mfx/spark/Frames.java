package mfx.spark;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import mfx.api.InvalidInputException;
import mfx.io.SeriesReader;
import mfx.io.TimedSeries;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;

/** Takes the series out of a DataFrame of any shape. */
final class Frames {
  /** The rows of one series that one partition holds. */
  private static final class Part {
    final LongStream.Builder micros = LongStream.builder();
    final DoubleStream.Builder values = DoubleStream.builder();
    boolean incomplete;
  }

  private Frames() {}

  static boolean holdsArrays(Dataset<Row> input) {
    return FrameColumns.find(input.schema(), "values")
        .filter(field -> field.dataType() instanceof ArrayType)
        .isPresent();
  }

  static SeriesSet read(Dataset<Row> input, Recipe recipe) {
    if (holdsArrays(input)) {
      FrameColumns.named(input.schema(), "name");
      return SeriesSet.ofArrays(input);
    }
    SeriesReader reader = recipe.reader();
    FrameColumns columns = FrameColumns.of(input.schema(), reader);
    TimeColumns clock = TimeColumns.of(input, columns.time(), reader);
    StructField by = columns.by();
    List<String> cells = new ArrayList<>(clock.expressions());
    // A float is converted through its decimal text, so that 0.1 stays 0.1, as it would in a CSV
    // file.
    columns
        .values()
        .forEach(
            field ->
                cells.add(
                    "cast("
                        + (field.dataType() instanceof FloatType
                            ? "string(" + FrameColumns.quoted(field) + ")"
                            : FrameColumns.quoted(field))
                        + " as double)"));
    Dataset<Row> rows = input;
    if (by != null) {
      String name = "cast(" + FrameColumns.quoted(by) + " as string)";
      cells.add(name);
      rows =
          reader.columns().isEmpty()
              ? rows
              : rows.where(functions.expr(name).isInCollection(reader.columns()));
    }
    List<String> wide =
        by == null ? columns.values().stream().map(StructField::name).toList() : List.of();
    JavaRDD<NamedSeries> parts =
        rows.selectExpr(cells.toArray(String[]::new))
            .javaRDD()
            .mapPartitions(partition -> parts(partition, clock, wide));
    return SeriesSet.ofParts(
        input.sparkSession(), by == null ? parts : requireAsked(parts, reader), recipe);
  }

  /** Returns the parts of a long table, unless a series that was asked for has none. */
  static JavaRDD<NamedSeries> requireAsked(JavaRDD<NamedSeries> parts, SeriesReader reader) {
    if (!reader.columns().isEmpty()) {
      List<String> found =
          parts.persist(StorageLevel.MEMORY_AND_DISK()).map(NamedSeries::name).distinct().collect();
      for (String name : reader.columns()) {
        if (!found.contains(name)) {
          throw InvalidInputException.of(
              "%s is never '%s'. Correct %s.", reader.by().orElseThrow(), name, option("columns"));
        }
      }
    }
    return parts;
  }

  /**
   * Splits the rows of one partition by series. A row starts with its time. In a wide table a value
   * for each name follows, and in a long one a value and its series' name.
   */
  private static Iterator<NamedSeries> parts(
      Iterator<Row> rows, TimeColumns clock, List<String> wide) {
    Map<String, Part> parts = new HashMap<>();
    int first = clock.expressions().size();
    rows.forEachRemaining(
        row -> {
          Long micros = clock.micros(row);
          for (int i = 0; i < Math.max(1, wide.size()); i++) {
            String name = wide.isEmpty() ? row.getString(first + 1) : wide.get(i);
            Part part = parts.computeIfAbsent(name == null ? "" : name, key -> new Part());
            part.incomplete |= micros == null || name == null;
            part.micros.add(micros == null ? 0 : micros);
            part.values.add(row.isNullAt(first + i) ? Double.NaN : row.getDouble(first + i));
          }
        });
    return parts.entrySet().stream()
        .map(
            part ->
                part.getValue().incomplete
                    ? NamedSeries.failed(
                        part.getKey(),
                        "Some of its rows have no time, or no name. Fill them in, or drop them.")
                    : NamedSeries.of(
                        TimedSeries.of(
                            part.getKey(),
                            part.getValue().micros.build().toArray(),
                            clock.dated(),
                            part.getValue().values.build().toArray())))
        .iterator();
  }
}
