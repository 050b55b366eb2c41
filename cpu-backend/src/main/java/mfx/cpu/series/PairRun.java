package mfx.cpu.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.Controls;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Workers;

/**
 * Analyses one pair at some stages. The work is cut by position, never by thread count, so the
 * rounding is always the same.
 *
 * <p>DFA-1 goes to a {@link LineRun} where it can do without residuals. Other small scales run on
 * tiles with their own profile, which stay in cache across all those scales and keep the sums
 * small. Large scales go to a {@link Sweep} if their trend has fused loops, and otherwise run box
 * by box. Filters with curved weights run on tiles until a tile would be the whole series.
 */
public final class PairRun {
  /** Up to this length one tile holds the whole series. */
  private static final int SHORT = 1 << 14;

  private static final int POINTS_PER_TASK = 1 << 15;

  /**
   * A scale shares the tiles of smaller ones while it fits this often into them. A larger one would
   * spend more on the overlap between tiles than it saves.
   */
  private static final double WINDOWS_PER_SHARED_TILE = 7.3;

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

  /** Returns whether a stage can be run with overlapping boxes. */
  public static boolean overlaps(Stage stage, Target target) {
    return LineProducts.suits(stage, target);
  }

  private Detrend detrend(int index, Series series) {
    Stage stage = stages.get(index);
    Detrend own = Detrends.of(stage, series, target.job().boxes(stage), kernels);
    Controls controls = target.controls();
    return controls == null ? own : new ControlledDetrend(stage, own, controls, target);
  }

  /** Runs the stages with these indexes. */
  public void run(List<Integer> indexes) {
    // A sweep's running sums span the whole series. The longer the series, the larger a scale must
    // be for their rounding not to matter.
    int largestTiled = length <= SHORT ? length : Math.max(512, Math.min(4096, length / 4096));
    Map<Integer, Detrend> lines = new LinkedHashMap<>();
    Map<Integer, Detrend> tiled = new LinkedHashMap<>();
    Map<Integer, Detrend> swept = new LinkedHashMap<>();
    Map<Integer, Detrend> curved = new LinkedHashMap<>();
    for (int index : indexes) {
      Detrend detrend =
          stages.get(index).trend() instanceof PlainTrend ? null : detrend(index, target.x());
      if (detrend != null && LineProducts.suits(stages.get(index), target)) {
        lines.put(index, detrend);
      } else if (detrend != null
          && detrend.sumLevels() > 1
          && (length <= SHORT || detrend.longestTile() < length)) {
        curved.put(index, detrend);
      } else if (detrend != null
          && detrend.sumLevels() == 1
          && Math.max(detrend.boxes.size(), detrend.lostPoints) <= largestTiled) {
        tiled.put(index, detrend);
      } else if (detrend != null && detrend.isFused()) {
        swept.put(index, detrend);
      } else {
        runBoxByBox(index);
      }
    }
    if (!lines.isEmpty()) {
      new LineRun(target, lines, kernels).run(share(lines.size()));
    }
    if (!tiled.isEmpty()) {
      runTiles(tiled, length <= SHORT ? length : Math.max(8192, 6 * largestTiled));
    }
    if (!swept.isEmpty()) {
      new Sweep(target, swept, kernels).run(share(swept.size()));
    }
    if (!curved.isEmpty()) {
      runBands(curved);
    }
  }

  private double share(int stageCount) {
    return target.share() * stageCount / stages.size();
  }

  private void runBands(Map<Integer, Detrend> curved) {
    List<Map<Integer, Detrend>> bands = new ArrayList<>();
    List<Integer> tiles = new ArrayList<>();
    double reach = 0;
    for (Map.Entry<Integer, Detrend> stage :
        curved.entrySet().stream()
            .sorted(Comparator.comparingLong(entry -> entry.getValue().longestTile()))
            .toList()) {
      if (stage.getValue().lostPoints + 1 > reach) {
        bands.add(0, new LinkedHashMap<>());
        tiles.add(0, (int) Math.min(length, stage.getValue().longestTile()));
        reach = tiles.get(0) == length ? length : tiles.get(0) / WINDOWS_PER_SHARED_TILE;
      }
      bands.get(0).put(stage.getKey(), stage.getValue());
    }
    // A band is a group of scales that share a tile length. The bands of the largest scales have
    // few tiles to divide among threads, so they start first, and bands run in parallel.
    workers.forEach(bands.size(), () -> band -> runTiles(bands.get(band), tiles.get(band)));
  }

