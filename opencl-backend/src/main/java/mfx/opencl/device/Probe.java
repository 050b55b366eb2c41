package mfx.opencl.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.PluginException;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks the drivers for their devices. */
final class Probe {
  private static final int MAX_COUNT = 64;

  /** Kernels index buffers with 32-bit numbers. */
  private static final long MAX_MEMORY = 4L << 30;

  private Probe() {}

  static List<Device> devices() {
    try {
      cl_platform_id[] platforms = new cl_platform_id[MAX_COUNT];
      int[] count = new int[1];
      if (CL.clGetPlatformIDs(MAX_COUNT, platforms, count) != CL.CL_SUCCESS || count[0] == 0) {
        throw new PluginException("The OpenCL loader found no driver.");
      }
      List<Device> found = new ArrayList<>();
      for (cl_platform_id platform : Arrays.copyOf(platforms, Math.min(MAX_COUNT, count[0]))) {
        cl_device_id[] ids = new cl_device_id[MAX_COUNT];
        // One broken or empty driver must not hide the others.
        if (CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, MAX_COUNT, ids, count)
            == CL.CL_SUCCESS) {
          for (cl_device_id id : Arrays.copyOf(ids, Math.min(MAX_COUNT, count[0]))) {
            found.add(describe(found.size(), id));
          }
        }
      }
      if (found.isEmpty()) {
        throw new PluginException("The OpenCL drivers have no device.");
      }
      return List.copyOf(found);
    } catch (LinkageError | CLException | PluginException e) {
      throw new PluginException(
          "OpenCL failed to start: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + ".");
    }
  }

  private static Device describe(int index, cl_device_id id) {
    long type = query(id, CL.CL_DEVICE_TYPE).getLong();
    boolean available =
        query(id, CL.CL_DEVICE_AVAILABLE).getInt() != 0
            && query(id, CL.CL_DEVICE_COMPILER_AVAILABLE).getInt() != 0;
    String problem =
        Device.problem(
            text(id, CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64"),
            available,
            text(id, CL.CL_DEVICE_OPENCL_C_VERSION));
    long memory =
        Math.min(
            query(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE).getLong() / 2,
            query(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE).getLong());
    long groupSize =
        Math.min(
            size(query(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE)),
            size(query(id, CL.CL_DEVICE_MAX_WORK_ITEM_SIZES)));
    // A simulator claims every type; it is no GPU.
    String kind =
        (type & CL.CL_DEVICE_TYPE_CPU) != 0
            ? "cpu"
            : (type & CL.CL_DEVICE_TYPE_GPU) != 0 ? "gpu" : "accelerator";
    return new Device(
        index,
        id,
        text(id, CL.CL_DEVICE_NAME),
        kind,
        problem,
        Math.min(memory, MAX_MEMORY),
        query(id, CL.CL_DEVICE_LOCAL_MEM_SIZE).getLong(),
        (int) Math.min(groupSize, 1 << 16));
  }

  private static long size(ByteBuffer answer) {
    return Sizeof.size_t == 8 ? answer.getLong() : answer.getInt();
  }

  private static String text(cl_device_id id, int key) {
    return new String(query(id, key).array(), StandardCharsets.UTF_8).trim();
  }

  private static ByteBuffer query(cl_device_id id, int key) {
    long[] size = new long[1];
    Calls.check(CL.clGetDeviceInfo(id, key, 0, null, size), "clGetDeviceInfo");
    byte[] bytes = new byte[(int) size[0]];
    Calls.check(
        CL.clGetDeviceInfo(id, key, bytes.length, Pointer.to(bytes), null), "clGetDeviceInfo");
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
