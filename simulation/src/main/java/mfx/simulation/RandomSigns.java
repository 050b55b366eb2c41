package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.commons.rng.UniformRandomProvider;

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

  List<double[]> draw(UniformRandomProvider random) {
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
