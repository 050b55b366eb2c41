package mfx.api;

import java.util.Arrays;

/** Copies of two-dimensional arrays, which keep results immutable. */
final class Copies {
  private Copies() {}

  static double[][] copy(double[][] table) {
    return Arrays.stream(table).map(double[]::clone).toArray(double[][]::new);
  }

  static double[][] checkedCopy(double[][] table, int rows, int columns) {
    if (table.length != rows || Arrays.stream(table).anyMatch(row -> row.length != columns)) {
      throw InvalidInputException.of(
          "A table needs %s rows, one for each q, of %s numbers, one for each scale.",
          rows, columns);
    }
    return copy(table);
  }
}
