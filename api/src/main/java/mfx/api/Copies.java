package mfx.api;

/** Copies of two-dimensional arrays, which keep results immutable. */
final class Copies {
  private Copies() {}

  static double[][] copy(double[][] table) {
    double[][] copy = new double[table.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = table[i].clone();
    }
    return copy;
  }

  static double[][] checkedCopy(double[][] table, int rows, int columns) {
    boolean fits = table.length == rows;
    for (double[] row : table) {
      fits &= row.length == columns;
    }
    if (!fits) {
      throw new InvalidInputException(
          String.format(
              "A table needs %s rows, one for each q, of %s numbers, one for each scale.",
              rows, columns));
    }
    return copy(table);
  }
}
