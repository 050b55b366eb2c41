package mfx.nd;

import java.util.Arrays;
import java.util.stream.IntStream;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.Weights;

/** The residuals of one box of a field, for the trends that are described as data. */
final class BoxTrends {
  private BoxTrends() {}

  /** Returns the product of the sides from an axis on. */
  static int cells(int[] sides, int fromAxis) {
    int product = 1;
    for (int axis = fromAxis; axis < sides.length; axis++) {
      product *= sides[axis];
    }
    return product;
  }

  static FieldTrend inPlainJava(FieldStage stage, FieldTrend described) {
    int[] sides = described.sides();
    if (stage instanceof FieldStage.Polynomial polynomial) {
      double[][] functions = polynomial.orthonormal(sides.length);
      return FieldTrend.perBox(sides, sums -> lessFit(sums, functions));
    }
    FieldStage.Filter filter = (FieldStage.Filter) stage;
    return FieldTrend.ofCells(
        sides,
        described.lostCells(),
        cells -> {
          double[] windowSums = filtered(cells, filter, false);
          double[] trend = filtered(cells, filter, true);
          Arrays.setAll(trend, i -> windowSums[i] - trend[i]);
          return trend;
        });
  }

  private static double[] lessFit(double[] sums, double[][] functions) {
    for (double[] function : functions) {
      double share = 0;
      for (int i = 0; i < sums.length; i++) {
        share += sums[i] * function[i];
      }
      for (int i = 0; i < sums.length; i++) {
        sums[i] -= share * function[i];
      }
    }
    return sums;
  }

  /**
   * Returns the trend T or, unless {@code weighted}, the window sum Q, by filtering along one axis
   * after another.
   */
  private static double[] filtered(double[] cells, FieldStage.Filter filter, boolean weighted) {
    int[] shape =
        IntStream.range(0, filter.axes().size())
            .map(axis -> filter.scale(axis) + filter.lostCells(axis))
            .toArray();
    double[] source = cells;
    for (int axis = 0; axis < shape.length; axis++) {
      FieldStage.Axis along = filter.axes().get(axis);
      Weights weights = weighted ? along.trend() : Weights.polynomial(along.trend().size(), 0, 1);
      int inner = cells(shape, axis + 1);
      int outer = source.length / inner / shape[axis];
      double[] out = new double[outer * along.scale() * inner];
      for (int line = 0; line < outer * inner; line++) {
        int from =
            (line / inner * shape[axis] + (weighted ? along.shift() : 0)) * inner + line % inner;
        weights.slide(
            source,
            from,
            inner,
            along.scale(),
            out,
            line / inner * along.scale() * inner + line % inner);
      }
      shape[axis] = along.scale();
      source = out;
    }
    return source;
  }
}
