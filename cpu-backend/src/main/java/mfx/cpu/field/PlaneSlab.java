package mfx.cpu.field;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Strip;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Target;
import mfx.spi.FieldStage;
import mfx.spi.Series;

/**
 * The boxes of DFA-1 in one slab of a two-dimensional field. A layer's boxes share one strip of
 * cumulative sums; those that are tiny beside it are recomputed from their own cells.
 */
final class PlaneSlab {
  private final Target target;
  private final Kernels kernels;
  private final PolynomialSlab exact;
  private final Grid grid;
  private final RowSums x;
  private final RowSums y;

  /**
   * The cumulative sums along each row of a field, after a leading zero, and the largest size in
   * each row.
   */
  record RowSums(double[][] rows, double[] largest) {
    static RowSums of(Series field, int[] shape) {
      RowSums sums = new RowSums(new double[shape[0]][], new double[shape[0]]);
      for (int i = 0; i < shape[0]; i++) {
        sums.fill(field, i, shape[1]);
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

  PlaneSlab(Target target, FieldStage.Polynomial stage, RowSums[] sums, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    exact = new PolynomialSlab(target, stage, kernels);
    grid = new Grid(target.job().shape(), stage);
    x = sums[0];
    y = sums[sums.length - 1];
  }

  static boolean suits(FieldStage stage) {
    return stage instanceof FieldStage.Polynomial fit
        && fit.degree() == 1
        && fit.scales().size() == 2;
  }

  void add(int first, int last, BoxMoments moments, Runnable layerDone) {
    Strip stripX = new Strip(grid.reach[0], grid.shape[1]);
    Strip stripY = target.isPair() ? new Strip(grid.reach[0], grid.shape[1]) : stripX;
    Spans boxes = Spans.boxes(grid.boxes[1], 0, grid.boxesPerLayer);
    double[] planes = new double[6 * boxes.count()];
    double[] sums = new double[4 * boxes.count() + Kernels.PAD];
    double[] lanes = Kernels.laneScratch();
    // No box's cumulative sums pass its number of cells, twice over with the mean.
    double flat = grid.flatLimit(1) * (1 + 4.0 * grid.cellsPerBox);
    for (int layer = first; layer < last; layer++) {
      int top = grid.boxes[0].start(layer);
      kernels.strips().fill(stripX, x.rows, top);
      if (target.isPair()) {
        kernels.strips().fill(stripY, y.rows, top);
      }
      for (int box = 0; box < boxes.count(); box++) {
        fit(stripX, boxes.start(box), planes, 6 * box);
        fit(stripY, boxes.start(box), planes, 6 * box + 3);
      }
      kernels.strips().planeSums(stripX, stripY, boxes, planes, sums, lanes);
      Guard guard =
          Guard.of(
              grid.cellsPerBox, error(x, top), error(y, top), flat, flat, target.job().cross());
      for (int box = 0; box < boxes.count(); box++) {
        if (guard.doubts(sums, 4 * box)) {
          exact.recompute(layer, box, sums);
        }
      }
      moments.add(sums, boxes.count(), grid.cellsPerBox);
      layerDone.run();
    }
  }

  /**
   * Returns a bound on the error of a residual. A strip's sum is at most that of its rows' largest.
   * It takes a rounding for each row and each column of a box, which add as a random walk; the fit
   * at most quadruples that.
   */
  private double error(RowSums field, int top) {
    double size = 0;
    for (int i = top; i < top + grid.reach[0]; i++) {
      size += field.largest[i];
    }
    return 4 * 0x1p-53 * Math.sqrt(grid.reach[0] + grid.reach[1]) * size;
  }

  /**
   * Stores a box's level, and its slopes down and across. The column before the box holds what its
   * sums start from.
   */
  private void fit(Strip strip, int start, double[] planes, int at) {
    double height = grid.reach[0];
    int width = grid.reach[1];
    double level = 0;
    double down = 0;
    double across = 0;
    for (int j = 0; j < width; j++) {
      double total = strip.totals[start + 1 + j] - strip.totals[start];
      level += total;
      down += strip.moments[start + 1 + j] - strip.moments[start];
      across += (j - (width - 1) / 2.0) * total;
    }
    planes[at] = level / grid.cellsPerBox;
    planes[at + 1] = 12 * down / (grid.cellsPerBox * (height * height - 1));
    planes[at + 2] = 12 * across / (grid.cellsPerBox * ((double) width * width - 1));
  }
}
