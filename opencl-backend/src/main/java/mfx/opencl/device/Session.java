package mfx.opencl.device;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;

/**
 * A device's command queue, kernels and memory. One job uses a session at a time, and it is kept
 * for the next job. Because concurrent jobs take turns, they stay within one memory budget.
 */
public final class Session {
  private static final System.Logger LAUNCHES = System.getLogger("mfx.opencl");

  /**
   * The most loop steps in a launch: tens of milliseconds on a weak GPU, far below a display
   * watchdog's seconds.
   */
  private static final long STEPS_PER_LAUNCH = 1L << 26;

  /** The most bytes of buffers that are kept between jobs. */
  private static final long KEPT_BYTES = 512L << 20;

  /**
   * The spare bytes after each buffer, because a kernel may load a whole vector starting at its
   * last number.
   */
  private static final int PADDING = 64;

  /** The lock and the sessions of one device, shared by all its tunings. */
  private static final class Seat {
    final ReentrantLock turn = new ReentrantLock(true);
    final Map<List<Object>, Session> sessions = new HashMap<>();
  }

  private static final Map<Integer, Seat> SEATS = new ConcurrentHashMap<>();

  private final Device device;

  private final Program program;
  private final cl_command_queue queue;
  private final Map<String, cl_kernel> kernels = new HashMap<>();
  private final List<Buffer> buffers = new ArrayList<>();
  private ByteBuffer staging = ByteBuffer.allocateDirect(0);
  private long memoryLimit;
  private boolean checked;

  @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0.
  private Session(Device device, Tuning tuning, List<String> files) {
    this.device = device;
    program = Program.compile(device, tuning, files);
    try {
      queue =
          ReturnCodes.create(
              "clCreateCommandQueue",
              code -> CL.clCreateCommandQueue(program.context(), device.id(), 0, code));
    } catch (PluginException e) {
      program.release();
      throw e;
    }
  }

  /**
   * Waits for the device's turn, does some work, and returns what ran it. While it waits, it calls
   * {@code stillWanted}, which may throw.
   */
  public static String run(Config config, Runnable stillWanted, Consumer<Session> work) {
    return run(
        config,
        Program.EVERYTHING,
        stillWanted,
        session -> {
          work.accept(session);
          return session.deviceName();
        });
  }

