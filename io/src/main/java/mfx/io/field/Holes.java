package mfx.io.field;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds the cells without data in a field, and crops or fills them. */
final class Holes {
  private Holes() {}

  static int[] position(int cell, int[] shape) {
    int[] position = new int[shape.length];
    for (int axis = shape.length - 1, rest = cell; axis >= 0; rest /= shape[axis--]) {
      position[axis] = rest % shape[axis];
    }
    return position;
  }

  static BitSet of(double[] cells) {
    BitSet holes = new BitSet();
    for (int i = 0; i < cells.length; i++) {
      if (Double.isNaN(cells[i])) {
        holes.set(i);
      }
    }
    return holes;
  }

  /** A block of an array: on each axis, from an index to before another. */
  record Block(int[] shape, int[] from, int[] to) {
    static Block whole(int[] shape) {
      return new Block(shape, new int[shape.length], shape.clone());
    }

    int[] sides() {
      return IntStream.range(0, shape.length).map(axis -> to[axis] - from[axis]).toArray();
    }

    /** Returns the indexes of its cells in the array. */
    IntStream cells() {
      int[] sides = sides();
      return IntStream.range(0, Arrays.stream(sides).reduce(1, (a, b) -> a * b))
          .map(
              i -> {
                int cell = 0;
                for (int axis = sides.length - 1, rest = i, stride = 1;
                    axis >= 0;
                    rest /= sides[axis], stride *= shape[axis--]) {
                  cell += stride * (from[axis] + rest % sides[axis]);
                }
                return cell;
              });
    }

    /**
     * Returns one face of the block, or the block without it. Faces are numbered two to an axis,
     * the low one first.
     */
    private Block face(int face, boolean without) {
      Block part = new Block(shape, from.clone(), to.clone());
      int axis = face / 2;
      ((face % 2 == 0) == without ? part.from : part.to)[axis] =
          face % 2 == 0 ? from[axis] + 1 : to[axis] - 1;
      return part;
    }

    /**
     * Repeatedly removes the face with the largest share of holes, as long as that share is at
     * least the given one.
     */
    Block peeled(BitSet holes, double share) {
      for (Block block = this; ; ) {
        int emptiest = -1;
        double most = 0;
        for (int face = 0; face < 2 * shape.length; face++) {
          double empty =
              block.sides()[face / 2] < 2
                  ? 0
                  : block
                      .face(face, false)
                      .cells()
                      .map(cell -> holes.get(cell) ? 1 : 0)
                      .average()
                      .orElse(0);
          emptiest = empty > most ? face : emptiest;
          most = Math.max(most, empty);
        }
        if (emptiest < 0 || most < share) {
          return block;
        }
        block = block.face(emptiest, true);
      }
    }
  }

  /**
   * Fills each hole with the mean of the nearest known cells in both directions of every axis,
   * weighted by the inverse of their distance.
   */
  static void fill(double[] cells, int[] shape) {
    // A hole stays empty only if all the lines through it are empty. One pass for each axis
    // therefore fills every hole.
    for (int pass = 0; pass < shape.length; pass++) {
      BitSet holes = of(cells);
      double[] sums = new double[holes.length()];
      double[] weights = new double[holes.length()];
      for (int axis = shape.length - 1, stride = 1;
          axis >= 0 && !holes.isEmpty();
          stride *= shape[axis--]) {
        for (int line = 0; line < cells.length / shape[axis]; line++) {
          int start = line / stride * stride * shape[axis] + line % stride;
          spread(cells, start, stride, shape[axis], sums, weights);
          spread(cells, start + (shape[axis] - 1) * stride, -stride, shape[axis], sums, weights);
        }
      }
      holes.stream().forEach(hole -> cells[hole] = sums[hole] / weights[hole]);
    }
  }

  private static void spread(
      double[] cells, int start, int stride, int length, double[] sums, double[] weights) {
    for (int i = 0, known = -1; i < length; i++) {
      int cell = start + i * stride;
      if (!Double.isNaN(cells[cell])) {
        known = i;
      } else if (known >= 0) {
        sums[cell] += cells[start + known * stride] / (i - known);
        weights[cell] += 1.0 / (i - known);
      }
    }
  }
}
