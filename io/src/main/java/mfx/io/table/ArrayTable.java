package mfx.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.array.NpyFile;
import mfx.io.container.Source;

/** A .npy array as a table. Series run along its longer axis. */
final class ArrayTable implements Table {
  private final NpyFile file;
  private final List<Column> columns = new ArrayList<>();
  private final boolean byRow;
  private final int length;

  ArrayTable(Source source) {
    file = new NpyFile(source);
    int[] shape = file.shape();
    if (shape.length > 2) {
      throw new InvalidInputException(
          source.name()
              + " has "
              + shape.length
              + " axes, but a table has one or two. For a volume, use a FieldReader.");
    }
    byRow = shape.length == 2 && shape[0] < shape[1];
    length = shape[byRow ? 1 : 0];
    for (int i = 0; i < (shape.length == 1 ? 1 : shape[byRow ? 0 : 1]); i++) {
      columns.add(
          new Column(
              source.name(), i, byRow ? List.of("row " + (i + 1)) : List.of(), Column.Kind.VALUE));
    }
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public Loaded load(List<Column> wanted, boolean dates) {
    double[] cells = file.read("");
    List<double[]> values = new ArrayList<>();
    for (Column column : wanted) {
      double[] series = new double[length];
      for (int i = 0; i < length; i++) {
        series[i] =
            cells[byRow ? column.index() * length + i : i * columns.size() + column.index()];
        if (Double.isInfinite(series[i])) {
          throw new InvalidInputException(
              column.at(i + 1)
                  + ": "
                  + series[i]
                  + " is not a finite number. Correct it, or make it NaN to mark it as missing.");
        }
      }
      values.add(series);
    }
    return new Loaded(wanted, values, IntStream.rangeClosed(1, length).toArray(), null, null);
  }
}
