package mfx.opencl.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import mfx.api.Config;

/** Writes the kernels and compiler options that a GPU would get, for scripts/check-kernels. */
public final class GpuSources {
  private GpuSources() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Files.writeString(
        folder.resolve("kernels.cl"), String.join("", Program.sources(Program.EVERYTHING)));
    Device gpu = new Device(0, null, "any", "gpu", "", true, true, 1, 1 << 30, 1024);
    for (Precision precision : Precision.values()) {
      String name = precision.name().toLowerCase(Locale.ROOT);
      Config config = Config.load().with(Precision.KEY, name).with("mfx.opencl.workgroup", "");
      Files.writeString(folder.resolve(name + ".options"), Tuning.of(gpu, config).options());
    }
  }
}
