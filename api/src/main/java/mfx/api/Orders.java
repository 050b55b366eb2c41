package mfx.api;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.StringJoiner;
import mfx.text.Numbers;

/** Checks and builds grids of q. */
final class Orders {

  private static final int MAX_COUNT = 2001;
  private static final double MAX_SIZE = 100;

  private Orders() {}

  static double[] checked(double[] q) {
    checkCount(q.length);
    double[] sorted = q.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (double order : sorted) {
      if (!(Math.abs(order) <= MAX_SIZE)) {
        throw new InvalidInputException(
            "An order q is " + Numbers.exact(order) + ", but must be from -100 to 100.");
      }
      if (count == 0 || order != sorted[count - 1]) {
        sorted[count++] = order + 0.0;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  static double[] range(double min, double max, double step) {
    if (!(step > 0 && min <= max)) {
      throw InvalidInputException.of(
          "q runs from %s to %s in steps of %s, but needs MIN <= MAX and a positive step.",
          Numbers.exact(min), Numbers.exact(max), Numbers.exact(step));
    }
    double count = Math.floor((max - min) / step + 1e-9) + 1;
    checkCount(count);
    double[] q = new double[(int) count];
    for (int k = 0; k < q.length; k++) {
      // Rounding gives 0.3, not 0.30000000000000004, and hits zero exactly.
      q[k] = Math.rint((min + k * step) * 1e12) / 1e12;
    }
    return checked(q);
  }

  private static void checkCount(double count) {
    if (!(count >= 1 && count <= MAX_COUNT)) {
      throw InvalidInputException.of(
          "The number of orders q is %s, but must be from 1 to %s.",
          Numbers.exact(count), MAX_COUNT);
    }
  }

  static int nearest(double[] q, double order) {
    int best = 0;
    for (int k = 0; k < q.length; k++) {
      best = Math.abs(q[k] - order) < Math.abs(q[best] - order) ? k : best;
    }
    return best;
  }

  static int indexOf(double[] q, double order) {
    int best = nearest(q, order);
    if (!(Math.abs(q[best] - order) < 1e-9)) {
      throw InvalidInputException.of(
          "q = %s was not analysed; the nearest is %s. Add it with %s.",
          Numbers.exact(order), Numbers.exact(q[best]), option("q"));
    }
    return best;
  }

  static String describe(double[] q) {
    StringJoiner all = new StringJoiner(",");
    for (double order : q) {
      all.add(Numbers.exact(order));
    }
    return q.length <= 7
        ? all.toString()
        : q.length + " from " + Numbers.exact(q[0]) + " to " + Numbers.exact(q[q.length - 1]);
  }

  /** Returns whether orders are as {@link #checked} leaves them. */
  static boolean ascend(double[] q) {
    boolean ascend = q.length >= 1 && q.length <= MAX_COUNT;
    for (int k = 0; k < q.length; k++) {
      ascend &= Math.abs(q[k]) <= MAX_SIZE && (k == 0 || q[k] > q[k - 1]);
    }
    return ascend;
  }
}
