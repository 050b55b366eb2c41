package mfx.opencl.pipeline;

import java.util.stream.IntStream;

/** Divides the orders q into the evenly spaced runs, or ladders, that {@code raiseChunks} takes. */
final class Ladders {
  /**
   * The numbers that describe a ladder: the index of its order nearest zero, its number of orders,
   * its direction away from zero, and one that pads it to a vector.
   */
  static final int WIDTH = 4;

  private Ladders() {}

  /**
   * Returns ladders that cover every order but zero. The first one also sums the logarithms, so
   * there is an empty one if the only order is zero.
   */
  static int[] covering(double[] q, int longest) {
    IntStream.Builder table = IntStream.builder();
    for (int direction : new int[] {1, -1}) {
      for (int k = direction > 0 ? 0 : q.length - 1; k >= 0 && k < q.length; k += direction) {
        if (q[k] * direction > 0) {
          int count = length(q, k, direction, longest);
          table.add(k).add(count).add(direction).add(0);
          k += (count - 1) * direction;
        }
      }
    }
    int[] ladders = table.build().toArray();
    return ladders.length > 0 ? ladders : new int[] {0, 0, 1, 0};
  }

  /** Returns how many orders, from the first on, are evenly spaced up to rounding. */
  private static int length(double[] q, int first, int direction, int longest) {
    int count = 1;
    for (int k = first + direction; k >= 0 && k < q.length && count < longest; k += direction) {
      double expected = q[first] + count * (q[first + direction] - q[first]);
      if (Math.abs(expected - q[k]) > 1e-13 * Math.abs(q[k])) {
        break;
      }
      count++;
    }
    return count;
  }
}
