package mfx.cpu.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Powers;
import mfx.cpu.moments.Target;
import mfx.spi.FieldStage;
import mfx.spi.Job;
import mfx.spi.Series;

/**
 * Runs windows that overlap along the last axis of a field, and together form a band of it.
 *
 * <p>A moving filter's residual is the same in every window that holds it, except for a constant
 * that comes from the window's own mean. So the band's residuals are computed once for each scale.
 * A polynomial is fitted anew in each box of each window, and has nothing to share.
 */
public final class WindowBand {
  private final List<Target> windows;
  private final Job<FieldStage> job;
  private final Kernels kernels;
  private final boolean pair;
  private final int[] shape;
  private final int last;
  private final Series x;
  private final Series y;

  private WindowBand(List<Target> windows, Job<FieldStage> job, Kernels kernels) {
    this.windows = windows;
    this.job = job;
    this.kernels = kernels;
    pair = windows.get(0).isPair();
    shape = job.shape();
    last = shape.length - 1;
    shape[last] += (windows.size() - 1) * job.windowStep();
    x = joined(Target::x);
    y = pair ? joined(Target::y) : x;
  }

  /** Runs the stages that gain by sharing, and returns the indexes of the others. */
  public static List<Integer> run(List<Target> windows, Job<FieldStage> job, Kernels kernels) {
    int[] window = job.shape();
    boolean overlap =
        window.length > 1
            && windows.size() > 1
            && job.windowStep() > 0
            && 2 * job.windowStep() <= window[window.length - 1]
            && haveLikeUnits(windows);
    List<Integer> shared = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int i = 0; i < job.stages().size(); i++) {
      (overlap && job.stages().get(i) instanceof FieldStage.Filter ? shared : left).add(i);
    }
    if (!shared.isEmpty()) {
      WindowBand band = new WindowBand(windows, job, kernels);
      job.workers().forEach(shared.size(), () -> i -> band.runStage(shared.get(i)));
    }
    return left;
  }

  /** Returns whether no window's values would underflow or overflow in another's unit. */
  private static boolean haveLikeUnits(List<Target> windows) {
    Target first = windows.get(0);
    return windows.stream()
        .allMatch(
            window ->
                Math.abs(Math.getExponent(window.x().unit() / first.x().unit())) < 50
                    && Math.abs(Math.getExponent(window.y().unit() / first.y().unit())) < 50);
  }

  /** Returns the band of one field, with the unit and the mean of its first window. */
  private Series joined(Function<Target, Series> side) {
    int width = job.shape()[last];
    double[] cells = new double[BoxGrid.cells(shape, 0)];
    for (int w = 0; w < windows.size(); w++) {
      double[] own = side.apply(windows.get(w)).values();
      int known = w == 0 ? 0 : width - job.windowStep();
      for (int row = 0; row < own.length / width; row++) {
        System.arraycopy(
            own,
            row * width + known,
            cells,
            row * shape[last] + w * job.windowStep() + known,
            width - known);
      }
    }
    Series first = side.apply(windows.get(0));
    return new Series(cells, first.unit(), first.mean());
  }

  private void runStage(int index) {
    FieldStage.Filter filter = (FieldStage.Filter) job.stages().get(index);
    BandResiduals residuals = new BandResiduals(filter);
    job.workers()
        .forEach(
            windows.size(),
            () -> {
              Powers powers = new Powers(job, kernels);
              return w -> {
                Target window = windows.get(w);
                BoxMoments moments = new BoxMoments(powers, pair);
                WindowRows rows = new WindowRows(residuals, w);
                new FilterSlab(window, filter, kernels)
                    .addAll(
                        rows,
                        residuals.errorX * rows.ratioX,
                        residuals.errorY * rows.ratioY,
                        moments);
                window.deliver(index, List.of(moments));
              };
            });
    job.workers().advance(1.0 / job.stages().size());
  }

  /** The residuals of the whole band at one scale, with bounds on their rounding errors. */
  private final class BandResiduals {
    final int[] counts;
    final double[] ofX;
    final double[] ofY;
    final double errorX;
    final double errorY;

    /** The residual of a field whose cells are all one. */
    final double ofOnes;

    BandResiduals(FieldStage.Filter filter) {
      counts =
          IntStream.range(0, shape.length)
              .map(axis -> shape[axis] - filter.lostCells(axis))
              .toArray();
      ofX = new double[BoxGrid.cells(counts, 0)];
      ofY = pair ? new double[ofX.length] : ofX;
      store(RowPairs.sliding(x, y, pair, shape, filter, kernels), 0, 0);
      double growth = 0;
      double cells = 1;
      double trend = 1;
      for (int axis = 0; axis <= last; axis++) {
        growth += FilterSlab.growth(counts[axis], filter.scale(axis));
        cells *= filter.axes().get(axis).trend().size();
        trend *= Arrays.stream(filter.axes().get(axis).trend().toArray()).sum();
      }
      ofOnes = cells - trend;
      errorX = growth * largest(ofX);
      errorY = pair ? growth * largest(ofY) : errorX;
    }

    private void store(RowPairs rows, int axis, int outer) {
      if (axis == last) {
        rows.finish(counts[last]);
        System.arraycopy(rows.x(), 0, ofX, outer * counts[last], counts[last]);
        System.arraycopy(rows.y(), 0, ofY, outer * counts[last], pair ? counts[last] : 0);
        return;
      }
      for (int position = 0; position < counts[axis]; position++) {
        rows.moveTo(axis, position, position == 0);
        store(rows, axis + 1, outer * counts[axis] + position);
      }
    }

    private static double largest(double[] residuals) {
      double largest = 0;
      for (double residual : residuals) {
        largest = Math.abs(residual) > largest ? Math.abs(residual) : largest;
      }
      return largest;
    }
  }

  /** One window's part of the band's residuals, in the window's unit and about its own mean. */
  private final class WindowRows implements RowPairs {
    final double ratioX;
    final double ratioY;
    private final BandResiduals band;
    private final int start;
    private final double shiftX;
    private final double shiftY;
    private final int[] positions = new int[last];
    private final double[] rowX;
    private final double[] rowY;

    WindowRows(BandResiduals band, int index) {
      this.band = band;
      Target window = windows.get(index);
      start = index * job.windowStep();
      ratioX = window.x().unit() / x.unit();
      ratioY = window.y().unit() / y.unit();
      shiftX = (x.mean() * ratioX - window.x().mean()) * band.ofOnes;
      shiftY = (y.mean() * ratioY - window.y().mean()) * band.ofOnes;
      rowX = new double[job.shape()[last] + Kernels.PAD];
      rowY = pair ? new double[rowX.length] : rowX;
    }

    @Override
    public void moveTo(int axis, int position, boolean fresh) {
      positions[axis] = position;
    }

    @Override
    public void finish(int count) {
      int row = 0;
      for (int axis = 0; axis < last; axis++) {
        row = row * band.counts[axis] + positions[axis];
      }
      copy(band.ofX, row * band.counts[last] + start, ratioX, shiftX, rowX, count);
      if (pair) {
        copy(band.ofY, row * band.counts[last] + start, ratioY, shiftY, rowY, count);
      }
    }

    private static void copy(
        double[] source, int from, double ratio, double shift, double[] out, int count) {
      for (int i = 0; i < count; i++) {
        out[i] = source[from + i] * ratio + shift;
      }
    }

    @Override
    public double[] x() {
      return rowX;
    }

    @Override
    public double[] y() {
      return rowY;
    }
  }
}
