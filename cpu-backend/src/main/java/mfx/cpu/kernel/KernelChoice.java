package mfx.cpu.kernel;

import java.util.Locale;
import java.util.function.Supplier;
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
        hasVectorApi() ? simd() : scalar("for SIMD, start Java with --add-modules " + MODULE);

    /**
     * Whether {@code -XX:TieredStopAtLevel} disables the optimising compiler. The system properties
     * reveal that only for level 1.
     */
    static final boolean STOPS_EARLY =
        CHOICE.kernels.lanes() > 1
            && ModuleLayer.boot().findModule("jdk.management").isPresent()
            && Flags.stopEarly();

    /** Returns whether the Vector API can be loaded, also if it was added after the JVM started. */
    private static boolean hasVectorApi() {
      try {
        Class.forName(MODULE + ".VectorShape", false, KernelChoice.class.getClassLoader());
        return true;
      } catch (ClassNotFoundException e) {
        return false;
      }
    }

    private static KernelChoice simd() {
      try {
        Kernels kernels =
            (Kernels)
                ((Supplier<?>)
                        Class.forName("mfx.cpu.kernel.VectorKernels")
                            .asSubclass(Supplier.class)
                            .getDeclaredConstructor()
                            .newInstance())
                    .get();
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

  private static final class Flags {
    static boolean stopEarly() {
      com.sun.management.HotSpotDiagnosticMXBean vm =
          java.lang.management.ManagementFactory.getPlatformMXBean(
              com.sun.management.HotSpotDiagnosticMXBean.class);
      return vm.getVMOption("TieredCompilation").getValue().equals("true")
          && Integer.parseInt(vm.getVMOption("TieredStopAtLevel").getValue()) < 4;
    }
  }

  private static KernelChoice scalar(String reason) {
    return new KernelChoice(
        new Kernels(
            1,
            new ScalarBoxes(),
            new ScalarControls(),
            new ScalarStrips(),
            new ScalarRows(),
            new ScalarPowers(),
            new ScalarPanels(),
            new ScalarLines()),
        "scalar",
        reason);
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
    if (setting.equals("auto") && (!hasOptimisingCompiler() || Best.STOPS_EARLY)) {
      return scalar("this JVM has no optimising compiler, without which vectors are far slower");
    }
    if (setting.equals("on") && Best.CHOICE.kernels.lanes() == 1) {
      throw new InvalidInputException(
          "mfx.cpu.simd is on, but SIMD is not available: " + Best.CHOICE.reason + ".");
    }
    return Best.CHOICE;
  }

  /**
   * Returns whether this JVM compiles the Vector API in full. HotSpot says "emulated-client" when
   * it does not.
   */
  private static boolean hasOptimisingCompiler() {
    String info = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && !info.contains("emulated-client")
        && !info.contains("interpreted");
  }

  public String description() {
    return label + " (" + reason + ")";
  }
}
