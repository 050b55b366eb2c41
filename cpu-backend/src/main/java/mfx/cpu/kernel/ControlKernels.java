package mfx.cpu.kernel;

import mfx.spi.MovingFilter;

/**
 * The loops that give the four sums of a pair once b times one control is removed from each series.
 * Each span has eight coefficients: the lines of x and of y, b for x, b for y, and two that are
 * unused.
 */
public interface ControlKernels {
  void averageSums(
      Tile tile, MovingFilter filter, Spans spans, Fits fits, double[] out, double[] lanes);

  void lineSums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes);
}
