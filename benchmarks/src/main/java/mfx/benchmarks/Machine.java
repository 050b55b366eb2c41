package mfx.benchmarks;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import mfx.api.Analysis;
import mfx.api.Result;

/** One core's limits, and how near centred DMA comes to them. */
final class Machine {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int STEPS = 1 << 12;

  /**
   * For a point of a pair at one scale: two residuals of 4, and four sums of 2, 2, 2 and 1. It
   * loads three doubles for each residual.
   */
  private static final int FLOPS = 15;

  private static final int BYTES = 48;

  private Machine() {}

  static void print() {
    double flops =
        2.0
            * 8
            * SPECIES.length()
            * STEPS
            * 1000
            / Timing.warm(() -> IntStream.range(0, 1000).mapToDouble(Machine::multiplyAdd).sum())
            / 1e6;
    Supplier<Result> job =
        Workloads.series(
            Analysis.defaults().withBackend("cpu").withMethods("centered").withThreads(1), 1 << 20);
    double points =
        (1 << 20) * (double) job.get().methods().get(0).scales().count() / Timing.warm(job) / 1e6;
    Timing.heading("One core", "Limit", "Centred DMA, whole analysis", "Share");
    Timing.row(
        "multiply-add, GFLOP/s",
        flops,
        FLOPS * points,
        Math.round(100 * FLOPS * points / flops) + "%");
    for (int kib : new int[] {256, 32 << 10, 512 << 10}) {
      double[] values = Workloads.noise(kib * 128, 1);
      double bandwidth =
          (512 << 20)
              / Timing.warm(
                  () ->
                      IntStream.range(0, (512 << 10) / kib * (kib * 128 / STEPS))
                          .mapToDouble(
                              block -> read(values, block % (values.length / STEPS) * STEPS))
                          .sum())
              / 1e6;
      Timing.row(
          "reading " + (kib < 1024 ? kib + " KiB" : kib / 1024 + " MiB") + " over and over, GB/s",
          bandwidth,
          BYTES * points,
          Math.round(100 * BYTES * points / bandwidth) + "%");
    }
  }

  /** Eight independent chains hide the latency. */
  private static double multiplyAdd(double start) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector a = factor.add(start);
    DoubleVector b = a.add(1);
    DoubleVector c = b.add(1);
    DoubleVector d = c.add(1);
    DoubleVector e = d.add(1);
    DoubleVector f = e.add(1);
    DoubleVector g = f.add(1);
    DoubleVector h = g.add(1);
    for (int i = 0; i < STEPS; i++) {
      a = factor.fma(factor, a);
      b = factor.fma(factor, b);
      c = factor.fma(factor, c);
      d = factor.fma(factor, d);
      e = factor.fma(factor, e);
      f = factor.fma(factor, f);
      g = factor.fma(factor, g);
      h = factor.fma(factor, h);
    }
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).reduceLanes(VectorOperators.ADD);
  }

  private static double read(double[] values, int from) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int i = from; i < from + STEPS; i += 2 * SPECIES.length()) {
      even = even.add(DoubleVector.fromArray(SPECIES, values, i));
      odd = odd.add(DoubleVector.fromArray(SPECIES, values, i + SPECIES.length()));
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD);
  }
}
