package mfx.cpu.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mfx.spi.MovingFilter;

/**
 * The SIMD loops for a controlled pair. Each span has a call of its own, since Java 17 boxes
 * vectors that are carried through nested loops.
 */
final class VectorControls implements ControlKernels {
  @Override
  public void averageSums(
      Tile tile, MovingFilter filter, Spans spans, Fits fits, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      averageSpan(tile, filter, spans, span, fits, lanes);
      Lanes.fourTotals(lanes, 0, out, 4 * span);
    }
  }

  private static void averageSpan(
      Tile tile, MovingFilter filter, Spans spans, int span, Fits fits, double[] lanes) {
    Profile x = tile.x();
    Profile y = tile.y();
    Profile z = tile.control();
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    double bx = fits.coefficients()[fits.at() + 8 * span + 4];
    double by = fits.coefficients()[fits.at() + 8 * span + 5];
    DoubleVector weight = broadcast(SPECIES, 1.0 / window);
    DoubleVector lessX = broadcast(SPECIES, -bx);
    DoubleVector lessY = broadcast(SPECIES, -by);
    DoubleVector tiltX = broadcast(SPECIES, (x.drift - bx * z.drift) * filter.rampResidual());
    DoubleVector tiltY = broadcast(SPECIES, (y.drift - by * z.drift) * filter.rampResidual());
    DoubleVector xx = DoubleVector.zero(SPECIES);
    DoubleVector yy = xx;
    DoubleVector xy = xx;
    DoubleVector size = xx;
    for (int i = spans.start(span) - x.origin, to = i + spans.length(span);
        Lanes.before(i, to);
        i += COUNT) {
      DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(to - i));
      DoubleVector ez =
          fromArray(SPECIES, z.sums, i)
              .sub(fromArray(SPECIES, z.sums, i + window))
              .fma(weight, fromArray(SPECIES, z.z, i + past));
      DoubleVector ex =
          fromArray(SPECIES, x.sums, i)
              .sub(fromArray(SPECIES, x.sums, i + window))
              .fma(weight, fromArray(SPECIES, x.z, i + past))
              .add(ez.fma(lessX, tiltX))
              .mul(used);
      DoubleVector ey =
          fromArray(SPECIES, y.sums, i)
              .sub(fromArray(SPECIES, y.sums, i + window))
              .fma(weight, fromArray(SPECIES, y.z, i + past))
              .add(ez.fma(lessY, tiltY))
              .mul(used);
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

  @Override
  public void lineSums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      lineSpan(tile, spans, span, fits, lanes);
      Lanes.fourTotals(lanes, 0, out, 4 * span);
    }
  }

  private static void lineSpan(Tile tile, Spans spans, int span, Fits fits, double[] lanes) {
    double[] c = fits.coefficients();
    int at = fits.at() + 8 * span;
    DoubleVector levelX = broadcast(SPECIES, c[at]);
    DoubleVector slopeX = broadcast(SPECIES, c[at + 1]);
    DoubleVector levelY = broadcast(SPECIES, c[at + 2]);
    DoubleVector slopeY = broadcast(SPECIES, c[at + 3]);
    DoubleVector bx = broadcast(SPECIES, c[at + 4]);
    DoubleVector by = broadcast(SPECIES, c[at + 5]);
    DoubleVector u = fromArray(SPECIES, Lanes.INDEXES, 0).add(fits.firstOffset());
    DoubleVector xx = DoubleVector.zero(SPECIES);
    DoubleVector yy = xx;
    DoubleVector xy = xx;
    DoubleVector size = xx;
    for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span);
        Lanes.before(i, to);
        i += COUNT) {
      DoubleVector used = fromArray(SPECIES, Lanes.ONES, Lanes.tail(to - i));
      DoubleVector z = fromArray(SPECIES, tile.control().z, i);
      DoubleVector ex =
          z.fma(bx, u.fma(slopeX, levelX)).sub(fromArray(SPECIES, tile.x().z, i)).mul(used);
      DoubleVector ey =
          z.fma(by, u.fma(slopeY, levelY)).sub(fromArray(SPECIES, tile.y().z, i)).mul(used);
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
  }
}
