package mfx.spark;

import static mfx.api.Advice.option;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import mfx.io.SeriesReader;
import mfx.text.Words;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * The roles of a DataFrame's columns: the names of the series in a long table, the time, and the
 * values.
 */
record FrameColumns(@Nullable StructField by, List<StructField> time, List<StructField> values) {
  static FrameColumns of(StructType schema, SeriesReader reader) {
    if (reader.value().isPresent() && reader.by().isEmpty()) {
      throw InvalidInputException.of(
          "%s needs %s. To choose among the columns of a wide table, use %s.",
          option("value"), option("by"), option("columns"));
    }
    StructField by = reader.by().map(name -> named(schema, name)).orElse(null);
    List<StructField> time =
        reader.time().isEmpty()
            ? only(
                Stream.of(schema.fields()).filter(FrameColumns::isTime).toList(),
                schema,
                "dates",
                "time")
            : reader.time().stream().map(name -> named(schema, name)).toList();
    List<String> asked = by == null ? reader.columns() : reader.value().stream().toList();
    List<StructField> values =
        asked.isEmpty()
            ? Stream.of(schema.fields())
                .filter(
                    field ->
                        field.dataType() instanceof NumericType
                            && !field.equals(by)
                            && !time.contains(field)
                            && !field.name().startsWith("__index_level_"))
                .toList()
            : asked.stream().map(name -> named(schema, name)).distinct().toList();
    for (StructField field : values) {
      if (!(field.dataType() instanceof NumericType)) {
        throw new InvalidInputException(
            String.format(
                "The column %s holds %s, not numbers. Cast it to double.",
                field.name(), field.dataType().simpleString()));
      }
    }
    return new FrameColumns(
        by,
        time,
        by != null || values.isEmpty()
            ? only(values, schema, "numbers", by == null ? "columns" : "value")
            : values);
  }

  private static List<StructField> only(
      List<StructField> found, StructType schema, String what, String name) {
    if (found.size() != 1) {
      throw InvalidInputException.of(
          "The table has %s columns of %s. Choose using %s from: %s.",
          found.size(), what, option(name), Words.list(List.of(schema.fieldNames()), 30));
    }
    return found;
  }

  static boolean isTime(StructField field) {
    return field.dataType() instanceof DateType
        || field.dataType() instanceof TimestampType
        || field.dataType() instanceof TimestampNTZType;
  }

  static Optional<StructField> find(StructType schema, String name) {
    return Stream.of(schema.fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .findFirst();
  }

  static StructField named(StructType schema, String name) {
    return find(schema, name)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    String.format(
                        "The table needs a column '%s', but has: %s.",
                        name, Words.list(List.of(schema.fieldNames()), 30))));
  }

  /** Returns a column's name quoted, so that it is not read as SQL. */
  static String quoted(StructField field) {
    return "`" + field.name().replace("`", "``") + "`";
  }
}
