package mfx.cpu.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.BoxTerms;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.Feature;
import mfx.spi.Job;
import mfx.spi.MovingFilter;
import mfx.spi.Series;
import mfx.spi.Stage;
import org.jspecify.annotations.Nullable;

/**
 * Runs moving windows that share their boxes. The box at every start is computed once, and each
 * window adds up those that lie a whole number of boxes from one of its ends.
 *
 * <p>This works only for a trend whose residuals do not depend on the window's own mean.
 */
public final class WindowRun {
  /**
   * The most points that the windows may span. Beyond it, the rounding of one tile's sums would be
   * too large for the smallest boxes.
   */
  private static final int LONGEST = 1 << 16;

  private final List<Target> windows;
  private final Job<Stage> job;
  private final Kernels kernels;
  private final int step;
  private final Target whole;
  private final Tile tile;

  /** The chunks of the whole span, or null if no stage is DFA-1 without residuals. */
  private final @Nullable Chunks chunks;

  private WindowRun(List<Target> windows, Job<Stage> job, Kernels kernels) {
    this.windows = windows;
    this.job = job;
    this.kernels = kernels;
    step = job.windowStep();
    Target first = windows.get(0);
    Series x = joined(Target::x);
    whole =
        new Target(
            job, x, first.isPair() ? joined(Target::y) : x, 0, 0, first.pair(), 1, null, null);
    OptionalInt smallest =
        job.stages().stream()
            .filter(stage -> LineProducts.suits(stage, whole))
            .mapToInt(Stage::scale)
            .min();
    chunks =
        smallest.isEmpty() ? null : new Chunks(whole, smallest.getAsInt()).summarise(job.workers());
    tile = Spares.take(whole);
    tile.x().fillShared(x, 0, x.length());
    tile.y().fillShared(whole.y(), 0, x.length());
  }

  /** Runs the stages for which sharing boxes is faster, and returns the other stages. */
  public static List<Integer> run(List<Target> windows, Job<Stage> job, Kernels kernels) {
    List<Integer> left = new ArrayList<>();
    List<Integer> shared = new ArrayList<>();
    if (job.windowStep() == 0) {
      IntStream.range(0, job.stages().size()).forEach(left::add);
      return left;
    }
    long span = job.shape()[0] + (windows.size() - 1L) * job.windowStep();
    boolean meanKept = true;
    for (Series series : job.series()) {
      meanKept &= series.mean() == 0;
    }
    for (int i = 0; i < job.stages().size(); i++) {
      Stage stage = job.stages().get(i);
      boolean sameBoxes =
          stage.trend() instanceof BoxBasis basis
              ? meanKept || basis.degree() >= 1
              : stage.trend() instanceof MovingFilter filter
                  && filter.weights().degree() == 0
                  && (meanKept || filter.rampResidual() == 0);
      // Computing a box for sharing costs about eight times as much as computing it in a batch for
      // one window, so sharing pays only if the windows overlap enough.
      boolean gains =
          !job.features().contains(Feature.SPLIT)
              && !job.features().contains(Feature.CONTROLS)
              && job.windowStep() < stage.scale()
              && span <= LONGEST
              && 8 * span < (long) windows.size() * (job.boxes(stage).count() + 24);
      (sameBoxes && gains ? shared : left).add(i);
    }
    if (!shared.isEmpty()) {
      WindowRun run = new WindowRun(windows, job, kernels);
      boolean[] done = new boolean[shared.size()];
      job.workers()
          .forEach(
              done.length,
              () -> {
                BoxWorker worker = new BoxWorker(run.whole, kernels);
                worker.fitSums.cover(0, run.whole.x().length());
                return i -> done[i] = run.stage(shared.get(i), worker);
              });
      Spares.give(run.tile, run.whole);
      IntStream.range(0, done.length).filter(i -> !done[i]).forEach(i -> left.add(shared.get(i)));
    }
    return left;
  }

  /** Returns the series that the windows were cut from, in the smallest of their units. */
  private Series joined(Function<Target, Series> side) {
    int length = job.shape()[0];
    double[] values =
        Arrays.copyOf(side.apply(windows.get(0)).values(), length + (windows.size() - 1) * step);
    double unit = Double.MAX_VALUE;
    for (int w = 0; w < windows.size(); w++) {
      Series window = side.apply(windows.get(w));
      System.arraycopy(window.values(), length - step, values, length + (w - 1) * step, step);
      unit = Math.min(unit, window.unit());
    }
    Series first = side.apply(windows.get(0));
    boolean meanKept = windows.stream().allMatch(window -> side.apply(window).mean() == 0);
    return new Series(values, unit, meanKept ? 0 : first.mean() / first.unit() * unit);
  }

