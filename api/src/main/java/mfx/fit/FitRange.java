package mfx.fit;

import java.util.Arrays;
import java.util.List;

/** The scales with the indexes from ≤ i &lt; to, and fits over them. */
public record FitRange(double[] scales, double[] logScales, int from, int to) {
  /** A range that mfx chooses itself keeps at least so many scales. */
  public static final int FEWEST = 5;

  /** Scales within this factor of a crossover belong to neither side of it. */
  private static final double BEND_WIDTH = 1.5;

  /** Returns the range from the first index up to, but not including, the second. */
  public static FitRange of(double[] scales, int[] indexes) {
    return new FitRange(
        scales, Arrays.stream(scales).map(Math::log).toArray(), indexes[0], indexes[1]);
  }

  public double min() {
    return scales[from];
  }

  public double max() {
    return scales[to - 1];
  }

  public FitRange part(int newFrom, int newTo) {
    return new FitRange(scales, logScales, newFrom, newTo);
  }

  /**
   * Returns the n-th of the parts into which some crossovers cut this range. A bend is gradual, so
   * the scales next to it are left out as long as enough remain.
   */
  public FitRange between(List<Integer> cuts, int n) {
    int start = n == 0 ? from : cuts.get(n - 1);
    int end = n == cuts.size() ? to - 1 : cuts.get(n);
    double low = n == 0 ? 0 : scales[start] * BEND_WIDTH;
    double high = n == cuts.size() ? Double.POSITIVE_INFINITY : scales[end] / BEND_WIDTH;
    while (end - start >= FEWEST && (scales[start] < low || scales[end] > high)) {
      if (low / scales[start] > scales[end] / high) {
        start++;
      } else {
        end--;
      }
    }
    return part(start, end + 1);
  }

  /**
   * Returns the part between crossovers that spans the most decades. If two parts are equally wide,
   * the one at the smaller scales is chosen, because it has more boxes.
   */
  public FitRange longestBetween(List<Integer> cuts) {
    FitRange best = between(cuts, 0);
    for (int n = 1; n <= cuts.size(); n++) {
      FitRange part = between(cuts, n);
      best = part.max() / part.min() > 1.02 * best.max() / best.min() ? part : best;
    }
    return best;
  }

  /** Fits y on ln s. */
  public Line line(double[] y) {
    return Line.fit(logScales, y, from, to);
  }

  /** Fits ln |F| on ln s. There is no line if F changes sign. */
  public Line powerLaw(double[] values) {
    if (changesSign(values)) {
      return Line.NONE;
    }
    double[] logs = new double[to];
    for (int i = from; i < to; i++) {
      logs[i] = Math.log(Math.abs(values[i]));
    }
    return line(logs);
  }

  public boolean changesSign(double[] values) {
    boolean positive = false;
    boolean negative = false;
    for (int i = from; i < to; i++) {
      positive |= values[i] > 0;
      negative |= values[i] < 0;
    }
    return positive && negative;
  }

  /** Returns the mean of values by scale over this range. */
  public double mean(double[] values) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum / (to - from);
  }
}
