package mfx.cpu.field;

import mfx.spi.Boxes;
import mfx.spi.FieldStage;
import mfx.spi.Series;

/** The boxes of one stage on a field, and copies of the cells that each depends on. */
final class BoxGrid {
  final int[] shape;
  final Boxes[] boxes;

  /** The shape of the cells that one box depends on. */
  final int[] reach;

  final int cellsPerBox;
  final int boxesPerLayer;

  BoxGrid(int[] shape, FieldStage stage) {
    this.shape = shape;
    boxes = new Boxes[shape.length];
    reach = new int[shape.length];
    int cells = 1;
    int count = 1;
    for (int axis = 0; axis < shape.length; axis++) {
      boxes[axis] = stage.boxes(axis, shape[axis]);
      reach[axis] = stage.scale(axis) + stage.lostCells(axis);
      cells *= stage.scale(axis);
      count *= axis == 0 ? 1 : boxes[axis].count();
    }
    cellsPerBox = cells;
    boxesPerLayer = count;
  }

  /** Returns the product of the sides from an axis on. */
  static int cells(int[] sides, int fromAxis) {
    int product = 1;
    for (int axis = fromAxis; axis < sides.length; axis++) {
      product *= sides[axis];
    }
    return product;
  }

  /**
   * Copies the cells that a box depends on, normalised and with the mean subtracted. Returns the
   * largest absolute value among those cells and the mean.
   */
  double copy(Series field, int layer, int box, double[] out) {
    int corner = boxes[0].start(layer) * cells(shape, 1);
    for (int axis = shape.length - 1, rest = box; axis > 0; rest /= boxes[axis--].count()) {
      corner += boxes[axis].start(rest % boxes[axis].count()) * cells(shape, axis + 1);
    }
    return copy(field, 0, corner, out, 0, Math.abs(field.mean()));
  }

  /**
   * Copies recursively along this axis and the later ones, and returns the largest absolute value
   * so far.
   */
  private double copy(Series field, int axis, int from, double[] out, int at, double soFar) {
    double largest = soFar;
    if (axis == shape.length - 1) {
      for (int i = 0; i < reach[axis]; i++) {
        double value = field.at(from + i);
        if (Math.abs(value) > largest) {
          largest = Math.abs(value);
        }
        out[at + i] = value - field.mean();
      }
    } else {
      int step = cells(shape, axis + 1);
      int outStep = cells(reach, axis + 1);
      for (int i = 0; i < reach[axis]; i++) {
        largest = copy(field, axis + 1, from + i * step, out, at + i * outStep, largest);
      }
    }
    return largest;
  }

  /**
   * Returns the largest sum of squares that counts as flat, given a bound on the absolute value of
   * the box's cells.
   */
  double flatLimit(double largest) {
    return Series.FLAT * largest * Series.FLAT * largest * cellsPerBox * cellsPerBox;
  }
}
