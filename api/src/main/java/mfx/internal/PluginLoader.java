package mfx.internal;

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
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarFile;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins.Installed;

/** Finds plugins with ServiceLoader, and keeps a failure from hiding the rest. */
public final class PluginLoader {
  private static final int MAX_FAILURES = 100;

  private final ClassLoader loader;
  private final List<String> problems = new ArrayList<>();

  public PluginLoader(ClassLoader loader) {
    this.loader = loader;
    if (loader instanceof URLClassLoader jars) {
      for (URL url : jars.getURLs()) {
        checkJar(url);
      }
    }
  }

  /** A class loader skips a damaged jar without a word. */
  private void checkJar(URL url) {
    try {
      if (url.getProtocol().equals("file")
          && url.getPath().endsWith(".jar")
          && new File(url.toURI()).exists()) {
        new JarFile(new File(url.toURI())).close();
      }
    } catch (IOException e) {
      problems.add(
          lastName(url.toString())
              + " failed to load: it is not a whole jar ("
              + e.getMessage()
              + "). Build or copy it again.");
    } catch (URISyntaxException | IllegalArgumentException e) {
      // Not a plain file, so not ours to check.
    }
  }

  public static ClassLoader contextLoader() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null ? context : ClassLoader.getSystemClassLoader();
  }

  public List<String> problems() {
    return problems;
  }

  public <T> List<Installed<T>> load(Class<T> service, Function<T, String> naming) {
    List<Installed<T>> found = new ArrayList<>();
    Iterator<T> providers = ServiceLoader.load(service, loader).iterator();
    for (int failures = 0; failures < MAX_FAILURES; ) {
      String suspect = "";
      try {
        if (!providers.hasNext()) {
          break;
        }
        T plugin = providers.next();
        suspect = plugin.getClass().getName();
        add(
            found,
            new Installed<>(checked(naming.apply(plugin)), plugin, origin(plugin.getClass())));
      } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
        failures++;
        String reason = e + (e.getCause() == null ? "" : ", caused by " + e.getCause());
        problems.add(
            "A "
                + service.getSimpleName()
                + culprit(service, suspect + " " + reason)
                + " failed to load: "
                + reason);
      }
    }
    return found;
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

  private <T> void add(List<Installed<T>> found, Installed<T> next) {
    for (Installed<T> earlier : found) {
      if (earlier.name().equals(next.name())) {
        problems.add(clash(earlier, next));
      }
    }
    found.add(next);
  }

  private static String clash(Installed<?> a, Installed<?> b) {
    return "Two plugins are named '"
        + a.name()
        + "': "
        + a.plugin().getClass().getName()
        + " in "
        + a.origin()
        + " and "
        + b.plugin().getClass().getName()
        + " in "
        + b.origin()
        + ". Remove one of them.";
  }

  /** ServiceLoader's errors name the class at best, so look for the jar that registers it. */
  private String culprit(Class<?> service, String evidence) {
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
                && (evidence.replace('/', '.').contains(provider) || !loads(provider))) {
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

  private boolean loads(String className) {
    try {
      Class.forName(className, false, loader);
      return true;
    } catch (ClassNotFoundException e) {
      // ServiceLoader names a missing class itself, so the evidence finds it in its turn.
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

  /** Returns the one plugin of a name. */
  public static <T> Installed<T> named(
      List<Installed<T>> installed, String name, String kind, List<String> problems) {
    Installed<T> match = null;
    Set<String> known = new TreeSet<>();
    for (Installed<T> candidate : installed) {
      known.add(candidate.name());
      if (candidate.name().equals(name)) {
        if (match != null) {
          throw new PluginException(clash(match, candidate));
        }
        match = candidate;
      }
    }
    if (match == null) {
      throw new InvalidInputException(
          "There is no "
              + kind
              + " named '"
              + name
              + "'. Known: "
              + (known.isEmpty() ? "none" : String.join(", ", known))
              + "."
              + (problems.isEmpty() ? "" : " " + String.join(" ", problems)));
    }
    return match;
  }
}
