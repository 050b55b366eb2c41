package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
  private final double[] sizes;
  private final double[] means;
  private final Whitening[][] filters;
  private final double[][] white;

  /** Whitens the series. With {@code shared}, all get the same signs, which keeps their link. */
  RandomSigns(List<double[]> series, int[] shape, Filters choice, boolean shared) {
    this.shape = shape;
    this.shared = shared;
    sizes = new double[series.size()];
    means = new double[series.size()];
    filters = new Whitening[series.size()][shape.length];
    white = new double[series.size()][];
    for (int m = 0; m < white.length; m++) {
      // A power of two keeps squares in range, and changes no digit.
      double size =
          Math.scalb(
              1.0, Math.getExponent(Arrays.stream(series.get(m)).map(Math::abs).max().orElse(1)));
      double mean = Arrays.stream(series.get(m)).map(value -> value / size).average().orElse(0);
      double[] centred = Arrays.stream(series.get(m)).map(value -> value / size - mean).toArray();
      for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
        filters[m][axis] = choice.of(m, centred, stride, shape[axis]);
      }
      sizes[m] = size;
      means[m] = mean;
      white[m] = along(centred, filters[m], Whitening::whiten);
    }
  }

  /**
   * Whitens each series by the fractional difference that suits its h(2). Outside the range that
   * DFA-1 can measure, h says nothing about the filter.
   */
  static RandomSigns fractional(
      List<double[]> series, int[] shape, IntToDoubleFunction hurst, boolean shared) {
    return new RandomSigns(
        series,
        shape,
        (m, values, stride, side) -> {
          double h = hurst.applyAsDouble(m) / shape.length;
          return new Whitening.Fractional(
              Double.isNaN(h) ? 0 : Math.max(0, Math.min(2, h)) - 0.5, side);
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
      values = along(values, filters[m], Whitening::colour);
      for (int i = 0; i < values.length; i++) {
        values[i] = (values[i] + means[m]) * sizes[m];
      }
      surrogate.add(values);
    }
    return surrogate;
  }
}
