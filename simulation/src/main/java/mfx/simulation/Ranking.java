package mfx.simulation;

import java.util.Arrays;

/**
 * Orders values of about unit size by a radix sort of their rounded places, each carrying its
 * index. It is for one thread.
 */
final class Ranking {
  private static final int DIGIT = 11;
  private static final int MASK = (1 << DIGIT) - 1;

  private final long[] keys;
  private final long[] moved;

  /**
   * Enough digits that few values share a place. Those that do differ by far less than a round
   * moves them.
   */
  private final int[][] starts;

  Ranking(int length) {
    keys = new long[length];
    moved = new long[length];
    starts = new int[length <= 1 << 16 ? 2 : 3][MASK + 1];
  }

  /** Writes the indexes from the smallest value to the largest. */
  void order(double[] values, int[] order) {
    double half = Math.scalb(1.0, DIGIT * starts.length - 1) - 1;
    for (int i = 0; i < keys.length; i++) {
      // This squeezes any tail into -1 … 1, and keeps the order.
      keys[i] = (((long) (half + half * values[i] / (1 + Math.abs(values[i])))) << 31) | i;
    }
    long[] from = keys;
    long[] to = moved;
    for (int pass = 0; pass < starts.length; pass++) {
      scatter(from, to, starts[pass], 31 + DIGIT * pass);
      long[] spare = from;
      from = to;
      to = spare;
    }
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) from[i] & Integer.MAX_VALUE;
    }
  }

  private static void scatter(long[] from, long[] to, int[] next, int shift) {
    Arrays.fill(next, 0);
    for (long key : from) {
      next[(int) (key >>> shift) & MASK]++;
    }
    for (int digit = 0, start = 0; digit <= MASK; digit++) {
      start += next[digit];
      next[digit] = start - next[digit];
    }
    for (long key : from) {
      to[next[(int) (key >>> shift) & MASK]++] = key;
    }
  }
}
