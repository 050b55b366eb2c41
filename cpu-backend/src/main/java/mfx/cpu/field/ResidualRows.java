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

  private final double[] slopeSteps;
  private double firstResidual;
  private double firstSlope;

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
      int width = BoxGrid.cells(shape, axis + 1);
      windowSums[axis] = new Slider(Weights.polynomial(trend.size(), 0, 1), 0, width, kernels);
      trends[axis] = new Slider(trend, filter.axes().get(axis).shift(), width, kernels);
    }
    this.kernels = kernels;
    row = new double[shape[last] + Kernels.PAD];
    slopeSteps = new double[row.length];
    lastWeights = lastAxis.trend().toArray();
  }

  /**
   * Moves along an axis. {@code fresh} starts it anew, as is needed whenever an earlier axis has
   * moved.
   */
  void moveTo(int axis, int position, boolean fresh) {
    if (axis == 0) {
      double[] free = trends[0].windowSums();
      windowSumPlanes[0] = free != null ? free : windowSums[0].moveTo(position, fresh, field);
      trendPlanes[0] = trends[0].moveTo(position, fresh, field);
    } else {
      windowSumPlanes[axis] =
          windowSums[axis].moveTo(position, fresh, new Series(windowSumPlanes[axis - 1], 1, 0));
      trendPlanes[axis] =
          trends[axis].moveTo(position, fresh, new Series(trendPlanes[axis - 1], 1, 0));
    }
  }

  /**
   * Computes {@link #row} of two fields, which may be one, once every axis but the last is in
   * place.
   */
  static void finishRows(ResidualRows x, ResidualRows y, int count) {
    if (x.lastAxis.trend().degree() != 1) {
      x.slideAlongRow(count);
      y.slideAlongRow(count);
      return;
    }
    x.startRamp(count);
    y.startRamp(count);
    // Each running sum must wait for its previous addition, so the two fields are interleaved to
    // keep the processor busy.
    double[] rowX = x.row;
    double[] rowY = y.row;
    double[] bendsX = x.slopeSteps;
    double[] bendsY = y.slopeSteps;
    double residualX = x.firstResidual;
    double residualY = y.firstResidual;
    double slopeX = x.firstSlope;
    double slopeY = y.firstSlope;
    for (int i = 0; i < count; i++) {
      double stepX = rowX[i] - slopeX;
      double stepY = rowY[i] - slopeY;
      rowX[i] = residualX;
      rowY[i] = residualY;
      residualX += stepX;
      residualY += stepY;
      slopeX += bendsX[i];
      slopeY += bendsY[i];
    }
  }

  private void slideAlongRow(int count) {
    for (int i = 0; i < count; i++) {
      moveTo(last, i, i == 0);
      row[i] = windowSumPlanes[last][0] - trendPlanes[last][0];
    }
  }

  /**
   * Prepares a row for weights that are a ramp, as the plain moving average's are. SIMD does all
   * but two running sums.
   */
  private void startRamp(int count) {
    double[] q = windowSumPlanes[last - 1];
    double[] t = trendPlanes[last - 1];
    int shift = lastAxis.shift();
    double residual = 0;
    double sum = 0;
    for (int k = 0; k < lastWeights.length; k++) {
      residual += q[k] - lastWeights[k] * t[shift + k];
      sum += t[shift + k];
    }
    firstResidual = residual;
    firstSlope = lastAxis.trend().lead(1) * sum;
    kernels.rows().rampSteps(q, t, shift, lastAxis.trend(), count - 1, row, slopeSteps);
  }
}
