package mfx.discovery;

import java.util.Objects;

/** Where plugins and {@code mfx.properties} are looked for. */
public final class ClassLoaders {
  private ClassLoaders() {}

  /** Returns the loader of mfx itself. */
  public static ClassLoader own() {
    return Objects.requireNonNullElse(
        ClassLoaders.class.getClassLoader(), ClassLoader.getSystemClassLoader());
  }

  /**
   * Returns the thread's context loader if it sees this very copy of mfx, and otherwise mfx's own.
   * The threads of the common pool, for one, do not see into a fat jar.
   */
  public static ClassLoader application() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      return context != null
              && Class.forName(ClassLoaders.class.getName(), false, context) == ClassLoaders.class
          ? context
          : own();
    } catch (ClassNotFoundException | LinkageError e) {
      return own();
    }
  }
}
