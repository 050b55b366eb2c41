package mfx.opencl;

import mfx.api.Config;
import mfx.spi.Backend;
import mfx.testkit.BackendContract;
import mfx.testkit.support.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;

/** The contract, on every path. */
class OpenClBackendTest {
  abstract static class Configured extends BackendContract {
    private final Config config;

    Configured(String... keysAndValues) {
      Config all = Config.load();
      for (int i = 0; i < keysAndValues.length; i += 2) {
        all = all.with(keysAndValues[i], keysAndValues[i + 1]);
      }
      config = all;
    }

    @BeforeEach
    void needsADevice() {
      Backend.Status status = backend().status(config);
      Prerequisites.require(status.usable(), status.summary());
    }

    @Override
    protected Backend backend() {
      return Prerequisites.backend("opencl");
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

  /** Mesa's rusticl on llvmpipe has no doubles. The build enables it. */
  @Nested
  class WithoutDoubles extends Configured {
    WithoutDoubles() {
      super("mfx.opencl.device", "llvmpipe");
    }
  }
}
