package mfx.api;

import java.util.List;

/**
 * The roughness of a map of heights along one axis, from DFA-1 of all the lines along that axis.
 *
 * @param outcome whether there is a Hurst exponent and, if not, why
 * @param scales the fitted scales, ascending; empty if the axis is {@link Outcome#TOO_SMALL}
 * @param fluctuations F(2,s) at each of those scales, in the unit of the heights
 * @param slope the least-squares slope of ln F on ln s, or NaN if there is none
 * @param slopeMargin half the length of the slope's 95% interval
 * @param hurst the Hurst exponent H of the fractional Gaussian noise whose expected slope equals
 *     the observed one; NaN if no such noise exists. With the outcome {@link Outcome#CROSSOVER}, it
 *     is only an average over the regimes.
 * @param low the lower end of the 95% interval of H, at least 0; NaN if there is no H
 * @param high the upper end of that interval, at most 1; NaN if there is no H
 * @param crossovers the bends of F inside the fitted scales, ascending. Their exponents are plain
 *     slopes of ln F.
 */
public record AxisProfile(
    Outcome outcome,
    List<Integer> scales,
    List<Double> fluctuations,
    double slope,
    double slopeMargin,
    double hurst,
    double low,
    double high,
    List<Crossover> crossovers) {

  /** Whether the lines along an axis have a Hurst exponent. */
  public enum Outcome {
    /** The slope is that of a fractional Brownian surface with an H between 0 and 1. */
    HURST,
    /** F bends inside the fitted scales, so no single H describes them. */
    CROSSOVER,
    /** The slope is above that of H = 1: the surface is smooth at these scales. */
    TOO_SMOOTH,
    /** The slope is below that of H = 0: the heights do not wander, as in noise or a pattern. */
    TOO_ROUGH,
    /** Every line along the axis is straight, so nothing fluctuates. */
    STRAIGHT,
    /** The axis has room for fewer than two scales, or there are fewer than eight lines. */
    TOO_SMALL
  }

  /**
   * Creates a profile with copies of the lists.
   *
   * @param outcome whether there is a Hurst exponent
   * @param scales the fitted scales
   * @param fluctuations F(2,s) at each scale
   * @param slope the slope of ln F on ln s
   * @param slopeMargin half the length of the slope's interval
   * @param hurst the Hurst exponent
   * @param low the lower end of its interval
   * @param high the upper end of its interval
   * @param crossovers the bends of F
   */
  public AxisProfile {
    scales = List.copyOf(scales);
    fluctuations = List.copyOf(fluctuations);
    crossovers = List.copyOf(crossovers);
  }

  /**
   * Compares two axes. They differ if their H are further apart than the root sum of squares of
   * their intervals' half-lengths. If either has no H, their slopes are compared in the same way.
   *
   * @param other another axis of the same surface
   * @return whether they differ; false if either is too small to be measured
   */
  public boolean differsFrom(AxisProfile other) {
    if (outcome == Outcome.TOO_SMALL || other.outcome == Outcome.TOO_SMALL) {
      return false;
    }
    if (outcome == Outcome.STRAIGHT || other.outcome == Outcome.STRAIGHT) {
      return outcome != other.outcome;
    }
    boolean bothHaveHurst = !Double.isNaN(hurst) && !Double.isNaN(other.hurst);
    return bothHaveHurst
        ? Math.abs(hurst - other.hurst) > Math.hypot(high - low, other.high - other.low) / 2
        : Math.abs(slope - other.slope) > Math.hypot(slopeMargin, other.slopeMargin);
  }
}
