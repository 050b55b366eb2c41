package mfx.io.array;

import java.util.function.Supplier;

/** The cells of an array in row-major order. They are read only when they are asked for. */
@FunctionalInterface
public interface ArrayCells {
  /** Reads the cells in order, a block at a time. */
  @FunctionalInterface
  interface Cursor {
    /** Puts the next {@code count} cells into an array, starting at the index {@code from}. */
    void read(double[] into, int from, int count);
  }

  /** Returns all the cells in a new array. */
  double[] all();

  /** Starts to read the cells in order. A format that can do so avoids holding them all at once. */
  default Cursor cursor() {
    return cursorOver(all());
  }

  /** Returns an array of the given size, whose every cursor starts again at the first cell. */
  static ArrayCells streamed(int count, Supplier<Cursor> cursors) {
    return new ArrayCells() {
      @Override
      public double[] all() {
        double[] cells = new double[count];
        cursor().read(cells, 0, count);
        return cells;
      }

      @Override
      public Cursor cursor() {
        return cursors.get();
      }
    };
  }

  /** Returns cells whose size is checked, and whose source is opened, only when they are read. */
  static ArrayCells lazy(Supplier<ArrayCells> cells) {
    return new ArrayCells() {
      @Override
      public double[] all() {
        return cells.get().all();
      }

      @Override
      public Cursor cursor() {
        return cells.get().cursor();
      }
    };
  }

  /** Returns the cells of an array in memory, which is never written to. */
  static ArrayCells of(double[] cells) {
    return streamed(cells.length, () -> cursorOver(cells));
  }

  private static Cursor cursorOver(double[] cells) {
    int[] next = {0};
    return (into, from, count) -> {
      System.arraycopy(cells, next[0], into, from, count);
      next[0] += count;
    };
  }
}
