package mfx.internal.fit;

import java.util.List;
import mfx.api.Crossover;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.internal.Text;

/** The scales with the indexes from ≤ i &lt; to, and fits over them. */
public record FitRange(double[] scales, double[] logScales, int from, int to) {
  private static final int FEWEST_DEFAULT = 5;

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
              + Text.number(scales[0])
              + " to "
              + Text.number(scales[scales.length - 1])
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

  FitRange part(int newFrom, int newTo) {
    return new FitRange(scales, logScales, newFrom, newTo);
  }

  /**
   * Returns the widest part, in decades, between crossovers. Of equal ones the first wins, having
   * more boxes.
   */
  public FitRange longestBetween(List<Crossover> crossovers) {
    FitRange best = part(from, from + 1);
    int start = from;
    for (int i = from + 1; i < to; i++) {
      boolean ends = i == to - 1;
      for (Crossover crossover : crossovers) {
        ends |= crossover.scale() == scales[i];
      }
      if (ends) {
        best =
            scales[i] / scales[start] > 1.02 * best.max() / best.min() ? part(start, i + 1) : best;
        start = i;
      }
    }
    return best.to - best.from < 2 ? this : best;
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
}