  private void runTiles(Map<Integer, Detrend> chosen, int tileLength) {
    List<Detrend> detrends = List.copyOf(chosen.values());
    // Each task has its own bins to clear and merge, so a longer series is given longer tasks.
    int points = Math.max(POINTS_PER_TASK, Math.min(length / 8, 4 * POINTS_PER_TASK));
    long perTask = (long) tileLength * Math.max(1, points / tileLength);
    int tasks = (int) ((length - 1) / perTask) + 1;
    StagePart[][] parts = new StagePart[detrends.size()][tasks];
    workers.forEach(
        tasks,
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          return task -> {
            for (int i = 0; i < parts.length; i++) {
              parts[i][task] =
                  new StagePart(target, worker.powers, detrends.get(i), tileLength < length);
            }
            Tile tile = Spares.take(target);
            for (long from = task * perTask;
                from < Math.min(length, (task + 1) * perTask);
                from += tileLength) {
              fill(tile, detrends, (int) from, from + tileLength, worker.fitSums);
              for (int i = 0; i < parts.length; i++) {
                addBoxes(worker, detrends.get(i), tile, from, from + tileLength, parts[i][task]);
              }
            }
            Spares.give(tile, target);
            for (StagePart[] part : parts) {
              part[task].finish();
            }
            workers.advance(share(parts.length) / tasks);
          };
        });
    StagePart.deliverAll(target, List.copyOf(chosen.keySet()), parts);
  }

  private static void addBoxes(
      BoxWorker worker, Detrend detrend, Tile tile, long from, long to, BoxSink sink) {
    int first = boxesBefore(detrend.boxes, from);
    int last = boxesBefore(detrend.boxes, to);
    if (detrend.isFused() || detrend.sharesProfile()) {
      worker.addShared(detrend, tile, first, last, sink);
    } else {
      worker.addExact(detrend, detrend, first, last, sink);
    }
  }

  /**
   * Returns the number of boxes that are assigned to the points before a position. A box from the
   * front is assigned by its start, and the next box from the back is assigned with it.
   */
  private static int boxesBefore(Boxes boxes, long position) {
    return boxes.sides()
        * (int) Math.min(boxes.perSide(), (position + boxes.size() - 1) / boxes.size());
  }

  private void fill(Tile tile, List<Detrend> detrends, int from, long to, FitSums fitSums) {
    int end = from + 1;
    int levels = 1;
    for (Detrend detrend : detrends) {
      int last = boxesBefore(detrend.boxes, to) - 1;
      end = Math.max(end, detrend.boxes.start(last) + detrend.boxes.size() + detrend.lostPoints);
      levels = Math.max(levels, detrend.sumLevels());
    }
    for (Map.Entry<Profile, Series> part : Spares.parts(tile, target)) {
      Profile profile = part.getKey();
      profile.fillShared(part.getValue(), from, end);
      profile.fillHigherSums(levels);
    }
    fitSums.cover(from, end);
  }

  private void runBoxByBox(int index) {
    Stage stage = stages.get(index);
    Detrend[] detrends =
        new Detrend[target.isPair() && stage.trend() instanceof PlainTrend ? 2 : 1];
    workers.forEach(
        detrends.length, () -> i -> detrends[i] = detrend(index, i == 0 ? target.x() : target.y()));
    int count = detrends[0].boxes.count();
    int perTask = detrends[0].boxes.sides() * Math.max(1, POINTS_PER_TASK / stage.scale());
    StagePart[] parts = new StagePart[(count - 1) / perTask + 1];
    workers.forEach(
        parts.length,
        () -> {
          BoxWorker worker = new BoxWorker(target, kernels);
          return task -> {
            parts[task] = new StagePart(target, worker.powers, detrends[0], false);
            worker.addExact(
                detrends[0],
                detrends[detrends.length - 1],
                task * perTask,
                Math.min(count, (task + 1) * perTask),
                parts[task]);
            parts[task].finish();
            workers.advance(share(1) / parts.length);
          };
        });
    StagePart.deliver(target, index, parts);
  }
}
