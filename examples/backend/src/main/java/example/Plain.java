package example;

import java.util.List;
import mfx.api.Config;
import mfx.spi.Backend;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Residuals;
import mfx.spi.Stage;

/** A whole backend: each scale is a task, and each box is computed by itself. */
public final class Plain implements Backend {
  @Override
  public String name() {
    return "plain";
  }

  @Override
  public Status status(Config config) {
    return new Status(true, "plain loops", List.of());
  }

  @Override
  public String run(Job<Stage> job) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    job.workers().forEach(job.stages().size(), () -> stage -> runStage(job, stage, pairs));
    return "plain loops";
  }

  private static void runStage(Job<Stage> job, int index, List<Job.Pair> pairs) {
    Stage stage = job.stages().get(index);
    Boxes boxes = stage.boxes(job.shape()[0]);
    for (int p = 0; p < pairs.size(); p++) {
      // Put your own arithmetic in the place of these two.
      Residuals x = Residuals.of(stage, job.series().get(pairs.get(p).x()));
      Residuals y = Residuals.of(stage, job.series().get(pairs.get(p).y()));
      BoxValues values = BoxValues.of(job);
      for (int box = 0; box < boxes.count(); box++) {
        values.add(x.box(boxes.start(box)), y.box(boxes.start(box)));
      }
      values.deliver(index, p, pairs.get(p));
    }
    job.workers().advance(1.0 / job.stages().size());
  }
}
