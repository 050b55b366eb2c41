package mfx.spi;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sums over the boxes of one scale, from which mfx derives F(q,s), α and ρ. Below, f is a box value
 * in the normalised unit and l = ln|f| / 2. Flat boxes are counted, and left out of every sum.
 *
 * @param boxes the number of boxes, flat ones included
 * @param flat the number of flat boxes
 * @param sum Σ f
 * @param logSum Σ l
 * @param logSquareSum Σ l²
 * @param high the shift for q &gt; 0: any number near enough to the largest l to prevent overflow
 * @param low the shift for q ≤ 0, near the smallest l
 * @param powers for each q, Σ sign(f) exp(q (l - shift)); not read where q = 0
 * @param weightedLogs for each q, Σ sign(f) exp(q (l - shift)) l; not read where q = 0
 */
public record Moments(
    long boxes,
    long flat,
    double sum,
    double logSum,
    double logSquareSum,
    double high,
    double low,
    double[] powers,
    double[] weightedLogs) {
  /**
   * Starts to collect box values.
   *
   * @param q the orders, which must ascend
   * @return an empty builder
   */
  public static Builder builder(double[] q) {
    return new Builder(q);
  }

  /** Collects box values. It is for one thread. */
  public static final class Builder {
    private final double[] q;

    /** Values are raised in batches that stay in the first-level cache. */
    private static final int BATCH = 1024;

    private double[] values = new double[16];
    private @Nullable Moments earlier;
    private int used;
    private long boxes;

    private Builder(double[] q) {
      this.q = q.clone();
    }

    /**
     * Adds a box.
     *
     * @param value its value in the normalised unit; zero for a flat box
     * @return this builder
     */
    public Builder add(double value) {
      if (used == BATCH) {
        earlier = build();
        used = 0;
        boxes = 0;
      }
      boxes++;
      // A value under 1e-290 has lost digits to underflow, so its box is counted as flat.
      if (!(Math.abs(value) <= 1e-290)) {
        values = used < values.length ? values : Arrays.copyOf(values, 2 * used);
        values[used++] = value;
      }
      return this;
    }

    /** {@return the moments of the boxes so far} */
    public Moments build() {
      double[] logs = new double[used];
      double sum = 0;
      double logSum = 0;
      double logSquareSum = 0;
      double high = 0;
      double low = 0;
      for (int i = 0; i < used; i++) {
        logs[i] = Math.log(Math.abs(values[i])) / 2;
        sum += values[i];
        logSum += logs[i];
        logSquareSum += logs[i] * logs[i];
        high = i == 0 || logs[i] > high ? logs[i] : high;
        low = i == 0 || logs[i] < low ? logs[i] : low;
      }
      double[] powers = new double[q.length];
      double[] weightedLogs = new double[q.length];
      raise(1, logs, high, powers, weightedLogs);
      raise(-1, logs, low, powers, weightedLogs);
      Moments batch =
          new Moments(
              boxes, boxes - used, sum, logSum, logSquareSum, high, low, powers, weightedLogs);
      return earlier == null ? batch : earlier.plus(batch, q);
    }

    /**
     * Sums the powers for the orders of one sign. It starts from the order nearest zero, so that
     * equal steps in q share their exponentials.
     */
    private void raise(
        int sign, double[] logs, double shift, double[] powers, double[] weightedLogs) {
      double[] weights = new double[used];
      double[] ratios = new double[used];
      Arrays.setAll(weights, i -> Math.signum(values[i]));
      double reached = 0;
      double step = 0;
      for (int k = sign > 0 ? 0 : q.length - 1; k >= 0 && k < q.length; k += sign) {
        if (q[k] * sign > 0) {
          if (q[k] - reached != step) {
            step = q[k] - reached;
            for (int i = 0; i < used; i++) {
              ratios[i] = Math.exp(step * (logs[i] - shift));
            }
          }
          double power = 0;
          double weighted = 0;
          for (int i = 0; i < used; i++) {
            // Weights far from the shift underflow. The branch also keeps the loop from Java 17's
            // auto-vectoriser, which crashes on such sums.
            if (weights[i] != 0) {
              weights[i] *= ratios[i];
              power += weights[i];
              weighted += weights[i] * logs[i];
            }
          }
          powers[k] = power;
          weightedLogs[k] = weighted;
          reached = q[k];
        }
      }
    }
  }

  /**
   * Merges two sets of boxes.
   *
   * @param other the moments of the other boxes
   * @param q the orders of both
   * @return the moments of all the boxes
   */
  public Moments plus(Moments other, double[] q) {
    boolean mine = flat < boxes;
    boolean theirs = other.flat < other.boxes;
    double newHigh = !theirs ? high : !mine ? other.high : Math.max(high, other.high);
    double newLow = !theirs ? low : !mine ? other.low : Math.min(low, other.low);
    double[] newPowers = new double[powers.length];
    double[] newLogs = new double[powers.length];
    if (mine) {
      addTo(newPowers, newLogs, q, newHigh, newLow);
    }
    if (theirs) {
      other.addTo(newPowers, newLogs, q, newHigh, newLow);
    }
    return new Moments(
        boxes + other.boxes,
        flat + other.flat,
        sum + other.sum,
        logSum + other.logSum,
        logSquareSum + other.logSquareSum,
        newHigh,
        newLow,
        newPowers,
        newLogs);
  }

  private void addTo(
      double[] toPowers, double[] toLogs, double[] q, double newHigh, double newLow) {
    for (int k = 0; k < powers.length; k++) {
      double move = q[k] > 0 ? high - newHigh : low - newLow;
      double factor = move == 0 ? 1 : Math.exp(q[k] * move);
      toPowers[k] += factor * powers[k];
      toLogs[k] += factor * weightedLogs[k];
    }
  }
}
