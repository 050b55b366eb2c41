package mfx.spi;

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
  /** Returns the moments of these boxes and of the other ones together. */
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
