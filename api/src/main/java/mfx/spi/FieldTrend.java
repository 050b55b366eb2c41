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

  /** Returns a separable filter or a polynomial fit, for a field of so many axes. */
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
   * Returns a trend that is fitted in each box. The function gets the box's cumulative sums from
   * its corner, and gives as many residuals.
   */
  public static FieldTrend perBox(int[] sides, UnaryOperator<double[]> function) {
    int[] shape = sides.clone();
    return ofCells(sides, new int[sides.length], cells -> function.apply(accumulate(cells, shape)));
  }

  /**
   * Returns any local trend. The function gets the cells behind one box, a block of {@code sides[j]
   * + lostCells[j]} along axis j, and gives the residuals of the box.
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

  /** Returns the sides of a box. */
  public int[] sides() {
    return sides.clone();
  }

  /** Returns how many fewer residuals than cells there are along each axis. */
  public int[] lostCells() {
    return lostCells.clone();
  }

  /** Returns the boxes along an axis of this length. */
  public Boxes boxes(int axis, int length) {
    return new Boxes(length - lostCells[axis], sides[axis]);
  }

  /** Returns the trend as data, unless it is plain Java. */
  public Optional<FieldStage> stage() {
    return Optional.ofNullable(stage);
  }

  /** Returns a box's residuals from the cells behind it, for a trend in plain Java. */
  public double[] apply(double[] cells) {
    return function.apply(cells);
  }
}
