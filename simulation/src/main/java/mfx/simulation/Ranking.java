package mfx.simulation;

import java.util.Arrays;

/**
 * Orders values of about unit size. Each is mapped to an integer key of two digits, and the keys
 * are sorted by a radix sort. An instance is for one thread.
 */
final class Ranking {
  /**
   * The number of bits in a digit. For up to 2²³ values there are over a hundred keys for each
   * value, so ties are rare. Tied values differ by far less than a round of IAAFT moves them.
   */
  private final int bits;

  private final int[] places;

  /** Each value's high digit and index, in the order of the low digits. */
  private final long[] halfSorted;

  private final int[] lowStarts;
  private final int[] highStarts;

  Ranking(int length) {
    bits = Math.max(11, Math.min(15, (40 - Integer.numberOfLeadingZeros(length - 1)) / 2));
    places = new int[length];
    halfSorted = new long[length];
    lowStarts = new int[1 << bits];
    highStarts = new int[1 << bits];
  }

  /** Writes the indexes from the smallest value to the largest. */
  void order(double[] values, int[] order) {
    int mask = lowStarts.length - 1;
    double half = (1 << (2 * bits - 1)) - 1;
    Arrays.fill(lowStarts, 0);
    Arrays.fill(highStarts, 0);
    for (int i = 0; i < places.length; i++) {
      // This squeezes any tail into -1 … 1, and keeps the order.
      int place = (int) (half + half * values[i] / (1 + Math.abs(values[i])));
      places[i] = place;
      lowStarts[place & mask]++;
      highStarts[place >> bits]++;
    }
    countsToStarts(lowStarts);
    countsToStarts(highStarts);
    for (int i = 0; i < places.length; i++) {
      halfSorted[lowStarts[places[i] & mask]++] = ((long) (places[i] >> bits) << 32) | i;
    }
    for (long entry : halfSorted) {
      order[highStarts[(int) (entry >>> 32)]++] = (int) entry;
    }
  }

  private static void countsToStarts(int[] counts) {
    for (int digit = 0, start = 0; digit < counts.length; digit++) {
      start += counts[digit];
      counts[digit] = start - counts[digit];
    }
  }
}
