package mfx.cpu.kernel;

import mfx.spi.Series;

/**
 * The profile of a stretch of a series and its running sum, both restarted from zero. It also keeps
 * bounds on their absolute values, from which bounds on rounding errors follow.
 *
 * <p>A constant, called the anchor, is subtracted from the increments to keep the sums small. So
 * this profile differs from the true one by a line of slope {@link #drift}, which each trend
 * corrects for exactly.
 */
public final class Profile {
  /** The widest vector, in doubles. */
  static final int PAD = 8;

  /**
   * The running sums are carried in two doubles, which are renormalised after this many points, so
   * their error does not grow with the length.
   */
  private static final int BLOCK = 32;

  /** z[i] is the profile at the point origin + i. */
  public double[] z = new double[0];

  /** sums[i] = z[0] + … + z[i - 1]. */
  public double[] sums = z;

  /**
   * The running sums of {@link #sums}, and of those, with their largest sizes; filled by {@link
   * #fillHigherSums}.
   */
  public double[] second = z;

  public double[] third = z;
  public double maxSecond;
  public double maxThird;

  public int origin;
  public int length;
  public double drift;
  public double maxZ;
  public double maxSum;
  public double maxValue;

  /** Fills the profile of the points [from, to), for many boxes to share. */
  public void fillShared(Series series, int from, int to) {
    fill(series, from, to, series.mean() != 0 ? series.mean() : localMean(series, from, to));
  }

  /**
   * Fills the profile of the points [from, to) about their own mean, which is as exact as doubles
   * allow. Equal values give exact zeros.
   */
  public void fillLocal(Series series, int from, int to) {
    fill(series, from, to, localMean(series, from, to));
  }

  private static double localMean(Series series, int from, int to) {
    double[] values = series.values();
    double base = values[to - 1];
    double even = 0;
    double odd = 0;
    for (int i = from + 1; i < to - 1; i += 2) {
      even += values[i] - base;
      odd += values[i + 1] - base;
    }
    return (base + (even + odd) / Math.max(1, to - from - 1)) * series.unit();
  }

  private void fill(Series series, int from, int to, double anchor) {
    origin = from;
    length = to - from;
    drift = anchor - series.mean();
    if (z.length < length + 1 + PAD) {
      z = new double[length + 1 + PAD];
      sums = new double[z.length];
    }
    maxZ = 0;
    maxSum = 0;
    maxValue = 0;
    double[] carry = new double[4];
    // The first value only sets the profile's level, so it is skipped.
    for (int start = 1; start < length; start += 64 * BLOCK) {
      addBlocks(series, anchor, start, Math.min(length, start + 64 * BLOCK), carry);
    }
    maxValue += Math.abs(anchor);
    maxSum += BLOCK * maxZ;
  }

  private void addBlocks(Series series, double anchor, int start, int end, double[] carry) {
    double[] values = series.values();
    double[] profile = z;
    double[] running = sums;
    double unit = series.unit();
    int from = origin;
    double zHigh = carry[0];
    double zLow = carry[1];
    double sumHigh = carry[2];
    double sumLow = carry[3];
    for (int block = start; block < end; block += BLOCK) {
      double size = 0;
      for (int i = block; i < Math.min(end, block + BLOCK); i++) {
        double value = values[from + i] * unit - anchor;
        size += Math.abs(value);
        zLow += value;
        double point = zHigh + zLow;
        profile[i] = point;
        sumLow += point;
        running[i + 1] = sumHigh + sumLow;
      }
      maxValue = size > maxValue ? size : maxValue;
      maxZ = Math.abs(zHigh) + size > maxZ ? Math.abs(zHigh) + size : maxZ;
      maxSum = Math.abs(sumHigh) > maxSum ? Math.abs(sumHigh) : maxSum;
      double zNext = zHigh + zLow;
      zLow = roundingError(zHigh, zLow, zNext);
      zHigh = zNext;
      double sumNext = sumHigh + sumLow;
      sumLow = roundingError(sumHigh, sumLow, sumNext);
      sumHigh = sumNext;
    }
    carry[0] = zHigh;
    carry[1] = zLow;
    carry[2] = sumHigh;
    carry[3] = sumLow;
  }

  /** Knuth's two-sum: returns a + b - sum exactly. */
  private static double roundingError(double a, double b, double sum) {
    double share = sum - a;
    return (a - (sum - share)) + (b - share);
  }

  /** Fills {@link #second} and {@link #third}, if more than one level is asked for. */
  public void fillHigherSums(int levels) {
    if (levels == 1) {
      return;
    }
    if (second.length < z.length) {
      second = new double[z.length];
      third = new double[z.length];
    }
    maxSecond = 0;
    maxThird = 0;
    double[] carry = new double[4];
    for (int block = 0; block <= length; block += BLOCK) {
      addHigherBlock(block, Math.min(length + 1, block + BLOCK), carry);
    }
    maxSecond += BLOCK * maxSum;
    maxThird += BLOCK * maxSecond;
  }

  private void addHigherBlock(int from, int to, double[] carry) {
    double secondHigh = carry[0];
    double secondLow = carry[1];
    double thirdHigh = carry[2];
    double thirdLow = carry[3];
    for (int i = from; i < to; i++) {
      double point = secondHigh + secondLow;
      second[i] = point;
      third[i] = thirdHigh + thirdLow;
      secondLow += sums[i];
      thirdLow += point;
    }
    carry[0] = secondHigh + secondLow;
    carry[1] = roundingError(secondHigh, secondLow, carry[0]);
    carry[2] = thirdHigh + thirdLow;
    carry[3] = roundingError(thirdHigh, thirdLow, carry[2]);
    maxSecond = Math.abs(secondHigh) > maxSecond ? Math.abs(secondHigh) : maxSecond;
    maxThird = Math.abs(thirdHigh) > maxThird ? Math.abs(thirdHigh) : maxThird;
  }

  /** Replaces {@link #sums} by its own running sum. */
  public void integrateSums() {
    double high = 0;
    double low = 0;
    for (int block = 0; block <= length; block += BLOCK) {
      for (int i = block; i < Math.min(length + 1, block + BLOCK); i++) {
        double value = sums[i];
        sums[i] = high + low;
        low += value;
      }
      double next = high + low;
      low = roundingError(high, low, next);
      high = next;
    }
  }
}
