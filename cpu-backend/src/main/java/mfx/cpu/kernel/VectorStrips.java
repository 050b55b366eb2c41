package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/** The SIMD loops for strips. */
final class VectorStrips implements StripKernels {
  @Override
  public void fill(Strip strip, double[][] rowSums, int first) {
    Arrays.fill(strip.totals, 0);
    Arrays.fill(strip.moments, 0);
    for (int row = 0; row < strip.rows; row++) {
      addRow(strip, rowSums[first + row], row);
    }
  }

  private static void addRow(Strip strip, double[] source, int row) {
    double[] sums = strip.sums;
    double[] totals = strip.totals;
    double[] moments = strip.moments;
    int at = row * strip.stride;
    // The first row has none above it, and the totals are still zero.
    double[] above = row == 0 ? totals : sums;
    int aboveAt = Math.max(0, at - strip.stride);
    DoubleVector u = broadcast(SPECIES, row - (strip.rows - 1) / 2.0);
    for (int j = 0; j < strip.stride - Profile.PAD; j += COUNT) {
      DoubleVector sum = fromArray(SPECIES, source, j).add(fromArray(SPECIES, above, aboveAt + j));
      sum.intoArray(sums, at + j);
      sum.add(fromArray(SPECIES, totals, j)).intoArray(totals, j);
      sum.fma(u, fromArray(SPECIES, moments, j)).intoArray(moments, j);
    }
  }

  @Override
  public void planeSums(
      Strip x, Strip y, Spans boxes, double[] planes, double[] out, double[] lanes) {
    for (int box = 0; box < boxes.count(); box++) {
      Arrays.fill(lanes, 0, 4 * COUNT, 0);
      for (int column = 0; column < boxes.length(0); column += COUNT) {
        addColumns(x, y, boxes, box, column, planes, lanes);
      }
      Lanes.fourTotals(lanes, 0, out, 4 * box);
    }
  }

  /**
   * Adds one vector of a box's columns. It is a call of its own, since Java 17 boxes vectors that
   * are carried through nested loops.
   */
  private static void addColumns(
      Strip x, Strip y, Spans boxes, int box, int column, double[] planes, double[] lanes) {
    double[] zx = x.sums;
    double[] zy = y.sums;
    int width = boxes.length(0);
    double top = -(x.rows - 1) / 2.0;
    DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(width - column));
    DoubleVector v = fromArray(SPECIES, Lanes.INDEXES, 0).add(column - (width - 1) / 2.0);
    DoubleVector firstX = v.mul(planes[6 * box + 2]).add(planes[6 * box]);
    DoubleVector firstY = v.mul(planes[6 * box + 5]).add(planes[6 * box + 3]);
    DoubleVector downX = broadcast(SPECIES, planes[6 * box + 1]);
    DoubleVector downY = broadcast(SPECIES, planes[6 * box + 4]);
    DoubleVector u = broadcast(SPECIES, top);
    DoubleVector xx = fromArray(SPECIES, lanes, 0);
    DoubleVector yy = fromArray(SPECIES, lanes, COUNT);
    DoubleVector xy = fromArray(SPECIES, lanes, 2 * COUNT);
    DoubleVector size = fromArray(SPECIES, lanes, 3 * COUNT);
    for (int at = boxes.start(box); at - zx.length < 0; at += x.stride) {
      DoubleVector ex =
          fromArray(SPECIES, zx, at + 1 + column).sub(zx[at]).sub(u.fma(downX, firstX)).mul(used);
      DoubleVector ey =
          fromArray(SPECIES, zy, at + 1 + column).sub(zy[at]).sub(u.fma(downY, firstY)).mul(used);
      DoubleVector product = ex.mul(ey);
      xx = ex.fma(ex, xx);
      yy = ey.fma(ey, yy);
      xy = xy.add(product);
      size = size.add(product.abs());
      u = u.add(1);
    }
    xx.intoArray(lanes, 0);
    yy.intoArray(lanes, COUNT);
    xy.intoArray(lanes, 2 * COUNT);
    size.intoArray(lanes, 3 * COUNT);
  }
}
