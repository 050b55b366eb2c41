package mfx.cpu.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.PlainTrend;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.spi.Workers;

/**
 * Analyses one pair at every stage. The work is cut by position, never by thread count, so the
 * rounding is always the same.
 *
 * <p>Small scales run on tiles with their own profile, which stay in cache across all those scales
 * and keep the sums small. Large scales go to a {@link Sweep} if their trend has fused loops, and
 * otherwise run box by box.
 */
public final class PairRun {
  /** Up to this length one tile holds the whole series. */
  private static final int SHORT = 1 << 14;

  private static final int TILES_PER_TASK = 4;
  private static final int POINTS_PER_TASK = 1 << 16;

  private final Target target;
  private final List<Stage> stages;
  private final Kernels kernels;
  private final Workers workers;
  private final int length;

  public PairRun(Target target, List<Stage> stages, Kernels kernels) {
    this.target = target;
    this.stages = stages;
    this.kernels = kernels;
    workers = target.job().workers();
    length = target.x().length();
  }

  public void run() {
    // The sweep's sums span the whole series, so the longer that is, the larger a scale must be to
    // stand their rounding.
    int largestTiled = length <= SHORT ? length : Math.max(512, Math.min(4096, length / 4096));
    List<Integer> tiled = new ArrayList<>();
    List<Integer> swept = new ArrayList<>();
    for (int i = 0; i < stages.size(); i++) {
      Trend trend = stages.get(i).trend();
      if (!(trend instanceof PlainTrend)
          && Math.max(stages.get(i).scale(), trend.lostPoints()) <= largestTiled) {
        tiled.add(i);
      } else if (BoxWorker.isFused(trend)) {
        swept.add(i);
      } else {
        runBoxByBox(i);
      }
    }
    if (!tiled.isEmpty()) {
      runTiles(tiled, length <= SHORT ? length : Math.max(8192, 6 * largestTiled));
    }
    if (!swept.isEmpty()) {
      new Sweep(target, stages, swept, kernels).run(share(swept.size()));
    }
  }

  private double share(int stageCount) {
    return target.share() * stageCount / stages.size();
  }

  private void runTiles(List<Integer> indexes, int tile) {
    Detrend[] detrends = new Detrend[indexes.size()];
    boolean anyLine = false;
    for (int i = 0; i < detrends.length; i++) {
      Stage stage = stages.get(indexes.get(i));
      detrends[i] = Detrends.of(stage, target.x(), kernels);
      anyLine |= detrends[i] instanceof BasisDetrend && BoxWorker.isFused(stage.trend());
    }
    boolean fitsLines = anyLine;
    int tasks = (length - 1) / (tile * TILES_PER_TASK) + 1;
    BoxMoments[][] parts = new BoxMoments[detrends.length][tasks];
    workers.forEach(
        tasks,
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          Profile px = new Profile();
          Profile py = target.isPair() ? new Profile() : px;
          return task -> {
            for (BoxMoments[] part : parts) {
              part[task] = worker.newMoments();
            }
            long end = Math.min(length, (task + 1L) * tile * TILES_PER_TASK);
            for (long from = (long) task * tile * TILES_PER_TASK; from < end; from += tile) {
              fillTile(detrends, (int) from, from + tile, px, py);
              if (fitsLines) {
                worker.fits.fill(px, py, px.origin, px.origin + px.length);
              }
              for (int i = 0; i < detrends.length; i++) {
                Detrend detrend = detrends[i];
                int first = boxesBefore(detrend.boxes, from);
                int last = boxesBefore(detrend.boxes, from + tile);
                if (detrend.sharesProfile()) {
                  worker.addShared(
                      detrend,
                      BoxWorker.isFused(stages.get(indexes.get(i)).trend()),
                      px,
                      py,
                      first,
                      last,
                      parts[i][task]);
                } else {
                  worker.addExact(detrend, detrend, first, last, parts[i][task]);
                }
              }
            }
            workers.advance(share(detrends.length) / tasks);
          };
        });
    for (int i = 0; i < detrends.length; i++) {
      target.deliver(indexes.get(i), Arrays.asList(parts[i]));
    }
  }

  /**
   * A box from the front, with its partner from the back, belongs to the tile in which it starts.
   */
  private static int boxesBefore(Boxes boxes, long position) {
    return boxes.sides()
        * (int) Math.min(boxes.perSide(), (position + boxes.size() - 1) / boxes.size());
  }

  private void fillTile(Detrend[] detrends, int from, long to, Profile px, Profile py) {
    long end = to;
    for (Detrend detrend : detrends) {
      end = Math.max(end, to + detrend.boxes.size() + detrend.boxes.rest() + detrend.lostPoints);
    }
    px.fillShared(target.x(), from, (int) Math.min(length, end));
    if (target.isPair()) {
      py.fillShared(target.y(), from, (int) Math.min(length, end));
    }
  }

  private void runBoxByBox(int index) {
    Stage stage = stages.get(index);
    Detrend[] detrends =
        new Detrend[target.isPair() && stage.trend() instanceof PlainTrend ? 2 : 1];
    workers.forEach(
        detrends.length,
        () -> i -> detrends[i] = Detrends.of(stage, i == 0 ? target.x() : target.y(), kernels));
    int count = detrends[0].boxes.count();
    int perTask = Math.max(1, POINTS_PER_TASK / stage.scale());
    BoxMoments[] parts = new BoxMoments[(count - 1) / perTask + 1];
    workers.forEach(
        parts.length,
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          return task -> {
            parts[task] = worker.newMoments();
            worker.addExact(
                detrends[0],
                detrends[detrends.length - 1],
                task * perTask,
                Math.min(count, (task + 1) * perTask),
                parts[task]);
            workers.advance(share(1) / parts.length);
          };
        });
    target.deliver(index, Arrays.asList(parts));
  }
}
