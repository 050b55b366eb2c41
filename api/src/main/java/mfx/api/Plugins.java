package mfx.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mfx.internal.PluginLoader;
import mfx.spi.Backend;
import mfx.spi.Detrender;
import mfx.spi.FieldExtension;

/**
 * The backends, detrenders and extensions that are installed. A plugin that fails to load is listed
 * in {@link #problems}, and the others keep working.
 */
public final class Plugins {
  private static final class Shared {
    static final Plugins INSTANCE =
        load(
            Objects.requireNonNullElse(
                Plugins.class.getClassLoader(), ClassLoader.getSystemClassLoader()));
  }

  private final List<Installed<Backend>> backends;
  private final List<Installed<Detrender>> detrenders;
  private final List<Installed<FieldExtension>> extensions;
  private final List<String> problems;

  private Plugins(
      List<Installed<Backend>> backends,
      List<Installed<Detrender>> detrenders,
      List<Installed<FieldExtension>> extensions,
      List<String> problems) {
    this.backends = List.copyOf(backends);
    this.detrenders = List.copyOf(detrenders);
    this.extensions = List.copyOf(extensions);
    this.problems = List.copyOf(problems);
  }

  /**
   * Returns the plugins that the thread's context class loader sees, on the class path and the
   * module path.
   */
  public static Plugins installed() {
    ClassLoader loader = PluginLoader.contextLoader();
    return loader.equals(Plugins.class.getClassLoader()) ? Shared.INSTANCE : load(loader);
  }

  /** Returns the plugins that a class loader sees. */
  public static Plugins load(ClassLoader classLoader) {
    PluginLoader loader = new PluginLoader(classLoader);
    return new Plugins(
        loader.load(Backend.class, Backend::name),
        loader.load(Detrender.class, Detrender::name),
        loader.load(FieldExtension.class, FieldExtension::name),
        loader.problems());
  }

  /** Returns these plugins and one more, for a detrender that an application makes itself. */
  public Plugins with(Detrender detrender) {
    return new Plugins(
        backends, adding(detrenders, detrender.name(), detrender), extensions, problems);
  }

  /** Returns these plugins and one more, for a backend that an application makes itself. */
  public Plugins with(Backend backend) {
    return new Plugins(adding(backends, backend.name(), backend), detrenders, extensions, problems);
  }

  private static <T> List<Installed<T>> adding(
      List<Installed<T>> installed, String name, T plugin) {
    List<Installed<T>> more = new ArrayList<>(installed);
    more.add(new Installed<>(name, plugin, PluginLoader.origin(plugin.getClass())));
    return more;
  }

  /** Returns the backends, usable or not. */
  public List<Installed<Backend>> backends() {
    return backends;
  }

  /** Returns the detrenders. */
  public List<Installed<Detrender>> detrenders() {
    return detrenders;
  }

  /** Returns the extensions for fields. */
  public List<Installed<FieldExtension>> extensions() {
    return extensions;
  }

  /**
   * Returns a sentence for each plugin that failed to load, and for each name that two plugins
   * claim.
   */
  public List<String> problems() {
    return problems;
  }

  /**
   * Returns the extension for fields.
   *
   * @throws PluginException if none is installed
   */
  public FieldExtension fieldExtension() {
    if (extensions.isEmpty()) {
      throw new PluginException(
          "Fields need the artifact mfx:mfx-nd-extension. Add it to the class path or the module"
              + " path.");
    }
    return PluginLoader.named(extensions, extensions.get(0).name(), "extension", problems).plugin();
  }

  /**
   * A plugin and where it came from.
   *
   * @param origin the name of its jar or folder
   */
  public record Installed<T>(String name, T plugin, String origin) {}
}
