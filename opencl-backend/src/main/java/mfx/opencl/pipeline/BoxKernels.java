package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.stream.Stream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Boxes;

/** The steps on rows of boxes that series and fields share. */
record BoxKernels(Session session, int size) {
  private int team() {
    return session.team(size);
  }

  private int pieces() {
    return session.pieces(size);
  }

  /** Launches a kernel with a team for each piece of each of so many boxes. */
  void launch(String kernel, int boxes, Object... arguments) {
    int units = boxes * pieces();
    Object[] all =
        Stream.concat(Stream.of(units, team(), pieces(), size), Arrays.stream(arguments)).toArray();
    session.launch(kernel, (long) units * team(), 4L * size / pieces() / team(), all);
  }

  /** Returns the number of groups of four that hold so many functions. */
  static int quads(int functions) {
    return (functions + 3) / 4;
  }

  /**
   * Removes the span of orthonormal functions from each row, and returns the rows' coefficients.
   */
  Buffer removeFit(double[][] functions, int rows, Buffer boxes) {
    int quads = quads(functions.length);
    double[] interleaved = new double[4 * quads * size];
    for (int j = 0; j < functions.length; j++) {
      for (int i = 0; i < size; i++) {
        interleaved[4 * (j / 4 * size + i) + j % 4] = functions[j][i];
      }
    }
    try (Buffer basis = session.upload(interleaved)) {
      Buffer parts = session.doubles(4L * rows * quads * pieces());
      launch("projectBoxes", rows * quads, quads, basis, boxes, parts);
      Buffer shares = join(rows * quads, parts);
      launch("subtractFit", rows, quads, basis, shares, boxes);
      return shares;
    }
  }

  /** Returns the four sums of every box of every pair, from a row of residuals for each series. */
  Buffer sums(Resident resident, Boxes layout, Buffer residuals) {
    int count = resident.group.pairs().size() * layout.count();
    Buffer parts = session.doubles(4L * count * pieces());
    launch(
        "sumBoxes",
        count,
        layout.count(),
        layout.rest(),
        layout.residuals(),
        resident.pairs,
        residuals,
        parts);
    return join(count, parts);
  }

  private Buffer join(int count, Buffer parts) {
    if (pieces() == 1) {
      return parts;
    }
    try (parts) {
      Buffer totals = session.doubles(4L * count);
      session.launch("joinPieces", count, pieces(), count, pieces(), parts, totals);
      return totals;
    }
  }
}
