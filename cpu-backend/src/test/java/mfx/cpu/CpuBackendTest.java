package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Map;
import mfx.api.Config;
import mfx.spi.Backend;
import mfx.testkit.BackendContract;
import mfx.testkit.support.Child;
import mfx.testkit.support.Prerequisites;
import org.junit.jupiter.api.Nested;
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
      return Prerequisites.backend("cpu");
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

  /** An x86 with two lanes lacks the fused multiply-add, and gets plain loops. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void everyVectorWidthAgreesWithPlainLoops(int lanes) throws Exception {
    String host = Prerequisites.backend("cpu").status(Config.load()).summary();
    assumeTrue(host.matches(".*\\b[" + lanes + "-8] lanes.*"), "this processor has " + host);
    String output =
        Child.run(
            "every-loop",
            Map.of(),
            "",
            "--add-modules=jdk.incubator.vector",
            "-XX:MaxVectorSize=" + 8 * lanes);
    boolean plain = lanes == 2 && System.getProperty("os.arch").equals("amd64");
    assertTrue(output.contains(plain ? "cpu, scalar" : "SIMD, " + lanes + " lanes"), output);
  }
}
