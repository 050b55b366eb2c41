package mfx.spi;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A detrender's trend for a field at one scale: either data, which backends speed up, or plain Java
 * on one box at a time. Arrays are in row-major order. A function runs on many threads at once, and
 * may overwrite its input, whose unit is arbitrary.
 */
public final class FieldTrend {
  private final int[] sides;
  private final int[] lostCells;
  private final @Nullable FieldStage stage;
  private final UnaryOperator<double[]> function;

  private FieldTrend(
      int[] sides, int[] lostCells, @Nullable FieldStage stage, UnaryOperator<double[]> function) {
    if (sides.length != lostCells.length || Arrays.stream(lostCells).anyMatch(lost -> lost < 0)) {
      throw new IllegalArgumentException("each axis needs a side, and lost cells from zero up");
    }
    this.sides = sides.clone();
    this.lostCells = lostCells.clone();
    this.stage = stage;
    this.function = function;
  }

  /**
   * Wraps a trend that is described as data, which backends can speed up.
   *
   * @param stage a separable filter or a polynomial fit
   * @param axes the field's number of axes
   * @return the trend
   */
  public static FieldTrend of(FieldStage stage, int axes) {
    return new FieldTrend(
        IntStream.range(0, axes).map(stage::scale).toArray(),
        IntStream.range(0, axes).map(stage::lostCells).toArray(),
        stage,
        cells -> {
          throw new IllegalStateException("this trend is its stage()");
        });
  }

  /**
   * Creates a trend that plain Java fits in each box.
   *
   * @param sides the cells of a box along each axis
   * @param function takes the box's cumulative sums from its corner, and returns as many residuals
   * @return the trend
   */
  public static FieldTrend perBox(int[] sides, UnaryOperator<double[]> function) {
    int[] shape = sides.clone();
    return ofCells(sides, new int[sides.length], cells -> function.apply(accumulate(cells, shape)));
  }

  /**
   * Creates any local trend in plain Java.
   *
   * @param sides the residuals of a box along each axis
   * @param lostCells how many more cells than that a box depends on, along each axis
   * @param function takes the block of {@code sides[j] + lostCells[j]} cells along each axis j, and
   *     returns the box's residuals
   * @return the trend
   * @throws IllegalArgumentException if the arrays differ in length, or a number of lost cells is
   *     negative
   */
  public static FieldTrend ofCells(int[] sides, int[] lostCells, UnaryOperator<double[]> function) {
    return new FieldTrend(sides, lostCells, null, function);
  }

  private static double[] accumulate(double[] cells, int[] shape) {
    int stride = cells.length;
    for (int side : shape) {
      int block = stride;
      stride /= side;
      for (int start = 0; start < cells.length; start += block) {
        for (int i = start + stride; i < start + block; i++) {
          cells[i] += cells[i - stride];
        }
      }
    }
    return cells;
  }

  /** {@return the sides of a box} */
  public int[] sides() {
    return sides.clone();
  }

  /** {@return how many fewer residuals than cells there are along each axis} */
  public int[] lostCells() {
    return lostCells.clone();
  }

  /**
   * Cuts an axis into boxes.
   *
   * @param axis the axis, counted from 0
   * @param length the field's cells along it
   * @return the boxes along that axis
   */
  public Boxes boxes(int axis, int length) {
    return new Boxes(length - lostCells[axis], sides[axis]);
  }

  /** {@return the trend as data, unless it is plain Java} */
  public Optional<FieldStage> stage() {
    return Optional.ofNullable(stage);
  }

  /**
   * Runs a trend that is plain Java on one box.
   *
   * @param cells the cells that the box depends on, which may be overwritten
   * @return the box's residuals
   * @throws IllegalStateException if this trend is data: see {@link #stage}
   */
  public double[] apply(double[] cells) {
    return function.apply(cells);
  }
}
