package mfx.cpu.moments;

import java.util.ArrayList;
import java.util.List;
import mfx.spi.Controls;
import mfx.spi.Directions;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import org.jspecify.annotations.Nullable;

/**
 * One pair of a job, or one series that is in no pair, in which case y is x.
 *
 * @param pair the pair's index, or -1
 * @param share its part of the whole job
 */
public record Target(
    Job<?> job,
    Series x,
    Series y,
    int xIndex,
    int yIndex,
    int pair,
    double share,
    @Nullable Controls controls,
    @Nullable Directions directions) {
  public static List<Target> all(Job<?> job) {
    List<Job.Pair> pairs = job.pairsAndSingles();
    List<Target> targets = new ArrayList<>();
    for (int i = 0; i < pairs.size(); i++) {
      targets.add(
          new Target(
              job,
              job.series().get(pairs.get(i).x()),
              job.series().get(pairs.get(i).y()),
              pairs.get(i).x(),
              pairs.get(i).y(),
              i < job.pairs().size() ? i : -1,
              1.0 / pairs.size(),
              job.controls(i).orElse(null),
              job.features().contains(Feature.SPLIT)
                  ? Directions.of(job.series().get(pairs.get(i).x()))
                  : null));
    }
    return targets;
  }

  /** Returns the target that takes the moments of one side of a split. */
  public Target side(boolean up) {
    return new Target(job.side(up), x, y, xIndex, yIndex, pair, share, controls, null);
  }

  public boolean isPair() {
    return pair >= 0;
  }

  /**
   * Merges the parts of a stage in their order, which fixes the rounding, and hands the result to
   * the job.
   */
  public void deliver(int stage, List<BoxMoments> parts) {
    double[] q = job.q();
    Moments[] total = parts.get(0).moments();
    for (BoxMoments part : parts.subList(1, parts.size())) {
      Moments[] more = part.moments();
      for (int i = 0; i < total.length; i++) {
        total[i] = total[i].plus(more[i], q);
      }
    }
    deliver(stage, total);
  }

  /**
   * Passes the moments to the job. Their order is xx and, for a pair, yy, the cross box value in
   * the job's form, and the signed product from which ρ follows.
   */
  public void deliver(int stage, Moments[] total) {
    job.acceptSeries(stage, xIndex, total[0]);
    if (isPair()) {
      job.acceptSeries(stage, yIndex, total[1]);
      job.acceptPair(stage, pair, total[2], total[3]);
    }
  }
}
