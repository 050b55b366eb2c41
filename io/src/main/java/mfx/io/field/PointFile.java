package mfx.io.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.array.ArrayFile;
import mfx.io.array.Dimension;
import mfx.io.series.ReadingLog;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import org.jspecify.annotations.Nullable;

/**
 * A map with a line for each cell: two coordinates and a value. North is up, as in the other map
 * formats, whatever the order of the lines. A cell without a line is a hole.
 */
final class PointFile implements ArrayFile {
  private final List<Dimension> axes;
  private final double[] cells;

  private PointFile(List<Dimension> axes, double[] cells) {
    this.axes = axes;
    this.cells = cells;
  }

  /** Returns the map, or null if the table is not three columns whose first two span a lattice. */
  static @Nullable PointFile of(ColumnTable table, ReadingLog log) {
    List<Column> columns = table.columns();
    if (columns.size() != 3 || !columns.stream().allMatch(Column.Numbers.class::isInstance)) {
      return null;
    }
    boolean northFirst = columns.get(0).heading().key().matches("y|lat\\w*|north\\w*");
    double[] east = table.numbers(columns.get(northFirst ? 1 : 0)).values();
    double[] north = table.numbers(columns.get(northFirst ? 0 : 1)).values();
    double[] easts = levels(east);
    double[] norths = levels(north);
    if (!Coordinates.mayBe(easts)
        || !Coordinates.mayBe(norths)
        || (long) easts.length * norths.length > 4L * table.rows()) {
      return null;
    }
    double[] values = table.numbers(columns.get(2)).values();
    double[] cells = new double[ArrayFile.checkedCells(table.file(), norths.length, easts.length)];
    Arrays.fill(cells, Double.NaN);
    for (int row = 0; row < values.length; row++) {
      // Adding zero makes -0 the same level as 0.
      int cell =
          (norths.length - 1 - Arrays.binarySearch(norths, north[row] + 0.0)) * easts.length
              + Arrays.binarySearch(easts, east[row] + 0.0);
      if (!Double.isNaN(cells[cell])) {
        throw new InvalidInputException(
            columns.get(0).heading().at(table.lines()[row])
                + ": an earlier line has the same coordinates. Keep one value for each cell.");
      }
      cells[cell] = values[row];
    }
    log.notes.add(table.file() + " has a line for each cell, and was read with north at the top.");
    double[] southwards =
        IntStream.range(0, norths.length).mapToDouble(i -> norths[norths.length - 1 - i]).toArray();
    return new PointFile(
        List.of(Dimension.spatial("y", southwards), Dimension.spatial("x", easts)), cells);
  }

  private static double[] levels(double[] coordinates) {
    double[] sorted = Arrays.stream(coordinates).map(value -> value + 0.0).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
        .mapToDouble(i -> sorted[i])
        .toArray();
  }

  @Override
  public int[] shape() {
    return axes.stream().mapToInt(Dimension::length).toArray();
  }

  @Override
  public List<Dimension> axes() {
    return axes;
  }

  @Override
  public double[] read(String channel) {
    return cells.clone();
  }
}
