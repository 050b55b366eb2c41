package mfx.discovery;

import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;

/** Picks a plugin by name, and runs its code so that a failure names it. */
public final class PluginCalls {
  private PluginCalls() {}

  /** Returns the one plugin of a name. */
  public static <T> Plugins.Installed<T> named(
      List<Plugins.Installed<T>> installed, String name, String kind, List<String> problems) {
    Plugins.Installed<T> match = null;

    for (Plugins.Installed<T> candidate : installed) {

      if (candidate.name().equals(name)) {
        if (match != null) {
          throw new PluginException(PluginLoader.clash(name, match.plugin(), candidate.plugin()));
        }
        match = candidate;
      }
    }
    if (match == null) {
      Set<String> known = new TreeSet<>();
      installed.forEach(candidate -> known.add(candidate.name()));
      throw InvalidInputException.of(
          "There is no %s named '%s'. Known: %s.%s",
          kind,
          name,
          known.isEmpty() ? "none" : String.join(", ", known),
          problems.isEmpty() ? "" : " " + String.join(" ", problems));
    }
    return match;
  }

  /**
   * Runs a plugin's code. A plugin from a folder gets that folder as its context loader, where its
   * libraries look for their own services.
   */
  public static <T> T blame(Plugins.Installed<?> plugin, Supplier<T> call) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    ClassLoader own = plugin.plugin().getClass().getClassLoader();
    boolean swaps = own instanceof FolderLoader;
    try {
      if (swaps) {
        thread.setContextClassLoader(own);
      }
      return call.get();
    } catch (InvalidInputException | PluginException | CancellationException e) {
      throw e;
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | ServiceConfigurationError e) {
      throw new PluginException(describe(plugin) + " failed: " + PluginLoader.explain(e), e);
    } finally {
      if (swaps) {
        thread.setContextClassLoader(before);
      }
    }
  }

  public static String describe(Plugins.Installed<?> plugin) {
    return "The plugin '" + plugin.name() + "' in " + plugin.origin();
  }
}
