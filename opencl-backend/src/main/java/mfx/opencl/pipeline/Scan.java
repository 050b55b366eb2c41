package mfx.opencl.pipeline;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mfx.opencl.device.Buffer;
import mfx.opencl.device.Session;
import mfx.opencl.device.Tuning;

/**
 * Computes running sums (a parallel prefix scan) along lines that are cut into blocks, by the steps
 * that scan.cl describes.
 *
 * @param items the blocks of all lines
 * @param inner the distance, in work items, between consecutive blocks of one line
 * @param blocks the blocks in one line
 * @param levels the number of nested running sums, each of which sums the next
 */
record Scan(Session session, int items, int inner, int blocks, int levels) {
  /**
   * Runs a kernel twice: once to get each block's totals, called its state, and once to write the
   * sums. Its last two arguments say which pass it is, and hold the states.
   *
   * @param steps the steps in a block. It is negative for the backward recurrence, in which each
   *     level subtracts the next level's new value instead of adding its old one.
   * @param flow the factor by which a level enters the next one in a step
   */
  void run(String kernel, int steps, double flow, Object... arguments) {
    Buffer states = session.reals((long) items * levels);
    launch(kernel, steps, arguments, false, states);
    DoubleStream.Builder shares = DoubleStream.builder();
    for (long distance = 1; distance < blocks; distance *= Tuning.FAN) {
      for (int multiple = 0; multiple < Tuning.FAN; multiple++) {
        // After n steps, a running sum includes the sum that is k levels deeper, multiplied by the
        // binomial coefficient C(n, k).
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
   * Runs a kernel as {@link #run} does, but skips the first pass if each line is a single block.
   * The kernel's first pass must store nothing but states.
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
