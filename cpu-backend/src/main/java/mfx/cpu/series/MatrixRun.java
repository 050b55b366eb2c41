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
 * A job whose pairs share series. Each series is detrended once a stage into a panel of eight, and
 * two panels then give 64 pairs at once.
 */
public final class MatrixRun {
  private static final int CELLS = PANEL * PANEL;

  /**
   * When only totals are wanted, this many residuals of every series are held at a time, so that
   * they stay in cache.
   */
  private static final int GRAM_POINTS = 256;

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
    private final double[] lanes = Kernels.laneScratch();
    private double[][] panels = new double[panelCount][0];
    private double[][] rows = new double[PANEL][0];
    private double[] sums = new double[0];

    @Override
    public void accept(int index) {
      Stage stage = job.stages().get(index);
      Detrend[] detrends = new Detrend[series.size()];
      for (int i = 0; i < detrends.length; i++) {
        detrends[i] =
            i == 0 || stage.trend() instanceof PlainTrend
                ? Detrend.of(stage, series.get(i), kernels)
                : detrends[0];
      }
      Boxes boxes = detrends[0].boxes;
      double[][] squares = new double[series.size()][boxes.count()];
      if (job.q().length == 0) {
        totalsOnly(index, detrends, squares);
      } else {
        fill(detrends, 0, boxes.count(), squares);
        blocks.forEach(
            (key, cells) -> {
              block(index, boxes, key / panelCount, key % panelCount, cells, squares);
              job.workers().advance(1.0 / blocks.size() / job.stages().size());
            });
      }
      for (int i = 0; i < squares.length; i++) {
        PowerSums own = powers.sums(false);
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
      // A product that nearly cancels cannot be recomputed here, so those forms take no short cut.
      if (detrend.sharesProfile() && (job.cross() == Cross.ABS || job.q().length == 0)) {
        Profile shared = profiles[index];
        detrend.residuals(shared, start, out, lanes);
        double sum = kernels.dot(out, 0, out, size, lanes);
        if (sum > Guard.least(size, detrend.error(shared), detrend.flatLimit(shared))) {
          return sum;
        }
      }
      double flat = detrend.exactResiduals(series.get(index), start, local, out, lanes);
      double sum = kernels.dot(out, 0, out, size, lanes);
      if (sum > flat) {
        return sum;
      }
      Arrays.fill(out, 0, size, 0);
      return 0;
    }

    private void block(int stage, Boxes boxes, int a, int b, int[] cells, double[][] squares) {
      int count = boxes.count();
      // The extra line keeps a pair's values, read with this stride, from sharing a few cache sets.
      int stride = 2 * CELLS + PANEL;
      if (sums.length < stride * count) {
        sums = new double[Math.multiplyExact(stride, count)];
      }
      for (int box = 0; box < count; box++) {
        kernels.panelSums(
            panels[a], panels[b], box * boxes.size(), boxes.size(), sums, stride * box);
      }
      double[] signed = new double[count];
      double[] cross = job.cross() == Cross.ABS ? new double[count] : signed;
      int crossOffset = job.cross() == Cross.ABS ? CELLS : 0;
      for (int cell = 0; cell < CELLS; cell++) {
        if (cells[cell] >= 0) {
          double[] xx = squares[a * PANEL + cell / PANEL];
          double[] yy = squares[b * PANEL + cell % PANEL];
          for (int box = 0; box < count; box++) {
            signed[box] = BoxMoments.unlessFlat(sums[stride * box + cell], xx[box], yy[box]);
            cross[box] =
                BoxMoments.unlessFlat(sums[stride * box + cell + crossOffset], xx[box], yy[box]);
          }
          PowerSums crossSums = powers.crossSums();
          PowerSums rhoSums = powers.rhoSums();
          crossSums.add(cross, 0, 1, count, 1.0 / boxes.size());
          rhoSums.add(signed, 0, 1, count, 1.0 / boxes.size());
          job.acceptPair(stage, cells[cell], crossSums.moments(), rhoSums.moments());
        }
      }
    }

    /**
     * Without orders, a pair needs only the sum of its products over all boxes: a matrix product.
     */
    private void totalsOnly(int stage, Detrend[] detrends, double[][] squares) {
      Boxes boxes = detrends[0].boxes;
      double[] gram = new double[CELLS * blocks.size()];
      int batch = Math.max(1, GRAM_POINTS / boxes.size());
      for (int first = 0; first < boxes.count(); first += batch) {
        int count = Math.min(batch, boxes.count() - first);
        fill(detrends, first, count, squares);
        int at = 0;
        for (int key : blocks.keySet()) {
          kernels.addGram(
              panels[key / panelCount], panels[key % panelCount], count * boxes.size(), gram, at);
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
