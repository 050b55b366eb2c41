package mfx.opencl;

import mfx.api.Config;
import mfx.spi.Backend;
import mfx.testkit.BackendContract;
import mfx.testkit.support.Needs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;

/** The contract, on every path. */
class OpenClBackendTest {
  abstract static class Configured extends BackendContract {
    private final Config config;

    Configured(String key, String value) {
      config = Config.load().with(key, value);
    }

    @BeforeEach
    void needsADevice() {
      Needs.openCl();
    }

    @Override
    protected Backend backend() {
      return Needs.backend("opencl");
    }

    @Override
    protected Config config() {
      return config;
    }
  }

  @Nested
  class AsFound extends Configured {
    AsFound() {
      super("mfx.opencl.workgroup", "");
    }
  }

  /** A set size also turns on the teams that a GPU uses. */
  @Nested
  class AsOnAGpu extends Configured {
    AsOnAGpu() {
      super("mfx.opencl.workgroup", "64");
    }
  }
}
