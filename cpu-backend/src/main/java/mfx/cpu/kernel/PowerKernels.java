package mfx.cpu.kernel;

/**
 * The loops that raise box values to the orders q. They keep the conventions of {@code Kernels}.
 */
public interface PowerKernels {

  /**
   * Replaces each value by its absolute value times a factor, writes its sign, and stores the
   * minimum and the maximum. The padding is included in those extremes.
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
   * Advances the powers by four consecutive orders. For each order, it multiplies every weight by
   * its ratio, and stores Σ weight and Σ weight × log. Weights past {@code count} must be zero.
   */
  void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes);
}
