package mfx.moments;

import mfx.spi.Moments;

/**
 * Turns a backend's sums into ln F, the weighted logarithm behind α, and ρ, all in the normalised
 * unit.
 */
public final class MomentMath {
  /**
   * Nearer to zero than this, F comes from its expansion about q = 0; the direct form would divide
   * rounding by q.
   */
  public static final double NEAR_ZERO = 1e-6;

  private MomentMath() {}

  private static long used(Moments m) {
    return m.boxes() - m.flat();
  }

  /** Returns the variance of ln(f) / 2 over the boxes. */
  public static double logVariance(Moments m) {
    double mean = m.logSum() / used(m);
    return Math.max(0, m.logSquareSum() / used(m) - mean * mean);
  }

  /** Returns ln |F(q)|, or NaN if there is none. */
  public static double logFluctuation(Moments m, double[] q, int k, boolean signed) {
    if (used(m) == 0) {
      return Double.NaN;
    }
    if (Math.abs(q[k]) < MomentMath.NEAR_ZERO) {
      return signed ? Double.NaN : m.logSum() / used(m) + q[k] * logVariance(m) / 2;
    }
    double mean = Math.abs(m.powers()[k]) / (q[k] > 0 ? m.boxes() : used(m));
    return mean == 0 ? Double.NaN : (q[k] > 0 ? m.high() : m.low()) + Math.log(mean) / q[k];
  }

  /** Returns Σ w ln(f) / 2, whose slope on ln s is α. */
  public static double weightedLog(Moments m, double[] q, int k) {
    if (Math.abs(q[k]) < MomentMath.NEAR_ZERO) {
      return m.logSum() / used(m) + q[k] * logVariance(m);
    }
    return m.weightedLogs()[k] / m.powers()[k];
  }

  /** Returns F(2), with the sign of its sum. */
  public static double rms(Moments m) {
    return m.sum() == 0
        ? Double.NaN
        : Math.copySign(Math.sqrt(Math.abs(m.sum()) / m.boxes()), m.sum());
  }

  /** Returns ρ(q) for q above zero, otherwise NaN. */
  public static double rho(Moments xy, Moments xx, Moments yy, double[] q, int k) {
    return rho(xy.powers()[k], xy.high(), xx, yy, q, k);
  }

  /**
   * Returns ρ(q) from the pair's signed power sum and its shift, which is all that it needs of the
   * pair.
   */
  public static double rho(double power, double high, Moments xx, Moments yy, double[] q, int k) {
    if (q[k] < MomentMath.NEAR_ZERO || used(xx) == 0 || used(yy) == 0) {
      return Double.NaN;
    }
    double move = high - (xx.high() + yy.high()) / 2;
    double ratio = power / (Math.sqrt(xx.powers()[k]) * Math.sqrt(yy.powers()[k]));
    return clamp(move == 0 || power == 0 ? ratio : ratio * Math.exp(q[k] * move));
  }

  /**
   * Returns the largest of some values by q less the smallest. It is NaN if an order other than 0
   * has no value.
   */
  public static double range(double[] values, double[] q) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < q.length; k++) {
      if (Double.isNaN(values[k]) && Math.abs(q[k]) >= NEAR_ZERO) {
        return Double.NaN;
      }
      min = values[k] < min ? values[k] : min;
      max = values[k] > max ? values[k] : max;
    }
    return max >= min ? max - min : Double.NaN;
  }

  /** Returns a coefficient held within ±1, which rounding can carry it past. */
  public static double clamp(double rho) {
    return rho > 1 ? 1 : rho < -1 ? -1 : rho;
  }
}
