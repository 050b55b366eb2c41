package mfx.cpu.field;

import java.util.Arrays;
import java.util.stream.IntStream;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.moments.BoxMoments;
import mfx.cpu.moments.Target;
import mfx.spi.BoxBasis;
import mfx.spi.FieldStage;
import mfx.spi.Series;

/**
 * The boxes of a DFA stage in one slab. Products of one-dimensional orthonormal polynomials are
 * orthonormal on the box, so the fit is a projection done row by row.
 */
final class PolynomialSlab {
  /** A box whose whole basis has at most this many numbers is taken as one long row. */
  private static final int SMALL_BASIS = 1 << 15;

  /** Shorter runs of cells are quicker without SIMD. */
  private static final int LONG_RUN = 32;

  private final Target target;
  private final Kernels kernels;
  private final BoxGrid grid;
  private final int width;
  private final double[][] alongRow;
  private final int[] rowDegrees;

  /** For each term and row, the product of its polynomials along the axes before the last. */
  private final double[][] acrossRows;

  private final double[] lanes = Kernels.laneScratch();
  private double[] x = {};
  private double[] y = x;

  PolynomialSlab(Target target, FieldStage.Polynomial stage, Kernels kernels) {
    this.target = target;
    this.kernels = kernels;
    grid = new BoxGrid(target.job().shape(), stage);
    int last = grid.shape.length - 1;
    int terms = stage.terms().size();
    if ((long) terms * grid.cellsPerBox <= SMALL_BASIS) {
      width = grid.cellsPerBox;
      alongRow = stage.orthonormal(last + 1);
      rowDegrees = IntStream.range(0, terms).toArray();
      acrossRows = stage.orthonormal(0);
    } else {
      width = stage.scale(last);
      alongRow = BoxBasis.polynomial(width, stage.degree()).orthonormal();
      rowDegrees = stage.terms().stream().mapToInt(term -> term[last]).toArray();
      acrossRows = stage.orthonormal(last);
    }
  }

  void add(int first, int last, BoxMoments moments, Runnable layerDone) {
    double[] sums = new double[4 * grid.boxesPerLayer];
    for (int layer = first; layer < last; layer++) {
      for (int box = 0; box < grid.boxesPerLayer; box++) {
        recompute(layer, box, sums);
      }
      moments.add(sums, grid.boxesPerLayer, grid.cellsPerBox);
      layerDone.run();
    }
  }

  /** Writes a box's residuals, and returns the largest sum of their squares that counts as flat. */
  private double residuals(Series field, int layer, int box, double[] cells) {
    double largest = grid.copy(field, layer, box, cells);
    accumulate(cells);
    double[] coefficients = new double[rowDegrees.length];
    double[] byDegree = new double[alongRow.length];
    int rows = grid.cellsPerBox / width;
    for (int row = 0; row < rows; row++) {
      for (int degree = 0; degree < byDegree.length; degree++) {
        byDegree[degree] = kernels.rows().dot(cells, row * width, alongRow[degree], width, lanes);
      }
      for (int term = 0; term < coefficients.length; term++) {
        coefficients[term] += byDegree[rowDegrees[term]] * acrossRows[term][row];
      }
    }
    for (int row = 0; row < rows; row++) {
      Arrays.fill(byDegree, 0);
      for (int term = 0; term < coefficients.length; term++) {
        byDegree[rowDegrees[term]] += coefficients[term] * acrossRows[term][row];
      }
      for (int degree = 0; degree < byDegree.length; degree++) {
        kernels.rows().addScaled(cells, row * width, -byDegree[degree], alongRow[degree], 0, width);
      }
    }
    double fitted = kernels.rows().dot(coefficients, 0, coefficients, coefficients.length, lanes);
    return grid.flatLimit(largest) + Series.FLAT * Series.FLAT * fitted;
  }

  /** Takes cumulative sums along every axis. */
  private void accumulate(double[] cells) {
    int side = grid.reach[grid.reach.length - 1];
    for (int row = 0; row < grid.cellsPerBox; row += side) {
      double sum = 0;
      for (int i = row; i < row + side; i++) {
        sum += cells[i];
        cells[i] = sum;
      }
    }
    for (int axis = 0; axis < grid.reach.length - 1; axis++) {
      int inner = BoxGrid.cells(grid.reach, axis + 1);
      int block = inner * grid.reach[axis];
      for (int start = 0; start < grid.cellsPerBox; start += block) {
        if (inner < LONG_RUN) {
          for (int i = start + inner; i < start + block; i++) {
            cells[i] += cells[i - inner];
          }
        } else {
          for (int at = start + inner; at < start + block; at += inner) {
            kernels.rows().addScaled(cells, at, 1, cells, at - inner, inner);
          }
        }
      }
    }
  }

  /** Stores a box's four sums from its own cells. */
  void recompute(int layer, int box, double[] sums) {
    if (x.length == 0) {
      x = new double[grid.cellsPerBox + Kernels.PAD];
      y = target.isPair() ? new double[x.length] : x;
    }
    double flatX = residuals(target.x(), layer, box, x);
    double flatY = target.isPair() ? residuals(target.y(), layer, box, y) : flatX;
    kernels.boxes().products(x, y, grid.cellsPerBox, sums, 4 * box, lanes);
    BoxMoments.markFlat(sums, 4 * box, flatX, flatY);
  }
}
