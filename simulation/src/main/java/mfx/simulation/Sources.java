package mfx.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import mfx.api.Data;
import mfx.patterns.Clock;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The models from which the surrogates of some data are drawn. Each is fitted when it is first
 * needed, on one thread.
 */
final class Sources {
  /** The series or the fields' cells, less what their controls explain. */
  final List<double[]> series;

  final Clock clock;
  private final int[] shape;
  private final IntToDoubleFunction hurst;
  private @Nullable Remainders remainders;
  private @Nullable RandomSigns replicates;

  /** Prepares the models of some data, given the h(2) of each of their series. */
  Sources(Data data, IntToDoubleFunction hurst) {
    series = Unexplained.of(data);
    clock = Clock.of(data.length(), data::position, data.segments());
    shape = data.shape();
    this.hurst = hurst;
  }

  boolean areSeries() {
    return shape.length == 1;
  }

  /** Returns what the patterns of a pair of series leave of it. */
  Remainders remainders() {
    if (remainders == null) {
      remainders = new Remainders(series, clock);
    }
    return remainders;
  }

  /** Returns the source of replicates that keep the memory and the link of the data. */
  RandomSigns replicates() {
    if (replicates == null) {
      replicates = RandomSigns.fractional(series, shape, clock, hurst, true);
    }
    return replicates;
  }

  Function<UniformRandomProvider, List<double[]>> unlinked() {
    return areSeries()
        ? remainders()::draw
        : RandomSigns.fractional(series, shape, clock, hurst, false)::draw;
  }

  RandomSigns signs() {
    return new RandomSigns(series, shape, clock, (m, values, stride, side) -> Whitening.NONE, true);
  }

  RandomSigns shortMemory() {
    return new RandomSigns(
        series,
        shape,
        clock,
        (m, values, stride, side) -> Whitening.Autoregression.fit(values, stride, side),
        true);
  }
}
