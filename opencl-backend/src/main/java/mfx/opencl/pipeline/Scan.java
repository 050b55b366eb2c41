package mfx.opencl.pipeline;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;

/**
 * Running sums along lines that are cut into blocks, by the steps that scan.cl describes.
 *
 * @param items the blocks of all lines
 * @param inner how far apart, in items, the blocks of one line lie
 * @param blocks in one line
 * @param levels the running sums, each of which sums the next
 */
record Scan(Session session, int items, int inner, int blocks, int levels) {
  /**
   * Runs a kernel whose last two arguments say whether it writes, and hold the blocks' states.
   *
   * @param steps in a block; negative if each level loses the next one's new value, and does not
   *     gain its old
   * @param flow the share of a level that the next gets in a step
   */
  void run(String kernel, int steps, double flow, Object... arguments) {
    Buffer states = session.reals((long) items * levels);
    launch(kernel, steps, arguments, false, states);
    DoubleStream.Builder shares = DoubleStream.builder();
    for (long distance = 1; distance < blocks; distance *= Tuning.FAN) {
      for (int multiple = 0; multiple < Tuning.FAN; multiple++) {
        // After n steps, a level has the binomial coefficient (n, k) of the one k deeper.
        double share = 1;
        for (int k = 0; k < levels; k++) {
          shares.add(share);
          share *= ((double) Math.min(blocks, multiple * distance) * steps - k) / (k + 1) * flow;
        }
      }
    }
    try (Buffer table = session.upload(shares.build().toArray())) {
      int round = 0;
      for (long distance = 1; distance < blocks; distance *= Tuning.FAN) {
        try (Buffer in = states) {
          states = session.reals((long) items * levels);
          session.launch(
              "carryStates",
              items,
              (long) Tuning.FAN * levels * levels,
              items,
              inner,
              blocks,
              levels,
              (int) distance,
              round++ * Tuning.FAN * levels,
              table,
              in,
              states);
        }
      }
    }
    launch(kernel, steps, arguments, true, states);
    states.close();
  }

  /**
   * Does the same for a kernel that stores nothing but states until it writes, and so needs one
   * pass over a single block.
   */
  void runPlain(String kernel, int steps, double flow, Object... arguments) {
    if (blocks > 1) {
      run(kernel, steps, flow, arguments);
      return;
    }
    try (Buffer unused = session.reals(0)) {
      launch(kernel, steps, arguments, true, unused);
    }
  }

  private void launch(String kernel, int steps, Object[] arguments, boolean writes, Buffer states) {
    session.launch(
        kernel,
        items,
        Math.abs(steps) * (1L + levels),
        Stream.concat(Stream.of(arguments), Stream.of(writes, states)).toArray());
  }
}
