package mfx.patterns;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The place in time of each point of a series, counted from the first, and its segments.
 * Neighbouring places are {@link #stride} steps of the record apart.
 */
public final class Clock {
  /**
   * The most steps that a clock may span for each of its points. Beyond that the longest holes are
   * shortened, so that a few stray times cannot take all the memory.
   */
  private static final int SPARSEST = 8;

  private final int length;

  /** The place of each point, or none if the points follow each other without holes. */
  private final int[] places;

  /** The first point of each segment, followed by the length. */
  private final int[] edges;

  private final long stride;

  private Clock(int length, int[] places, int[] starts, long stride) {
    this.stride = stride;
    this.length = length;
    this.places = places;
    edges = Arrays.copyOf(starts, starts.length + 1);
    edges[starts.length] = length;
  }

  /** Returns the clock of an unbroken series without holes. */
  public static Clock even(int length) {
    return new Clock(length, new int[0], new int[] {0}, 1);
  }

  /**
   * Returns the clock of points whose positions never fall.
   *
   * @param starts the first point of each segment
   */
  public static Clock of(int length, IntUnaryOperator position, int... starts) {
    long span =
        length == 0 ? 0 : (long) position.applyAsInt(length - 1) - position.applyAsInt(0) + 1;
    if (span == length) {
      return new Clock(length, new int[0], starts, 1);
    }
    long stride = 0;
    for (int i = 1; i < length && stride != 1; i++) {
      stride =
          ArithmeticUtils.gcd(stride, (long) position.applyAsInt(i) - position.applyAsInt(i - 1));
    }
    stride = Math.max(1, stride);
    if ((span - 1) / stride + 1 == length) {
      return new Clock(length, new int[0], starts, stride);
    }
    long most = Math.min(SPARSEST * (long) length, Math.max(2L * length, 1 << 23));
    int[] places = new int[length];
    for (long longestStep = span; ; longestStep /= 2) {
      long place = 0;
      for (int i = 1; i < length; i++) {
        place +=
            Math.min(
                longestStep, ((long) position.applyAsInt(i) - position.applyAsInt(i - 1)) / stride);
        places[i] = (int) place;
      }
      if (place < most) {
        return new Clock(length, places, starts, stride);
      }
    }
  }

  /** Returns the number of points. */
  public int length() {
    return length;
  }

  /**
   * Returns the steps of the record from one place to the next. It is 1 unless the points are a
   * regular selection: for the midnights of an hourly record it is 24.
   */
  public long stride() {
    return stride;
  }

  /** Returns a point's place, which is zero for the first. */
  public int place(int point) {
    return places.length == 0 ? point : places[point];
  }

  /** Returns the number of places from the first point to the last, holes included. */
  public int span() {
    return place(length - 1) + 1;
  }

  /** Returns whether each point stands one step after the one before. */
  public boolean isEven() {
    return places.length == 0;
  }

  /** Returns the number of segments. */
  public int segments() {
    return edges.length - 1;
  }

  /** Returns the first point of a segment, or the length for the index after the last segment. */
  public int start(int segment) {
    return edges[segment];
  }

  /** Returns a copy of a series in which each segment has lost its own mean. */
  public double[] centred(double[] values) {
    double[] rest = new double[length];
    for (int k = 0; k < segments(); k++) {
      double mean = mean(values, edges[k], edges[k + 1]);
      for (int i = edges[k]; i < edges[k + 1]; i++) {
        rest[i] = values[i] - mean;
      }
    }
    return rest;
  }

  /**
   * Returns the mean of some values. It is exact if they are all equal, and zero if it is no more
   * than rounding, so that a constant stretch or a run of zeros keeps residuals of zero.
   */
  public static double mean(double[] values, int from, int to) {
    double sum = 0;
    double size = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
      size += Math.abs(values[i]);
    }
    double rough = sum / (to - from);
    double error = 0;
    for (int i = from; i < to; i++) {
      error += values[i] - rough;
    }
    double mean = rough + error / (to - from);
    return Math.abs(mean) * (to - from) < 0x1p-50 * size ? 0 : mean;
  }

  /**
   * Returns a value for every place, as a Fourier transform needs. A hole is bridged by a straight
   * line between the means of as many points on each side as it is long.
   */
  public double[] filled(double[] values) {
    if (isEven()) {
      return values;
    }
    double[] grid = new double[span()];
    for (int i = 0; i < length; i++) {
      grid[places[i]] = values[i];
      int hole = i == 0 ? 0 : places[i] - places[i - 1] - 1;
      if (hole > 0) {
        double before = mean(values, Math.max(0, i - hole), i);
        double after = mean(values, i, Math.min(length, i + hole));
        for (int k = 1; k <= hole; k++) {
          grid[places[i - 1] + k] = before + (after - before) * k / (hole + 1);
        }
      }
    }
    return grid;
  }
}