  static <T> T run(
      Config config, List<String> files, Runnable stillWanted, Function<Session, T> work) {
    Device device = Devices.installed().choose(config);
    Tuning tuning = Tuning.of(device, config);
    long limit =
        Math.min(
            device.memory(), config.count("mfx.opencl.memory", device.memory(), Long.MAX_VALUE));
    Seat seat = SEATS.computeIfAbsent(device.index(), index -> new Seat());
    try {
      while (!seat.turn.tryLock(100, TimeUnit.MILLISECONDS)) {
        stillWanted.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The analysis was cancelled.");
    }
    try {
      Session session =
          seat.sessions.computeIfAbsent(
              List.of(tuning, files), key -> new Session(device, tuning, files));
      session.memoryLimit = limit;
      seat.sessions.values().forEach(other -> other.release(other.equals(session) ? limit : 0));
      try {
        session.checkArithmetic();
        return work.apply(session);
      } finally {
        session.finish();
      }
    } catch (PluginException e) {
      // After a failure the device and its OpenCL objects may be unusable, so the next job creates
      // a new session.
      seat.sessions.values().forEach(Session::discard);
      seat.sessions.clear();
      throw e;
    } finally {
      seat.turn.unlock();
    }
  }

  /** Returns how many sessions are kept. */
  static int kept() {
    return SEATS.values().stream().mapToInt(seat -> seat.sessions.size()).sum();
  }

  /**
   * Releases everything on the device. The return codes are not checked, since a lost device fails
   * every call.
   */
  private void discard() {
    buffers.forEach(buffer -> CL.clReleaseMemObject(buffer.memory));
    kernels.values().forEach(CL::clReleaseKernel);
    CL.clReleaseCommandQueue(queue);
    program.release();
  }

  /**
   * Checks once that the device computes to full precision. A compiler that simplifies
   * floating-point expressions drops the error terms of double-float arithmetic, which would leave
   * seven digits.
   */
  private void checkArithmetic() {
    if (checked) {
      return;
    }
    double a = -Math.PI;
    double b = Math.E / 7;
    try (Buffer numbers = upload(new double[] {a, b, 0, 0, 0, 0})) {
      launch("checkArithmetic", 1, 1, numbers);
      requireExact(
          device.label(),
          read(numbers, 2, 4),
          new double[] {a + b, a * b, Math.exp(a), Math.log(b)});
    }
    checked = true;
  }

  static void requireExact(String device, double[] found, double[] expected) {
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(found[i] / expected[i] - 1) < 1e-12)) {
        throw new PluginException(
            String.format(
                "The compiler of %s does not keep the error terms of its arithmetic: it gave %s for"
                    + " %s. Update the driver, or use the backend cpu.",
                device, found[i], expected[i]));
      }
    }
  }

  public String deviceName() {
    return device.label()
        + ", "
        + tuning().precision().name().toLowerCase(Locale.ROOT)
        + " precision";
  }

  public Tuning tuning() {
    return program.tuning();
  }

  /**
   * Returns the bytes of device memory that a job may plan to use. The rest of the limit is
   * reserved for small tables and for rounding buffer sizes up.
   */
  public long budget() {
    return memoryLimit / 4 * 3;
  }

  /** Returns uninitialised room for so many reals. */
  public Buffer reals(long count) {
    // Sizes are rounded up by at most an eighth, so that a like job can reuse the buffer.
    long step = Math.max(128, Long.highestOneBit(count));
    long bytes = (8 * count + PADDING + step - 1) / step * step;
    for (Buffer buffer : buffers) {
      if (!buffer.inUse && buffer.bytes == bytes) {
        buffer.inUse = true;
        return buffer;
      }
    }
    long total = release(memoryLimit - bytes) + bytes;
    if (total > memoryLimit) {
      throw tooLarge((double) total);
    }
    buffers.add(
        new Buffer(
            ReturnCodes.create(
                "clCreateBuffer",
                code ->
                    CL.clCreateBuffer(program.context(), CL.CL_MEM_READ_WRITE, bytes, null, code)),
            bytes));
    return buffers.get(buffers.size() - 1);
  }

  /**
   * Frees idle buffers, the oldest first, until at most so many bytes are held, and returns what is
   * held.
   */
  private long release(long most) {
    long total = buffers.stream().mapToLong(buffer -> buffer.bytes).sum();
    for (Iterator<Buffer> held = buffers.iterator();
        held.hasNext() && (total > most || buffers.size() > 96); ) {
      Buffer buffer = held.next();
      if (!buffer.inUse) {
        held.remove();
        total -= buffer.bytes;
        ReturnCodes.check(CL.clReleaseMemObject(buffer.memory), "clReleaseMemObject");
      }
    }
    return total;
  }

  /** Returns the error for a job whose smallest piece needs too many bytes. */
  public InvalidInputException tooLarge(double bytes) {
    return new InvalidInputException(
        String.format(
            "The smallest piece of this job, one box at its largest scale, needs about %s bytes of"
                + " device memory, but the limit is %s. Use smaller scales, raise mfx.opencl.memory"
                + " if it is set, or use the backend cpu.",
            (long) (bytes * 4 / 3), memoryLimit));
  }

  /**
   * Every transfer goes through native memory. Copying from a Java array would pin it, which stalls
   * the garbage collector.
   */
  private ByteBuffer staged(long bytes) {
    if (staging.capacity() < bytes) {
      staging = ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }
    return staging.clear();
  }

  private ByteBuffer fetch(Buffer buffer, long from, long bytes) {
    ReturnCodes.check(
        CL.clEnqueueReadBuffer(
            queue, buffer.memory, true, from, bytes, Pointer.to(staged(bytes)), 0, null, null),
        "clEnqueueReadBuffer");
    return staging;
  }

  /** Lets the host write a range of real numbers into a buffer. */
  public void write(Buffer buffer, long at, long count, Consumer<ByteBuffer> filling) {
    if (count > 0) {
      filling.accept(staged(8 * count));
      ReturnCodes.check(
          CL.clEnqueueWriteBuffer(
              queue, buffer.memory, true, 8 * at, 8 * count, Pointer.to(staging), 0, null, null),
          "clEnqueueWriteBuffer");
    }
  }

  public Buffer upload(double[] values) {
    Buffer buffer = reals(values.length);
    write(
        buffer,
        0,
        values.length,
        bytes ->
            IntStream.range(0, values.length)
                .forEach(i -> tuning().precision().put(bytes, i, values[i])));
    return buffer;
  }

  public Buffer upload(int[] values) {
    Buffer buffer = reals((values.length + 1) / 2);
    write(buffer, 0, (values.length + 1) / 2, bytes -> bytes.asIntBuffer().put(values));
    return buffer;
  }

  public double[] read(Buffer buffer, long at, int count) {
    double[] values = new double[count];
    ByteBuffer bytes = fetch(buffer, 8 * at, 8L * count);
    if (tuning().precision() == Precision.DOUBLE) {
      bytes.asDoubleBuffer().get(values);
    } else {
      Arrays.setAll(values, i -> Precision.PAIRED.get(bytes, i));
    }
    return values;
  }

  public byte[] readBytes(Buffer buffer, int count) {
    byte[] values = new byte[count];
    fetch(buffer, 0, count).get(0, values);
    return values;
  }

  /**
   * Runs a kernel on at least so many work items, each of about so many loop steps. The arguments
   * are buffers, ints and booleans.
   */
  public void launch(String name, long items, long steps, Object... arguments) {
    cl_kernel kernel =
        kernels.computeIfAbsent(
            name,
            key ->
                ReturnCodes.create(
                    "clCreateKernel", code -> CL.clCreateKernel(program.program(), key, code)));
    for (int i = 0; i < arguments.length; i++) {
      set(kernel, i + 1, arguments[i]);
    }
    int groupSize = tuning().groupSize();
    long groups = (items + groupSize - 1) / groupSize;
    LAUNCHES.log(
        System.Logger.Level.TRACE, () -> name + ": " + groups + " groups, " + steps + " steps");
    long perLaunch = Math.max(1, STEPS_PER_LAUNCH / Math.max(1, steps) / groupSize);
    for (long first = 0; first < groups; first += perLaunch) {
      set(kernel, 0, (int) first);
      long[] global = {Math.min(perLaunch, groups - first) * groupSize};
      ReturnCodes.check(
          CL.clEnqueueNDRangeKernel(
              queue, kernel, 1, null, global, new long[] {groupSize}, 0, null, null),
          name);
      // A driver may otherwise batch launches into one long submission.
      ReturnCodes.check(CL.clFlush(queue), "clFlush");
    }
  }

  private static void set(cl_kernel kernel, int index, Object argument) {
    ReturnCodes.check(
        argument instanceof Buffer buffer
            ? CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(buffer.memory))
            : CL.clSetKernelArg(
                kernel,
                index,
                Sizeof.cl_int,
                Pointer.to(
                    new int[] {
                      argument instanceof Boolean flag ? (flag ? 1 : 0) : (Integer) argument
                    })),
        "clSetKernelArg");
  }

  private void finish() {
    buffers.forEach(Buffer::close);
    ReturnCodes.check(CL.clFinish(queue), "clFinish");
    release(KEPT_BYTES);
    staging = staging.capacity() > KEPT_BYTES / 8 ? ByteBuffer.allocateDirect(0) : staging;
  }
}
