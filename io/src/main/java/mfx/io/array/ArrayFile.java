package mfx.io.array;

import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.container.InputLimits;

/** An array whose shape is known before its cells are read. */
public interface ArrayFile {
  int[] shape();

  /** Returns the names of a colour image's channels; none for other arrays. */
  default List<String> channels() {
    return List.of();
  }

  /** Returns the name and the coordinates of each axis; an empty list if the file gives none. */
  default List<Dimension> axes() {
    return List.of();
  }

  /** Returns the value that the file declares to mean "no data", or NaN. */
  default double noData() {
    return Double.NaN;
  }

  /** Returns the cells in row-major order. The channel is one of {@link #channels}, or empty. */
  double[] read(String channel);

  /** Refuses a shape that is empty or larger than memory, and returns its number of cells. */
  static int checkedCells(String file, long... shape) {
    double cells = 1;
    for (long side : shape) {
      cells *= (double) side;
    }
    if (cells == 0 || shape.length == 0) {
      throw new InvalidInputException(
          String.format(
              "%s holds no array: its shape is %s. Save an array with data in it.",
              file, Arrays.toString(shape)));
    }
    InputLimits.checkMemory(
        String.format(
            "The array of shape %s that the header of %s promises", Arrays.toString(shape), file),
        8 * cells);
    return (int) cells;
  }

  /** Reorders cells from column-major to row-major order. */
  static double[] rowMajor(double[] columnMajor, int[] shape) {
    double[] cells = new double[columnMajor.length];
    for (int i = 0; i < cells.length; i++) {
      int at = 0;
      for (int axis = 0, rest = i; axis < shape.length; rest /= shape[axis++]) {
        at = at * shape[axis] + rest % shape[axis];
      }
      cells[at] = columnMajor[i];
    }
    return cells;
  }
}
