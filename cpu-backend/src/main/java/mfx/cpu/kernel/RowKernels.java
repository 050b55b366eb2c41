package mfx.cpu.kernel;

import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The loops that combine rows, element by element. They keep the conventions of {@code Kernels}.
 */
public interface RowKernels {

  /**
   * Adds the four products of each column to the four arrays of sums, from the index {@code at}.
   */
  void addProducts(double[] ex, double[] ey, int count, double[][] sums, int at);

  /** Returns Σ a[from + i] b[i]. Needs no padding. */
  double dot(double[] a, int from, double[] b, int count, double[] lanes);

  /** out[at + i] += factor source[from + i]. Needs no padding. */
  void addScaled(double[] out, int at, double factor, double[] source, int from, int count);

  /**
   * sum[i] += next[i] + lead z[enter + i] - trail z[leave + i], where z is the normalised source
   * less its mean. Needs no padding.
   */
  void slide(double[] sum, double @Nullable [] next, double lead, double trail, WindowStep step);

  /**
   * Does two {@link #slide}s in one pass, for weights of degree 1. {@code sum} is the window's
   * weighted sum, and {@code box} its plain sum. A negative {@code leave} means that no row leaves
   * the window yet. Needs no padding.
   */
  void slideRamp(double[] sum, double[] box, Weights ramp, WindowStep step);

  /**
   * Prepares a window with weights of degree 1 to slide along a row. For each step it writes the
   * change in the residual Q - T, apart from a running slope, and the change in that slope. Needs
   * no padding.
   */
  void rampSteps(
      double[] q,
      double[] t,
      int shift,
      Weights ramp,
      int count,
      double[] steps,
      double[] slopeSteps);
}
