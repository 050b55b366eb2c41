package mfx.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.Field;
import mfx.api.Mean;
import mfx.api.Result;
import mfx.simulation.Cascade;

/** The jobs that both kinds of benchmark time. */
final class Workloads {
  private Workloads() {}

  static double[] noise(int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  static Supplier<Result> series(Analysis analysis, int length) {
    double[] x = noise(length, 1);
    double[] y = noise(length, 2);
    return () -> analysis.analyze(x, y);
  }

  /** The steepest of the reference cases, where the accuracy guard works hardest. */
  static Supplier<Result> cascade(Analysis analysis, int levels) {
    double[] x = Cascade.binomial(0.2).field(levels).cells();
    double[] y = Cascade.binomial(0.3).field(levels).cells();
    return () -> analysis.withMean(Mean.KEEP).analyze(x, y);
  }

  static List<Field> fields(String shape) {
    int[] sides = Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();
    return LongStream.of(1, 2)
        .mapToObj(
            seed -> Field.of(noise(Arrays.stream(sides).reduce(1, (a, b) -> a * b), seed), sides))
        .toList();
  }

  static List<double[]> many(int count, int length) {
    return IntStream.range(0, count).mapToObj(i -> noise(length, i)).toList();
  }
}
