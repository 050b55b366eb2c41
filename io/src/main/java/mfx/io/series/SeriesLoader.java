package mfx.io.series;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.container.Source;
import mfx.io.table.Column;
import mfx.io.table.Hints;
import mfx.io.table.Table;
import mfx.io.table.TableFormats;
import mfx.text.Words;

/** Collects the chosen columns of each file, and prepares them together. */
public final class SeriesLoader {
  private final Request request;
  private final Hints hints;
  private final List<Table.Loaded> tables = new ArrayList<>();
  private final List<Data.Origin> origins = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  public SeriesLoader(Request request, Hints hints) {
    this.request = request;
    this.hints = hints;
  }

  public void addPairColumns(Source source, int file, int files) {
    Table table = TableFormats.open(source, hints);
    String x = request.x;
    String y = request.y;
    if (files == 2) {
      String wanted = file == 0 ? x : y;
      add(
          source,
          table,
          wanted == null
              ? Selection.obvious(table, 1, file == 0 ? "withX" : "withY")
              : List.of(Selection.named(table, wanted)));
    } else if (x == null && y != null) {
      throw new InvalidInputException("With one file, withY needs withX.");
    } else {
      add(
          source,
          table,
          x == null
              ? Selection.obvious(table, 2, "withX and withY")
              : y == null
                  ? List.of(Selection.named(table, x))
                  : List.of(Selection.named(table, x), Selection.named(table, y)));
    }
  }

  public void addAllColumns(Source source) {
    Table table = TableFormats.open(source, hints);
    Set<Column> columns = new LinkedHashSet<>();
    if (request.x != null) {
      columns.add(Selection.named(table, request.x));
    }
    request.columns.forEach(name -> columns.add(Selection.named(table, name)));
    columns.addAll(request.columns.isEmpty() ? Selection.values(table) : List.of());
    if (columns.size() < 2) {
      throw new InvalidInputException(
          source.name()
              + " gives "
              + columns.size()
              + " column of values, but pairs need at least two. Analyse one series by itself.");
    }
    add(source, table, List.copyOf(columns));
  }

  private void add(Source source, Table table, List<Column> columns) {
    Table.Loaded loaded = table.load(columns, true);
    tables.add(loaded);
    for (Column column : table.columns()) {
      if (loaded.times() == null
          && column.kind() == Column.Kind.TEXT
          && (column.isNamed("date") || column.isNamed("datum") || column.isNamed("timestamp"))) {
        warnings.add(
            new Warning(
                "dates-unread",
                "The column "
                    + column.name()
                    + " of "
                    + source.name()
                    + " is in a spelling that mfx cannot read, so the rows were taken in the file's"
                    + " order. Check that they are oldest first, or write the dates as"
                    + " 2024-01-31."));
      }
    }
    for (Column column : columns) {
      origins.add(
          new Data.Origin(
              source.name() + (table.place().isEmpty() ? "" : " (" + table.place() + ")"),
              column.name(),
              source.checksum()));
    }
  }

  public Data finish() {
    Preparation.Prepared series =
        new Preparation(request.from, request.to, request.missing, request.transform).apply(tables);
    warnings.addAll(series.warnings());
    List<Column> columns = series.columns();
    Data data =
        Data.of(series.values())
            .withOrigins(origins)
            .withWarnings(warnings)
            .withNames(
                columns.stream()
                    .map(
                        column ->
                            column.name()
                                + (columns.stream()
                                            .filter(other -> other.name().equals(column.name()))
                                            .count()
                                        > 1
                                    ? " (" + (column.index() + 1) + ")"
                                    : ""))
                    .toArray(String[]::new));
    long[] times = series.times();
    return (times == null ? data : data.withTimes(times))
        .withHistory(
            new Data.History(
                series.rows(),
                series.rowsDropped(),
                series.firstDate(),
                series.lastDate(),
                Words.of(request.transform),
                Words.of(request.missing),
                List.of()));
  }
}
