package mfx.internal;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Plugins.Installed;
import mfx.spi.Backend;

/** Picks the backend for a job. One chosen by name fails loudly; only {@code auto} falls back. */
final class BackendChoice {
  private BackendChoice() {}

  static Installed<Backend> choose(Plugins plugins, Config config, long work) {
    String name = config.get("mfx.backend").orElse("auto").toLowerCase(Locale.ROOT);
    if (!name.equals("auto")) {
      Installed<Backend> named =
          PluginLoader.named(plugins.backends(), name, "backend", plugins.problems());
      Backend.Status status = blame(named, () -> named.plugin().status(config));
      if (!status.usable()) {
        throw new PluginException("The backend '" + name + "' cannot run: " + status.summary());
      }
      return named;
    }
    Installed<Backend> best = null;
    int bestRank = -1;
    StringBuilder reasons = new StringBuilder();
    for (Installed<Backend> candidate : plugins.backends()) {
      try {
        int rank = blame(candidate, () -> candidate.plugin().rank(work, config));
        if (rank > bestRank) {
          Backend.Status status = blame(candidate, () -> candidate.plugin().status(config));
          if (status.usable()) {
            best = candidate;
            bestRank = rank;
          } else {
            reasons.append(' ').append(candidate.name()).append(": ").append(status.summary());
          }
        }
      } catch (PluginException e) {
        reasons.append(' ').append(e.getMessage());
      }
    }
    if (best == null) {
      throw new PluginException(
          "No backend is available for 'auto'. Add the artifact mfx:mfx-cpu-backend, or name a"
              + " backend in mfx.backend."
              + reasons
              + " "
              + String.join(" ", plugins.problems()));
    }
    return PluginLoader.named(plugins.backends(), best.name(), "backend", plugins.problems());
  }

  /** Runs a plugin's code, and names the plugin if it throws something unforeseen. */
  static <T> T blame(Installed<?> plugin, Supplier<T> call) {
    try {
      return call.get();
    } catch (InvalidInputException | PluginException | CancellationException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new PluginException(describe(plugin) + " failed: " + e, e);
    }
  }

  static String describe(Installed<?> plugin) {
    return "The plugin '" + plugin.name() + "' in " + plugin.origin();
  }
}
