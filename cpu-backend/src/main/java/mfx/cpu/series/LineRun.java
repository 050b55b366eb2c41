package mfx.cpu.series;

import java.util.List;
import java.util.Map;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.Feature;
import mfx.spi.Workers;

/**
 * Runs the DFA-1 stages of one series or a pair that need no residuals, with boxes in any layout.
 * The work is divided by position and never by the number of threads, so the rounding is always the
 * same.
 */
final class LineRun {
  private static final int POINTS_PER_TASK = 1 << 17;

  private final Target target;
  private final Map<Integer, Detrend> stages;
  private final Kernels kernels;
  private final boolean overlapping;

  LineRun(Target target, Map<Integer, Detrend> stages, Kernels kernels) {
    this.target = target;
    this.stages = stages;
    this.kernels = kernels;
    overlapping = target.job().features().contains(Feature.OVERLAPPING_BOXES);
  }

  void run(double share) {
    Workers workers = target.job().workers();
    List<Detrend> detrends = List.copyOf(stages.values());
    Chunks chunks =
        new Chunks(
                target,
                detrends.stream().mapToInt(detrend -> detrend.boxes.size()).min().orElseThrow())
            .summarise(workers);
    int length = target.x().length();
    int perTask =
        Math.max(POINTS_PER_TASK / 8, Math.min(POINTS_PER_TASK, Integer.highestOneBit(length) / 4));
    int tasks = (length - 1) / perTask + 1;
    StagePart[][] parts = new StagePart[detrends.size()][tasks];
    workers.forEach(
        tasks,
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          LineProducts products = new LineProducts(chunks);
          return task -> {
            for (int i = 0; i < parts.length; i++) {
              parts[i][task] =
                  new StagePart(target, worker.powers, detrends.get(i), length > products.reach());
            }
            for (long from = (long) task * perTask;
                from < Math.min(length, (task + 1L) * perTask);
                from += products.reach()) {
              int to = (int) Math.min(length, from + products.reach());
              products.moveTo((int) from);
              for (int i = 0; i < parts.length; i++) {
                addBoxes(worker, products, detrends.get(i), (int) from, to, parts[i][task]);
              }
              workers.advance(share * (double) (to - from) / length);
            }
            for (StagePart[] part : parts) {
              part[task].finish();
            }
          };
        });
    StagePart.deliverAll(target, List.copyOf(stages.keySet()), parts);
  }

  /**
   * Adds the boxes that start in [from, to), first those from the front and then those from the
   * back.
   */
  private void addBoxes(
      BoxWorker worker, LineProducts products, Detrend detrend, int from, int to, BoxSink sink) {
    Boxes boxes = detrend.boxes;
    int size = boxes.size();
    int step = overlapping ? 1 : size;
    int end = Math.min(to, boxes.residuals() - size + 1);
    for (int side = 0; side < (overlapping ? 1 : boxes.sides()); side++) {
      int first = from + Math.floorMod(side * boxes.rest() - from, step);
      for (int left = first < end ? (end - 1 - first) / step + 1 : 0;
          left > 0;
          left -= Powers.BATCH, first += Powers.BATCH * step) {
        worker.addLines(
            detrend,
            products,
            new Spans(first, Math.min(Powers.BATCH, left), step, step, size, size),
            sink);
      }
    }
  }
}
