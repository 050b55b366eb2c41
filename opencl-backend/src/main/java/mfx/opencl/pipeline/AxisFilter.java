package mfx.opencl.pipeline;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;
import mfx.spi.Weights;

/**
 * Computes sliding weighted sums along the first axis of several arrays on the device.
 *
 * @param count the number of sums along that axis
 * @param inner the cells at each position of that axis
 */
record AxisFilter(Session session, int count, int inner) {
  /** Where the first of some arrays starts in a buffer, and how far apart they lie. */
  record Place(Buffer buffer, int at, int stride) {}

  /**
   * Writes the sums times a factor to {@code out} or, with {@code adds}, adds them to what it
   * holds.
   */
  void run(Weights weights, double factor, int arrays, Place in, Place out, boolean adds) {
    int levels = weights.degree() + 1;
    int window = weights.size();
    if (levels == 0) {
      int items = arrays * inner * count;
      try (Buffer table =
          session.upload(Arrays.stream(weights.toArray()).map(tap -> factor * tap).toArray())) {
        for (int first = 0; first < window; first += Tuning.RUN) {
          session.launch(
              "convolveAxis",
              items,
              Math.min(window, Tuning.RUN),
              items,
              inner,
              count,
              window,
              in.at,
              in.stride,
              out.at,
              out.stride,
              adds || first > 0,
              first,
              table,
              in.buffer,
              out.buffer);
        }
      }
      return;
    }
    // Each level of running sums is about a window larger than the one below. Scaling it down by
    // that much keeps every level within the range of a float.
    double flow = 1.0 / Integer.highestOneBit(window);
    int block = inner > 1 ? Tuning.RUN : 4 * session.tuning().block();
    int blocks = (window - 1) / block + 1;
    int items = arrays * inner * ((count - 1) / window + 1) * blocks;
    for (boolean backwards : new boolean[] {true, false}) {
      DoubleStream taps =
          IntStream.range(0, levels)
              .mapToDouble(
                  j ->
                      factor
                          * (backwards ? weights.trail(j) : weights.lead(j))
                          / Math.pow(flow, j));
      try (Buffer table =
          session.upload(DoubleStream.concat(DoubleStream.of(flow), taps).toArray())) {
        new Scan(session, items, inner, blocks, levels)
            .runPlain(
                "filterAxis",
                backwards ? -block : block,
                flow,
                items,
                inner,
                count,
                window,
                in.at,
                in.stride,
                out.at,
                out.stride,
                adds || !backwards,
                levels,
                block,
                backwards,
                table,
                in.buffer,
                out.buffer);
      }
    }
  }

  /**
   * Returns a bound on the total size of the terms of one sliding sum, for values of size up to
   * one. The rounding error is proportional to it.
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
