package mfx.commands;

/**
 * Loads the Vector API when a front end asks for it. The JVM's own flag for that prints a line
 * about incubator modules on every run, and starts more slowly.
 */
public final class VectorApi {
  private VectorApi() {}

  public static void loadIfAsked() {
    if (Boolean.getBoolean("mfx.cli.simd")) {
      try {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, "jdk.incubator.vector");
      } catch (ReflectiveOperationException e) {
        System.err.println(
            "warning: this Java runs without SIMD, and so more slowly. Try"
                + " MFX_JAVA_OPTS=--add-modules=jdk.incubator.vector.");
      }
    }
  }
}
