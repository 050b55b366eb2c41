package mfx.opencl.device;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import org.jocl.cl_device_id;

/**
 * What a device says about itself.
 *
 * @param type gpu, cpu or accelerator
 * @param problem why it cannot be used, or empty
 * @param discrete whether it has memory of its own
 * @param speed its compute units times their clock
 * @param memory the bytes that a job may take, in one buffer if need be
 */
record Device(
    int index,
    cl_device_id id,
    String name,
    String type,
    String problem,
    boolean doubles,
    boolean discrete,
    long speed,
    long memory,
    int maxGroupSize) {
  /** A GPU with its own memory is nearly always the faster one, whatever the clocks say. */
  static final Comparator<Device> BEST_FIRST =
      Comparator.<Device, Boolean>comparing(device -> !device.type.equals("gpu"))
          .thenComparing(device -> !device.discrete)
          .thenComparing(device -> device.type.equals("cpu") && !device.doubles)
          .thenComparing(device -> -device.speed);

  boolean usable() {
    return problem.isEmpty();
  }

  String label() {
    return name + " (" + type + " device)";
  }

  String listing() {
    return index
        + ": "
        + label()
        + (!usable() ? ", unusable: " + problem : doubles ? "" : ", in pairs of floats only");
  }

  /**
   * Returns whether {@link Speed} chooses the precision. A CPU's doubles are always the faster, so
   * it is not timed.
   */
  boolean timesPrecisions(Config config) {
    return doubles && !type.equals("cpu") && setting(config).equals("auto");
  }

  private static String setting(Config config) {
    return config.get(Precision.KEY).orElse("auto").toLowerCase(Locale.ROOT);
  }

  /** Returns the precision that was set or, under {@code auto}, doubles if the device has them. */
  Precision precision(Config config) {
    String wanted = setting(config);
    if (!List.of("auto", "double", "paired").contains(wanted)) {
      throw new InvalidInputException(
          "mfx.opencl.precision is '" + wanted + "', but must be auto, double or paired.");
    }
    if (wanted.equals("double") && !doubles) {
      throw new PluginException(
          label() + " has no double precision. Set mfx.opencl.precision to auto or paired.");
    }
    return doubles && !wanted.equals("paired") ? Precision.DOUBLE : Precision.PAIRED;
  }

  static String problem(boolean available, String languageVersion) {
    if (languageVersion.startsWith("OpenCL C 1.0") || languageVersion.startsWith("OpenCL C 1.1")) {
      return "it has " + languageVersion + ", and 1.2 is needed";
    }
    return available ? "" : "it is offline or has no compiler";
  }
}
