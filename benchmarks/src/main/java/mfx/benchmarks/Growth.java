package mfx.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Field;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;

/** How time and memory grow with the work. */
final class Growth {
  private static final Analysis CPU = Analysis.defaults().withBackend("cpu");

  private Growth() {}

  private static double nanosEach(double millis, Result result) {
    return 1e6
        * millis
        / Arrays.stream(result.shape()).reduce(1, (a, b) -> a * b)
        / result.methods().get(0).scales().count();
  }

  static void series() {
    Timing.heading(
        "Method",
        "2^20, ns a point and scale",
        "2^24, the same",
        "2^24 over 2^20",
        "Two threads over one",
        "Steep cascade over noise",
        "Scalar over SIMD");
    for (String method : List.of("centered", "dfa")) {
      Analysis analysis = CPU.withMethods(method);
      Analysis scalar =
          Analysis.of(Config.load().with("mfx.cpu.simd", "off"), Plugins.installed())
              .withBackend("cpu")
              .withMethods(method);
      List<Supplier<Result>> jobs =
          List.of(
              Workloads.series(analysis.withThreads(2), 1 << 20),
              Workloads.series(analysis.withThreads(2), 1 << 24),
              Workloads.series(analysis.withThreads(1), 1 << 20),
              Workloads.cascade(analysis.withThreads(2), 20),
              Workloads.series(scalar.withThreads(2), 1 << 20));
      double[] millis = Timing.together(jobs);
      double small = nanosEach(millis[0], jobs.get(0).get());
      double large = nanosEach(millis[1], jobs.get(1).get());
      Timing.row(
          method,
          small,
          large,
          Timing.times(large / small),
          Timing.times(millis[2] / millis[0]),
          Timing.times(millis[3] / millis[0]),
          Timing.times(millis[4] / millis[0]));
    }
  }

  static void detrenders() {
    Timing.heading("Method", "2^20 pair, ms");
    Timing.row("sg:order=4", Timing.warm(Workloads.series(CPU.withMethods("sg:order=4"), 1 << 20)));
    Timing.row(
        "median, one run", Timing.once(Workloads.series(CPU.withMethods("median"), 1 << 20)));
  }

  static void fields() {
    Timing.heading(
        "Pair",
        "ms",
        "ns a cell and scale",
        "Over series DMA",
        "ms for two scales: small, middle, large",
        "DFA-1, one run, ms");
    Supplier<Result> series = Workloads.series(CPU.withMethods("centered"), 1 << 20);
    for (String shape : List.of("2048x2048", "256x256x256")) {
      List<Field> pair = Workloads.fields(shape);
      Function<Analysis, Supplier<Result>> job =
          analysis -> () -> analysis.analyze(pair.get(0), pair.get(1));
      double[] millis = Timing.together(List.of(job.apply(CPU), series));
      int side = pair.get(0).shape()[0];
      double[] byScale =
          Timing.together(
              IntStream.of(8, side / 12, side / 4)
                  .<Supplier<?>>mapToObj(
                      scale -> job.apply(CPU.withScales(Scales.of(scale - 1, scale))))
                  .toList());
      double each = nanosEach(millis[0], job.apply(CPU).get());
      Timing.row(
          shape,
          millis[0],
          each,
          Timing.times(each / nanosEach(millis[1], series.get())),
          Arrays.stream(byScale).mapToObj(Timing::digits).collect(Collectors.joining(", ")),
          Timing.once(job.apply(CPU.withMethods("dfa"))));
    }
  }

  static void matrix() {
    Timing.heading("200 series of 10,000", "Loop of single analyses, ms", "One call, ms", "Ratio");
    List<double[]> series = Workloads.many(200, 10_000);
    for (String method : List.of("centered", "dfa")) {
      Analysis analysis = CPU.withMethods(method);
      for (boolean rhoOnly : new boolean[] {false, true}) {
        double call =
            Timing.warm(
                rhoOnly ? () -> analysis.correlations(series) : () -> analysis.matrix(series));
        Analysis single = rhoOnly ? analysis.withQ(2) : analysis;
        Timing.warm(() -> single.analyze(series.get(0), series.get(1)));
        double loop =
            Timing.once(
                () ->
                    IntStream.range(0, series.size())
                        .boxed()
                        .flatMap(
                            i ->
                                series.subList(0, i).stream()
                                    .map(other -> single.analyze(other, series.get(i))))
                        .mapToDouble(result -> result.methods().get(0).rho(2)[0])
                        .sum());
        Timing.row(
            method + (rhoOnly ? ", ρ at q = 2" : ", all q"), loop, call, Timing.times(loop / call));
      }
    }
    Timing.heading("Series", "Length", "All q, ms", "ρ at q = 2, ms");
    for (int[] size :
        new int[][] {{50, 10_000}, {100, 10_000}, {400, 10_000}, {100, 2500}, {100, 40_000}}) {
      List<double[]> input = Workloads.many(size[0], size[1]);
      Analysis dfa = CPU.withMethods("dfa");
      double[] millis =
          Timing.together(
              List.<Supplier<?>>of(() -> dfa.matrix(input), () -> dfa.correlations(input)));
      Timing.row(size[0], size[1], millis[0], millis[1]);
    }
  }

  /** Finds the least heap in which each job ends, by giving child JVMs more and more. */
  static void memory() {
    Timing.heading("Pair of 256 MiB or 64 MiB", "Heap needed beyond the input, over the input");
    for (String job :
        List.of(
            "16777216 centered", "16777216 dfa", "2048x2048 backward", "256x256x256 backward")) {
      double input = job.startsWith("2048") ? 64 : 256;
      OptionalDouble enough =
          DoubleStream.of(0.25, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 6, 8)
              .filter(
                  extra ->
                      Timing.output(
                              Stream.concat(
                                      Stream.of(
                                          Path.of(System.getProperty("java.home"), "bin", "java")
                                              .toString(),
                                          "--add-modules=jdk.incubator.vector",
                                          "-XX:+UseG1GC",
                                          "-Xmx" + (int) (input * (1 + extra)) + "m",
                                          "-cp",
                                          System.getProperty("java.class.path"),
                                          Growth.class.getName()),
                                      Stream.of(job.split(" ")))
                                  .toList())
                          .isPresent())
              .findFirst();
      Timing.row(job, enough.isPresent() ? "at most " + enough.getAsDouble() + "×" : "over 8×");
    }
  }

  /** The child of {@link #memory}. */
  public static void main(String[] args) {
    // Filled in place, since a stream would briefly hold the input twice.
    int[] shape = Arrays.stream(args[0].split("x")).mapToInt(Integer::parseInt).toArray();
    double[][] pair = new double[2][Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.stream(pair).forEach(values -> Arrays.setAll(values, i -> random.nextGaussian()));
    Analysis analysis = CPU.withMethods(args[1]);
    System.out.println(
        (shape.length == 1
                ? analysis.analyze(pair[0], pair[1])
                : analysis.analyze(Field.of(pair[0], shape), Field.of(pair[1], shape)))
            .methods()
            .get(0)
            .xy()
            .h(2));
  }
}
