package mfx.cpu.kernel;

import mfx.spi.MovingFilter;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops. An implementation gives the same bits however warm the JVM is.
 *
 * <p>"Four sums" are Σ e_x², Σ e_y², Σ e_x e_y and Σ |e_x e_y|, stored in that order. Unless a
 * method says otherwise, its arrays need {@link #PAD} finite numbers past the part in use, and it
 * may overwrite those of an output.
 */
public interface Kernels {
  /** The widest vector, in doubles. */
  int PAD = Profile.PAD;

  /** The number of series that are interleaved in a panel. */
  int PANEL = 8;

  int lanes();

  /** Returns scratch memory for the methods that take {@code lanes}. */
  static double[] laneScratch() {
    return new double[8 * PAD];
  }

  /** Stores the four sums of a moving average's residuals over each span. */
  void averageSums(
      Profile x, Profile y, MovingFilter filter, Spans spans, double[] out, double[] lanes);

  /**
   * Stores the four sums of Z - level - slope u over each span. {@code lines} has level and slope
   * for x, then for y, from the index {@code at}.
   */
  void lineSums(
      Profile x,
      Profile y,
      Spans spans,
      double firstOffset,
      double[] lines,
      int at,
      double[] out,
      double[] lanes);

  /** Stores the four sums of two arrays of residuals, and leaves the rest of {@code out} alone. */
  void products(double[] ex, double[] ey, int count, double[] out, int at, double[] lanes);

  /**
   * Adds the four products of each column to the four arrays of sums, from the index {@code at}.
   */
  void addProducts(double[] ex, double[] ey, int count, double[][] sums, int at);

  /** Returns Σ a[from + i] b[i]. Needs no padding. */
  double dot(double[] a, int from, double[] b, int count, double[] lanes);

  /** out[at + i] += factor (source[from + i] unit - mean). Needs no padding. */
  void addScaled(
      double[] out,
      int at,
      double factor,
      double[] source,
      int from,
      double unit,
      double mean,
      int count);

  /**
   * sum[i] += next[i] + lead z[enter + i] - trail z[leave + i], where z = source unit - mean. Needs
   * no padding.
   */
  void slide(
      double[] sum,
      double @Nullable [] next,
      double lead,
      double trail,
      double[] source,
      int enter,
      int leave,
      double unit,
      double mean,
      int count);

  /**
   * Two {@link #slide}s in one pass, for weights that are a ramp: {@code box} is the plain sum of
   * the window. A negative {@code leave} means that nothing leaves yet. Needs no padding.
   */
  void slideRamp(
      double[] sum,
      double[] box,
      Weights ramp,
      double[] source,
      int enter,
      int leave,
      double unit,
      double mean,
      int count);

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

  /**
   * Replaces each value by its size times a factor, writes its sign, and stores the smallest and
   * the largest size. The padding counts too.
   */
  void split(
      double[] values, int count, double factor, double[] signs, double[] extremes, double[] lanes);

  /** out[i] = 1 / values[i]. */
  void reciprocals(double[] values, int count, double[] out);

  /** out[i] = ln(values[i]) / 2, for positive normal values. */
  void halfLogs(double[] values, int count, double[] out);

  /** out[i] = exp(q (logs[i] - shift)), which must not overflow. */
  void exps(double[] logs, int count, double q, double shift, double[] out);

  /**
   * Four times over, multiplies each weight by its ratio and stores Σ weight and Σ weight × log.
   * Weights past {@code count} must be zero.
   */
  void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes);

  /**
   * For every series i of panel a and j of panel b, stores Σ a_i b_j in out[at + 8i + j] and Σ |a_i
   * b_j| 64 places further on.
   */
  void panelSums(double[] a, double[] b, int from, int count, double[] out, int at);

  /** Adds Σ a_i b_j to out[at + 8i + j]. */
  void addGram(double[] a, double[] b, int count, double[] out, int at);
}
