package mfx.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.Input;
import mfx.io.SeriesReader;
import mfx.io.TimedSeries;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a DataFrame's time columns into microseconds. */
record TimeColumns(
    List<String> expressions, @Nullable Broadcast<Map<List<String>, Long>> spelled, boolean dated)
    implements Serializable {
  /**
   * Finds how to convert some columns to times. Text and numbers are parsed as in a file: their
   * distinct values are collected on the driver, and read there.
   */
  @SuppressWarnings("deprecation")
  static TimeColumns of(Dataset<Row> input, List<StructField> columns, SeriesReader reader) {
    StructField first = columns.get(0);
    if (columns.size() == 1 && FrameColumns.isTime(first)) {
      String name = FrameColumns.quoted(first);
      return new TimeColumns(
          List.of(
              first.dataType() instanceof DateType
                  ? "unix_date(" + name + ") * 86400000000L"
                  : first.dataType() instanceof TimestampType
                      ? "unix_micros(" + name + ")"
                      : wallClock(name)),
          null,
          true);
    }
    List<String> texts =
        columns.stream()
            .map(column -> "cast(" + FrameColumns.quoted(column) + " as string)")
            .toList();
    Dataset<Row> distinct =
        input
            .select(
                columns.stream()
                    .map(column -> input.col(FrameColumns.quoted(column)))
                    .toArray(Column[]::new))
            .na()
            .drop()
            .distinct();
    List<List<String>> keys =
        distinct
            .sort(
                FrameColumns.quoted(first),
                columns.stream().skip(1).map(FrameColumns::quoted).toArray(String[]::new))
            .selectExpr(texts.toArray(String[]::new))
            .collectAsList()
            .stream()
            .map(row -> key(row, texts.size()))
            .toList();
    StringBuilder csv =
        new StringBuilder(line(columns.stream().map(StructField::name).toList(), "mfx-row"));
    keys.forEach(key -> csv.append(line(key, "0.5")));
    TimedSeries read =
        SeriesReader.defaults()
            .withSpelling(reader.spelling().withDelimiter(','))
            .withChecksums(false)
            .withTime(columns.stream().map(StructField::name).toArray(String[]::new))
            .withColumns("mfx-row")
            .readPart(
                Input.of(
                    new ByteArrayInputStream(csv.toString().getBytes(UTF_8)),
                    "the table's distinct times"))
            .get(0);
    if (read.micros().length != keys.size()) {
      throw new InvalidInputException(
          "Some cells of "
              + first.name()
              + " are not times. Drop their rows, or cast the column to a date or a timestamp.");
    }
    Map<List<String>, Long> micros = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      micros.put(keys.get(i), read.micros()[i]);
    }
    return new TimeColumns(
        texts,
        JavaSparkContext.fromSparkContext(input.sparkSession().sparkContext()).broadcast(micros),
        read.isDated());
  }

  /**
   * Returns SQL that computes microseconds from the date and the time of day of a timestamp without
   * a zone. Spark's own subtraction would apply the session's time zone.
   */
  private static String wallClock(String name) {
    return String.format(
        "((unix_date(cast(%1$s as date)) * 24L + hour(%1$s)) * 60 + minute(%1$s)) * 60000000 +"
            + " cast(extract(second from %1$s) * 1000000 as long)",
        name);
  }

  private static String line(List<String> cells, String last) {
    return cells.stream()
            .map(cell -> '"' + cell.replace("\"", "\"\"") + "\",")
            .collect(Collectors.joining())
        + last
        + "\n";
  }

  private static List<String> key(Row row, int count) {
    return IntStream.range(0, count).mapToObj(row::getString).toList();
  }

  /** Returns the time of a row that starts with the expressions, or null if a cell is empty. */
  @Nullable Long micros(Row row) {
    if (spelled != null) {
      return spelled.value().get(key(row, expressions.size()));
    }
    return row.isNullAt(0) ? null : row.getLong(0);
  }
}
