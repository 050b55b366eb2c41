package mfx.cpu;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Config;
import mfx.cpu.field.FieldRun;
import mfx.cpu.field.WindowBand;
import mfx.cpu.kernel.KernelChoice;
import mfx.cpu.moments.Target;
import mfx.cpu.series.MatrixRun;
import mfx.cpu.series.PairRun;
import mfx.cpu.series.ShortRun;
import mfx.cpu.series.WindowRun;
import mfx.portable.PortableSeries;
import mfx.spi.Backend;
import mfx.spi.Feature;
import mfx.spi.FieldStage;
import mfx.spi.Job;
import mfx.spi.Stage;

/** Runs jobs on the caller's threads, with SIMD where the JVM offers it. */
public final class CpuBackend implements Backend {
  /**
   * Fields of up to this many cells run side by side. Larger ones take turns, each on all threads,
   * so that only one field's working memory is held.
   */
  private static final int SMALL_FIELD = 1 << 18;

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public Status status(Config config) {
    return new Status(true, KernelChoice.of(config).description(), List.of());
  }

  @Override
  public List<String> configKeys() {
    return List.of("mfx.cpu.simd");
  }

  @Override
  public boolean takes(Feature feature) {
    return Set.of(
            Feature.FIELDS,
            Feature.FRONT_BOXES,
            Feature.OVERLAPPING_BOXES,
            Feature.CONTROLS,
            Feature.SPLIT)
        .contains(feature);
  }

  @Override
  public int rank(long work, Config config) {
    return 10;
  }

  @Override
  public String run(Job<Stage> job) {
    KernelChoice choice = KernelChoice.of(job.config());
    if (job.features().contains(Feature.OVERLAPPING_BOXES)) {
      return runOverlapping(job, choice);
    }
    if (job.pairs().size() > 2 * job.series().size()) {
      new MatrixRun(job, choice.kernels()).run();
    } else {
      List<Target> targets = Target.all(job);
      List<Integer> stages =
          ShortRun.run(job, choice.kernels(), WindowRun.run(targets, job, choice.kernels()));
      job.workers()
          .forEach(
              stages.isEmpty() ? 0 : targets.size(),
              () -> i -> new PairRun(targets.get(i), job.stages(), choice.kernels()).run(stages));
    }
    return choice.label();
  }

  /**
   * Runs a job with overlapping boxes. This backend takes the stages that need no residuals, and
   * leaves the others to portable code.
   */
  private static String runOverlapping(Job<Stage> job, KernelChoice choice) {
    List<Target> targets = Target.all(job);
    Map<Boolean, List<Integer>> byPath =
        IntStream.range(0, job.stages().size())
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    i ->
                        targets.stream()
                            .allMatch(target -> PairRun.overlaps(job.stages().get(i), target))));
    List<Integer> own = requireNonNull(byPath.get(true));
    List<Integer> left = requireNonNull(byPath.get(false));
    job.workers()
        .forEach(
            targets.size(),
            () -> i -> new PairRun(targets.get(i), job.stages(), choice.kernels()).run(own));
    PortableSeries.run(job, left);
    return own.isEmpty()
        ? PortableSeries.LABEL
        : choice.label() + (left.isEmpty() ? "" : ", and " + PortableSeries.LABEL);
  }

  @Override
  public String runFields(Job<FieldStage> job) {
    KernelChoice choice = KernelChoice.of(job.config());
    List<Target> targets = Target.all(job);
    List<Integer> stages = WindowBand.run(targets, job, choice.kernels());
    IntConsumer run = i -> new FieldRun(targets.get(i), job.stages(), choice.kernels()).run(stages);
    int count = stages.isEmpty() ? 0 : targets.size();
    if (job.series().get(0).length() <= SMALL_FIELD) {
      job.workers().forEach(count, () -> run);
    } else {
      IntStream.range(0, count).forEach(run);
    }
    return choice.label();
  }
}
