package mfx.cpu.field;

import mfx.cpu.kernel.Kernels;
import mfx.spi.FieldStage;
import mfx.spi.Series;

/**
 * Supplies the residuals of a pair of fields, one row along the last axis at a time. Rows are
 * visited in row-major order. For a single field, y is x.
 */
interface RowPairs {
  /** Moves along an axis. {@code fresh} says that the position does not follow the last one. */
  void moveTo(int axis, int position, boolean fresh);

  /** Computes so many residuals of the row, once every axis but the last is in place. */
  void finish(int count);

  double[] x();

  double[] y();

  /** Returns rows that are computed from the fields' cells by sliding sums. */
  static RowPairs sliding(
      Series x, Series y, boolean pair, int[] shape, FieldStage.Filter filter, Kernels kernels) {
    ResidualRows ofX = new ResidualRows(x, shape, filter, kernels);
    ResidualRows ofY = pair ? new ResidualRows(y, shape, filter, kernels) : ofX;
    return new RowPairs() {
      @Override
      public void moveTo(int axis, int position, boolean fresh) {
        ofX.moveTo(axis, position, fresh);
        if (pair) {
          ofY.moveTo(axis, position, fresh);
        }
      }

      @Override
      public void finish(int count) {
        ResidualRows.finishRows(ofX, ofY, count);
      }

      @Override
      public double[] x() {
        return ofX.row;
      }

      @Override
      public double[] y() {
        return ofY.row;
      }
    };
  }
}
