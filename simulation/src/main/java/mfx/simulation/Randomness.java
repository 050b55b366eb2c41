package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** Random streams that belong to a piece of work, not to the thread or machine that does it. */
final class Randomness {
  private Randomness() {}

  /** Returns the stream for a seed and any further numbers that name the work. */
  static UniformRandomProvider stream(long... key) {
    long mixed = 0;
    for (long part : key) {
      mixed = RandomSource.SPLIT_MIX_64.create(mixed ^ part).nextLong();
    }
    return RandomSource.XO_SHI_RO_256_PP.create(mixed);
  }

  static double[] gaussian(UniformRandomProvider random, int count) {
    ZigguratSampler.NormalizedGaussian sampler = ZigguratSampler.NormalizedGaussian.of(random);
    double[] values = new double[count];
    Arrays.setAll(values, i -> sampler.sample());
    return values;
  }

  /** Puts all series in one random order. */
  static List<double[]> shuffled(List<double[]> series, UniformRandomProvider random) {
    int[] order = ArraySampler.shuffle(random, IntStream.range(0, series.get(0).length).toArray());
    return series.stream()
        .map(
            values -> {
              double[] moved = new double[values.length];
              for (int i = 0; i < moved.length; i++) {
                moved[i] = values[order[i]];
              }
              return moved;
            })
        .toList();
  }
}
