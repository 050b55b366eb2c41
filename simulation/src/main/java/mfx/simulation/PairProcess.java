package mfx.simulation;

import java.util.function.LongFunction;

/** A random pair of monofractal series, for which h(q) is the same at every q. */
public interface PairProcess {
  /**
   * {@return a function from a seed to a sample of this length} It does the work that all samples
   * share once, and any thread may call it.
   *
   * @param length the number of points in each series
   * @throws mfx.api.InvalidInputException if the length is below 1 or above 2²⁶
   */
  LongFunction<SeriesPair> sampler(int length);

  /**
   * {@return one sample}
   *
   * @param length the number of points in each series
   * @param seed selects the random numbers; the same seed gives the same values
   * @throws mfx.api.InvalidInputException if the length is below 1 or above 2²⁶
   */
  default SeriesPair sample(int length, long seed) {
    return sampler(length).apply(seed);
  }

  /** {@return the theoretical h_xx, or NaN if none is known} */
  double hurstX();

  /** {@return the theoretical h_yy, or NaN if none is known} */
  double hurstY();

  /** {@return the theoretical h_xy, or NaN if none is known} */
  default double hurstXy() {
    return (hurstX() + hurstY()) / 2;
  }
}
