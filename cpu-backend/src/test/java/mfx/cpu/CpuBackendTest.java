package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import mfx.api.Config;
import mfx.spi.Backend;
import mfx.testkit.BackendContract;
import mfx.testkit.support.Child;
import mfx.testkit.support.Needs;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract, on every path. */
class CpuBackendTest {
  abstract static class WithSimd extends BackendContract {
    private final String setting;

    WithSimd(String setting) {
      this.setting = setting;
    }

    @Override
    protected Backend backend() {
      return Needs.backend("cpu");
    }

    @Override
    protected Config config() {
      return Config.load().with("mfx.cpu.simd", setting);
    }
  }

  @Nested
  class Simd extends WithSimd {
    Simd() {
      super("on");
    }
  }

  @Nested
  class Scalar extends WithSimd {
    Scalar() {
      super("off");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xshare:auto",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=3",
        "--add-modules=jdk.incubator.vector -Xint"
      })
  void withoutTheVectorApiOrItsCompilerPlainLoopsRun(String flags) throws Exception {
    String output = Child.run("series", Map.of(), "", flags.split(" "));
    assertTrue(output.contains("ran on cpu, scalar"), output);
  }

  @Test
  void narrowerVectorsAgree() throws Exception {
    assumeTrue(System.getProperty("os.arch").equals("amd64"), "32-byte vectors are x86's");
    String output =
        Child.run(
            "every-kernel",
            Map.of(),
            "",
            "--add-modules=jdk.incubator.vector",
            "-XX:MaxVectorSize=32",
            "-Dmfx.cpu.simd=on");
    assertTrue(output.contains("SIMD, 4 lanes"), output);
  }
}
