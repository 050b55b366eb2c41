package mfx.testkit.support;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded inputs for the contracts. */
public final class Signals {
  private Signals() {}

  public static double[] noise(int length, long seed) {
    Random random = new Random(seed);
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** Returns noise that is correlated with {@code noise(length, seed)}, and has a mean. */
  public static double[] partner(int length, long seed) {
    double[] shared = noise(length, seed);
    double[] own = noise(length, ~seed);
    return IntStream.range(0, length)
        .mapToDouble(i -> 0.3 + 0.6 * shared[i] + 0.8 * own[i])
        .toArray();
  }

  /** Returns fractionally integrated noise, whose exponent is 0.5 + d. */
  public static double[] fractional(int length, double d, long seed) {
    double[] weights = new double[4096];
    weights[0] = 1;
    for (int k = 1; k < weights.length; k++) {
      weights[k] = weights[k - 1] * (k - 1 + d) / k;
    }
    double[] noise = noise(length + weights.length, seed);
    double[] series = new double[length];
    for (int k = 0; k < weights.length; k++) {
      for (int i = 0; i < length; i++) {
        series[i] += weights[k] * noise[i + weights.length - k];
      }
    }
    return series;
  }

  /** Returns a cascade in row-major order, with 2^axes weights. */
  public static double[] cascade(int levels, double... weights) {
    int axes = Integer.numberOfTrailingZeros(weights.length);
    double[] cells = new double[1 << (axes * levels)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = 1;
      for (int level = levels - 1; level >= 0; level--) {
        int child = 0;
        for (int axis = 0; axis < axes; axis++) {
          child |= (i >> (axis * levels + level) & 1) << axis;
        }
        cells[i] *= weights[child];
      }
    }
    return cells;
  }

  public static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
