package mfx.testkit.support;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Config;
import mfx.spi.Backend;
import mfx.spi.BoxValues;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Residuals;
import mfx.spi.Stage;

/** A backend with nothing but the methods that are required, for tests that have no other. */
public final class SeriesOnly implements Backend {
  @Override
  public String name() {
    return "series-only";
  }

  @Override
  public Status status(Config config) {
    return new Status(true, "plain Java", List.of());
  }

  @Override
  public String run(Job<Stage> job) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    for (int task = 0, count = job.stages().size(); task < count * pairs.size(); task++) {
      Stage stage = job.stages().get(task % count);
      Job.Pair pair = pairs.get(task / count);
      List<Residuals> sides =
          Stream.of(pair.x(), pair.y()).map(i -> Residuals.of(stage, job.series().get(i))).toList();
      Boxes boxes = stage.boxes(job.shape()[0]);
      BoxValues values = BoxValues.of(job);
      IntStream.range(0, boxes.count())
          .map(boxes::start)
          .forEach(start -> values.add(sides.get(0).box(start), sides.get(1).box(start)));
      values.deliver(task % count, task / count, pair);
      job.workers().advance(1.0 / count / pairs.size());
    }
    return "plain Java";
  }
}
