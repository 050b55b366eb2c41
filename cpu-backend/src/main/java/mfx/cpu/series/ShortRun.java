package mfx.cpu.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.LineKernels;
import mfx.cpu.kernel.LineScale;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.ScalarLines;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.PowerSums;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Scratch;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.Series;
import mfx.spi.Stage;

/**
 * Runs DFA-1 on short series that are in no pair, with one series in each SIMD lane.
 *
 * <p>A box's sum of squares follows from running sums at its two ends. The sums restart in
 * overlapping rows, each a few times as long as the boxes that read it, which keeps them small and
 * puts every box inside one row. Scales of similar size form a level, and share their rows.
 */
public final class ShortRun {
  /** A longer series is divided among threads instead, by {@link LineRun}. */
  private static final int LONGEST = 1 << 14;

  /** A level's largest scale is at most this many times its smallest. */
  private static final int SCALE_RATIO = 6;

  /**
   * The distance between the starts of consecutive rows, in multiples of the level's largest scale.
   */
  private static final int BOXES_PER_ROW = 4;

  /**
   * The points in a block. Rows start at block boundaries, so that a row's mean follows from the
   * blocks' sums.
   */
  private static final int BLOCK = 16;

  private static final LineKernels ONE_SERIES = new ScalarLines();
  private static final Scratch SCRATCH = new Scratch();

  /**
   * One scale.
   *
   * @param index the stage's index in the job
   * @param offset where its boxes start among all scales' boxes: first those from the front
   */
  private record Track(int index, Detrend detrend, LineScale scale, int offset) {}

  /** Scales that share rows, which start {@code step} points apart. */
  private record Level(List<Track> tracks, int step, int rowLength) {}

  private final Job<Stage> job;
  private final Kernels kernels;
  private final List<Series> series;
  private final int length;
  private final List<Level> levels = new ArrayList<>();
  private int boxCount;
  private int longestRow;

  private ShortRun(Job<Stage> job, Kernels kernels, List<Integer> stages) {
    this.job = job;
    this.kernels = kernels;
    series = job.series();
    length = series.get(0).length();
    stages.sort(Comparator.comparingInt(this::scale));
    for (int from = 0, to = 1; to <= stages.size(); to++) {
      if (to == stages.size() || scale(stages.get(to)) > SCALE_RATIO * scale(stages.get(from))) {
        addLevel(stages.subList(from, to));
        from = to;
      }
    }
  }

