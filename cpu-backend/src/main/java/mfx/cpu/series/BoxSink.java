package mfx.cpu.series;

import mfx.cpu.kernel.Spans;

/** Takes the four sums of a stage's boxes, in their order. */
interface BoxSink {
  /** Takes some boxes' sums, and may overwrite them. A flat series has a zero sum of squares. */
  void add(double[] sums, Spans boxes);
}
