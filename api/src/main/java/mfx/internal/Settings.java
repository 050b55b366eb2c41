package mfx.internal;

import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Plugins;
import mfx.api.Scales;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an {@link Analysis} holds. A copy is changed once, before it is published in a
 * final field.
 */
public final class Settings {
  public Config config;
  public Plugins plugins;
  public List<String> methods = List.of();
  public @Nullable Scales scales;
  public double[] q;
  public Fit fit = Fit.DEFAULT;
  public Cross cross = Cross.ABS;
  public @Nullable Mean mean;
  public int threads;
  public @Nullable Executor executor;
  public DoubleConsumer progress = share -> {};
  public BooleanSupplier cancelled = () -> false;

  public Settings(Config config, Plugins plugins, double[] q) {
    this.config = config;
    this.plugins = plugins;
    this.q = q;
  }

  public Settings copy() {
    Settings copy = new Settings(config, plugins, q);
    copy.methods = methods;
    copy.scales = scales;
    copy.fit = fit;
    copy.cross = cross;
    copy.mean = mean;
    copy.threads = threads;
    copy.executor = executor;
    copy.progress = progress;
    copy.cancelled = cancelled;
    return copy;
  }

  Mean effectiveMean() {
    return mean == null ? Mean.REMOVE : mean;
  }
}
