package mfx.cpu.field;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Strip;
import mfx.cpu.kernel.StripKernels;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Target;
import mfx.spi.FieldStage;
import mfx.spi.Series;

/**
 * Computes the DFA-1 boxes in one slab of an image or a volume. Boxes that lie side by side along
 * the last axis share one strip of cumulative sums. A box that is tiny beside its strip is
 * recomputed from its own cells.
 */
final class LinearSlab {
  private final Target target;
  private final Kernels kernels;
  private final PolynomialSlab exact;
  private final BoxGrid grid;
  private final RowSums x;
  private final RowSums y;
  private final boolean volume;
  private final int depth;
  private final int height;
  private final int width;

  /**
   * The cumulative sums along each row of a field, after a leading zero, and the largest size in
   * each row.
   */
  record RowSums(double[][] rows, double[] largest) {
    static RowSums of(Series field, int[] shape) {
      int width = shape[shape.length - 1];
      RowSums sums =
          new RowSums(new double[field.length() / width][], new double[field.length() / width]);
      for (int i = 0; i < sums.rows.length; i++) {
        sums.fill(field, i, width);
      }
      return sums;
    }

    private void fill(Series field, int i, int width) {
      double[] row = new double[width + 1 + Kernels.PAD];
      double sum = 0;
      double most = 0;
      for (int j = 0; j < width; j++) {
        sum += field.at(i * width + j) - field.mean();
        row[j + 1] = sum;
        most = Math.abs(sum) > most ? Math.abs(sum) : most;
      }
      rows[i] = row;
      largest[i] = most;
    }
  }

  LinearSlab(Target target, FieldStage.Polynomial stage, RowSums[] sums, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    exact = new PolynomialSlab(target, stage, kernels);
    grid = new BoxGrid(target.job().shape(), stage);
    x = sums[0];
    y = sums[sums.length - 1];
    volume = grid.shape.length == 3;
    depth = volume ? grid.reach[0] : 1;
    height = grid.reach[volume ? 1 : 0];
    width = grid.reach[volume ? 2 : 1];
  }

  static boolean suits(FieldStage stage) {
    return stage instanceof FieldStage.Polynomial fit
        && fit.degree() == 1
        && (fit.scales().size() == 2 || fit.scales().size() == 3);
  }

  void add(int first, int last, BoxMoments moments, Runnable layerDone) {
    int lastAxis = grid.shape.length - 1;
    Strip stripX = new Strip(depth, height, grid.shape[lastAxis]);
    Strip stripY = target.isPair() ? new Strip(depth, height, grid.shape[lastAxis]) : stripX;
    Spans boxes = Spans.boxes(grid.boxes[lastAxis], 0, grid.boxes[lastAxis].count());
    double[] trends = new double[StripKernels.TREND * boxes.count()];
    double[] strip = new double[4 * boxes.count() + Kernels.PAD];
    double[] sums = new double[4 * grid.boxesPerLayer + Kernels.PAD];
    double[] lanes = Kernels.laneScratch();
    // A normalised cell less the mean is at most two, so a box's cumulative sums are at most twice
    // its number of cells.
    double flat = grid.flatLimit(1) * (1 + 4.0 * grid.cellsPerBox);
    for (int layer = first; layer < last; layer++) {
      for (int done = 0; done < grid.boxesPerLayer; done += boxes.count()) {
        int top =
            volume
                ? grid.boxes[0].start(layer) * grid.shape[1]
                    + grid.boxes[1].start(done / boxes.count())
                : grid.boxes[0].start(layer);
        stripX.fill(x.rows, top, grid.shape[1], kernels.strips());
        if (target.isPair()) {
          stripY.fill(y.rows, top, grid.shape[1], kernels.strips());
        }
        for (int box = 0; box < boxes.count(); box++) {
          fit(stripX, boxes.start(box), trends, StripKernels.TREND * box);
          fit(stripY, boxes.start(box), trends, StripKernels.TREND * box + 4);
        }
        kernels.strips().trendSums(stripX, stripY, boxes, trends, strip, lanes);
        System.arraycopy(strip, 0, sums, 4 * done, 4 * boxes.count());
        Guard guard =
            Guard.of(
                grid.cellsPerBox, error(x, top), error(y, top), flat, flat, target.job().cross());
        for (int box = done; box < done + boxes.count(); box++) {
          if (guard.doubts(sums, 4 * box)) {
            exact.recompute(layer, box, sums);
          }
        }
      }
      moments.add(sums, grid.boxesPerLayer, grid.cellsPerBox);
      layerDone.run();
    }
  }

  /**
   * Returns a bound on the error of a residual. A strip's cumulative sum is at most the sum of its
   * rows' largest values. It is rounded once for each step along each axis of a box, and these
   * errors add as a random walk. The fit at most quadruples the result.
   */
  private double error(RowSums field, int top) {
    double size = 0;
    for (int plane = 0; plane < depth; plane++) {
      for (int row = 0; row < height; row++) {
        size += field.largest[top + plane * grid.shape[1] + row];
      }
    }
    return 4 * 0x1p-53 * Math.sqrt(depth - 1.0 + height + width) * size;
  }

  /**
   * Stores a box's fitted level, and its slopes along the three axes. The strip's sums start before
   * the box, so those of the preceding column are subtracted.
   */
  private void fit(Strip strip, int start, double[] trends, int at) {
    double level = 0;
    double across = 0;
    double down = 0;
    double deep = 0;
    double v = -(width - 1) / 2.0;
    for (int j = start + 1; j <= start + width; j++, v++) {
      double total = strip.totals[j] - strip.totals[start];
      level += total;
      across += v * total;
      down += strip.downMoments[j] - strip.downMoments[start];
      deep += strip.deepMoments[j] - strip.deepMoments[start];
    }
    trends[at] = level / grid.cellsPerBox;
    trends[at + 1] = slope(across, width);
    trends[at + 2] = slope(down, height);
    trends[at + 3] = slope(deep, depth);
  }

  private double slope(double moment, int side) {
    return side == 1 ? 0 : 12 * moment / (grid.cellsPerBox * ((double) side * side - 1));
  }
}
