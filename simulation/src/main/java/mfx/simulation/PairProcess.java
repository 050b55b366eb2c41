package mfx.simulation;

import java.util.function.LongFunction;

/** A random pair of monofractal series, for which h(q) is the same at every q. */
public interface PairProcess {
  /**
   * Returns a function from a seed to a sample of this length. It does the work that all samples
   * share once, and any thread may call it.
   */
  LongFunction<SeriesPair> sampler(int length);

  /** Returns one sample. */
  default SeriesPair sample(int length, long seed) {
    return sampler(length).apply(seed);
  }

  /** Returns the theoretical h_xx, or NaN if none is known. */
  double hurstX();

  /** Returns the theoretical h_yy, or NaN if none is known. */
  double hurstY();

  /** Returns the theoretical h_xy, or NaN if none is known. */
  default double hurstXy() {
    return (hurstX() + hurstY()) / 2;
  }
}
