package mfx.testkit.support;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import mfx.api.Config;
import mfx.api.Plugins;
import mfx.spi.Backend;

/** Tests that need a system package skip without it, except in CI, where a skip is a failure. */
public final class Prerequisites {
  private Prerequisites() {}

  public static void require(boolean present, String reason) {
    if (!present) {
      assertFalse("true".equals(System.getenv("CI")), reason);
      System.err.println("SKIPPED: " + reason);
    }
    assumeTrue(present, reason);
  }

  public static Backend backend(String name) {
    return Plugins.installed().backends().stream()
        .filter(found -> found.name().equals(name))
        .findFirst()
        .orElseThrow()
        .plugin();
  }

  public static void openCl() {
    Backend.Status status = backend("opencl").status(Config.load());
    require(status.usable(), status.summary());
  }
}
