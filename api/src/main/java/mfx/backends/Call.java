package mfx.backends;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import mfx.api.Plugins;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.plan.Plan;
import mfx.plan.Planner;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/** One call of an analysis: its settings, plugins and threads, and how far it has come. */
public final class Call {
  public final Settings settings;
  public final Plugins plugins;
  public final Pool pool;

  /** The backends that have failed in this call, each with what a result should say of it. */
  final Map<String, Warning> failedBackends = new ConcurrentHashMap<>();

  /** What a detrender or a listener threw. It passes through a backend that is not to blame. */
  volatile @Nullable RuntimeException otherFault;

  private final DoubleConsumer progress;
  private double jobShare = 1;
  private double done;

  public Call(Settings settings, Plugins plugins, Pool pool, DoubleConsumer progress) {
    this.settings = settings;
    this.plugins = plugins;
    this.pool = pool;
    this.progress = progress;
  }

  /** Returns the plan for data of a shape. */
  public Plan plan(int[] shape, boolean field) {
    return Planner.plan(settings, plugins, shape, field, fault -> otherFault = fault);
  }

  /** Says what share of the whole call the next job is. */
  public synchronized void startJob(double share) {
    jobShare = share;
  }

  synchronized double jobShare() {
    return jobShare;
  }

  /** Reports that a further share of the present job is done. */
  synchronized void advance(double share) {
    pool.checkCancelled();
    done += share * jobShare;
    try {
      progress.accept(Math.min(done, Math.nextDown(1.0)));
    } catch (RuntimeException e) {
      otherFault = e;
      throw e;
    }
  }

  /** Reports that the call is done, and returns its outcome. */
  public synchronized <T> T finish(T outcome) {
    progress.accept(1);
    return outcome;
  }

  /** Returns what a result should say about backends that failed. */
  public List<Warning> warnings() {
    return List.copyOf(failedBackends.values());
  }
}
