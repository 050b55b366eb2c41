package mfx.opencl.device;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import mfx.api.PluginException;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_program;

/** The kernels, compiled for a device and a tuning. */
record Program(cl_context context, cl_program program, Tuning tuning) {
  /** The kernel files that are needed to check a device's arithmetic and to time it. */
  static final List<String> ARITHMETIC = List.of("common", "real");

  static final List<String> EVERYTHING =
      List.of("common", "real", "scan", "boxes", "moments", "fields");

  /** Returns the text of some kernel files, after the constants that the host defines for them. */
  static String[] sources(List<String> files) {
    String constants =
        String.format(
            "#define LN2 %s\n#define INVERSE_FACTORIAL %s\n",
            Precision.pairedConstant(Math.log(2)), Precision.pairedConstant(1 / 3_628_800.0));
    return Stream.concat(Stream.of(constants), files.stream().map(Program::source))
        .toArray(String[]::new);
  }

  static Program compile(Device device, Tuning tuning, List<String> files) {
    cl_device_id[] ids = {device.id()};
    String[] sources = sources(files);
    cl_context context =
        ReturnCodes.create(
            "clCreateContext", code -> CL.clCreateContext(null, 1, ids, null, null, code));
    boolean kept = false;
    cl_program program = null;
    try {
      program =
          ReturnCodes.create(
              "clCreateProgramWithSource",
              code -> CL.clCreateProgramWithSource(context, sources.length, sources, null, code));
      if (CL.clBuildProgram(program, 1, ids, tuning.options(), null, null) != CL.CL_SUCCESS) {
        throw new PluginException(
            String.format(
                "The kernels failed to compile on %s. Update the driver, or use the backend cpu."
                    + " Its log:\n"
                    + "%s",
                device.name(), log(program, device)));
      }
      kept = tuning.groupSize() == 1 || allKernelsFit(program, device, tuning.groupSize());
      if (kept) {
        return new Program(context, program, tuning);
      }
    } finally {
      if (!kept) {
        int released = program == null ? CL.CL_SUCCESS : CL.clReleaseProgram(program);
        ReturnCodes.check(CL.clReleaseContext(context), "clReleaseContext");
        ReturnCodes.check(released, "clReleaseProgram");
      }
    }
    return compile(device, tuning.halved(), files);
  }

  void release() {
    CL.clReleaseProgram(program);
    CL.clReleaseContext(context);
  }

  /** A kernel that needs many registers can allow fewer work items than the device does. */
  private static boolean allKernelsFit(cl_program program, Device device, int groupSize) {
    int[] count = new int[1];
    ReturnCodes.check(
        CL.clCreateKernelsInProgram(program, 0, null, count), "clCreateKernelsInProgram");
    cl_kernel[] kernels = new cl_kernel[count[0]];
    ReturnCodes.check(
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
    ReturnCodes.check(worst, "clGetKernelWorkGroupInfo");
    return fit;
  }

  private static String log(cl_program program, Device device) {
    long[] size = new long[1];
    ReturnCodes.check(
        CL.clGetProgramBuildInfo(program, device.id(), CL.CL_PROGRAM_BUILD_LOG, 0, null, size),
        "clGetProgramBuildInfo");
    byte[] bytes = new byte[(int) size[0] + 1];
    ReturnCodes.check(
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
