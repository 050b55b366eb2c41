package mfx.cpu.moments;

import java.lang.ref.SoftReference;

/**
 * Arrays that each thread keeps between jobs, until the garbage collector wants the memory.
 * Allocating and clearing them would take longer than the analysis of a short series.
 *
 * <p>The arrays hold whatever their last user left. A user must not expect them to survive a call
 * to code outside the backend, which might run another job on the same thread.
 */
public final class Scratch {
  // Only the JDK's own classes are stored, so a long-lived thread cannot keep mfx's class loader.
  @SuppressWarnings("ThreadLocalUsage") // Every instance of this class is itself a constant.
  private final ThreadLocal<SoftReference<double[][]>> kept = new ThreadLocal<>();

  /** Returns this thread's arrays. Each has at least its given length. */
  public double[][] arrays(int... lengths) {
    SoftReference<double[][]> reference = kept.get();
    double[][] arrays = reference == null ? null : reference.get();
    if (arrays == null) {
      arrays = new double[lengths.length][0];
      kept.set(new SoftReference<>(arrays));
    }
    for (int i = 0; i < lengths.length; i++) {
      if (arrays[i].length < lengths[i]) {
        arrays[i] = new double[lengths[i]];
      }
    }
    return arrays;
  }
}
