package mfx.cpu.moments;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A histogram of very many box values, from which a few weighted values give the same power sums.
 * Adding a box then costs a dozen operations, whatever the number of orders.
 *
 * <p>A value's leading bits choose one of 16 bins in its octave. The bin keeps Σ tᵏ for k = 0 … 7,
 * where t is a value's place within it, from -1 to 1. Those sums give weights at eight Chebyshev
 * nodes, a quadrature that is exact for every polynomial of degree 7. A bin reaches at most 1/33
 * from its middle, so f^(q/2) is off by at most C(|q|/2 + 7, 8) 33⁻⁸ / 2⁷. That is 5e-14 at q = -4,
 * and the errors alternate in sign.
 */
final class Bins {
  /** Up to this size of q, the bound is under 3e-12. */
  static final double LARGEST_ORDER = 10;

  private static final int TERMS = 8;
  private static final int BITS = 4;
  private static final int PLACE_BITS = 52 - BITS;

  /** The octaves of each sign, from 2⁻⁹⁶ up. Normalised data seldom leave them. */
  private static final int OCTAVES = 128;

  private static final int LOWEST = -96;
  private static final long TWO_BITS = Double.doubleToLongBits(2);

  private static final double[] NODES = new double[TERMS];

  /** By node, the coefficients of the polynomial that is one there and zero at the others. */
  private static final double[][] LAGRANGE = new double[TERMS][TERMS];

  static {
    for (int j = 0; j < TERMS; j++) {
      NODES[j] = Math.cos((2 * j + 1) * Math.PI / (2 * TERMS));
    }
    for (int j = 0; j < TERMS; j++) {
      double[] product = LAGRANGE[j];
      product[0] = 1;
      for (int other = 0; other < TERMS; other++) {
        for (int k = TERMS - 1; other != j && k >= 0; k--) {
          product[k] =
              ((k > 0 ? product[k - 1] : 0) - NODES[other] * product[k])
                  / (NODES[j] - NODES[other]);
        }
      }
    }
  }

  /**
   * The quadrature's nodes and weights, which represent {@code boxes} boxes. A weight may be
   * negative.
   */
  record StandIns(double[] values, double[] weights, int count, long boxes) {}

  /** The positive octaves and then the negative ones, each made when a value first falls in it. */
  private final double[] @Nullable [] octaves = new double[2 * OCTAVES][];

  /**
   * Takes the values source[from + 4 i], moves those out of its range to {@code rest}, and returns
   * their number. Zero is out of range.
   */
  int add(double[] source, int from, int count, double[] rest) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(source[from + 4 * i]);
      int octave = ((int) (bits >>> 52) & 0x7FF) - (1023 + LOWEST);
      if ((octave & -OCTAVES) != 0) {
        rest[left++] = Double.longBitsToDouble(bits);
        continue;
      }
      int slot = octave + (int) (bits >>> 63) * OCTAVES;
      double[] sums = octaves[slot];
      sums = sums != null ? sums : open(slot);
      int at = ((int) (bits >>> PLACE_BITS) & ((1 << BITS) - 1)) * TERMS;
      // The bits below the bin's index become the mantissa of a number from 2 to 4. Subtracting 3
      // gives the place in the bin, from -1 to 1.
      double t = Double.longBitsToDouble((bits << (64 - PLACE_BITS) >>> 12) | TWO_BITS) - 3;
      double square = t * t;
      double cube = square * t;
      double fourth = square * square;
      sums[at + 7] += fourth * cube;
      sums[at] += 1;
      sums[at + 1] += t;
      sums[at + 2] += square;
      sums[at + 3] += cube;
      sums[at + 4] += fourth;
      sums[at + 5] += fourth * t;
      sums[at + 6] += cube * cube;
    }
    return left;
  }

  private double[] open(int slot) {
    double[] sums = new double[TERMS << BITS];
    octaves[slot] = sums;
    return sums;
  }

  void add(Bins other) {
    for (int slot = 0; slot < octaves.length; slot++) {
      double[] more = other.octaves[slot];
      if (more != null) {
        double[] sums = octaves[slot];
        addTo(sums != null ? sums : open(slot), more);
      }
    }
  }

  private static void addTo(double[] sums, double[] more) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += more[i];
    }
  }

  StandIns standIns() {
    double[] values = new double[0];
    double[] weights = values;
    int count = 0;
    long boxes = 0;
    for (int slot = 0; slot < octaves.length; slot++) {
      double[] sums = octaves[slot];
      if (sums != null && values.length < count + sums.length) {
        values = Arrays.copyOf(values, 2 * count + 8 * sums.length);
        weights = Arrays.copyOf(weights, values.length);
      }
      for (int bin = 0; sums != null && bin < 1 << BITS; bin++) {
        if (sums[bin * TERMS] > 0) {
          boxes += (long) sums[bin * TERMS];
          double halfWidth =
              Math.scalb(slot < OCTAVES ? 1.0 : -1.0, slot % OCTAVES + LOWEST - BITS - 1);
          for (int j = 0; j < TERMS; j++, count++) {
            values[count] = halfWidth * ((2 << BITS) + 2 * bin + 1 + NODES[j]);
            weights[count] = weight(LAGRANGE[j], sums, bin * TERMS);
          }
        }
      }
    }
    return new StandIns(values, weights, count, boxes);
  }

  private static double weight(double[] polynomial, double[] sums, int at) {
    double weight = 0;
    for (int k = 0; k < TERMS; k++) {
      weight += polynomial[k] * sums[at + k];
    }
    return weight;
  }
}
