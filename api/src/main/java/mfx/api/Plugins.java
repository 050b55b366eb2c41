package mfx.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import mfx.config.KnownKeys;
import mfx.discovery.ClassLoaders;
import mfx.discovery.FolderLoader;
import mfx.discovery.LibraryLog;
import mfx.discovery.PluginLoader;
import mfx.spi.Backend;
import mfx.spi.Detrender;
import mfx.spi.FieldExtension;
import org.jspecify.annotations.Nullable;

/**
 * The backends, detrenders and extensions that are installed. A plugin that fails to load is listed
 * in {@link #problems}, and the others keep working.
 */
public final class Plugins {
  private static final class Shared {
    static final Plugins INSTANCE = load(ClassLoaders.own());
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
   * {@return the plugins that the thread's context class loader sees, on the class path and the
   * module path} If that loader cannot see mfx, as on a pool's thread in a fat jar, mfx's own is
   * used.
   */
  public static Plugins installed() {
    ClassLoader loader = ClassLoaders.application();
    return loader.equals(ClassLoaders.own()) ? Shared.INSTANCE : load(loader);
  }

  /**
   * {@return the plugins that a class loader sees}
   *
   * @param classLoader the loader to search
   */
  public static Plugins load(ClassLoader classLoader) {
    return load(new PluginLoader(List.of(classLoader)));
  }

  /**
   * {@return the installed plugins and those in folders of jars} Each folder, with the jars in its
   * {@code lib}, {@code libs} or {@code dependency}, has a class loader of its own that prefers
   * those jars, so a plugin gets its own version of a library.
   *
   * @param folders the folders to search
   * @throws InvalidInputException if a folder cannot be read
   */
  public static Plugins inFolders(List<Path> folders) {
    List<ClassLoader> loaders = new ArrayList<>(List.of(ClassLoaders.application()));
    for (Path folder : new LinkedHashSet<>(folders)) {
      loaders.add(new FolderLoader(folder, loaders.get(0)));
    }
    return load(new PluginLoader(loaders));
  }

  private static Plugins load(PluginLoader loader) {
    Plugins plugins =
        new Plugins(
            described(loader.load(Backend.class, Backend::name)),
            described(loader.load(Detrender.class, Detrender::name)),
            described(loader.load(FieldExtension.class, FieldExtension::name)),
            loader.problems());
    for (String problem : plugins.problems) {
      LibraryLog.warnOnce(problem);
    }
    return plugins;
  }

  private static <T> List<Installed<T>> described(List<PluginLoader.Found<T>> found) {
    return found.stream()
        .map(
            one ->
                new Installed<>(
                    one.name(), one.plugin(), PluginLoader.origin(one.plugin().getClass())))
        .toList();
  }

  /**
   * {@return these plugins and one more, for a detrender that an application makes itself}
   *
   * @param detrender the detrender to add
   */
  public Plugins with(Detrender detrender) {
    return new Plugins(
        backends, adding(detrenders, detrender.name(), detrender), extensions, problems);
  }

  /**
   * {@return these plugins and one more, for a backend that an application makes itself}
   *
   * @param backend the backend to add
   */
  public Plugins with(Backend backend) {
    return new Plugins(adding(backends, backend.name(), backend), detrenders, extensions, problems);
  }

  private static <T> List<Installed<T>> adding(
      List<Installed<T>> installed, String name, T plugin) {
    List<Installed<T>> more = new ArrayList<>(installed);
    more.add(new Installed<>(name, plugin, PluginLoader.origin(plugin.getClass())));
    return more;
  }

  /** {@return the backends, usable or not} */
  public List<Installed<Backend>> backends() {
    return backends;
  }

  /** {@return the detrenders} */
  public List<Installed<Detrender>> detrenders() {
    return detrenders;
  }

  /** {@return the extensions for fields} */
  public List<Installed<FieldExtension>> extensions() {
    return extensions;
  }

  /**
   * {@return a sentence for each plugin that failed to load, and for each name that two plugins
   * claim}
   */
  public List<String> problems() {
    return problems;
  }

  /**
   * {@return the extension for fields}
   *
   * @throws PluginException if none is installed
   */
  public FieldExtension fieldExtension() {
    if (extensions.isEmpty()) {
      throw new PluginException(
          "Fields need the artifact mfx:mfx-nd-extension. Add it to the class path or the module"
              + " path.");
    }
    Installed<FieldExtension> first = extensions.get(0);
    for (Installed<FieldExtension> other : extensions.subList(1, extensions.size())) {
      if (other.name.equals(first.name)) {
        throw new PluginException(PluginLoader.clash(first.name, first.plugin, other.plugin));
      }
    }
    return first.plugin;
  }

  /**
   * {@return a sentence for each key that is set but that neither mfx nor a plugin reads, as after
   * a slip in typing}
   *
   * @param config the settings to check
   */
  public List<String> unknownKeys(Config config) {
    KnownKeys known = new KnownKeys();
    for (Installed<Backend> backend : backends) {
      known.addPlugin(backend.name, backend.plugin.configKeys());
    }
    for (Installed<Detrender> detrender : detrenders) {
      known.addPlugin(detrender.name, List.of());
    }
    return known.complaints(config.keys());
  }

  private List<Object> all() {
    List<Object> all = new ArrayList<>(backends);
    all.addAll(detrenders);
    all.addAll(extensions);
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plugins plugins && all().equals(plugins.all());
  }

  @Override
  public int hashCode() {
    return all().hashCode();
  }

  @Override
  public String toString() {
    return String.format(
        "Plugins[backends %s, detrenders %s, extensions %s]",
        names(backends), names(detrenders), names(extensions));
  }

  private static <T> List<String> names(List<Installed<T>> plugins) {
    return plugins.stream().map(Installed::name).toList();
  }

  /**
   * A plugin and where it came from.
   *
   * @param <T> the kind of plugin
   * @param name the name that selects it
   * @param plugin the plugin itself
   * @param origin the name of its jar or folder
   */
  public record Installed<T>(String name, T plugin, String origin) {}
}
