package mfx.discovery;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The library's log, named {@code mfx}. */
public final class LibraryLog {
  private static final System.Logger LOGGER = System.getLogger("mfx");
  private static final int REMEMBERED = 1000;
  private static final Set<String> TOLD = ConcurrentHashMap.newKeySet();

  private LibraryLog() {}

  /** Logs a warning the first time only, since a service may build an analysis for each request. */
  public static void warnOnce(String message) {
    if (TOLD.size() > REMEMBERED) {
      TOLD.clear();
    }
    if (TOLD.add(message)) {
      LOGGER.log(System.Logger.Level.WARNING, message);
    }
  }

  public static void debug(Supplier<String> message) {
    LOGGER.log(System.Logger.Level.DEBUG, message);
  }
}
