package mfx.testkit;

import mfx.api.Config;
import mfx.spi.Backend;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;

/** Our own backends pass the contract, on every path. */
class BackendsTest {
  abstract static class Configured extends BackendContract {
    private final String name;
    private final Config config;

    Configured(String name, String key, String value) {
      this.name = name;
      config = Config.load().with(key, value);
    }

    @BeforeEach
    void needsADevice() {
      if (name.equals("opencl")) {
        Needs.openCl();
      }
    }

    @Override
    protected Backend backend() {
      return Needs.backend(name);
    }

    @Override
    protected Config config() {
      return config;
    }
  }

  @Nested
  class Simd extends Configured {
    Simd() {
      super("cpu", "mfx.cpu.simd", "on");
    }
  }

  @Nested
  class Scalar extends Configured {
    Scalar() {
      super("cpu", "mfx.cpu.simd", "off");
    }
  }

  @Nested
  class OpenCl extends Configured {
    OpenCl() {
      super("opencl", "mfx.opencl.workgroup", "");
    }
  }

  /** A set size also turns on the teams that a GPU uses. */
  @Nested
  class OpenClAsOnAGpu extends Configured {
    OpenClAsOnAGpu() {
      super("opencl", "mfx.opencl.workgroup", "64");
    }
  }
}
