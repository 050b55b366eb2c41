package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mfx.patterns.Clock;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Whitens data, multiplies them by random signs, and undoes the filter. Fat tails and clustered
 * volatility stay where they were. A field is filtered along each axis in turn.
 */
final class RandomSigns {
  /** Chooses the filter along one axis of one series or field. */
  interface Filters {
    Whitening of(int series, double[] centred, int stride, int side);
  }

  private final int[] shape;
  private final boolean shared;
  private final Standardised[] units;
  private final Whitening[][] filters;
  private final double[][] white;

  /** Whitens the series. With {@code shared}, all get the same signs, which keeps their link. */
  RandomSigns(List<double[]> series, int[] shape, Clock clock, Filters choice, boolean shared) {
    this.shape = shape;
    this.shared = shared;
    units = new Standardised[series.size()];
    filters = new Whitening[series.size()][shape.length];
    white = new double[series.size()][];
    for (int m = 0; m < white.length; m++) {
      units[m] = Standardised.bySegment(series.get(m), clock);
      double[] centred = units[m].values();
      for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
        filters[m][axis] = choice.of(m, centred, stride, shape[axis]);
      }

      white[m] = along(centred, filters[m], Whitening::whiten);
    }
  }

  /**
   * Whitens each series by the fractional difference that suits its h(2). Outside the range that
   * DFA-1 can measure, h says nothing about the filter.
   */
  static RandomSigns fractional(
      List<double[]> series, int[] shape, Clock clock, IntToDoubleFunction hurst, boolean shared) {
    return new RandomSigns(
        series,
        shape,
        clock,
        (m, values, stride, side) -> {
          double h = hurst.applyAsDouble(m) / shape.length;
          double d = Double.isNaN(h) ? 0 : Math.max(0, Math.min(2, h)) - 0.5;
          return Whitening.bySegment(
              shape.length == 1 ? clock : Clock.even(side),
              length -> new Whitening.Fractional(d, length));
        },
        shared);
  }

  private double[] along(
      double[] cells, Whitening[] byAxis, BiFunction<Whitening, double[], double[]> step) {
    if (shape.length == 1) {
      return step.apply(byAxis[0], cells);
    }
    for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
      double[] line = new double[shape[axis]];
      for (int index = 0; index < cells.length / line.length; index++) {
        int start = index / stride * stride * line.length + index % stride;
        for (int i = 0; i < line.length; i++) {
          line[i] = cells[start + i * stride];
        }
        double[] filtered = step.apply(byAxis[axis], line);
        for (int i = 0; i < line.length; i++) {
          cells[start + i * stride] = filtered[i];
        }
      }
    }
    return cells;
  }

  /**
   * Draws series whose whitened points, cut into blocks from a random start, also come in a random
   * order of those blocks.
   */
  List<double[]> drawMixed(UniformRandomProvider random, int blockSize) {
    int length = white[0].length;
    int block = Math.max(1, blockSize);
    int start = random.nextInt(length);
    double[][] mixed = new double[white.length][length];
    int at = 0;
    for (int chosen :
        ArraySampler.shuffle(random, IntStream.rangeClosed(0, (length - 1) / block).toArray())) {
      for (int i = chosen * block; i < Math.min(length, (chosen + 1) * block); i++, at++) {
        for (int m = 0; m < white.length; m++) {
          mixed[m][at] = white[m][(start + i) % length];
        }
      }
    }
    return draw(random, mixed);
  }

  /**
   * Returns the part of the standard error of a pair's ρ that the replicates lack.
   *
   * <p>Shared signs leave the product of x and y at each point as it was, so the replicates do not
   * vary as those products would in another sample. That matters on skewed or fat-tailed data,
   * where a few products rule. The missing part is the standard error of the whitened series'
   * ordinary correlation, from the sums of its influence function over blocks, which allows for
   * clustering.
   */
  double fixedProductsError() {
    double[] x = Standardised.of(white[0]);
    double[] y = Standardised.of(white[1]);
    double correlation =
        IntStream.range(0, x.length).mapToDouble(t -> x[t] * y[t]).sum() / x.length;
    int block = (int) Math.sqrt(x.length);
    double squares = 0;
    for (int start = 0; start < x.length; start += block) {
      double sum = 0;
      for (int t = start; t < Math.min(x.length, start + block); t++) {
        sum += x[t] * y[t] - correlation * (x[t] * x[t] + y[t] * y[t]) / 2;
      }
      squares += sum * sum;
    }
    return Math.sqrt(squares) / x.length;
  }

  List<double[]> draw(UniformRandomProvider random) {
    return draw(random, white);
  }

  private List<double[]> draw(UniformRandomProvider random, double[][] white) {
    long[] signs = new long[white[0].length / 64 + 1];
    List<double[]> surrogate = new ArrayList<>();
    for (int m = 0; m < white.length; m++) {
      if (m == 0 || !shared) {
        Arrays.setAll(signs, i -> random.nextLong());
      }
      double[] values = new double[white[m].length];
      for (int i = 0; i < values.length; i++) {
        values[i] = white[m][i] * (1 - 2 * (int) (signs[i >> 6] >>> i & 1));
      }
      surrogate.add(units[m].restore(along(values, filters[m], Whitening::colour)));
    }
    return surrogate;
  }
}
