package mfx.opencl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Map;
import mfx.testkit.support.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What happens when a module, a flag or a driver is absent. */
class DiscoveryTest {
  private static void assertHas(String output, String words) {
    assertTrue(output.contains(words), output);
  }

  @Test
  void withoutTheExtensionSeriesWorkAndFieldsNameIt() throws Exception {
    assertHas(Child.run("series", Map.of(), "nd-extension"), "ran on cpu");
    assertHas(
        Child.run("field", Map.of(), "nd-extension"),
        "refused: Fields need the artifact mfx:mfx-nd-extension");
  }

  @Test
  void autoNeverTakesAnOpenClCpuDevice() throws Exception {
    assertHas(Child.run("series", Map.of(), "cpu-backend"), "refused: No backend is available");
  }

  @Test
  void withoutADriverOpenClSaysWhatToInstallAndTheRestWorks(@TempDir Path empty) throws Exception {
    String refusal =
        Child.run(
            "series", Map.of("OCL_ICD_VENDORS", empty.toString(), "MFX_BACKEND", "opencl"), "");
    assertTrue(
        refusal.startsWith("refused: The backend 'opencl' cannot run")
            && refusal.contains("pocl-opencl-icd"),
        refusal);
    assertHas(
        Child.run(
            "series",
            Map.of("OCL_ICD_VENDORS", empty.toString(), "MFX_BACKEND", "opencl"),
            "",
            "-Dmfx.backend=cpu"),
        "ran on cpu");
  }

  @Test
  void anOrdinaryRunNeverLoadsJocl() throws Exception {
    String classes = Child.run("series", Map.of(), "", "-verbose:class");
    assertTrue(classes.contains("mfx.opencl.OpenClBackend") && !classes.contains("org.jocl"));
  }
}
