package mfx.cpu.kernel;

import java.util.Locale;
import mfx.api.Config;
import mfx.api.InvalidInputException;

/**
 * Chooses between the scalar and the SIMD loops. It imports nothing from the incubator, so it loads
 * on any JVM.
 */
public record KernelChoice(Kernels kernels, String label, String reason) {
  private static final String MODULE = "jdk.incubator.vector";

  private static final class Best {
    static final KernelChoice CHOICE =
        ModuleLayer.boot().findModule(MODULE).isPresent()
            ? simd()
            : scalar("for SIMD, start Java with --add-modules " + MODULE);

    private static KernelChoice simd() {
      try {
        Kernels kernels =
            Class.forName("mfx.cpu.kernel.VectorKernels")
                .asSubclass(Kernels.class)
                .getDeclaredConstructor()
                .newInstance();
        // An x86 with only two lanes has no fused multiply-add, which Java then emulates very
        // slowly.
        if (kernels.lanes() < (System.getProperty("os.arch", "").equals("aarch64") ? 2 : 4)) {
          return scalar("this processor's vectors are too narrow");
        }
        return new KernelChoice(kernels, "SIMD, " + kernels.lanes() + " lanes", "Vector API");
      } catch (ReflectiveOperationException | LinkageError e) {
        return scalar("the Vector API failed to load: " + e);
      }
    }
  }

  private static KernelChoice scalar(String reason) {
    return new KernelChoice(new ScalarKernels(), "scalar", reason);
  }

  public static KernelChoice of(Config config) {
    String setting = config.get("mfx.cpu.simd").orElse("auto").toLowerCase(Locale.ROOT);
    if (setting.equals("off")) {
      return scalar("mfx.cpu.simd is off");
    }
    if (!setting.equals("auto") && !setting.equals("on")) {
      throw new InvalidInputException(
          "mfx.cpu.simd is '" + setting + "', but must be auto, on or off.");
    }
    if (setting.equals("on") && Best.CHOICE.kernels.lanes() == 1) {
      throw new InvalidInputException(
          "mfx.cpu.simd is on, but SIMD is not available: " + Best.CHOICE.reason + ".");
    }
    return Best.CHOICE;
  }

  public String description() {
    return label + " (" + reason + ")";
  }
}
