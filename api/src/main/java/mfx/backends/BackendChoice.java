package mfx.backends;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import mfx.api.Config;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Settings;
import mfx.discovery.LibraryLog;
import mfx.discovery.PluginCalls;
import mfx.spi.Backend;
import mfx.spi.Feature;

/** Picks the backend for a job. One chosen by name fails loudly; only {@code auto} falls back. */
final class BackendChoice {
  private BackendChoice() {}

  static boolean takes(Plugins.Installed<Backend> backend, Set<Feature> needs) {
    boolean takes = true;
    for (Feature need : needs) {
      takes &= PluginCalls.blame(backend, () -> backend.plugin().takes(need));
    }
    return takes;
  }

  static Plugins.Installed<Backend> choose(
      Plugins plugins, Settings settings, long work, Set<Feature> needs, Set<String> failed) {
    Config config = settings.config();
    String name = settings.backend();
    if (!name.equals("auto")) {
      Plugins.Installed<Backend> named =
          PluginCalls.named(plugins.backends(), name, "backend", plugins.problems());
      Backend.Status status = PluginCalls.blame(named, () -> named.plugin().status(config));
      if (!status.usable()) {
        throw new PluginException("The backend '" + name + "' cannot run: " + status.summary());
      }
      LibraryLog.debug(() -> "Using the backend " + name + ", as configured: " + status.summary());
      return named;
    }
    Plugins.Installed<Backend> best = null;
    long bestClaim = -1;
    String path = "";
    Map<String, String> reasons = new LinkedHashMap<>();
    for (Plugins.Installed<Backend> candidate : plugins.backends()) {
      try {
        int rank =
            failed.contains(candidate.name())
                ? -1
                : PluginCalls.blame(candidate, () -> candidate.plugin().rank(work, config));
        boolean takes = takes(candidate, needs);
        // A backend that would leave the job to portable code ranks below every backend that takes
        // it.
        long claim = rank < 0 ? -1 : rank + (takes ? 1L << 32 : 0);
        reasons.put(
            candidate.name(),
            rank < 0
                ? "it declines a job of this size, or has no device worth using"
                : takes ? "its rank is lower" : "it does not take " + needs);
        if (claim > bestClaim) {
          Backend.Status status =
              PluginCalls.blame(candidate, () -> candidate.plugin().status(config));
          if (status.usable()) {
            best = candidate;
            bestClaim = claim;
            path = status.summary();
          } else {
            reasons.put(candidate.name(), status.summary());
          }
        }
      } catch (PluginException e) {
        reasons.put(candidate.name(), String.valueOf(e.getMessage()));
      }
    }
    if (best == null) {
      throw new PluginException(
          String.format(
              "No backend is available for 'auto'. Add the artifact mfx:mfx-cpu-backend, or name a"
                  + " backend in mfx.backend.%s %s",
              passedOver(reasons), String.join(" ", plugins.problems())));
    }
    String chosen = best.name();
    String summary = path;
    reasons.remove(chosen);
    LibraryLog.debug(
        () -> "Using the backend " + chosen + ": " + summary + "." + passedOver(reasons));
    return PluginCalls.named(plugins.backends(), chosen, "backend", plugins.problems());
  }

  /** Returns a sentence for each backend that was not chosen, with the reason. */
  private static String passedOver(Map<String, String> reasons) {
    StringBuilder text = new StringBuilder();
    reasons.forEach((name, reason) -> text.append(" Passed over " + name + ": " + reason + "."));
    return text.toString();
  }
}
