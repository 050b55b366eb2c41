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
  void slide(double[] sum, double @Nullable [] next, double lead, double trail, Step step);

  /**
   * Two {@link #slide}s in one pass, for weights that are a ramp: {@code box} is the plain sum of
   * the window. A negative {@code leave} means that nothing leaves yet. Needs no padding.
   */
  void slideRamp(double[] sum, double[] box, Weights ramp, Step step);

  /**
   * For a ramp sliding along a row, writes what each step adds to Q - T apart from the slope, and
   * what it adds to the slope. Needs no padding.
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
