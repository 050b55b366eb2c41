package mfx.opencl.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.spi.Series;
import mfx.spi.Weights;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/**
 * The kernels, compiled once for a device and a tuning and kept for the life of the process.
 *
 * @param maxTeam the most work items that share one sum
 * @param run the numbers that one work item sums
 */
record Program(
    Device device, cl_context context, cl_program program, int groupSize, int maxTeam, int run) {
  static final int SCAN_ITEMS = 4;
  static final int TILE = 16;

  /** The most local memory that any kernel takes for each work item. */
  private static final int LOCAL_BYTES_PER_ITEM = 16 * (SCAN_ITEMS + 1);

  private static final List<String> SOURCES =
      List.of("common", "scan", "residuals", "boxes", "moments", "fields");
  private static final Map<List<Integer>, Program> COMPILED = new ConcurrentHashMap<>();

  static Program of(Device device, Config config) {
    int limit =
        (int)
            Math.max(
                1, Math.min(device.maxGroupSize(), device.localMemory() / LOCAL_BYTES_PER_ITEM));
    int forced = (int) config.count("mfx.opencl.workgroup", 0, limit);
    if (Integer.bitCount(forced) > 1) {
      throw new InvalidInputException(
          "mfx.opencl.workgroup is " + forced + ", but must be a power of two.");
    }
    return COMPILED.computeIfAbsent(
        List.of(device.index(), forced),
        key -> {
          // A CPU runs a group's items one after another, so there each does best with a sum to
          // itself.
          boolean teams = forced > 0 || !device.type().equals("cpu");
          return compile(
              device, forced > 0 ? forced : Integer.highestOneBit(Math.min(256, limit)), teams);
        });
  }

  private static Program compile(Device device, int groupSize, boolean teams) {
    cl_device_id[] ids = {device.id()};
    int run = teams ? 16 : 1024;
    String options =
        "-cl-std=CL1.2 -w -DWG="
            + groupSize
            + " -DRUN="
            + run
            + " -DSCAN_ITEMS="
            + SCAN_ITEMS
            + " -DMAX_TEAM="
            + (teams ? groupSize : 1)
            + " -DTILE="
            + TILE
            + " -DMAX_LEVELS="
            + (Weights.MAX_DEGREE + 1)
            + " -DFLAT="
            + Double.toHexString(Series.FLAT);
    String[] sources = SOURCES.stream().map(Program::source).toArray(String[]::new);
    cl_context context =
        Calls.create("clCreateContext", code -> CL.clCreateContext(null, 1, ids, null, null, code));
    boolean kept = false;
    cl_program program = null;
    try {
      program =
          Calls.create(
              "clCreateProgramWithSource",
              code -> CL.clCreateProgramWithSource(context, sources.length, sources, null, code));
      if (CL.clBuildProgram(program, 1, ids, options, null, null) != CL.CL_SUCCESS) {
        throw new PluginException(
            "The kernels failed to compile on "
                + device.name()
                + ". Update the driver, or use the backend cpu. Its log:\n"
                + log(program, device));
      }
      kept = groupSize == 1 || allKernelsFit(program, device, groupSize);
      if (kept) {
        return new Program(device, context, program, groupSize, teams ? groupSize : 1, run);
      }
    } finally {
      if (!kept) {
        int released = program == null ? CL.CL_SUCCESS : CL.clReleaseProgram(program);
        Calls.check(CL.clReleaseContext(context), "clReleaseContext");
        Calls.check(released, "clReleaseProgram");
      }
    }
    return compile(device, groupSize / 2, teams);
  }

  /** A kernel that needs many registers can allow fewer work items than the device does. */
  private static boolean allKernelsFit(cl_program program, Device device, int groupSize) {
    int[] count = new int[1];
    Calls.check(CL.clCreateKernelsInProgram(program, 0, null, count), "clCreateKernelsInProgram");
    cl_kernel[] kernels = new cl_kernel[count[0]];
    Calls.check(
        CL.clCreateKernelsInProgram(program, kernels.length, kernels, null),
        "clCreateKernelsInProgram");
    boolean fit = true;
    int worst = CL.CL_SUCCESS;
    for (cl_kernel kernel : kernels) {
      long[] most = new long[1];
      worst =
          Math.min(
              worst,
              CL.clGetKernelWorkGroupInfo(
                  kernel,
                  device.id(),
                  CL.CL_KERNEL_WORK_GROUP_SIZE,
                  Sizeof.size_t,
                  Pointer.to(most),
                  null));
      worst = Math.min(worst, CL.clReleaseKernel(kernel));
      fit &= most[0] >= groupSize;
    }
    Calls.check(worst, "clGetKernelWorkGroupInfo");
    return fit;
  }

  private static String log(cl_program program, Device device) {
    long[] size = new long[1];
    Calls.check(
        CL.clGetProgramBuildInfo(program, device.id(), CL.CL_PROGRAM_BUILD_LOG, 0, null, size),
        "clGetProgramBuildInfo");
    byte[] bytes = new byte[(int) size[0] + 1];
    Calls.check(
        CL.clGetProgramBuildInfo(
            program, device.id(), CL.CL_PROGRAM_BUILD_LOG, bytes.length, Pointer.to(bytes), null),
        "clGetProgramBuildInfo");
    return new String(bytes, StandardCharsets.UTF_8).trim();
  }

  private static String source(String name) {
    try (InputStream in =
        Objects.requireNonNull(Program.class.getResourceAsStream(name + ".cl"), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
