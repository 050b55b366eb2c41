package mfx.cpu.series;

import static mfx.cpu.kernel.Kernels.PANEL;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import mfx.api.Cross;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.PowerSums;
import mfx.cpu.moments.Powers;
import mfx.spi.Boxes;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;

/**
 * Runs a job whose pairs share series. At each stage every series is detrended once, into a panel
 * that interleaves eight series. Two panels then give the sums of 64 pairs at once.
 */
public final class MatrixRun {
  private static final int CELLS = PANEL * PANEL;

  /**
   * About this many residuals of every series are held at a time, so that all panels stay in cache.
   */
  private static final int POINTS_AT_ONCE = 256;

  /**
   * The number of box values that are collected for each pair before they are raised to the orders
   * together.
   */
  private static final int BOXES_AT_ONCE = 96;

  /**
   * The distance between consecutive boxes' sums for 64 pairs. The padding of one cache line keeps
   * a pair's values from falling into only a few cache sets.
   */
  private static final int STRIDE = 2 * CELLS + PANEL;

  private static final PowerSums[] NONE = {};

  private final Job<Stage> job;
  private final Kernels kernels;
  private final List<Series> series;
  private final Profile[] profiles;
  private final int panelCount;

  /** For each two panels with a pair between them, the pair's index in each cell, or -1. */
  private final Map<Integer, int[]> blocks = new TreeMap<>();

  public MatrixRun(Job<Stage> job, Kernels kernels) {
    this.job = job;
    this.kernels = kernels;
    series = job.series();
    profiles = new Profile[series.size()];
    panelCount = (series.size() + PANEL - 1) / PANEL;
    for (int p = 0; p < job.pairs().size(); p++) {
      Job.Pair pair = job.pairs().get(p);
      int[] cells =
          blocks.computeIfAbsent(
              pair.x() / PANEL * panelCount + pair.y() / PANEL,
              key -> IntStream.generate(() -> -1).limit(CELLS).toArray());
      cells[pair.x() % PANEL * PANEL + pair.y() % PANEL] = p;
    }
  }

  public void run() {
    job.workers()
        .forEach(
            profiles.length,
            () ->
                i -> {
                  profiles[i] = new Profile();
                  profiles[i].fillShared(series.get(i), 0, series.get(i).length());
                });
    job.workers().forEach(job.stages().size(), StageWorker::new);
  }

  private final class StageWorker implements IntConsumer {
    private final Powers powers = new Powers(job, kernels);
    private final Profile local = new Profile();
    private final double[] values = new double[2 * BOXES_AT_ONCE];
    private final double[] lanes = Kernels.laneScratch();
    private double[][] panels = new double[panelCount][0];
    private double[][] rows = new double[PANEL][0];
    private double[][] sums = new double[0][];

    @Override
    public void accept(int index) {
      Stage stage = job.stages().get(index);
      Detrend[] detrends = new Detrend[series.size()];
      for (int i = 0; i < detrends.length; i++) {
        detrends[i] =
            i == 0 || stage.trend() instanceof PlainTrend
                ? Detrends.of(stage, series.get(i), job.boxes(stage), kernels)
                : detrends[0];
      }
      Boxes boxes = detrends[0].boxes;
      double[][] squares = new double[series.size()][boxes.count()];
      if (job.q().length == 0) {
        totalsOnly(index, detrends, squares);
      } else {
        allOrders(index, detrends, squares);
      }
      for (int i = 0; i < squares.length; i++) {
        PowerSums own = PowerSums.own(powers);
        own.add(squares[i], 0, 1, boxes.count(), 1.0 / boxes.size());
        job.acceptSeries(index, i, own.moments());
      }
    }

    /** Writes the residuals of some boxes into the panels, and their sums of squares. */
    private void fill(Detrend[] detrends, int first, int count, double[][] squares) {
      int size = detrends[0].boxes.size();
      if (panels[0].length < PANEL * size * count) {
        panels = new double[panelCount][Math.toIntExact((long) PANEL * size * count)];
      }
      if (rows[0].length < size) {
        rows = new double[PANEL][size];
      }
      for (int panel = 0; panel < panelCount; panel++) {
        for (int box = first; box < first + count; box++) {
          for (int i = panel * PANEL; i < Math.min(series.size(), (panel + 1) * PANEL); i++) {
            squares[i][box] = residuals(detrends[i], i, box, rows[i % PANEL]);
          }
          interleave(panels[panel], PANEL * size * (box - first), size);
        }
      }
    }

    private void interleave(double[] panel, int at, int size) {
      for (int lane = 0; lane < PANEL; lane += 2) {
        double[] left = rows[lane];
        double[] right = rows[lane + 1];
        for (int t = 0; t < size; t++) {
          panel[at + PANEL * t + lane] = left[t];
          panel[at + PANEL * t + lane + 1] = right[t];
        }
      }
    }

