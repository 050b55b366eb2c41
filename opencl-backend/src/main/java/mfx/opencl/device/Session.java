package mfx.opencl.device;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;

/**
 * One job's queue, kernel objects and memory. Kernel arguments are not thread-safe, so concurrent
 * jobs share only the program.
 */
public final class Session implements AutoCloseable {
  /**
   * The most loop steps in a launch: tens of milliseconds on a weak GPU, far below a display
   * watchdog's seconds.
   */
  private static final long STEPS_PER_LAUNCH = 1L << 26;

  private final Program program;
  private final long memoryLimit;
  private final cl_command_queue queue;
  private final Map<String, cl_kernel> kernels = new HashMap<>();
  private final List<Buffer> buffers = new ArrayList<>();

  @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0.
  private Session(Program program, long memoryLimit) {
    this.program = program;
    this.memoryLimit = memoryLimit;
    queue =
        Calls.create(
            "clCreateCommandQueue",
            code -> CL.clCreateCommandQueue(program.context(), program.device().id(), 0, code));
  }

  public static Session open(Config config) {
    Device device = Devices.installed().choose(config);
    long limit =
        Math.min(
            device.memory(), config.count("mfx.opencl.memory", device.memory(), Long.MAX_VALUE));
    return new Session(Program.of(device, config), limit);
  }

  public String deviceName() {
    return program.device().label();
  }

  /** Returns the bytes that a plan may count on. The rest covers rounding up and small tables. */
  public long budget() {
    return memoryLimit / 4 * 3;
  }

  public int groupSize() {
    return program.groupSize();
  }

  /** Returns how many numbers one group scans. */
  public int scanBlock() {
    return program.groupSize() * Program.SCAN_ITEMS;
  }

  /** Returns whether a row is best scanned by a single work item, as it always is on a CPU. */
  public boolean scansAlone(int length) {
    return length <= 64 || program.run() > 64;
  }

  /** Returns the side of the tile that one group transposes. */
  public int tile() {
    return Program.TILE;
  }

  /** Returns how many work items should share a sum of so many numbers. */
  public int team(int numbers) {
    return Math.min(program.maxTeam(), Integer.highestOneBit(Math.max(1, numbers / 4)));
  }

  /** Returns into how many pieces, each for one team, such a sum is cut. */
  public int pieces(int numbers) {
    return (numbers - 1) / (team(numbers) * program.run()) + 1;
  }

  /** Returns uninitialised room for so many doubles. */
  public Buffer doubles(long count) {
    // Sizes are rounded up by at most an eighth, so that the next scale can reuse the buffer.
    long step = Math.max(128, Long.highestOneBit(count));
    long bytes = (8 * Math.max(1, count) + step - 1) / step * step;
    long total = bytes;
    for (Buffer buffer : buffers) {
      if (!buffer.inUse && buffer.bytes == bytes) {
        buffer.inUse = true;
        return buffer;
      }
      total += buffer.bytes;
    }
    for (Iterator<Buffer> held = buffers.iterator();
        held.hasNext() && (total > memoryLimit || buffers.size() > 48); ) {
      Buffer buffer = held.next();
      if (!buffer.inUse) {
        held.remove();
        total -= buffer.bytes;
        Calls.check(CL.clReleaseMemObject(buffer.memory), "clReleaseMemObject");
      }
    }
    if (total > memoryLimit) {
      throw tooLarge((double) total);
    }
    Buffer buffer =
        new Buffer(
            Calls.create(
                "clCreateBuffer",
                code ->
                    CL.clCreateBuffer(program.context(), CL.CL_MEM_READ_WRITE, bytes, null, code)),
            bytes);
    buffers.add(buffer);
    return buffer;
  }

  /** Returns the complaint that the smallest piece of a job needs too many bytes. */
  public InvalidInputException tooLarge(double bytes) {
    return new InvalidInputException(
        "The smallest piece of this job, one box at its largest scale, needs about "
            + (long) (bytes * 4 / 3)
            + " bytes of device memory, but the limit is "
            + memoryLimit
            + ". Use smaller scales, raise mfx.opencl.memory if it is set, or use the backend"
            + " cpu.");
  }

