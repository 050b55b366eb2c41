package mfx.api;

import java.util.List;
import mfx.portable.PortableSeries;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Stage;

/** The backends are built after this module, so its tests run on its portable code. */
public final class PortableBackend implements Backend {
  @Override
  public String name() {
    return "portable";
  }

  @Override
  public List<String> configKeys() {
    return List.of(
        "mfx.cpu.simd", "mfx.opencl.device", "mfx.opencl.workgroup", "mfx.opencl.memory");
  }

  @Override
  public Status status(Config config) {
    return new Status(true, "plain Java", List.of());
  }

  @Override
  public String run(Job<Stage> job) {
    PortableSeries.run(job);
    return "plain Java";
  }
}
