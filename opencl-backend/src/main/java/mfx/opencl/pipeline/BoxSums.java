package mfx.opencl.pipeline;

import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;
import mfx.spi.Boxes;

/** Sums each box along one axis on the device, by a tree reduction whose loops are short. */
final class BoxSums {
  private BoxSums() {}

  static int runs(int size) {
    return (size - 1) / Tuning.RUN + 1;
  }

  /**
   * Returns the sum of each box on each of some lines, which have {@code inner} numbers at each
   * position. It closes its input.
   */
  static Buffer of(Session session, Buffer in, int lines, Boxes boxes, int inner) {
    if (boxes.size() == 1) {
      return in;
    }
    int runs = runs(boxes.size());
    int items = lines * boxes.count() * runs * inner;
    Buffer out = session.reals(items);
    session.launch(
        "sumRuns",
        items,
        Math.min(Tuning.RUN, boxes.size()),
        items,
        inner,
        boxes.residuals(),
        boxes.size(),
        boxes.count(),
        boxes.rest(),
        in,
        out);
    in.close();
    return of(session, out, lines * boxes.count(), new Boxes(runs, runs), inner);
  }
}
