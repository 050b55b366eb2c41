package mfx.commands.embedded;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;

/**
 * Describes a failure as two strings, its kind and its message, from which the calling language
 * raises an error of its own. An empty array stands for success.
 */
final class Fault {
  private Fault() {}

  /** Runs some work, and returns the description of its failure. */
  static String[] of(Runnable work, Language language) {
    try {
      work.run();
      return new String[0];
    } catch (InvalidInputException e) {
      return new String[] {"input", e.message(language)};
    } catch (InvalidPathException e) {
      return new String[] {"input", String.valueOf(e.getMessage())};
    } catch (UncheckedIOException e) {
      return new String[] {"file", String.valueOf(e.getMessage())};
    } catch (PluginException e) {
      return new String[] {"other", String.valueOf(e.getMessage())};
    } catch (OutOfMemoryError e) {
      return outOfMemory();
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      return new String[] {"other", "This is a bug in mfx: " + e + ". Please report it."};
    }
  }

  static String[] outOfMemory() {
    return new String[] {
      "memory",
      "Java may use "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MiB, which is too little. Allow more by setting the environment variable"
          + " MFX_JAVA_OPTS=-Xmx16g before the first call, or use fewer rows, methods or threads."
    };
  }
}
