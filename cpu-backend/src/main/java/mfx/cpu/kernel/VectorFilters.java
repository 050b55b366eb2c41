package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import mfx.spi.MovingFilter;
import mfx.spi.Weights;

/**
 * The SIMD loops for filters with sloped or curved weights. One fused loop would outgrow what the
 * compiler inlines, and box its vectors, so a stretch of residuals passes through scratch memory.
 */
final class VectorFilters {
  private static final int X = 8 * Kernels.PAD;
  private static final int Y = X + Kernels.STRETCH + Kernels.PAD;

  private VectorFilters() {}

  static void sums(Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    int last = spans.start(spans.count() - 1) + spans.length(spans.count() - 1);
    int heldFrom = 0;
    int heldTo = 0;
    for (int span = 0; span < spans.count(); span++) {
      Arrays.fill(lanes, 0, 4 * COUNT, 0);
      for (int from = spans.start(span), to = from + spans.length(span);
          from < to;
          from = Math.min(to, heldTo)) {
        if (from < heldFrom || from >= heldTo) {
          heldFrom = from;
          heldTo = from + Math.min(Kernels.STRETCH, Math.max(last, to) - from);
          residuals(tile.x(), filter, from, heldTo - from, lanes, X);
          residuals(tile.y(), filter, from, heldTo - from, lanes, Y);
        }
        addProducts(lanes, from - heldFrom, Math.min(to, heldTo) - from);
      }
      Lanes.fourTotals(lanes, 0, out, 4 * span);
    }
  }

  private static void residuals(
      Profile profile, MovingFilter filter, int start, int count, double[] out, int at) {
    Weights weights = filter.weights();
    double[] z = profile.z;
    double[] sums = profile.sums;
    double[] second = profile.second;
    int from = start - profile.origin;
    int middle = from + filter.past();
    int end = from + weights.size();
    boolean curved = weights.degree() == 2;
    DoubleVector lead0 = broadcast(SPECIES, -weights.lead(0));
    DoubleVector trail0 = broadcast(SPECIES, weights.trail(0));
    DoubleVector lead1 = broadcast(SPECIES, -weights.lead(1));
    DoubleVector trail1 = broadcast(SPECIES, weights.trail(1));
    DoubleVector both2 = broadcast(SPECIES, curved ? weights.lead(2) : 0);
    DoubleVector tilt = broadcast(SPECIES, profile.drift * filter.rampResidual());
    // Weights of degree 1 have no third sum. Another array is read in its place and multiplied by
    // zero, which keeps a branch out of the loop.
    double[] third = curved ? profile.third : second;
    for (int i = 0; i < count; i += COUNT) {
      DoubleVector rest =
          fromArray(SPECIES, third, from + i)
              .sub(fromArray(SPECIES, third, end + i))
              .fma(both2, fromArray(SPECIES, z, middle + i));
      fromArray(SPECIES, second, end + i)
          .fma(lead1, fromArray(SPECIES, second, from + i).fma(trail1, rest))
          .add(
              fromArray(SPECIES, sums, end + i)
                  .fma(lead0, fromArray(SPECIES, sums, from + i).fma(trail0, tilt)))
          .intoArray(out, at + i);
    }
  }

  /** Adds some of the residuals held to the four vectors of sums. */
  private static void addProducts(double[] lanes, int from, int count) {
    int head = Lanes.head(count);
    DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(head));
    DoubleVector ex = fromArray(SPECIES, lanes, X + from).mul(used);
    DoubleVector ey = fromArray(SPECIES, lanes, Y + from).mul(used);
    DoubleVector product = ex.mul(ey);
    DoubleVector xx = ex.fma(ex, fromArray(SPECIES, lanes, 0));
    DoubleVector yy = ey.fma(ey, fromArray(SPECIES, lanes, COUNT));
    DoubleVector xy = product.add(fromArray(SPECIES, lanes, 2 * COUNT));
    DoubleVector size = product.abs().add(fromArray(SPECIES, lanes, 3 * COUNT));
    for (int i = from + head, to = from + count; i < to; i += COUNT) {
      ex = fromArray(SPECIES, lanes, X + i);
      ey = fromArray(SPECIES, lanes, Y + i);
      product = ex.mul(ey);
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
