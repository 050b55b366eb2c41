package mfx.backends;

import java.util.List;
import mfx.moments.Side;
import mfx.plan.Plan;
import mfx.spi.Controls;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;

/**
 * The series and pairs whose moments are wanted.
 *
 * @param controls for each pair or single series; none if there are no controls
 * @param ownOrders as {@link Job#readsOwnOrders} gives it
 * @param share the share of the whole call that this work is
 */
public record Work(
    Plan plan,
    List<Series> series,
    List<Job.Pair> pairs,
    List<Controls> controls,
    boolean ownOrders,
    PairSink sink,
    double share) {
  /** Takes a pair's moments as they arrive, so that a large job need not keep them. */
  public interface PairSink {
    void accept(Side side, int stage, int pair, Moments cross, Moments signed);
  }
}
