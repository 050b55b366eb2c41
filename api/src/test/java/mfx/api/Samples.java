package mfx.api;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.Trend;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Seeded inputs, and detrenders made in a line. */
public final class Samples {
  private Samples() {}

  record Custom(String name, IntFunction<Trend> byScale) implements Detrender {
    @Override
    public Trend trend(int scale, Arguments arguments) {
      return byScale.apply(scale);
    }
  }

  static double[] noise(int length, long seed) {
    return DoubleStream.generate(new Random(seed)::nextGaussian).limit(length).toArray();
  }

  /** Returns fractional Gaussian noise, by embedding its covariance in a circulant matrix. */
  public static double[] fgn(int length, double hurst, long seed) {
    int size = 4 * Integer.highestOneBit(length);
    double[][] wave = new double[2][size];
    for (int i = 0; i < size; i++) {
      double k = Math.min(i, size - i);
      wave[0][i] =
          (Math.pow(Math.abs(k - 1), 2 * hurst)
                  - 2 * Math.pow(k, 2 * hurst)
                  + Math.pow(k + 1, 2 * hurst))
              / 2;
    }
    FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.FORWARD);
    Random random = new Random(new SplittableRandom(seed).nextLong());
    for (int i = 0; i < size; i++) {
      double amplitude = Math.sqrt(Math.max(0, wave[0][i]) / size);
      wave[0][i] = amplitude * random.nextGaussian();
      wave[1][i] = amplitude * random.nextGaussian();
    }
    FastFourierTransformer.transformInPlace(wave, DftNormalization.STANDARD, TransformType.FORWARD);
    return Arrays.copyOf(wave[0], length);
  }

  static double[] partner(int length, long seed) {
    Random own = new Random(~seed);
    return Arrays.stream(noise(length, seed))
        .map(shared -> 0.3 + 0.6 * shared + 0.8 * own.nextGaussian())
        .toArray();
  }

  static double[] cascade(int levels, double p, double rest) {
    return IntStream.range(0, 1 << levels)
        .mapToDouble(
            i -> Math.pow(p, levels - Integer.bitCount(i)) * Math.pow(rest, Integer.bitCount(i)))
        .toArray();
  }

  static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  static void assertRefused(Runnable call, String... words) {
    String message = assertThrows(InvalidInputException.class, call::run).getMessage();
    Arrays.stream(words).forEach(word -> assertTrue(message.contains(word), message));
  }
}
