package mfx.cpu.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.FieldStage;
import mfx.spi.Workers;

/** Analyses one pair of fields. A task is a slab of boxes along the first axis at one stage. */
public final class FieldRun {
  /**
   * A slab's sliding sums must first cover one whole window, so a slab is many boxes thick to make
   * that cost small.
   */
  private static final int LEAST_BOXES = 8;

  private static final int LEAST_ROWS = 128;

  private final Target target;
  private final List<FieldStage> stages;
  private final Kernels kernels;

  /** The layers of boxes [first, last) along the first axis. */
  private record Slab(int stage, int first, int last) {}

  public FieldRun(Target target, List<FieldStage> stages, Kernels kernels) {
    this.target = target;
    this.stages = stages;
    this.kernels = kernels;
  }

  /** Runs the stages with these indexes. */
  public void run(List<Integer> indexes) {
    int[] shape = target.job().shape();
    List<Slab> slabs = new ArrayList<>();
    for (int i : indexes) {
      Boxes boxes = stages.get(i).boxes(0, shape[0]);
      int layers =
          boxes.sides()
              * (stages.get(i) instanceof FieldStage.Filter
                      || (LinearSlab.suits(stages.get(i)) && shape.length == 2)
                  ? Math.max(LEAST_BOXES, LEAST_ROWS / boxes.size())
                  : 1);
      for (int first = 0; first < boxes.count(); first += layers) {
        slabs.add(new Slab(i, first, Math.min(boxes.count(), first + layers)));
      }
    }
    BoxMoments[] parts = new BoxMoments[slabs.size()];
    Workers workers = target.job().workers();
    LinearSlab.RowSums[] rowSums =
        new LinearSlab.RowSums
            [stages.stream().noneMatch(LinearSlab::suits) ? 0 : target.isPair() ? 2 : 1];
    workers.forEach(
        rowSums.length,
        () -> i -> rowSums[i] = LinearSlab.RowSums.of(i == 0 ? target.x() : target.y(), shape));
    workers.forEach(
        parts.length,
        () -> {
          Powers powers = new Powers(target.job(), kernels);
          return task -> {
            Slab slab = slabs.get(task);
            parts[task] = new BoxMoments(powers, target.isPair());
            Runnable layerDone =
                () ->
                    workers.advance(
                        target.share()
                            * indexes.size()
                            / stages.size()
                            / parts.length
                            / (slab.last - slab.first));
            if (stages.get(slab.stage) instanceof FieldStage.Filter filter) {
              new FilterSlab(target, filter, kernels)
                  .add(slab.first, slab.last, parts[task], layerDone);
            } else if (LinearSlab.suits(stages.get(slab.stage))) {
              new LinearSlab(
                      target, (FieldStage.Polynomial) stages.get(slab.stage), rowSums, kernels)
                  .add(slab.first, slab.last, parts[task], layerDone);
            } else {
              new PolynomialSlab(target, (FieldStage.Polynomial) stages.get(slab.stage), kernels)
                  .add(slab.first, slab.last, parts[task], layerDone);
            }
          };
        });
    for (int from = 0, to = 1; to <= parts.length; to++) {
      if (to == parts.length || slabs.get(to).stage != slabs.get(from).stage) {
        target.deliver(slabs.get(from).stage, Arrays.asList(parts).subList(from, to));
        from = to;
      }
    }
  }
}
