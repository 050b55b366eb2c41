package mfx.io.field;

import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.array.ArrayFile;
import mfx.io.container.Source;
import mfx.io.table.Column;
import mfx.io.table.Hints;
import mfx.io.table.Table;
import mfx.io.table.TableFormats;

/**
 * A table of numbers as a two-dimensional array. A header, and an unnamed column of row labels
 * beside it, are not cells.
 */
final class GridFile implements ArrayFile {
  private final Table.Loaded grid;

  GridFile(Source source, Hints hints) {
    Table table = TableFormats.open(source, hints);
    List<Column> columns =
        table.columns().stream().filter(column -> column.kind() != Column.Kind.EMPTY).toList();
    boolean labelled =
        columns.size() > 1 && columns.get(0).names().isEmpty() && !columns.get(1).names().isEmpty();
    grid = table.load(columns.subList(labelled ? 1 : 0, columns.size()), false);
  }

  @Override
  public int[] shape() {
    return new int[] {grid.lines().length, grid.columns().size()};
  }

  @Override
  public double[] read(String channel) {
    int width = grid.columns().size();
    double[] cells =
        new double
            [ArrayFile.checkedCells(grid.columns().get(0).file(), grid.lines().length, width)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = grid.values().get(i % width)[i / width];
      if (Double.isNaN(cells[i])) {
        throw new InvalidInputException(
            grid.columns().get(i % width).at(grid.lines()[i / width])
                + ": the cell is missing or NaN, but a field needs every cell. Fill it, or crop the"
                + " grid.");
      }
    }
    return cells;
  }
}
