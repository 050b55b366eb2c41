package mfx.cpu.series;

import mfx.cpu.kernel.Spans;

/** Receives the four sums of a stage's boxes, in order. {@code Kernels} defines the four sums. */
interface BoxSink {
  /**
   * Receives the sums of some boxes, and may overwrite them. Where a series is flat, its sum of
   * squares is zero.
   */
  void add(double[] sums, Spans boxes);
}
