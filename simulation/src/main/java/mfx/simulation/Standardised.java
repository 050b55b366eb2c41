package mfx.simulation;

import mfx.patterns.Clock;

/**
 * A series in any unit, brought to a mean of zero in each segment and a variance of one, with the
 * way back.
 */
final class Standardised {
  private final Clock clock;
  private final double[] values;

  /**
   * The power of two by which the series is divided first. It keeps squares in range, and changes
   * no digit.
   */
  private final double size;

  /**
   * The mean of each segment, after the series was divided by {@code size}. The deviation is in
   * that unit too.
   */
  private final double[] means;

  private final double deviation;

  private Standardised(double[] series, Clock clock) {
    this.clock = clock;
    double largest = Double.MIN_NORMAL;
    for (double value : series) {
      largest = Math.max(largest, Math.abs(value));
    }
    size = Math.scalb(1.0, Math.getExponent(largest));
    values = new double[series.length];
    means = new double[clock.segments()];
    double squares = 0;
    for (int k = 0; k < means.length; k++) {
      means[k] = Clock.mean(series, clock.start(k), clock.start(k + 1)) / size;
      for (int i = clock.start(k); i < clock.start(k + 1); i++) {
        values[i] = series[i] / size - means[k];
        squares += values[i] * values[i];
      }
    }
    deviation = squares == 0 ? 1 : Math.sqrt(squares / values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] /= deviation;
    }
  }

  /** Returns the standardised values of an unbroken series. */
  static double[] of(double[] series) {
    return new Standardised(series, Clock.even(series.length)).values;
  }

  /** Standardises a series that may have segments. */
  static Standardised bySegment(double[] series, Clock clock) {
    return new Standardised(series, clock);
  }

  /** Returns the standardised values, which are not copied. */
  double[] values() {
    return values;
  }

  /** Gives standardised values the unit and the means of the series, in place, and returns them. */
  double[] restore(double[] standardised) {
    for (int k = 0; k < means.length; k++) {
      for (int i = clock.start(k), end = clock.start(k + 1); i < end; i++) {
        standardised[i] = (standardised[i] * deviation + means[k]) * size;
      }
    }
    return standardised;
  }
}