  public Buffer upload(double[] values) {
    Buffer buffer = doubles(values.length);
    write(buffer, 0, values, 0, values.length);
    return buffer;
  }

  public Buffer upload(int[] values) {
    Buffer buffer = doubles((values.length + 1) / 2);
    Calls.check(
        CL.clEnqueueWriteBuffer(
            queue, buffer.memory, true, 0, 4L * values.length, Pointer.to(values), 0, null, null),
        "clEnqueueWriteBuffer");
    return buffer;
  }

  public void write(Buffer buffer, long at, double[] values, int from, int count) {
    if (count > 0) {
      finish();
      Calls.check(
          CL.clEnqueueWriteBuffer(
              queue,
              buffer.memory,
              true,
              8 * at,
              8L * count,
              Pointer.to(values).withByteOffset(8L * from),
              0,
              null,
              null),
          "clEnqueueWriteBuffer");
    }
  }

  public double[] read(Buffer buffer, int count) {
    double[] values = new double[count];
    if (count > 0) {
      finish();
      Calls.check(
          CL.clEnqueueReadBuffer(
              queue, buffer.memory, true, 0, 8L * count, Pointer.to(values), 0, null, null),
          "clEnqueueReadBuffer");
    }
    return values;
  }

  /**
   * A transfer pins its array, which stalls garbage collection, so kernels are awaited before it.
   */
  private void finish() {
    Calls.check(CL.clFinish(queue), "clFinish");
  }

  /**
   * Runs a kernel on at least so many work items, each of about so many loop steps. The arguments
   * are buffers, ints and doubles.
   */
  public void launch(String name, long items, long steps, Object... arguments) {
    cl_kernel kernel =
        kernels.computeIfAbsent(
            name,
            key ->
                Calls.create(
                    "clCreateKernel", code -> CL.clCreateKernel(program.program(), key, code)));
    for (int i = 0; i < arguments.length; i++) {
      set(kernel, i + 1, arguments[i]);
    }
    long groups = (items + groupSize() - 1) / groupSize();
    long perLaunch = Math.max(1, STEPS_PER_LAUNCH / Math.max(1, steps) / groupSize());
    for (long first = 0; first < groups; first += perLaunch) {
      set(kernel, 0, (int) first);
      long[] global = {Math.min(perLaunch, groups - first) * groupSize()};
      Calls.check(
          CL.clEnqueueNDRangeKernel(
              queue, kernel, 1, null, global, new long[] {groupSize()}, 0, null, null),
          name);
      // A driver may otherwise batch launches into one long submission.
      Calls.check(CL.clFlush(queue), "clFlush");
    }
  }

  private static void set(cl_kernel kernel, int index, Object argument) {
    int code;
    if (argument instanceof Buffer buffer) {
      code = CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(buffer.memory));
    } else if (argument instanceof Double number) {
      code = CL.clSetKernelArg(kernel, index, Sizeof.cl_double, Pointer.to(new double[] {number}));
    } else {
      int number = argument instanceof Boolean flag ? (flag ? 1 : 0) : (Integer) argument;
      code = CL.clSetKernelArg(kernel, index, Sizeof.cl_int, Pointer.to(new int[] {number}));
    }
    Calls.check(code, "clSetKernelArg");
  }

  /** Frees everything, even if some of it fails. Error codes are negative. */
  @Override
  public void close() {
    int worst = CL.clFinish(queue);
    for (Buffer buffer : buffers) {
      worst = Math.min(worst, CL.clReleaseMemObject(buffer.memory));
    }
    for (cl_kernel kernel : kernels.values()) {
      worst = Math.min(worst, CL.clReleaseKernel(kernel));
    }
    Calls.check(Math.min(worst, CL.clReleaseCommandQueue(queue)), "releasing a job's resources");
  }
}
