package mfx.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Scales;
import mfx.api.Settings;
import mfx.spi.PlainTrend;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the plans of short series, for which planning takes as long as the analysis. One cache
 * serves the analyses that share a set of plugins. Any thread may use it.
 */
public final class PlanCache {
  private static final int LONGEST = 1 << 15;
  private static final int MOST_PLANS = 32;

  /** All that the plan of an unbroken series depends on. */
  private record Key(
      int length, List<String> methods, Optional<Scales> scales, Fit fit, Mean mean) {
    // These two are written out because a record's own are slow to link on their first call.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && length == key.length
          && methods.equals(key.methods)
          && scales.equals(key.scales)
          && fit.equals(key.fit)
          && mean == key.mean;
    }

    @Override
    public int hashCode() {
      return 31 * length + methods.hashCode();
    }
  }

  private final Map<Key, Plan> plans = new ConcurrentHashMap<>();

  /** Returns the plan of an unbroken series, and asks the planner only if it is not known. */
  public Plan get(Settings settings, int length, Supplier<Plan> planner) {
    if (length > LONGEST) {
      return planner.get();
    }
    Key key =
        new Key(length, settings.methods(), settings.scales(), settings.fit(), settings.mean());
    Plan plan = plans.get(key);
    if (plan == null) {
      plan = planner.get();
      if (plans.size() >= MOST_PLANS) {
        plans.clear();
      }
      // A trend in plain Java reports its failures to the call that planned it.
      if (plan.stages().stream().noneMatch(stage -> stage.trend() instanceof PlainTrend)) {
        plans.put(key, plan);
      }
    }
    return plan;
  }
}