  /** Runs those of the given stages that it suits, and returns the indexes of the others. */
  public static List<Integer> run(Job<Stage> job, Kernels kernels, List<Integer> stages) {
    if (!job.pairs().isEmpty()
        || job.shape()[0] > LONGEST
        || job.features().contains(Feature.SPLIT)
        || job.features().contains(Feature.CONTROLS)) {
      return stages;
    }
    List<Integer> own = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int index : stages) {
      (job.stages().get(index).trend() instanceof BoxBasis basis && basis.degree() == 1
              ? own
              : left)
          .add(index);
    }
    if (!own.isEmpty()) {
      new ShortRun(job, kernels, own).runGroups((double) own.size() / job.stages().size());
    }
    return left;
  }

  private int scale(int stage) {
    return job.stages().get(stage).scale();
  }

  private void addLevel(List<Integer> stages) {
    int reach = (scale(stages.get(stages.size() - 1)) + BLOCK - 1) / BLOCK * BLOCK;
    int rowLength = Math.min(length, (BOXES_PER_ROW + 1) * reach);
    List<Track> tracks = new ArrayList<>();
    for (int index : stages) {
      Stage stage = job.stages().get(index);
      Detrend detrend = Detrends.of(stage, series.get(0), job.boxes(stage), kernels);
      double size = stage.scale();
      // Each of a box's points rounds the running sums once, and these errors add as a random walk.
      // The second sum is about a row longer than the first, which the box's slope partly offsets.
      double leastShare = Detrend.ROUNDING * (32 + Math.sqrt(size * rowLength)) / Guard.TOLERANCE;
      double flat = 64 * Series.FLAT * size;
      LineScale scale =
          new LineScale(
              stage.scale(), 1 / size, 12 / (size * (size * size - 1)), leastShare, flat * flat);
      tracks.add(new Track(index, detrend, scale, boxCount));
      boxCount += detrend.boxes.count();
    }
    levels.add(new Level(tracks, rowLength == length ? length : BOXES_PER_ROW * reach, rowLength));
    longestRow = Math.max(longestRow, rowLength);
  }

  /** Runs whole groups of series in SIMD lanes, and the series that are left over one by one. */
  private void runGroups(double share) {
    int width = kernels.lines().width();
    int groups = series.size() / width;
    job.workers()
        .forEach(
            groups + series.size() % width,
            () -> {
              Powers powers = new Powers(job, kernels);
              return task -> {
                LineKernels lines = task < groups ? kernels.lines() : ONE_SERIES;
                new Group(lines, task < groups ? task * width : groups * width + task - groups)
                    .run(powers);
                job.workers().advance(share * lines.width() / series.size());
              };
            });
  }

  /** Consecutive series that are processed together. Its arrays interleave them. */
  private final class Group {
    private final LineKernels lines;
    private final int first;
    private final int width;
    private final double[] values;
    private final double[] blockSums;
    private final double[] anchors;
    private final double[] sums;
    private final double[] squares;
    private final double[] residuals;
    private final Profile local = new Profile();

    Group(LineKernels lines, int first) {
      this.lines = lines;
      this.first = first;
      width = lines.width();
      double[][] arrays =
          SCRATCH.arrays(
              width * length,
              width * (length / BLOCK + 1),
              width,
              width * LineKernels.SUMS * (longestRow + 1),
              width * boxCount,
              longestRow + Kernels.PAD);
      values = arrays[0];
      blockSums = arrays[1];
      anchors = arrays[2];
      sums = arrays[3];
      squares = arrays[4];
      residuals = arrays[5];
    }

    void run(Powers powers) {
      for (int lane = 0; lane < width; lane++) {
        load(series.get(first + lane), lane);
      }
      for (Level level : levels) {
        for (int from = 0; from < length; from += level.step) {
          int count = Math.min(level.rowLength, length - from);
          anchor(from, count);
          lines.runningSums(values, from, count, anchors, sums);
          for (Track track : level.tracks) {
            sumBoxes(track, from, from + level.step, powers);
          }
        }
      }
      for (Level level : levels) {
        for (Track track : level.tracks) {
          deliver(track, powers);
        }
      }
    }

    /** Copies a series into its lane, in the normalised unit, and sums each block of it. */
    private void load(Series one, int lane) {
      double[] source = one.values();
      double unit = one.unit();
      for (int from = 0; from < length; from += BLOCK) {
        double sum = 0;
        for (int i = from, to = Math.min(length, from + BLOCK), at = from * width + lane;
            i < to;
            i++, at += width) {
          double value = source[i] * unit;
          values[at] = value;
          sum += value;
        }
        blockSums[from / BLOCK * width + lane] = sum;
      }
    }

    /** Sets each lane's anchor to its mean over a row. A line's fit does not depend on it. */
    private void anchor(int from, int count) {
      for (int lane = 0; lane < width; lane++) {
        double sum = 0;
        for (int block = from / BLOCK; block * BLOCK < from + count; block++) {
          sum += blockSums[block * width + lane];
        }
        anchors[lane] = sum / count;
      }
    }

    /** Stores Σ e² of the boxes that start in [from, to), from the row that starts there. */
    private void sumBoxes(Track track, int from, int to, Powers powers) {
      Boxes boxes = track.detrend.boxes;
      int size = boxes.size();
      int perSide = boxes.perSide();
      for (int side = 0, sides = boxes.sides(); side < sides; side++) {
        int shift = side * boxes.rest();
        int box = (from - shift + size - 1) / size;
        int count = Math.min(perSide, (to - shift + size - 1) / size) - box;
        int start = shift + box * size;
        int at = track.offset + side * perSide + box;
        if (count > 0
            && lines.squares(track.scale, sums, anchors, start - from, count, squares, at)) {
          for (int i = 0; i < count * width; i++) {
            if (Double.isNaN(squares[at * width + i])) {
              squares[at * width + i] =
                  exact(
                      track.detrend,
                      series.get(first + i % width),
                      start + i / width * size,
                      powers.lanes());
            }
          }
        }
      }
    }

    /** Returns Σ e² of a box from its own data, or zero if the box is flat. */
    private double exact(Detrend detrend, Series one, int start, double[] lanes) {
      double flat = detrend.exactResiduals(one, start, local, residuals, lanes);
      double sum = kernels.rows().dot(residuals, 0, residuals, detrend.boxes.size(), lanes);
      return sum > flat ? sum : 0;
    }

    private void deliver(Track track, Powers powers) {
      int count = track.detrend.boxes.count();
      for (int lane = 0; lane < width; lane++) {
        PowerSums own = PowerSums.own(powers);
        own.add(squares, track.offset * width + lane, width, count, track.scale.perPoint());
        job.acceptSeries(track.index, first + lane, own.moments());
      }
    }
  }
}
