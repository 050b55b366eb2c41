package mfx.cpu.moments;

import java.util.List;
import java.util.stream.DoubleStream;
import mfx.api.Cross;
import mfx.cpu.kernel.Kernels;
import mfx.spi.Job;

/** The orders of a job, and the scratch memory with which one thread raises box values to them. */
public final class Powers {
  /** Box values go through in batches that stay in the first-level cache. */
  public static final int BATCH = 512;

  final Kernels kernels;
  final double[] q;
  final Cross cross;
  final boolean ownOrders;
  final List<Ladder> allLadders;
  final List<Ladder> positiveLadders;

  /**
   * The shifts that prevent overflow are multiples of this. So they are nearly always zero, and
   * sums merge without rescaling.
   */
  final double shiftStep;

  private static final Scratch SCRATCH = new Scratch();
  private static final int PADDED = BATCH + Kernels.PAD;

  /** An array of ones, which nothing may write to. */
  static final double[] ONES = DoubleStream.generate(() -> 1).limit(PADDED).toArray();

  // These arrays hold nothing between calls, so all instances on a thread share them.
  final double[] values;
  final double[] unbinned;
  final double[] signs;
  final double[] logs;
  final double[] weights;
  final double[] ratios;
  final double[] totals;
  final double[] lanes;

  public Powers(Job<?> job, Kernels kernels) {
    this.kernels = kernels;
    q = job.q();
    cross = job.cross();
    ownOrders = job.readsOwnOrders();
    allLadders = Ladder.covering(q, true);
    positiveLadders = Ladder.covering(q, false);
    shiftStep = 256 / (q.length == 0 ? 1 : Math.max(1, Math.max(-q[0], q[q.length - 1])));
    double[][] arrays =
        SCRATCH.arrays(
            PADDED, PADDED, PADDED, PADDED, PADDED, PADDED, 8 + Kernels.PAD, Kernels.LANE_SCRATCH);
    values = arrays[0];
    unbinned = arrays[1];
    signs = arrays[2];
    logs = arrays[3];
    weights = arrays[4];
    ratios = arrays[5];
    totals = arrays[6];
    lanes = arrays[7];
  }

  /** Returns scratch memory for the kernels that take {@code lanes}. */
  public double[] lanes() {
    return lanes;
  }

  /**
   * Returns whether {@link Bins} should be used. They must be exact enough for these orders, and
   * they are slower than vectors of eight lanes.
   */
  public boolean suitBins() {
    return kernels.lanes() < 8
        && q.length > 0
        && Math.max(-q[0], q[q.length - 1]) <= Bins.LARGEST_ORDER;
  }
}
