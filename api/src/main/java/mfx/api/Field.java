package mfx.api;

import mfx.text.Numbers;

/**
 * An array of any number of axes. It wraps the caller's cells without a copy, and mfx never writes
 * to them.
 */
public final class Field {
  private final double[] cells;
  private final int[] shape;

  private Field(double[] cells, int[] shape) {
    this.cells = cells;
    this.shape = shape;
  }

  /**
   * Wraps cells in row-major order: the last axis varies fastest.
   *
   * @param cells the values
   * @param shape the length of each axis
   * @return the field
   * @throws InvalidInputException if the shape does not match the number of cells
   */
  public static Field of(double[] cells, int... shape) {
    double count = shape.length == 0 ? -1 : 1;
    for (int side : shape) {
      count *= side > 0 ? side : Double.NaN;
    }
    if (count != cells.length) {
      throw InvalidInputException.of(
          "The shape %s does not match the %s cells given. The sides must be positive, and"
              + " their product the number of cells.",
          Numbers.shape(shape), cells.length);
    }
    return new Field(cells, shape.clone());
  }

  /** {@return the wrapped array itself} */
  public double[] cells() {
    return cells;
  }

  /** {@return the length of each axis} */
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public String toString() {
    return "Field[" + Numbers.shape(shape) + "]";
  }
}
