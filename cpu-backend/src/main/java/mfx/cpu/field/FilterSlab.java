package mfx.cpu.field;

import java.util.List;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Guard;
import mfx.cpu.moments.Target;
import mfx.spi.Boxes;
import mfx.spi.FieldStage;
import mfx.spi.Series;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The boxes of a filter stage in one slab. Sliding sums carry the rounding of large values into
 * later boxes, so boxes that are tiny beside those are recomputed from their own cells.
 */
final class FilterSlab {
  private final Target target;
  private final Kernels kernels;
  private final FieldStage.Filter filter;
  private final BoxGrid grid;

  private @Nullable Exact exact;

  FilterSlab(Target target, FieldStage.Filter filter, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    int[] shape = target.job().shape();
    // Rows are streamed along the axes before the last, so a field of one axis is given a second
    // axis of length one.
    boolean padded = shape.length == 1;
    this.filter =
        padded
            ? new FieldStage.Filter(
                List.of(filter.axes().get(0), new FieldStage.Axis(1, Weights.of(1), 0)))
            : filter;
    grid = new BoxGrid(padded ? new int[] {shape[0], 1} : shape, this.filter);
  }

  /**
   * Returns the rounding error of a sliding sum after it has moved a given distance, relative to
   * the largest residual. The errors in the sum's increment accumulate as a random walk, and are
   * then accumulated again in the sum.
   */
  static double growth(double distance, int scale) {
    return 0x1p-53 * Math.sqrt(distance) * (1 + distance / scale);
  }

  /** Adds the layers [first, last), whose residuals it computes itself. */
  void add(int first, int last, BoxMoments moments, Runnable layerDone) {
    BoxLayers layers =
        new BoxLayers(
            RowPairs.sliding(target.x(), target.y(), target.isPair(), grid.shape, filter, kernels),
            grid,
            kernels);
    double growth = 0;
    for (int axis = 0; axis < grid.shape.length; axis++) {
      Boxes boxes = grid.boxes[axis];
      double distance =
          axis == 0 ? boxes.start(last - 1) + boxes.size() - boxes.start(first) : boxes.residuals();
      // The largest residual is taken as four times the root mean square of the largest box.
      growth += 4 * growth(distance, boxes.size());
    }
    double largestX = 0;
    double largestY = 0;
    for (int layer = first; layer < last; layer++) {
      double[] sums = layers.layer(layer, layer == first);
      for (int at = 0; at < 4 * grid.boxesPerLayer; at += 4) {
        largestX = sums[at] > largestX ? sums[at] : largestX;
        largestY = sums[at + 1] > largestY ? sums[at + 1] : largestY;
      }
      guard(
          layer,
          sums,
          growth * Math.sqrt(largestX / grid.cellsPerBox),
          growth * Math.sqrt(largestY / grid.cellsPerBox));
      moments.add(sums, grid.boxesPerLayer, grid.cellsPerBox);
      layerDone.run();
    }
  }

  /** Adds all boxes of a small field from given residuals, whose errors have the given bounds. */
  void addAll(RowPairs rows, double errorX, double errorY, BoxMoments moments) {
    BoxLayers layers = new BoxLayers(rows, grid, kernels);
    int width = 4 * grid.boxesPerLayer;
    double[] all = new double[width * grid.boxes[0].count()];
    for (int layer = 0; layer < grid.boxes[0].count(); layer++) {
      double[] sums = layers.layer(layer, layer == 0);
      guard(layer, sums, errorX, errorY);
      System.arraycopy(sums, 0, all, layer * width, width);
    }
    moments.add(all, all.length / 4, grid.cellsPerBox);
  }

  /**
   * Recomputes each box of a layer whose value is so small that the given errors of its residuals
   * could matter.
   */
  private void guard(int layer, double[] sums, double errorX, double errorY) {
    Guard guard =
        Guard.of(
            grid.cellsPerBox,
            errorX,
            errorY,
            grid.flatLimit(1),
            grid.flatLimit(1),
            target.job().cross());
    for (int box = 0; box < grid.boxesPerLayer; box++) {
      if (guard.doubts(sums, 4 * box)) {
        exact = exact == null ? new Exact() : exact;
        exact.recompute(layer, box, sums);
      }
    }
  }

  /**
   * Recomputes a doubtful box by running the filter on a copy of only the cells that it depends on.
   */
  private final class Exact {
    private final double[] x = new double[BoxGrid.cells(grid.reach, 0)];
    private final double[] y = target.isPair() ? new double[x.length] : x;
    private final BoxLayers single =
        new BoxLayers(
            RowPairs.sliding(
                new Series(x, 1, 0),
                new Series(y, 1, 0),
                target.isPair(),
                grid.reach,
                filter,
                kernels),
            new BoxGrid(grid.reach, filter),
            kernels);

    void recompute(int layer, int box, double[] sums) {
      double flatX = grid.flatLimit(grid.copy(target.x(), layer, box, x));
      double flatY = target.isPair() ? grid.flatLimit(grid.copy(target.y(), layer, box, y)) : flatX;
      System.arraycopy(single.layer(0, true), 0, sums, 4 * box, 4);
      BoxMoments.markFlat(sums, 4 * box, flatX, flatY);
    }
  }
}
