package mfx.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import mfx.api.InvalidInputException;

/**
 * Reads a properties file as editors save it, and refuses what would otherwise be ignored silently.
 */
public final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;

  /** Opens the file. */
  public interface Source {
    InputStream open() throws IOException;
  }

  private ConfigFile() {}

  public static Map<String, String> read(Source source, String name) {
    Properties properties = new Properties();
    try (InputStream in = source.open()) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IOException("it is over 1 MiB");
      }
      properties.load(new StringReader(decode(bytes).replace("\uFEFF", "").replace('\u00A0', ' ')));
    } catch (IOException | IllegalArgumentException e) {
      String reason = e instanceof NoSuchFileException ? "there is no such file" : e.getMessage();
      throw new InvalidInputException(
          String.format(
              "Cannot read the config file %s: %s. It needs lines such as mfx.backend=cpu.",
              name, reason),
          e);
    }
    Map<String, String> values = new HashMap<>();
    for (String written : properties.stringPropertyNames()) {
      String key = written.toLowerCase(Locale.ROOT);
      if (!KnownKeys.CORE.contains(key) && !key.matches("mfx\\.[a-z0-9-]+\\.[a-z0-9.-]+")) {
        throw InvalidInputException.of(
            "%s has the unknown key '%s'. Keys are mfx.backend, mfx.threads, and"
                + " mfx.PLUGIN.SETTING.",
            name, written);
      }
      String value = properties.getProperty(written, "").replaceFirst("\\s+#.*", "").strip();
      values.put(key, value.replaceFirst("^([\"'])(.*)\\1$", "$2"));
    }
    return Map.copyOf(values);
  }

  private static String decode(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    boolean bigEndian = bytes.length >= 2 && (bytes[0] == (byte) 0xFE || bytes[0] == 0);
    return new String(bytes, bigEndian ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8);
  }
}
