package mfx.boxes;

import java.util.List;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Residuals;
import mfx.spi.Stage;

/** Runs a job on series in plain Java. */
public final class PortableSeries {
  private PortableSeries() {}

  public static void run(Job<Stage> job) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    int stages = job.stages().size();
    int tasks = Math.multiplyExact(pairs.size(), stages);
    job.workers()
        .forEach(
            tasks,
            () ->
                task -> {
                  run(job, task % stages, task / stages, pairs.get(task / stages));
                  job.workers().advance(1.0 / tasks);
                });
  }

  private static void run(Job<Stage> job, int stageIndex, int pairIndex, Job.Pair pair) {
    Stage stage = job.stages().get(stageIndex);
    Residuals x = Residuals.of(stage, job.series().get(pair.x()));
    Residuals y = pair.y() == pair.x() ? x : Residuals.of(stage, job.series().get(pair.y()));
    Boxes boxes = stage.boxes(job.shape()[0]);
    BoxValues values = BoxValues.of(job);
    for (int box = 0; box < boxes.count(); box++) {
      double[] ex = x.box(boxes.start(box));
      values.add(ex, pair.y() == pair.x() ? ex : y.box(boxes.start(box)));
    }
    values.deliver(stageIndex, pairIndex, pair);
  }
}
