package mfx.cpu.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the SIMD loops share.
 *
 * <p>Vectors never cross a method boundary here, because one failure to inline would box them.
 * Lanes are added in a fixed order, which {@code reduceLanes} does not promise, and tails are
 * multiplied by zeros, since Java 17 has no fast masked load.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Kernels.PAD
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();

  /** Read from {@link #tail}, this has ones for the lanes in use. */
  static final double[] ONES = new double[2 * COUNT];

  static final double[] INDEXES = {0, 1, 2, 3, 4, 5, 6, 7};

  static {
    Arrays.fill(ONES, 0, COUNT, 1);
  }

  private Lanes() {}

  static int tail(int remaining) {
    return Math.max(0, COUNT - remaining);
  }

  /** Returns the sum of the lanes of the n-th vector in an array. */
  static double total(double[] lanes, int n) {
    int at = n * COUNT;
    double sum = lanes[at] + lanes[at + COUNT / 2];
    if (COUNT >= 4) {
      sum += lanes[at + 1] + lanes[at + COUNT / 2 + 1];
    }
    if (COUNT == 8) {
      sum += (lanes[at + 2] + lanes[at + 6]) + (lanes[at + 3] + lanes[at + 7]);
    }
    return sum;
  }

  static void fourTotals(double[] lanes, int first, double[] out, int at) {
    double a = total(lanes, first);
    double b = total(lanes, first + 1);
    double c = total(lanes, first + 2);
    out[at + 3] = total(lanes, first + 3);
    out[at + 2] = c;
    out[at + 1] = b;
    out[at] = a;
  }
}
