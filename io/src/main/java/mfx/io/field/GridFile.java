package mfx.io.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.NamedArray;
import mfx.io.array.ArrayFile;
import mfx.io.array.Dimension;
import mfx.io.cells.Cell;
import mfx.io.cells.Hints;
import mfx.io.container.ByteSource;
import mfx.io.series.ReadingLog;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.table.FileTables;
import mfx.io.table.ReadingNeeds;

/**
 * A table of numbers as a two-dimensional array. Labels on its edges are not cells, and an ESRI
 * header is obeyed.
 */
final class GridFile implements ArrayFile {
  private final ColumnTable table;
  private final List<Column.Numbers> columns = new ArrayList<>();
  private final int firstRow;
  private final List<Dimension> axes;

  /** Reads a table that is a grid, or else a list of a grid's points. */
  static ArrayFile open(ByteSource source, Hints hints, int threads, ReadingLog log) {
    List<Warning> warnings = new ArrayList<>();
    ColumnTable table =
        FileTables.open(
                source, hints, new ReadingNeeds(false, headings -> List.of(), threads, null, null))
            .choose(hints.table(), List.of(), warnings);
    warnings.forEach(log::add);
    log.notes.addAll(table.notes());
    PointFile points = PointFile.of(table, log);
    return points != null ? points : new GridFile(table, log);
  }

  private GridFile(ColumnTable table, ReadingLog log) {
    this.table = table;
    List<Column> all = new ArrayList<>(table.columns());
    while (all.size() > 1 && isUnused(all.get(all.size() - 1))) {
      all.remove(all.size() - 1);
    }
    boolean esri = !Double.isNaN(declared("ncols"));
    boolean side = !esri && hasSideLabels(all);
    all.subList(side ? 1 : 0, all.size()).forEach(column -> columns.add(table.numbers(column)));
    firstRow =
        !esri
                && columns.get(0).heading().names().isEmpty()
                && table.rows() > 2
                && areLabels(row(0), row(1))
            ? 1
            : 0;
    axes =
        esri
            ? declaredAxes()
            : List.of(
                edge(
                    shape()[0],
                    side && all.get(0) instanceof Column.Numbers labels
                        ? Arrays.copyOfRange(labels.values(), firstRow, table.rows())
                        : new double[0]),
                edge(
                    columns.size(),
                    firstRow > 0
                        ? row(0)
                        : columns.stream()
                            .mapToDouble(column -> Cell.of(column.heading().name()).value())
                            .toArray()));
    if (side || firstRow > 0) {
      log.notes.add(
          String.format(
              "The first %s of %s held labels, not cells.",
              !side ? "row" : firstRow > 0 ? "row and column" : "column", table.file()));
    }
    if (esri && (declared("ncols") != columns.size() || declared("nrows") != table.rows())) {
      throw new InvalidInputException(
          String.format(
              "%s has %s lines of %s cells, which its nrows and ncols do not match. Download it"
                  + " again, or write each row of the map on one line.",
              table.file(), table.rows(), columns.size()));
    }
  }

  /**
   * Returns an axis with the labels along an edge as its coordinates, if they are evenly spaced
   * numbers.
   */
  private static Dimension edge(int length, double[] labels) {
    return new Dimension(
        "",
        length,
        NamedArray.Kind.INDEX,
        Coordinates.mayBe(labels) ? labels : new double[0],
        List.of(),
        false);
  }

  /**
   * Returns the axes that an ESRI header declares. It places the lower left cell, and its rows run
   * from north to south.
   */
  private List<Dimension> declaredAxes() {
    double size = declared("cellsize");
    double west =
        Double.isNaN(declared("xllcenter"))
            ? declared("xllcorner") + size / 2
            : declared("xllcenter");
    double south =
        Double.isNaN(declared("yllcenter"))
            ? declared("yllcorner") + size / 2
            : declared("yllcenter");
    return Double.isNaN(west + south + size)
        ? List.of()
        : List.of(
            Dimension.spatial("y", table.rows(), south + (table.rows() - 1) * size, -size),
            Dimension.spatial("x", columns.size(), west, size));
  }

  @Override
  public List<Dimension> axes() {
    return axes;
  }

  private boolean isUnused(Column column) {
    return !(Double.isFinite(declared("ncols")) && column.heading().index() < declared("ncols"))
        && column.heading().names().isEmpty()
        && column instanceof Column.Numbers numbers
        && Arrays.stream(numbers.values()).allMatch(Double::isNaN);
  }

  private boolean hasSideLabels(List<Column> all) {
    if (all.size() < 2) {
      return false;
    }
    if (!(all.get(0) instanceof Column.Numbers first)) {
      return !(all.get(0) instanceof Column.Faulty);
    }
    boolean cornerless =
        first.heading().names().isEmpty() && !all.get(1).heading().names().isEmpty();
    return cornerless
        || (table.rows() > 1
            && areLabels(
                Arrays.copyOfRange(first.values(), 1, table.rows()),
                Arrays.copyOfRange(table.numbers(all.get(1)).values(), 1, table.rows())));
  }

  private static boolean areLabels(double[] edge, double[] beside) {
    return Coordinates.mayBe(edge) && !Coordinates.mayBe(beside);
  }

  private double[] row(int row) {
    return columns.stream().mapToDouble(column -> column.values()[row]).toArray();
  }

  private double declared(String key) {
    for (String line : table.above()) {
      if (line.toLowerCase(Locale.ROOT).startsWith(key + " ")) {
        return Cell.of(line.substring(key.length())).value();
      }
    }
    return Double.NaN;
  }

  @Override
  public double noData() {
    return declared("nodata_value");
  }

  @Override
  public int[] shape() {
    return new int[] {table.rows() - firstRow, columns.size()};
  }

  /** Returns where a cell is in the file. */
  String place(int cell) {
    return columns
        .get(cell % columns.size())
        .heading()
        .at(table.lines()[firstRow + cell / columns.size()]);
  }

  @Override
  public double[] read(String channel) {
    int width = columns.size();
    double[] cells =
        new double[ArrayFile.checkedCells(table.file(), table.rows() - firstRow, width)];
    Arrays.setAll(cells, i -> columns.get(i % width).values()[firstRow + i / width]);
    return cells;
  }
}
