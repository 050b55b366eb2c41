package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.spi.Weights;

/**
 * Weighted sums along the first axis of some arrays.
 *
 * @param count the sums along that axis
 * @param inner the cells at each position
 */
record AxisFilter(Session session, int count, int inner) {
  /** Where the first of some arrays starts in a buffer, and how far apart they lie. */
  record Place(Buffer buffer, int at, int stride) {}

  /** Writes a factor times the sums or, with {@code adds}, adds that. */
  void run(Weights weights, double factor, int arrays, Place in, Place out, boolean adds) {
    int levels = weights.degree() + 1;
    DoubleStream taps =
        levels == 0
            ? Arrays.stream(weights.toArray())
            : IntStream.range(0, 2 * levels)
                .mapToDouble(i -> i % 2 == 0 ? weights.lead(i / 2) : weights.trail(i / 2));
    int items = arrays * inner * (levels == 0 ? count : (count - 1) / weights.size() + 1);
    try (Buffer table = session.upload(taps.map(tap -> factor * tap).toArray())) {
      session.launch(
          levels == 0 ? "convolveAxis" : "filterAxis",
          items,
          weights.size() * (1 + 2L * levels),
          items,
          inner,
          count,
          weights.size(),
          levels,
          in.at,
          in.stride,
          out.at,
          out.stride,
          adds,
          table,
          in.buffer,
          out.buffer);
    }
  }

  /**
   * Returns a bound on the sum of the sizes of all that such a sum is made from, for values up to
   * one.
   */
  static double gain(Weights weights) {
    double total = weights.degree() < 0 ? Arrays.stream(weights.toArray()).map(Math::abs).sum() : 0;
    double growth = 1;
    for (int j = 0; j <= weights.degree(); j++) {
      growth *= weights.size() / (j + 1.0);
      total += Math.max(Math.abs(weights.lead(j)), Math.abs(weights.trail(j))) * growth;
    }
    return total;
  }
}
