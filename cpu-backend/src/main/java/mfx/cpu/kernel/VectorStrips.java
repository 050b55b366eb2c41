package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** The SIMD loops for strips. */
final class VectorStrips implements StripKernels {
  /**
   * This many rows of a box stay in the first-level cache while one vector of columns after another
   * is summed.
   */
  private static final int ROWS_AT_ONCE = 64;

  /**
   * The indexes in the scratch memory of each row's trend, without the part that varies along the
   * row.
   */
  private static final int LEVELS_X = 8 * Kernels.PAD;

  private static final int LEVELS_Y = LEVELS_X + ROWS_AT_ONCE;

  @Override
  public void addRow(Strip strip, double[] source, int row) {
    double[] sums = strip.sums;
    double[] running = strip.running;
    double[] totals = strip.totals;
    double[] downs = strip.downMoments;
    double[] deeps = strip.deepMoments;
    int at = row * strip.stride;
    // The first plane has no plane before it. Another array is read in its place and multiplied by
    // zero, which keeps a branch out of the loop.
    double[] earlier = row < strip.height ? source : sums;
    int before = row < strip.height ? 0 : at - strip.height * strip.stride;
    DoubleVector share = broadcast(SPECIES, row < strip.height ? 0.0 : 1.0);
    DoubleVector down = broadcast(SPECIES, strip.down[row]);
    DoubleVector deep = broadcast(SPECIES, strip.deep[row]);
    for (int j = 0; j < strip.stride - Profile.PAD; j += COUNT) {
      DoubleVector inPlane = fromArray(SPECIES, source, j).add(fromArray(SPECIES, running, j));
      inPlane.intoArray(running, j);
      DoubleVector sum = fromArray(SPECIES, earlier, before + j).fma(share, inPlane);
      sum.intoArray(sums, at + j);
      sum.add(fromArray(SPECIES, totals, j)).intoArray(totals, j);
      sum.fma(down, fromArray(SPECIES, downs, j)).intoArray(downs, j);
      sum.fma(deep, fromArray(SPECIES, deeps, j)).intoArray(deeps, j);
    }
  }

  @Override
  public void trendSums(
      Strip x, Strip y, Spans boxes, double[] trends, double[] out, double[] lanes) {
    for (int box = 0; box < boxes.count(); box++) {
      Arrays.fill(lanes, 0, 4 * COUNT, 0);
      for (int row = 0; row < x.rows; row += ROWS_AT_ONCE) {
        int at = boxes.start(box) + row * x.stride;
        int rows = Math.min(ROWS_AT_ONCE, x.rows - row);
        levels(x, y, at, row, rows, trends, TREND * box, lanes);
        for (int column = 0; column < boxes.length(0); column += COUNT) {
          addColumns(
              x,
              y,
              at + 1 + column,
              rows,
              boxes.length(0) - column,
              column - (boxes.length(0) - 1) / 2.0,
              trends[TREND * box + 1],
              trends[TREND * box + 5],
              lanes);
        }
      }
      Lanes.fourTotals(lanes, 0, out, 4 * box);
    }
  }

  private static void levels(
      Strip x, Strip y, int first, int row, int rows, double[] trends, int t, double[] lanes) {
    double levelX = trends[t];
    double downX = trends[t + 2];
    double deepX = trends[t + 3];
    double levelY = trends[t + 4];
    double downY = trends[t + 6];
    double deepY = trends[t + 7];
    for (int i = 0, at = first; i < rows; i++, at += x.stride) {
      double down = x.down[row + i];
      double deep = x.deep[row + i];
      lanes[LEVELS_X + i] = x.sums[at] + Math.fma(down, downX, Math.fma(deep, deepX, levelX));
      lanes[LEVELS_Y + i] = y.sums[at] + Math.fma(down, downY, Math.fma(deep, deepY, levelY));
    }
  }

  /**
   * Adds one vector of a box's columns. It is a call of its own, since Java 17 boxes vectors that
   * are carried through nested loops.
   */
  private static void addColumns(
      Strip x,
      Strip y,
      int first,
      int rows,
      int columns,
      double offset,
      double acrossX,
      double acrossY,
      double[] lanes) {
    double[] zx = x.sums;
    double[] zy = y.sums;
    int stride = x.stride;
    DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(columns));
    DoubleVector v = fromArray(SPECIES, Lanes.INDEXES, 0).add(offset).mul(used).neg();
    DoubleVector lessX = v.mul(acrossX);
    DoubleVector lessY = v.mul(acrossY);
    DoubleVector xx = fromArray(SPECIES, lanes, 0);
    DoubleVector yy = fromArray(SPECIES, lanes, COUNT);
    DoubleVector xy = fromArray(SPECIES, lanes, 2 * COUNT);
    DoubleVector size = fromArray(SPECIES, lanes, 3 * COUNT);
    for (int i = 0, at = first; i - rows < 0; i++, at += stride) {
      DoubleVector ex = fromArray(SPECIES, zx, at).sub(lanes[LEVELS_X + i]).fma(used, lessX);
      DoubleVector ey = fromArray(SPECIES, zy, at).sub(lanes[LEVELS_Y + i]).fma(used, lessY);
      DoubleVector product = ex.mul(ey);
      xx = ex.fma(ex, xx);
      yy = ey.fma(ey, yy);
      xy = xy.add(product);
      size = size.add(product.abs());
    }
    xx.intoArray(lanes, 0);
    yy.intoArray(lanes, COUNT);
    xy.intoArray(lanes, 2 * COUNT);
    size.intoArray(lanes, 3 * COUNT);
  }
}
