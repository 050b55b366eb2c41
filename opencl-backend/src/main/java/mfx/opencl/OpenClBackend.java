package mfx.opencl;

import java.util.List;
import mfx.api.Config;
import mfx.opencl.device.Devices;
import mfx.opencl.device.Session;
import mfx.opencl.device.Speed;
import mfx.opencl.pipeline.FieldPipeline;
import mfx.opencl.pipeline.SeriesPipeline;
import mfx.spi.Backend;
import mfx.spi.Feature;
import mfx.spi.FieldStage;
import mfx.spi.Job;
import mfx.spi.Stage;

/**
 * Runs jobs on an OpenCL device. Nothing native is loaded until it is asked for by name, or a job
 * is large enough for a GPU to pay.
 */
public final class OpenClBackend implements Backend {
  /**
   * The points × scales that take the CPU backend about a second, which is roughly what it costs to
   * start a driver and compile the kernels.
   */
  private static final long LARGE_JOB = 1L << 31;

  @Override
  public String name() {
    return "opencl";
  }

  @Override
  public Status status(Config config) {
    return Devices.installed().status(config);
  }

  @Override
  public List<String> configKeys() {
    return List.of(
        "mfx.opencl.device", "mfx.opencl.workgroup", "mfx.opencl.memory", "mfx.opencl.precision");
  }

  @Override
  public boolean takes(Feature feature) {
    return feature == Feature.FIELDS || feature == Feature.FRONT_BOXES;
  }

  @Override
  public int rank(long work, Config config) {
    return work >= LARGE_JOB && Devices.installed().choosesGpu(config) && Speed.overHost(config) > 1
        ? 20
        : -1;
  }

  @Override
  public String run(Job<Stage> job) {
    return Session.run(
        Speed.withFasterPrecision(job.config()),
        () -> job.workers().advance(0),
        session -> new SeriesPipeline(job, session).run());
  }

  @Override
  public String runFields(Job<FieldStage> job) {
    return Session.run(
        Speed.withFasterPrecision(job.config()),
        () -> job.workers().advance(0),
        session -> new FieldPipeline(job, session).run());
  }
}
