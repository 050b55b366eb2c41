package mfx.cpu.moments;

import java.util.ArrayList;
import java.util.List;

/**
 * Evenly spaced orders of one sign, base + step, base + 2 step, …, whose powers come from one
 * exponential and repeated multiplication.
 *
 * @param first the index in the grid of the order nearest zero
 */
record Ladder(int first, int count, double base, double step) {
  /**
   * Returns ladders that together hold all positive orders and, if {@code negative} is true, all
   * negative ones.
   */
  static List<Ladder> covering(double[] q, boolean negative) {
    List<Ladder> ladders = new ArrayList<>();
    int zero = 0;
    while (zero < q.length && q[zero] < 0) {
      zero++;
    }
    climb(q, zero < q.length && q[zero] == 0 ? zero + 1 : zero, 1, ladders);
    if (negative) {
      climb(q, zero - 1, -1, ladders);
    }
    return ladders;
  }

  private static void climb(double[] q, int start, int direction, List<Ladder> ladders) {
    for (int first = start; first >= 0 && first < q.length; ) {
      Ladder best = fit(q, first, direction, 0, q[first]);
      int second = first + direction;
      // The base may be other than zero if it has the same sign as the orders. The shift that
      // prevents overflow is chosen for that sign, so a base of the opposite sign could overflow.
      if (second >= 0 && second < q.length && Math.abs(q[second]) < 2 * Math.abs(q[first])) {
        Ladder offset = fit(q, first, direction, 2 * q[first] - q[second], q[second] - q[first]);
        best = offset.count > best.count ? offset : best;
      }
      ladders.add(best);
      first += direction * best.count;
    }
  }

  private static Ladder fit(double[] q, int first, int direction, double base, double step) {
    int count = 1;
    for (int k = first + direction;
        k >= 0
            && k < q.length
            && Math.abs(base + (count + 1) * step - q[k]) <= 1e-13 * Math.abs(q[k]);
        k += direction) {
      count++;
    }
    return new Ladder(first, count, base, step);
  }
}