  private boolean stage(int index, BoxWorker worker) {
    Stage stage = job.stages().get(index);
    Boxes boxes = job.boxes(stage);
    int size = stage.scale();
    int starts = whole.x().length() - stage.trend().lostPoints() - size + 1;
    double[] sums = new double[4 * starts];
    Detrend detrend = Detrends.of(stage, whole.x(), boxes, kernels);
    LineProducts products =
        chunks != null && LineProducts.suits(stage, whole) ? new LineProducts(chunks) : null;
    BoxSink sink =
        (batch, spans) -> System.arraycopy(batch, 0, sums, 4 * spans.from(), 4 * spans.count());
    for (int from = 0; from < starts; from += Powers.BATCH) {
      Spans batch = new Spans(from, Math.min(Powers.BATCH, starts - from), 1, 1, size, size);
      if (products == null) {
        worker.addWhole(detrend, tile, batch, sink);
      } else {
        products.moveTo(from);
        worker.addLines(detrend, products, batch, sink);
      }
    }
    BoxTerms terms = new BoxTerms(worker.powers, whole.isPair(), sums, size);
    if (!terms.isInRange()
        || windows.stream()
            .anyMatch(
                window ->
                    window.x().unit() > 0x1p100 * whole.x().unit()
                        || window.y().unit() > 0x1p100 * whole.y().unit())) {
      return false;
    }
    Runs runs = new Runs(terms, size, boxes.perSide());
    double[] row = new double[terms.width()];
    for (int w = 0; w < windows.size(); w++) {
      Arrays.fill(row, 0);
      runs.addTo(row, w * step);
      if (boxes.sides() == 2) {
        runs.addTo(row, w * step + boxes.rest());
      }
      Target window = windows.get(w);
      window.deliver(
          index,
          terms.moments(
              row,
              boxes.count(),
              window.x().unit() / whole.x().unit(),
              window.y().unit() / whole.y().unit()));
    }
    job.workers().advance(1.0 / job.stages().size());
    return true;
  }

  /**
   * Sums the terms of a fixed number of consecutive boxes, from any start. A box's phase is its
   * start modulo the scale. Subtracting a box from a running sum could cancel all its digits, so
   * the boxes of each phase are grouped in blocks, and a run is the end of one block plus the start
   * of the next.
   */
  private static final class Runs {
    private final BoxTerms terms;
    private final int size;
    private final int count;

    /**
     * For each box of the current block of each phase, the sum of the terms from that box to the
     * end of the block.
     */
    private final double[][] tails;

    /** For each phase, the sum of the next block's boxes that the latest run included. */
    private final double[][] heads;

    /** For each phase, the index of the latest run's first box. */
    private final int[] reached;

    private final double[] single;

    Runs(BoxTerms terms, int size, int count) {
      this.terms = terms;
      this.size = size;
      this.count = count;
      tails = new double[size * count][];
      heads = new double[size][terms.width()];
      reached = new int[size];
      single = new double[terms.width()];
      Arrays.fill(reached, -1);
    }

    /**
     * Adds to a row the run that begins at a start. Within a phase, the starts must not decrease.
     */
    void addTo(double[] row, int start) {
      int phase = start % size;
      int first = start / size;
      int block = first - first % count;
      if (reached[phase] < block) {
        for (int box = count - 1; box >= 0; box--) {
          int slot = phase * count + box;
          tails[slot] = tails[slot] == null ? new double[single.length] : tails[slot];
          terms.write((block + box) * size + phase, tails[slot]);
          if (box < count - 1) {
            add(tails[slot], tails[slot + 1]);
          }
        }
        Arrays.fill(heads[phase], 0);
        reached[phase] = block;
      }
      for (; reached[phase] < first; reached[phase]++) {
        terms.write((reached[phase] + count) * size + phase, single);
        add(heads[phase], single);
      }
      add(row, tails[phase * count + first - block]);
      add(row, heads[phase]);
    }

    private static void add(double[] sum, double[] more) {
      for (int i = 0; i < sum.length; i++) {
        sum[i] += more[i];
      }
    }
  }
}
