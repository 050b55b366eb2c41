package mfx.cpu.field;

import mfx.cpu.kernel.Kernels;
import mfx.spi.FieldStage;
import mfx.spi.Series;
import mfx.spi.Weights;

/**
 * Streams the residuals Q - T of one field a row at a time, holding only a few planes of sums.
 * Positions must come in row-major order.
 */
final class ResidualRows {
  private final Series field;
  private final int last;
  private final Slider[] windowSums;
  private final Slider[] trends;
  private final double[][] windowSumPlanes;
  private final double[][] trendPlanes;
  private final FieldStage.Axis lastAxis;
  private final Kernels kernels;
  private final double[] lastWeights;
  private final double[] ones;
  private final double[] slopeSteps;
  private final double[] lanes = Kernels.laneScratch();

  /** The current row of residuals. */
  final double[] row;

  ResidualRows(Series field, int[] shape, FieldStage.Filter filter, Kernels kernels) {
    this.field = field;
    last = shape.length - 1;
    lastAxis = filter.axes().get(last);
    windowSums = new Slider[shape.length];
    trends = new Slider[shape.length];
    windowSumPlanes = new double[shape.length][];
    trendPlanes = new double[shape.length][];
    for (int axis = 0; axis <= last; axis++) {
      Weights trend = filter.axes().get(axis).trend();
      int width = Grid.cells(shape, axis + 1);
      windowSums[axis] = new Slider(Weights.polynomial(trend.size(), 0, 1), 0, width, kernels);
      trends[axis] = new Slider(trend, filter.axes().get(axis).shift(), width, kernels);
    }
    this.kernels = kernels;
    row = new double[shape[last] + Kernels.PAD];
    slopeSteps = new double[row.length];
    lastWeights = lastAxis.trend().toArray();
    ones = Weights.polynomial(lastWeights.length, 0, 1).toArray();
  }

  /**
   * Moves along an axis. {@code fresh} starts it anew, as is needed whenever an earlier axis has
   * moved.
   */
  void moveTo(int axis, int position, boolean fresh) {
    if (axis == 0) {
      double[] free = trends[0].windowSums();
      windowSumPlanes[0] = free != null ? free : windowSums[0].moveTo(position, fresh, field.values(), field.unit(), field.mean());
      trendPlanes[0] =
          trends[0].moveTo(position, fresh, field.values(), field.unit(), field.mean());
    } else {
      windowSumPlanes[axis] =
          windowSums[axis].moveTo(position, fresh, windowSumPlanes[axis - 1], 1, 0);
      trendPlanes[axis] = trends[axis].moveTo(position, fresh, trendPlanes[axis - 1], 1, 0);
    }
  }

  /** Computes {@link #row} once every axis but the last is in place. */
  void finishRow(int count) {
    if (lastAxis.trend().degree() == 1) {
      rampRow(windowSumPlanes[last - 1], trendPlanes[last - 1], count);
      return;
    }
    for (int i = 0; i < count; i++) {
      moveTo(last, i, i == 0);
      row[i] = windowSumPlanes[last][0] - trendPlanes[last][0];
    }
  }

  /** The last axis of the plain moving average, whose weights are a ramp. SIMD does all but the two running sums. */
  private void rampRow(double[] q, double[] t, int count) {
    int shift = lastAxis.shift();
    int window = lastWeights.length;
    double residual = kernels.dot(q, 0, ones, window, lanes) - kernels.dot(t, shift, lastWeights, window, lanes);
    double slope = lastAxis.trend().lead(1) * kernels.dot(t, shift, ones, window, lanes);
    double[] out = row;
    double[] bends = slopeSteps;
    kernels.rampSteps(q, t, shift, lastAxis.trend(), count - 1, out, bends);
    for (int i = 0; i < count; i++) {
      double step = out[i] - slope;
      out[i] = residual;
      residual += step;
      slope += bends[i];
    }
  }
}
