package mfx.io.series;

import static mfx.api.Advice.option;

import mfx.api.InvalidInputException;
import mfx.io.Transform;

/** Applies the transform that turns the values of a file into increments. */
final class Increments {
  private Increments() {}

  /**
   * Returns the increments within each segment, so that none spans two segments.
   *
   * @param values the series in the kept rows
   * @param series names the place of a faulty value
   */
  static double[] of(Transform transform, double[] values, KeptRows kept, Frame.Series series) {
    if (transform == Transform.NONE) {
      return values;
    }
    double[] steps = new double[values.length - kept.segments.length];
    for (int segment = 0, point = 0; segment < kept.segments.length; segment++) {
      for (int i = kept.segments[segment], end = kept.end(segment); i < end; i++) {
        if (transform != Transform.DIFF && values[i] <= 0) {
          throw InvalidInputException.of(
              "%s: the price %s has no logarithm. Correct it, leave the cell empty, or use %s.",
              series.at(kept.index(i)), values[i], option("transform", Transform.DIFF));
        }
        if (i > kept.segments[segment]) {
          steps[point++] = increment(transform, values[i - 1], values[i]);
        }
      }
    }
    return steps;
  }

  private static double increment(Transform transform, double before, double after) {
    double step = after - before;
    if (transform == Transform.DIFF) {
      return step;
    }
    // log1p keeps the digits of a small return, and the plain logarithm those of a crash.
    double logReturn =
        Math.abs(step) < before / 2
            ? Math.log1p(step / before)
            : Math.log(after) - Math.log(before);
    return transform == Transform.VOLATILITY ? Math.abs(logReturn) : logReturn;
  }
}
