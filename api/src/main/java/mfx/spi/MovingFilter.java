package mfx.spi;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * A trend that is a weighted mean of the profile over the window [t - past, t + future]. Points
 * without a whole window have no residual. The weights are scaled to sum to one.
 */
public final class MovingFilter implements Trend {
  private final int past;
  private final Weights weights;
  private final double rampResidual;

  private MovingFilter(int past, Weights weights, double... coefficients) {
    if (past < 0 || past >= weights.size()) {
      throw new IllegalArgumentException(
          "past is " + past + ", outside the window of " + weights.size() + " points");
    }
    this.past = past;
    this.weights = weights;
    double ramp =
        weights.degree() == 0
            ? past - (weights.size() - 1) / 2.0
            : weights.degree() > 0
                ? -total(
                    Weights.polynomial(
                        weights.size(),
                        past,
                        DoubleStream.concat(DoubleStream.of(0), Arrays.stream(coefficients))
                            .toArray()))
                : sum(weights.size(), k -> weights.at(k) * (past - k));
    this.rampResidual = Math.abs(ramp) < 1e-13 * weights.size() ? 0 : ramp;
  }

  /**
   * Creates a plain moving average.
   *
   * @param past the window's points before t
   * @param future the window's points after t
   * @return the filter
   */
  public static MovingFilter average(int past, int future) {
    return polynomial(past, future, 1);
  }

  /**
   * Creates a filter whose weights are a polynomial in the offset u = -past … future. It costs O(1)
   * a point up to the degree {@value Weights#MAX_DEGREE}.
   *
   * @param past the window's points before t
   * @param future the window's points after t
   * @param coefficients the factors of 1, u, u² and so on
   * @return the filter
   * @throws IllegalArgumentException if the weights are not finite, or sum to zero
   */
  public static MovingFilter polynomial(int past, int future, double... coefficients) {
    int size = past + future + 1;
    Weights raw = Weights.polynomial(size, past, coefficients);
    double total = raw.degree() == 0 ? size * raw.at(0) : total(raw);
    double[] scaled = divide(coefficients, total);
    return new MovingFilter(past, Weights.polynomial(size, past, scaled), scaled);
  }

  /**
   * Returns the sum of the weights. A low degree has a closed form, which spares a pass over a long
   * window.
   */
  private static double total(Weights weights) {
    return weights.degree() >= 0 && weights.degree() <= 3 && weights.size() > 1000
        ? weights.tailSums().at(0)
        : sum(weights.size(), weights::at);
  }

  /**
   * Creates a filter with any weights. It costs O(window) a point.
   *
   * @param past the window's points before t
   * @param weights the weights, oldest point first
   * @return the filter
   * @throws IllegalArgumentException if t lies outside the window, or the weights are not finite or
   *     sum to zero
   */
  public static MovingFilter of(int past, double... weights) {
    return new MovingFilter(
        past, Weights.of(divide(weights, sum(weights.length, Weights.of(weights)::at))));
  }

  private static double sum(int count, IntToDoubleFunction term) {
    double sum = 0;
    double lost = 0;
    for (int k = 0; k < count; k++) {
      double next = term.applyAsDouble(k) - lost;
      double total = sum + next;
      lost = (total - sum) - next;
      sum = total;
    }
    return sum;
  }

  private static double[] divide(double[] numbers, double total) {
    if (total == 0) {
      throw new IllegalArgumentException("the weights sum to zero, so they are not a mean");
    }
    double[] scaled = new double[numbers.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = numbers[i] / total;
    }
    return scaled;
  }

  /** {@return the number of the window's points before t} */
  @Override
  public int past() {
    return past;
  }

  /** {@return the number of the window's points after t} */
  public int future() {
    return weights.size() - 1 - past;
  }

  /** {@return the weights, oldest point first} */
  public Weights weights() {
    return weights;
  }

  /**
   * {@return the residual of the profile Z(t) = t} It is exactly zero if the filter removes a
   * linear trend.
   */
  public double rampResidual() {
    return rampResidual;
  }

  @Override
  public int lostPoints() {
    return weights.size() - 1;
  }
}
