package mfx.discovery;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import java.util.jar.JarFile;

/** Finds plugins with ServiceLoader, and keeps a failure from hiding the rest. */
public final class PluginLoader {
  private static final int MAX_FAILURES = 100;

  /**
   * A shaded jar keeps one of the lists of providers that share a name, unless it is built to merge
   * them. mfx's own plugins are therefore also tried by name.
   */
  private static final Map<String, List<String>> OWN_PROVIDERS =
      Map.of(
          "Backend", List.of("mfx.cpu.CpuBackend", "mfx.opencl.OpenClBackend"),
          "FieldExtension", List.of("mfx.nd.SeparableFields"),
          "Detrender",
              List.of(
                  "mfx.detrenders.MovingAverage",
                  "mfx.detrenders.PolynomialFit",
                  "mfx.detrenders.SavitzkyGolay",
                  "mfx.detrenders.WeightedAverage",
                  "mfx.detrenders.MovingMedian"));

  /** A plugin that loaded. */
  public record Found<T>(String name, T plugin) {}

  private final List<ClassLoader> loaders;
  private final List<String> problems = new ArrayList<>();

  public PluginLoader(List<ClassLoader> loaders) {
    this.loaders = loaders;
    for (ClassLoader loader : loaders) {
      if (loader instanceof URLClassLoader jars) {
        for (URL url : jars.getURLs()) {
          checkJar(url);
        }
      }
    }
  }

  /** Notes a problem if a jar is damaged. A class loader would skip it in silence. */
  private void checkJar(URL url) {
    try {
      if (url.getProtocol().equals("file")
          && url.getPath().endsWith(".jar")
          && new File(url.toURI()).exists()) {
        new JarFile(new File(url.toURI())).close();
      }
    } catch (IOException e) {
      problems.add(
          String.format(
              "%s failed to load: it is not a whole jar (%s). Build or copy it again.",
              lastName(url.toString()), e.getMessage()));
    } catch (URISyntaxException | IllegalArgumentException e) {
      // The URL is not a plain file, so it cannot be checked here.
    }
  }

  public List<String> problems() {
    return problems;
  }

  public <T> List<Found<T>> load(Class<T> service, Function<T, String> naming) {
    List<Found<T>> found = new ArrayList<>();
    for (ClassLoader loader : loaders) {
      loadListed(service, naming, loader, found);
    }
    Set<String> seen = new HashSet<>();
    for (Found<T> provider : found) {
      seen.add(provider.plugin().getClass().getName());
    }
    for (String name : OWN_PROVIDERS.getOrDefault(service.getSimpleName(), List.of())) {
      try {
        if (!seen.contains(name)) {
          T plugin =
              service.cast(
                  Class.forName(name, true, loaders.get(0)).getConstructor().newInstance());
          add(found, new Found<>(naming.apply(plugin), plugin));
        }
      } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
        // This plugin's artifact is not installed, which is no fault.
      }
    }
    return found;
  }

  private <T> void loadListed(
      Class<T> service, Function<T, String> naming, ClassLoader loader, List<Found<T>> found) {
    Iterator<T> providers = ServiceLoader.load(service, loader).iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      String suspect = "";
      try {
        if (!providers.hasNext()) {
          break;
        }
        T plugin = providers.next();
        suspect = plugin.getClass().getName();
        add(found, new Found<>(checked(naming.apply(plugin)), plugin));
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures++;
        String reason = explain(e);
        problems.add(
            "A "
                + service.getSimpleName()
                + culprit(service, loader, suspect + " " + reason)
                + " failed to load: "
                + reason);
      }
    }
  }

  /** Returns a failure with its cause, and the cure if a library is missing. */
  static String explain(Throwable failure) {
    Throwable cause = failure.getCause();
    boolean lacksClass =
        failure instanceof NoClassDefFoundError || cause instanceof NoClassDefFoundError;
    return failure
        + (cause == null ? "" : ", caused by " + cause)
        + (lacksClass
            ? ". Put the libraries that it needs beside its jar, or in a folder lib there."
            : "");
  }

  private static String checked(String name) {
    boolean valid = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      valid &= (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-';
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "its name '" + name + "' must be lower-case letters, digits and hyphens");
    }
    return name;
  }

  private <T> void add(List<Found<T>> found, Found<T> next) {
    for (Found<T> earlier : found) {
      // Every folder's loader also sees the application's plugins.
      if (earlier.plugin().getClass() == next.plugin().getClass()) {
        return;
      }
      if (earlier.name().equals(next.name())) {
        problems.add(clash(next.name(), earlier.plugin(), next.plugin()));
      }
    }
    found.add(next);
  }

  public static String clash(String name, Object a, Object b) {
    return String.format(
        "Two plugins are named '%s': %s in %s and %s in %s. Remove one of them.",
        name,
        a.getClass().getName(),
        origin(a.getClass()),
        b.getClass().getName(),
        origin(b.getClass()));
  }

  /** Returns words that name the provider which failed, and its jar; or nothing. */
  private String culprit(Class<?> service, ClassLoader loader, String evidence) {
    try {
      for (URL list :
          Collections.list(loader.getResources("META-INF/services/" + service.getName()))) {
        URLConnection connection = list.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
          for (String line :
              new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList()) {
            String provider = line.replaceFirst("#.*", "").strip();
            if (!provider.isEmpty()
                && (evidence.replace('/', '.').contains(provider) || !loads(provider, loader))) {
              if (problems.stream()
                  .noneMatch(problem -> problem.contains(", " + provider + " in "))) {
                return ", "
                    + provider
                    + " in "
                    + lastName(list.toString().replaceFirst("!?/META-INF/.*", ""))
                    + ",";
              }
            }
          }
        }
      }
    } catch (IOException e) {
      // The failure is still reported, without its jar.
    }
    return "";
  }

  private static boolean loads(String className, ClassLoader loader) {
    try {
      Class.forName(className, false, loader);
      return true;
    } catch (ClassNotFoundException e) {
      // ServiceLoader's own error names a missing class, so this provider is matched by that name
      // instead.
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  public static String origin(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    return source == null || source.getLocation() == null
        ? type.getName()
        : lastName(source.getLocation().toString());
  }

  private static String lastName(String location) {
    String path = location.endsWith("/") ? location.substring(0, location.length() - 1) : location;
    return path.substring(path.lastIndexOf('/') + 1).replace("%20", " ");
  }
}
