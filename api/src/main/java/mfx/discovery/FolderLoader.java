package mfx.discovery;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The jars and classes of one folder of plugins. They come before the application's, so that a
 * plugin gets its own version of a library; only the JDK and mfx are always shared.
 */
public final class FolderLoader extends URLClassLoader {
  /** Where Maven and Gradle put a project's libraries. */
  private static final List<String> LIBRARY_FOLDERS = List.of("lib", "libs", "dependency");

  static {
    registerAsParallelCapable();
  }

  public FolderLoader(Path folder, ClassLoader parent) {
    super(new URL[0], parent);
    try {
      addJars(folder);
      // A folder of classes lists its plugins as a jar does.
      if (Files.isDirectory(folder.resolve("META-INF/services"))) {
        addURL(folder.toUri().toURL());
      }
      for (String name : LIBRARY_FOLDERS) {
        if (Files.isDirectory(folder.resolve(name))) {
          addJars(folder.resolve(name));
        }
      }
      if (getURLs().length == 0) {
        throw new InvalidInputException(
            folder
                + " holds no jar, and no META-INF/services that lists a plugin's classes. Name the"
                + " folder that has them.");
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          folder
              + " is not a folder that can be read. Name the folder that holds the plugins' jars.",
          e);
    }
  }

  private void addJars(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
        addURL(jar.toUri().toURL());
      }
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("mfx.")) {
      synchronized (getClassLoadingLock(name)) {
        Class<?> loaded = findLoadedClass(name);
        String file = name.replace('.', '/') + ".class";
        if (loaded != null) {
          return loaded;
        }
        if (findResource(file) != null && getPlatformClassLoader().getResource(file) == null) {
          return findClass(name);
        }
      }
    }
    return super.loadClass(name, resolve);
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL own = findResource(name);
    return own != null ? own : super.getResource(name);
  }
}
