package mfx.cli;

import java.util.ResourceBundle;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Shows the library's log under {@code MFX_DEBUG}. The commands print its warnings themselves, and
 * the JDK's own logging would take longer to start than a small job takes.
 */
public final class DebugLog extends System.LoggerFinder {
  private static final boolean ON = System.getenv("MFX_DEBUG") != null;

  @Override
  public System.Logger getLogger(String name, Module module) {
    return new System.Logger() {
      @Override
      public String getName() {
        return name;
      }

      @Override
      public boolean isLoggable(System.Logger.Level level) {
        return name.equals("mfx") ? ON : level.compareTo(System.Logger.Level.WARNING) >= 0;
      }

      @Override
      public void log(
          System.Logger.Level level,
          @Nullable ResourceBundle bundle,
          String message,
          @Nullable Throwable thrown) {
        if (isLoggable(level)) {
          System.err.println(name + ": " + Words.printable(String.valueOf(message)));
        }
      }

      @Override
      public void log(
          System.Logger.Level level,
          @Nullable ResourceBundle bundle,
          String format,
          Object @Nullable ... values) {
        if (isLoggable(level)) {
          log(
              level,
              bundle,
              values == null || values.length == 0
                  ? format
                  : java.text.MessageFormat.format(format, values),
              (Throwable) null);
        }
      }
    };
  }
}
