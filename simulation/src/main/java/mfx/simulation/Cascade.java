package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Mean;

/**
 * A multiplicative cascade: at each level every cell splits in two on every axis, and its children
 * take fixed shares. Analyse it with {@link Mean#KEEP}.
 */
public final class Cascade {
  private final double[] weights;
  private final int axes;

  private Cascade(double[] weights) {
    this.weights = weights;
    axes = Integer.numberOfTrailingZeros(weights.length);
  }

  /**
   * {@return the binomial measure, whose first child gets the share p}
   *
   * @param p the share of the first child
   * @throws InvalidInputException unless 0 &lt; p &lt; 1
   */
  public static Cascade binomial(double p) {
    return of(Limits.between("p", p, 0, 1), 1 - p);
  }

  /**
   * {@return the cascade with 2, 4 or 8 positive shares that sum to one, in row-major order, for
   * one, two or three axes}
   *
   * @param weights the share of each child
   * @throws InvalidInputException if the shares are not of that kind
   */
  public static Cascade of(double... weights) {
    double sum =
        Arrays.stream(weights).map(weight -> Limits.between("A weight", weight, 0, 1)).sum();
    if (!List.of(2, 4, 8).contains(weights.length) || Math.abs(sum - 1) > 1e-9) {
      throw new InvalidInputException(
          String.format(
              "There are %s weights that sum to %s, but a cascade needs 2, 4 (2D) or 8 (3D) that"
                  + " sum to 1.",
              weights.length, (float) sum));
    }
    return new Cascade(weights.clone());
  }

  /**
   * {@return the measure after so many levels, with 2^levels cells on each axis} With one axis, its
   * cells are a series.
   *
   * @param levels the number of times that each cell is split
   * @throws InvalidInputException if the number of levels is below 1, or gives too many cells
   */
  public Field field(int levels) {
    int most = Integer.numberOfTrailingZeros(2 * Limits.MAX_LENGTH) / axes;
    if (levels < 1 || levels > most) {
      throw new InvalidInputException(
          "The number of levels is " + levels + ", but must be from 1 to " + most + ".");
    }
    double[] cells = {1};
    for (int level = 1; level <= levels; level++) {
      double[] parents = cells;
      cells = new double[parents.length << axes];
      for (int i = 0; i < cells.length; i++) {
        int parent = 0;
        int child = 0;
        for (int axis = axes - 1; axis >= 0; axis--) {
          int position = (i >> (axis * level)) & ((1 << level) - 1);
          parent = (parent << (level - 1)) | (position >> 1);
          child = (child << 1) | (position & 1);
        }
        cells[i] = parents[parent] * weights[child];
      }
    }
    int[] shape = new int[axes];
    Arrays.fill(shape, 1 << levels);
    return Field.of(cells, shape);
  }

  /**
   * {@return the theoretical h(q)}
   *
   * @param q the order
   */
  public double h(double q) {
    return h(this, q);
  }

  /**
   * {@return the theoretical h_xy(q) with another cascade on the same grid: (τ + D) / q, where τ =
   * -log₂ Σ (p p')^(q/2)}
   *
   * @param other a cascade with the same number of axes
   * @param q the order
   */
  public double h(Cascade other, double q) {
    if (other.axes != axes) {
      throw new InvalidInputException(
          "The cascades have " + axes + " and " + other.axes + " axes, but need the same number.");
    }
    double[] logs =
        IntStream.range(0, weights.length)
            .mapToDouble(i -> Math.log(weights[i] * other.weights[i]) / 2)
            .toArray();
    double mean = Arrays.stream(logs).sum() / logs.length;
    // The sum is expanded about the mean logarithm, so that the limit at q = 0 needs no
    // cancellation.
    double excess =
        q == 0
            ? 0
            : Math.log1p(
                    Arrays.stream(logs).map(log -> Math.expm1(q * (log - mean))).sum()
                        / logs.length)
                / q;
    return -(mean + excess) / Math.log(2);
  }
}
