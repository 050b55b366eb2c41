package mfx.api;

import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import mfx.config.ConfigFile;
import mfx.discovery.ClassLoaders;
import org.jspecify.annotations.Nullable;

/**
 * Settings such as {@code mfx.backend}. Strongest first, a value comes from {@link #with}, the
 * system property, the environment variable ({@code MFX_BACKEND}), and {@code mfx.properties}.
 */
public final class Config {
  private final Map<String, String> explicit;
  private final Map<String, String> file;

  private Config(Map<String, String> explicit, Map<String, String> file) {
    this.explicit = explicit;
    this.file = file;
  }

  /**
   * {@return the settings, with {@code mfx.properties} from the class path or module path if it is
   * there}
   */
  public static Config load() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    URL resource = context == null ? null : context.getResource("mfx.properties");
    resource = resource != null ? resource : ClassLoaders.own().getResource("mfx.properties");
    return new Config(
        Map.of(),
        resource == null ? Map.of() : ConfigFile.read(resource::openStream, resource.toString()));
  }

  /**
   * {@return the settings, with the given file in the place of {@code mfx.properties}}
   *
   * @param file a properties file
   * @throws InvalidInputException if the file cannot be read, or has a key that is not a setting
   */
  public static Config load(Path file) {
    return new Config(Map.of(), ConfigFile.read(() -> Files.newInputStream(file), file.toString()));
  }

  /**
   * {@return these settings with one value fixed}
   *
   * @param key a key, such as {@code mfx.backend}
   * @param value its value
   */
  public Config with(String key, String value) {
    Map<String, String> more = new HashMap<>(explicit);
    more.put(key, value);
    return new Config(Map.copyOf(more), file);
  }

  /**
   * {@return the strongest value for a key such as {@code mfx.backend}} A blank value counts as
   * none.
   *
   * @param key a key, such as {@code mfx.backend}
   */
  public Optional<String> get(String key) {
    String variable = key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    for (String value :
        Arrays.asList(
            explicit.get(key), System.getProperty(key), System.getenv(variable), file.get(key))) {
      if (value != null && !value.isBlank()) {
        return Optional.of(value.strip());
      }
    }
    return Optional.empty();
  }

  /**
   * {@return a setting that is a whole number from 1 to {@code max}}
   *
   * @param key a key, such as {@code mfx.backend}
   * @param fallback the value to use if the key is not set
   * @param max the largest value allowed
   * @throws InvalidInputException if it is anything else
   */
  public long count(String key, long fallback, long max) {
    String text = get(key).orElse(null);
    if (text == null) {
      return fallback;
    }
    try {
      long value = Long.parseLong(text);
      if (value >= 1 && value <= max) {
        return value;
      }
    } catch (NumberFormatException e) {
      // Reported below, with the range.
    }
    throw new InvalidInputException(
        key + " is '" + text + "', but must be a whole number from 1 to " + max + ".");
  }

  /** {@return every key that is set anywhere, in alphabetical order} */
  public Set<String> keys() {
    Set<String> keys = new TreeSet<>(explicit.keySet());
    keys.addAll(file.keySet());
    for (String property : System.getProperties().stringPropertyNames()) {
      if (property.startsWith("mfx.")) {
        keys.add(property);
      }
    }
    for (String variable : System.getenv().keySet()) {
      if (variable.startsWith("MFX_")) {
        keys.add(variable.toLowerCase(Locale.ROOT).replace('_', '.'));
      }
    }
    return Collections.unmodifiableSet(keys);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Config config
        && explicit.equals(config.explicit)
        && file.equals(config.file);
  }

  @Override
  public int hashCode() {
    return Objects.hash(explicit, file);
  }

  /** Returns each key with the value that holds. */
  @Override
  public String toString() {
    return "Config" + keys().stream().map(key -> key + "=" + get(key).orElse("")).toList();
  }
}
