package mfx.testkit.support;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.spi.MovingFilter;

/** The appendix's nested sums, for any number of axes. */
public record LiteralField(double[] cells, int[] shape) {
  /** Returns every index of an array of a shape, in row-major order. */
  private static List<int[]> indexes(int[] sides) {
    List<int[]> all = List.of(new int[0]);
    for (int side : sides) {
      all =
          all.stream()
              .flatMap(
                  index ->
                      IntStream.range(0, side)
                          .mapToObj(
                              i ->
                                  IntStream.concat(Arrays.stream(index), IntStream.of(i))
                                      .toArray()))
              .toList();
    }
    return all;
  }

  private int[] each(IntUnaryOperator byAxis) {
    return IntStream.range(0, shape.length).map(byAxis).toArray();
  }

  private int[] plus(int[] a, int[] b) {
    return each(axis -> a[axis] + b[axis]);
  }

  /** Returns the sum over the block from a corner to corner + last, inclusive. */
  private double sum(int[] corner, int[] last, int axis, int offset) {
    double sum = 0;
    for (int i = corner[axis]; i <= corner[axis] + last[axis]; i++) {
      int at = offset * shape[axis] + i;
      sum += axis == shape.length - 1 ? cells[at] : sum(corner, last, axis + 1, at);
    }
    return sum;
  }

  private List<int[]> corners(int[] residuals, int[] sides) {
    List<List<Integer>> starts =
        IntStream.range(0, shape.length)
            .mapToObj(axis -> Literal.boxStarts(residuals[axis], sides[axis]))
            .toList();
    return indexes(each(axis -> starts.get(axis).size())).stream()
        .map(box -> each(axis -> starts.get(axis).get(box[axis])))
        .toList();
  }

  /**
   * Returns each box's residuals for a moving filter along each axis, whose window is the box's
   * side.
   */
  public List<double[]> filtered(List<MovingFilter> filters) {
    int[] sides = each(axis -> filters.get(axis).weights().size());
    int[] shift = each(axis -> filters.get(axis).future());
    List<int[]> window = indexes(sides);
    double[] weights =
        window.stream()
            .mapToDouble(
                k ->
                    IntStream.range(0, k.length)
                        .mapToDouble(axis -> filters.get(axis).weights().at(k[axis]))
                        .reduce(1, (a, b) -> a * b))
            .toArray();
    ToDoubleFunction<int[]> residual =
        p -> {
          int[] moved = plus(p, shift);
          double trend =
              IntStream.range(0, weights.length)
                  .mapToDouble(k -> weights[k] * sum(moved, window.get(k), 0, 0))
                  .sum();
          return sum(p, window.get(weights.length - 1), 0, 0) - trend;
        };
    return corners(each(axis -> shape[axis] - sides[axis] + 1 - shift[axis]), sides).stream()
        .map(
            corner ->
                window.stream().mapToDouble(k -> residual.applyAsDouble(plus(corner, k))).toArray())
        .toList();
  }

  /** Returns each box's residuals from the polynomial of a total degree. */
  public List<double[]> fitted(int[] sides, int degree) {
    List<int[]> box = indexes(sides);
    List<int[]> terms =
        indexes(each(axis -> degree + 1)).stream()
            .filter(term -> Arrays.stream(term).sum() <= degree)
            .toList();
    double[][] design =
        box.stream()
            .map(
                k ->
                    terms.stream()
                        .mapToDouble(
                            term ->
                                IntStream.range(0, k.length)
                                    .mapToDouble(
                                        axis -> Math.pow(k[axis] - sides[axis] / 2.0, term[axis]))
                                    .reduce(1, (a, b) -> a * b))
                        .toArray())
            .toArray(double[][]::new);
    UnaryOperator<double[]> fit = Literal.leastSquares(design);
    return corners(shape, sides).stream()
        .map(corner -> fit.apply(box.stream().mapToDouble(k -> sum(corner, k, 0, 0)).toArray()))
        .toList();
  }
}
