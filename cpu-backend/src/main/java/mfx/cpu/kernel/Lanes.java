package mfx.cpu.kernel;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * Constants and helpers for the SIMD loops.
 *
 * <p>Vectors are never passed between methods, because they would be boxed if a call were not
 * inlined. Lanes are added in a fixed order, which {@code reduceLanes} does not promise. The unused
 * lanes of a partial vector are multiplied by zero, since Java 17 has no fast masked load.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > Profile.PAD
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();

  /**
   * A mask as numbers. A vector loaded from the index that {@link #tail} gives has ones in the
   * lanes in use, and zeros in the rest.
   */
  static final double[] ONES = new double[2 * COUNT];

  static final double[] INDEXES = {0, 1, 2, 3, 4, 5, 6, 7};

  private static final VectorMask<Double> BIT_0 = VectorMask.fromLong(SPECIES, 0b10101010);
  private static final VectorMask<Double> BIT_1 = VectorMask.fromLong(SPECIES, 0b11001100);
  private static final VectorShuffle<Double> FLIP_0 = SPECIES.shuffleFromOp(lane -> lane ^ 1);
  private static final VectorShuffle<Double> FLIP_1 =
      SPECIES.shuffleFromOp(lane -> (lane ^ 2) % COUNT);
  private static final VectorShuffle<Double> FLIP_2 =
      SPECIES.shuffleFromOp(lane -> (lane ^ 4) % COUNT);

  static {
    Arrays.fill(ONES, 0, COUNT, 1);
  }

  private Lanes() {}

  /** Returns how many points to take first, so that the rest are whole vectors and need no mask. */
  static int head(int count) {
    return ((count - 1) & (COUNT - 1)) + 1;
  }

  /**
   * The condition of a loop that keeps about a dozen vectors in registers. The plain comparison
   * lets the compiler unroll the loop and drop range checks. That pays with AVX-512's 32 registers,
   * but with 16 it spills too many, so the other form prevents it.
   */
  static boolean before(int index, int end) {
    return COUNT == 8 ? index < end : index - end < 0;
  }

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

  /**
   * Stores the sums of the lanes of four vectors, and may overwrite the four places after them.
   * Each step halves the partial sums of two vectors and packs them into one.
   */
  static void fourTotals(double[] lanes, int first, double[] out, int at) {
    // With fewer lanes, shuffling costs more than it saves.
    if (COUNT < 8) {
      for (int n = 0; n < 4; n++) {
        out[at + n] = total(lanes, first + n);
      }
      return;
    }
    DoubleVector a = DoubleVector.fromArray(SPECIES, lanes, first * COUNT);
    DoubleVector b = DoubleVector.fromArray(SPECIES, lanes, (first + 1) * COUNT);
    DoubleVector c = DoubleVector.fromArray(SPECIES, lanes, (first + 2) * COUNT);
    DoubleVector d = DoubleVector.fromArray(SPECIES, lanes, (first + 3) * COUNT);
    DoubleVector ab = a.blend(b, BIT_0).add(b.blend(a, BIT_0).rearrange(FLIP_0));
    DoubleVector cd = c.blend(d, BIT_0).add(d.blend(c, BIT_0).rearrange(FLIP_0));
    DoubleVector all = ab.blend(cd, BIT_1).add(cd.blend(ab, BIT_1).rearrange(FLIP_1));
    all.add(all.rearrange(FLIP_2)).intoArray(out, at);
  }
}
