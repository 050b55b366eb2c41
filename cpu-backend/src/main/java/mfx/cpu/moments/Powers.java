package mfx.cpu.moments;

import java.util.Arrays;
import java.util.List;
import mfx.api.Cross;
import mfx.cpu.kernel.Kernels;
import mfx.spi.Job;

/** One thread's means to raise box values to every order of a job. */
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
   * Shifts are multiples of this, so they are nearly always zero, and sums merge without rescaling.
   */
  final double shiftStep;

  final double[] values = new double[BATCH + Kernels.PAD];
  final double[] unbinned = new double[BATCH];
  final double[] signs = new double[values.length];
  final double[] logs = new double[values.length];
  final double[] weights = new double[values.length];
  final double[] ratios = new double[values.length];
  final double[] ones = new double[values.length];
  final double[] totals = new double[8 + Kernels.PAD];
  final double[] lanes = Kernels.laneScratch();

  public Powers(Job<?> job, Kernels kernels) {
    this.kernels = kernels;
    q = job.q();
    cross = job.cross();
    ownOrders = job.readsOwnOrders();
    allLadders = Ladder.covering(q, true);
    positiveLadders = Ladder.covering(q, false);
    shiftStep = 256 / (q.length == 0 ? 1 : Math.max(1, Math.max(-q[0], q[q.length - 1])));
    Arrays.fill(ones, 1);
  }

  /**
   * Returns whether bins are exact enough for these orders, and quicker, as they are than all but
   * the widest vectors.
   */
  public boolean suitBins() {
    return kernels.lanes() < 8
        && q.length > 0
        && Math.max(-q[0], q[q.length - 1]) <= Bins.LARGEST_ORDER;
  }
}