    private double residuals(Detrend detrend, int index, int box, double[] out) {
      int size = detrend.boxes.size();
      int start = detrend.boxes.start(box);
      // A signed product can nearly cancel, and no pair's box is recomputed here. So the shared
      // profile, whose residuals are less exact, is used only for the absolute product or for ρ
      // alone.
      if (detrend.sharesProfile() && (job.cross() == Cross.ABS || job.q().length == 0)) {
        Profile shared = profiles[index];
        detrend.residuals(shared, start, out, lanes);
        double sum = kernels.rows().dot(out, 0, out, size, lanes);
        if (sum > Guard.least(size, detrend.error(shared), detrend.flatLimit(shared))) {
          return sum;
        }
      }
      double flat = detrend.exactResiduals(series.get(index), start, local, out, lanes);
      double sum = kernels.rows().dot(out, 0, out, size, lanes);
      if (sum > flat) {
        return sum;
      }
      Arrays.fill(out, 0, size, 0);
      return 0;
    }

    private void allOrders(int stage, Detrend[] detrends, double[][] squares) {
      Boxes boxes = detrends[0].boxes;
      sums = sums.length > 0 ? sums : new double[blocks.size()][STRIDE * BOXES_AT_ONCE];
      PowerSums[][] totals = new PowerSums[job.pairs().size()][];
      int batch = Math.max(1, POINTS_AT_ONCE / boxes.size());
      for (int first = 0; first < boxes.count(); first += BOXES_AT_ONCE) {
        int count = Math.min(BOXES_AT_ONCE, boxes.count() - first);
        for (int done = 0; done < count; done += batch) {
          fill(detrends, first + done, Math.min(batch, count - done), squares);
          int block = 0;
          for (int key : blocks.keySet()) {
            for (int i = 0; i < Math.min(batch, count - done); i++) {
              kernels
                  .panels()
                  .panelSums(
                      panels[key / panelCount],
                      panels[key % panelCount],
                      i * boxes.size(),
                      boxes.size(),
                      sums[block],
                      STRIDE * (done + i));
            }
            block++;
          }
        }
        int block = 0;
        for (int[] cells : blocks.values()) {
          for (int cell = 0; cell < CELLS; cell++) {
            int pair = cells[cell];
            if (pair >= 0) {
              totals[pair] =
                  first == 0
                      ? new PowerSums[] {PowerSums.cross(powers), PowerSums.rho(powers)}
                      : totals[pair];
              addBoxes(
                  totals[pair],
                  sums[block],
                  cell,
                  squares[job.pairs().get(pair).x()],
                  squares[job.pairs().get(pair).y()],
                  first,
                  count,
                  boxes.size());
              if (first + count == boxes.count()) {
                job.acceptPair(stage, pair, totals[pair][0].moments(), totals[pair][1].moments());
                totals[pair] = NONE;
              }
            }
          }
          block++;
        }
        job.workers().advance((double) count / boxes.count() / job.stages().size());
      }
    }

    private void addBoxes(
        PowerSums[] totals,
        double[] blockSums,
        int cell,
        double[] xx,
        double[] yy,
        int first,
        int count,
        int size) {
      int crossCell = job.cross() == Cross.ABS ? cell + CELLS : cell;
      for (int i = 0; i < count; i++) {
        values[2 * i] =
            BoxMoments.unlessFlat(blockSums[STRIDE * i + crossCell], xx[first + i], yy[first + i]);
        values[2 * i + 1] =
            BoxMoments.unlessFlat(blockSums[STRIDE * i + cell], xx[first + i], yy[first + i]);
      }
      totals[0].add(values, 0, 2, count, 1.0 / size);
      totals[1].add(values, 1, 2, count, 1.0 / size);
    }

    /**
     * When only ρ is wanted, a pair needs just the sum of its products over all boxes, which is a
     * matrix product.
     */
    private void totalsOnly(int stage, Detrend[] detrends, double[][] squares) {
      Boxes boxes = detrends[0].boxes;
      double[] gram = new double[CELLS * blocks.size()];
      int batch = Math.max(1, POINTS_AT_ONCE / boxes.size());
      for (int first = 0; first < boxes.count(); first += batch) {
        int count = Math.min(batch, boxes.count() - first);
        fill(detrends, first, count, squares);
        int at = 0;
        for (int key : blocks.keySet()) {
          kernels
              .panels()
              .addGram(
                  panels[key / panelCount],
                  panels[key % panelCount],
                  count * boxes.size(),
                  gram,
                  at);
          at += CELLS;
        }
        job.workers().advance((double) count / boxes.count() / job.stages().size());
      }
      double[] none = new double[0];
      int at = 0;
      for (int[] cells : blocks.values()) {
        for (int pair : cells) {
          Moments total =
              new Moments(boxes.count(), 0, gram[at++] / boxes.size(), 0, 0, 0, 0, none, none);
          if (pair >= 0) {
            job.acceptPair(stage, pair, total, total);
          }
        }
      }
    }
  }
}
