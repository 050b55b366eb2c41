package mfx.cli.series;

import mfx.api.InvalidInputException;

/** What turns the values of a file into increments. */
public enum Transform {
  NONE,
  DIFF,
  LOG_RETURN,
  VOLATILITY;

  /** Each increment takes the date of its later value. */
  double[] apply(Frame frame, int column) {
    double[] values = frame.values().get(column);
    if (this == NONE) {
      return values;
    }
    double[] steps = new double[Math.max(0, values.length - 1)];
    for (int i = 0; i < values.length; i++) {
      if (this != DIFF && values[i] <= 0) {
        throw new InvalidInputException(
            frame.at(column, i)
                + ": the price "
                + values[i]
                + " has no logarithm. Correct it, leave the cell empty, or use --transform diff.");
      }
      if (i > 0) {
        double step = values[i] - values[i - 1];
        // log1p keeps the digits of a small return, and the plain logarithm those of a crash.
        double logReturn =
            this == DIFF
                ? 0
                : Math.abs(step) < values[i - 1] / 2
                    ? Math.log1p(step / values[i - 1])
                    : Math.log(values[i]) - Math.log(values[i - 1]);
        steps[i - 1] = this == DIFF ? step : this == VOLATILITY ? Math.abs(logReturn) : logReturn;
      }
    }
    return steps;
  }
}
