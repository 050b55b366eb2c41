package mfx.opencl.device;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mfx.api.Config;
import mfx.api.PluginException;
import mfx.spi.Backend;

/**
 * The devices of this machine, and the choice among them.
 *
 * @param absence why there are none, with the cure
 */
public record Devices(List<Device> all, String absence) {
  private static final class Installed {
    static final Devices DEVICES = find();

    private static Devices find() {
      try {
        return Loader.isPresent()
            ? new Devices(Probe.devices(), "")
            : none("No OpenCL loader was found.");
      } catch (PluginException e) {
        return none(String.valueOf(e.getMessage()));
      }
    }
  }

  public static Devices installed() {
    return Installed.DEVICES;
  }

  static Devices none(String reason) {
    return new Devices(
        List.of(),
        reason
            + " Install your GPU's OpenCL driver and loader; for a CPU device on Debian or Ubuntu,"
            + " install ocl-icd-libopencl1 and pocl-opencl-icd. Or use the backend cpu.");
  }

  public Backend.Status status(Config config) {
    List<String> listing = all.stream().map(Device::listing).toList();
    try {
      Device device = choose(config);
      return new Backend.Status(
          true,
          device.label()
              + ", "
              + (device.timesPrecisions(config)
                  ? "the faster of double and paired"
                  : device.precision(config).name().toLowerCase(Locale.ROOT))
              + " precision",
          listing);
    } catch (PluginException e) {
      return new Backend.Status(false, String.valueOf(e.getMessage()), listing);
    }
  }

  public boolean choosesGpu(Config config) {
    return status(config).usable() && choose(config).type().equals("gpu");
  }

  /**
   * Returns the device that {@code mfx.opencl.device} names by index, type or part of its name; a
   * GPU first if several match.
   */
  Device choose(Config config) {
    if (all.isEmpty()) {
      throw new PluginException(absence);
    }
    String wanted = config.get("mfx.opencl.device").orElse("").toLowerCase(Locale.ROOT);
    Predicate<Device> matches;
    if (wanted.matches("\\d{1,2}")) {
      matches = device -> device.index() == Integer.parseInt(wanted);
    } else if (List.of("gpu", "cpu", "accelerator").contains(wanted)) {
      matches = device -> device.type().equals(wanted);
    } else {
      matches = device -> device.name().toLowerCase(Locale.ROOT).contains(wanted);
    }
    return all.stream()
        .filter(matches)
        .filter(Device::usable)
        .min(Device.BEST_FIRST)
        .orElseThrow(
            () ->
                new PluginException(
                    String.format(
                        "No usable OpenCL device%s. The devices are %s. Choose a usable one, or use"
                            + " the backend cpu.",
                        wanted.isEmpty() ? "" : " matches mfx.opencl.device=" + wanted,
                        all.stream().map(Device::listing).collect(Collectors.joining("; ")))));
  }
}
