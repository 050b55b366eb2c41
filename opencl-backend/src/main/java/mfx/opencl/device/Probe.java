package mfx.opencl.device;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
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

  /** Kernels and staging buffers are indexed with 32-bit numbers. */
  private static final long MAX_MEMORY = Integer.MAX_VALUE;

  private Probe() {}

  /** JOCL's own constant for all types is sign-extended to 64 bits, which some drivers reject. */
  private static final long ALL_TYPES = 0xFFFF_FFFFL;

  static List<Device> devices() {
    cl_platform_id[] platforms = new cl_platform_id[MAX_COUNT];
    int[] count = new int[1];
    try {
      loadLibrary();
      if (CL.clGetPlatformIDs(MAX_COUNT, platforms, count) != CL.CL_SUCCESS || count[0] == 0) {
        throw new PluginException("The OpenCL loader found no driver.");
      }
    } catch (LinkageError | CLException e) {
      throw new PluginException(
          "OpenCL failed to start: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
              + ".",
          e);
    }
    List<Device> found = new ArrayList<>();
    for (cl_platform_id platform : Arrays.copyOf(platforms, Math.min(MAX_COUNT, count[0]))) {
      for (cl_device_id id : ids(platform)) {
        found.add(orUnusable(found.size(), id, () -> describe(found.size(), id)));
      }
    }
    if (found.isEmpty()) {
      throw new PluginException("The OpenCL drivers have no device.");
    }
    return List.copyOf(found);
  }

  /** JOCL unpacks its library to one shared name, where a second JVM could load it half written. */
  private static void loadLibrary() {
    Path lock =
        Path.of(
            System.getProperty("java.io.tmpdir"),
            "mfx-jocl-" + System.getProperty("user.name").replaceAll("\\W", "") + ".lock");
    try (FileChannel file =
        FileChannel.open(
            lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      file.lock();
      CL.stringFor_errorCode(CL.CL_SUCCESS);
    } catch (IOException | java.nio.channels.OverlappingFileLockException e) {
      System.getLogger("mfx").log(System.Logger.Level.DEBUG, "Loading JOCL without a lock: " + e);
    }
  }

  /** One broken or empty driver must not hide the others. */
  private static List<cl_device_id> ids(cl_platform_id platform) {
    cl_device_id[] ids = new cl_device_id[MAX_COUNT];
    int[] count = new int[1];
    try {
      return CL.clGetDeviceIDs(platform, ALL_TYPES, MAX_COUNT, ids, count) == CL.CL_SUCCESS
          ? List.of(Arrays.copyOf(ids, Math.min(MAX_COUNT, count[0])))
          : List.of();
    } catch (CLException e) {
      return List.of();
    }
  }

  /**
   * Describes a device, or marks it unusable if a query fails, so that it does not hide the others.
   */
  static Device orUnusable(int index, cl_device_id id, Supplier<Device> description) {
    try {
      return description.get();
    } catch (CLException | PluginException | BufferUnderflowException e) {
      return new Device(
          index,
          id,
          "unknown",
          "accelerator",
          "it fails to describe itself: " + e.getMessage(),
          false,
          false,
          0,
          0,
          0);
    }
  }

  @SuppressWarnings(
      "deprecation") // OpenCL 2.0 dropped the query for unified memory, which drivers still answer.
  private static Device describe(int index, cl_device_id id) {
    long type = query(id, CL.CL_DEVICE_TYPE).getLong();
    boolean available =
        query(id, CL.CL_DEVICE_AVAILABLE).getInt() != 0
            && query(id, CL.CL_DEVICE_COMPILER_AVAILABLE).getInt() != 0;
    String problem = Device.problem(available, text(id, CL.CL_DEVICE_OPENCL_C_VERSION));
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
        text(id, CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64"),
        kind.equals("gpu") && query(id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY).getInt() == 0,
        (long) query(id, CL.CL_DEVICE_MAX_COMPUTE_UNITS).getInt()
            * query(id, CL.CL_DEVICE_MAX_CLOCK_FREQUENCY).getInt(),
        Math.min(memory, MAX_MEMORY),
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
    ReturnCodes.check(CL.clGetDeviceInfo(id, key, 0, null, size), "clGetDeviceInfo");
    byte[] bytes = new byte[(int) size[0]];
    ReturnCodes.check(
        CL.clGetDeviceInfo(id, key, bytes.length, Pointer.to(bytes), null), "clGetDeviceInfo");
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }
}
