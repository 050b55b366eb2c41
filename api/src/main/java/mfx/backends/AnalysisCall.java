package mfx.backends;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import mfx.api.Data;
import mfx.api.Plugins;
import mfx.api.Settings;
import mfx.api.Warning;
import mfx.plan.Plan;
import mfx.plan.PlanCache;
import mfx.plan.Planner;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/** One call of an analysis: its settings, plugins and threads, and how far it has come. */
public final class AnalysisCall {
  public final Settings settings;
  public final Plugins plugins;
  public final Pool pool;

  /** The backends that have failed in this call, each with what a result should say of it. */
  final Map<String, Warning> failedBackends = new ConcurrentHashMap<>();

  /**
   * An exception from a detrender or a listener. It reaches the caller through a backend, which
   * must not be blamed for it.
   */
  volatile @Nullable RuntimeException otherFault;

  private final DoubleConsumer progress;
  private final PlanCache plans;
  private double done;

  public AnalysisCall(
      Settings settings, Plugins plugins, PlanCache plans, Pool pool, DoubleConsumer progress) {
    this.plans = plans;
    this.settings = settings;
    this.plugins = plugins;
    this.pool = pool;
    this.progress = progress;
  }

  /** Returns the plan for some data, with their segments. */
  public Plan plan(Data data) {
    int[] starts = data.segments();
    return data.isField() || starts.length > 1
        ? newPlan(data.shape(), data.isField(), !data.givenFields().isEmpty(), starts)
        : plan(data.length());
  }

  /** Returns the plan for an unbroken series. */
  public Plan plan(int length) {
    return plans.get(
        settings, length, () -> newPlan(new int[] {length}, false, false, new int[] {0}));
  }

  private Plan newPlan(int[] shape, boolean field, boolean differences, int[] starts) {
    return Planner.plan(
        settings, plugins, shape, field, differences, starts, fault -> otherFault = fault);
  }

  /** Reports that a further share of the whole call is done. */
  synchronized void advance(double share) {
    pool.checkCancelled();
    done += share;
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
    return failedBackends.isEmpty() ? List.of() : List.copyOf(failedBackends.values());
  }
}
