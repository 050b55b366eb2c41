package mfx.io.series;

import static mfx.api.Advice.option;

import mfx.api.InvalidInputException;
import mfx.io.Transform;

/** What turns the values of a file into increments. */
final class Increments {
  private Increments() {}

  /** Returns the increments. Each takes the date of its later value. */
  static double[] of(Transform transform, Frame.Series series) {
    double[] values = series.values();
    if (transform == Transform.NONE) {
      return values;
    }
    double[] steps = new double[Math.max(0, values.length - 1)];
    for (int i = 0; i < values.length; i++) {
      if (transform != Transform.DIFF && values[i] <= 0) {
        throw new InvalidInputException(
            String.format(
                "%s: the price %s has no logarithm. Correct it, leave the cell empty, or use %s.",
                series.at(i), values[i], option("transform", Transform.DIFF)));
      }
      if (i > 0) {
        double step = values[i] - values[i - 1];
        // log1p keeps the digits of a small return, and the plain logarithm those of a crash.
        double logReturn =
            transform == Transform.DIFF
                ? 0
                : Math.abs(step) < values[i - 1] / 2
                    ? Math.log1p(step / values[i - 1])
                    : Math.log(values[i]) - Math.log(values[i - 1]);
        steps[i - 1] =
            transform == Transform.DIFF
                ? step
                : transform == Transform.VOLATILITY ? Math.abs(logReturn) : logReturn;
      }
    }
    return steps;
  }
}
