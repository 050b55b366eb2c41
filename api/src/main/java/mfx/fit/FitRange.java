package mfx.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mfx.api.Crossover;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.text.Numbers;

/** The scales with the indexes from ≤ i &lt; to, and fits over them. */
public record FitRange(double[] scales, double[] logScales, int from, int to) {
  private static final int FEWEST_DEFAULT = 5;
  private static final double BEND_WIDTH = 1.5;

  /**
   * Returns the range that a setting selects or, for {@link Fit#AUTO}, chooses from.
   *
   * @param length of the series, or zero for a field
   */
  public static FitRange candidates(double[] scales, Fit fit, int length) {
    boolean tenth = length > 0 && (fit.equals(Fit.DEFAULT) || fit.equals(Fit.AUTO));
    double[] logScales = new double[scales.length];
    int from = scales.length;
    int to = 0;
    for (int i = 0; i < scales.length; i++) {
      logScales[i] = Math.log(scales[i]);
      if (tenth ? scales[i] <= length / 10.0 : fit.allows(scales[i])) {
        from = Math.min(from, i);
        to = i + 1;
      }
    }
    if (tenth && to < FEWEST_DEFAULT) {
      return new FitRange(scales, logScales, 0, scales.length);
    }
    if (to - from < 2 || scales[from] == scales[to - 1]) {
      throw new InvalidInputException(
          "The fit range "
              + fit
              + " holds "
              + Math.max(0, to - from)
              + " of the scales, which run from "
              + Numbers.rounded(scales[0])
              + " to "
              + Numbers.rounded(scales[scales.length - 1])
              + ", but a slope needs two different ones. Widen the range.");
    }
    return new FitRange(scales, logScales, from, to);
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
   * Returns the n-th part between cuts. A bend is rounded, so the scales beside it are left out
   * while enough remain.
   */
  public FitRange between(List<Integer> cuts, int n) {
    int start = n == 0 ? from : cuts.get(n - 1);
    int end = n == cuts.size() ? to - 1 : cuts.get(n);
    double low = n == 0 ? 0 : scales[start] * BEND_WIDTH;
    double high = n == cuts.size() ? Double.POSITIVE_INFINITY : scales[end] / BEND_WIDTH;
    while (end - start >= FEWEST_DEFAULT && (scales[start] < low || scales[end] > high)) {
      if (low / scales[start] > scales[end] / high) {
        start++;
      } else {
        end--;
      }
    }
    return part(start, end + 1);
  }

  /**
   * Returns the widest part, in decades, between crossovers. Of equal ones the first wins, having
   * more boxes.
   */
  public FitRange longestBetween(List<Crossover> crossovers) {
    List<Integer> cuts = new ArrayList<>();
    for (Crossover crossover : crossovers) {
      cuts.add(Arrays.binarySearch(scales, crossover.scale()));
    }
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
