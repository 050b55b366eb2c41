package mfx.cpu.kernel;

import mfx.spi.MovingFilter;

/**
 * The four sums of a pair less b times one control. Each span has eight coefficients: two lines, b
 * for x and for y, and two unused.
 */
public interface ControlKernels {
  void averageSums(
      Tile tile, MovingFilter filter, Spans spans, Fits fits, double[] out, double[] lanes);

  void lineSums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes);
}
