package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The SIMD loops for cubic fits. */
final class VectorCubics {
  private VectorCubics() {}

  static void cubicMoments(
      Tile tile, Spans spans, double firstOffset, double[] out, double[] lanes) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    DoubleVector firstOffsets = fromArray(SPECIES, Lanes.INDEXES, 0).add(firstOffset);
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - tile.x().origin;
      int to = from + spans.length(span);
      int head = Lanes.head(to - from);
      DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(head));
      DoubleVector x0 = fromArray(SPECIES, zx, from).mul(used);
      DoubleVector x1 = x0.mul(firstOffsets);
      DoubleVector x2 = x1.mul(firstOffsets);
      DoubleVector x3 = x2.mul(firstOffsets);
      DoubleVector y0 = fromArray(SPECIES, zy, from).mul(used);
      DoubleVector y1 = y0.mul(firstOffsets);
      DoubleVector y2 = y1.mul(firstOffsets);
      DoubleVector y3 = y2.mul(firstOffsets);
      DoubleVector u = firstOffsets.add((double) head);
      for (int i = from + head; Lanes.before(i, to); i += COUNT) {
        DoubleVector a = fromArray(SPECIES, zx, i);
        DoubleVector b = fromArray(SPECIES, zy, i);
        DoubleVector square = u.mul(u);
        DoubleVector cube = square.mul(u);
        x0 = x0.add(a);
        x1 = a.fma(u, x1);
        x2 = a.fma(square, x2);
        x3 = a.fma(cube, x3);
        y0 = y0.add(b);
        y1 = b.fma(u, y1);
        y2 = b.fma(square, y2);
        y3 = b.fma(cube, y3);
        u = u.add(COUNT);
      }
      x0.intoArray(lanes, 0);
      x1.intoArray(lanes, COUNT);
      x2.intoArray(lanes, 2 * COUNT);
      x3.intoArray(lanes, 3 * COUNT);
      y0.intoArray(lanes, 4 * COUNT);
      y1.intoArray(lanes, 5 * COUNT);
      y2.intoArray(lanes, 6 * COUNT);
      y3.intoArray(lanes, 7 * COUNT);
      Lanes.fourTotals(lanes, 0, out, 8 * span);
      Lanes.fourTotals(lanes, 4, out, 8 * span + 4);
    }
  }

  static void cubicSums(Tile tile, Spans spans, Fits cubics, double[] out, double[] lanes) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    double[] c = cubics.coefficients();
    DoubleVector firstOffsets = fromArray(SPECIES, Lanes.INDEXES, 0).add(cubics.firstOffset());
    for (int span = 0; span < spans.count(); span++) {
      int at = cubics.at() + 8 * span;
      DoubleVector x0 = broadcast(SPECIES, c[at]);
      DoubleVector x1 = broadcast(SPECIES, c[at + 1]);
      DoubleVector x2 = broadcast(SPECIES, c[at + 2]);
      DoubleVector x3 = broadcast(SPECIES, c[at + 3]);
      DoubleVector y0 = broadcast(SPECIES, c[at + 4]);
      DoubleVector y1 = broadcast(SPECIES, c[at + 5]);
      DoubleVector y2 = broadcast(SPECIES, c[at + 6]);
      DoubleVector y3 = broadcast(SPECIES, c[at + 7]);
      int from = spans.start(span) - tile.x().origin;
      int to = from + spans.length(span);
      int head = Lanes.head(to - from);
      DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(head));
      DoubleVector u = firstOffsets;
      DoubleVector ex =
          u.fma(x3, x2).fma(u, x1).fma(u, x0.sub(fromArray(SPECIES, zx, from))).mul(used);
      DoubleVector ey =
          u.fma(y3, y2).fma(u, y1).fma(u, y0.sub(fromArray(SPECIES, zy, from))).mul(used);
      DoubleVector xx = ex.mul(ex);
      DoubleVector yy = ey.mul(ey);
      DoubleVector xy = ex.mul(ey);
      DoubleVector size = xy.abs();
      u = u.add((double) head);
      for (int i = from + head; Lanes.before(i, to); i += COUNT) {
        ex = u.fma(x3, x2).fma(u, x1).fma(u, x0.sub(fromArray(SPECIES, zx, i)));
        ey = u.fma(y3, y2).fma(u, y1).fma(u, y0.sub(fromArray(SPECIES, zy, i)));
        DoubleVector product = ex.mul(ey);
        xx = ex.fma(ex, xx);
        yy = ey.fma(ey, yy);
        xy = xy.add(product);
        size = size.add(product.abs());
        u = u.add(COUNT);
      }
      xx.intoArray(lanes, 0);
      yy.intoArray(lanes, COUNT);
      xy.intoArray(lanes, 2 * COUNT);
      size.intoArray(lanes, 3 * COUNT);
      Lanes.fourTotals(lanes, 0, out, 4 * span);
    }
  }
}
