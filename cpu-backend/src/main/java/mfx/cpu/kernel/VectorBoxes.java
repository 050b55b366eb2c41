package mfx.cpu.kernel;

import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mfx.spi.MovingFilter;

/**
 * The SIMD loops that turn profiles and residuals into sums. See {@link Lanes} for their
 * conventions.
 */
final class VectorBoxes implements BoxKernels {

  @Override
  public void averageSums(
      Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    double[] sx = tile.x().sums;
    double[] sy = tile.y().sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    DoubleVector weight = DoubleVector.broadcast(SPECIES, 1.0 / window);
    DoubleVector tiltX = DoubleVector.broadcast(SPECIES, tile.x().drift * filter.rampResidual());
    DoubleVector tiltY = DoubleVector.broadcast(SPECIES, tile.y().drift * filter.rampResidual());
    for (int span = 0; span < spans.count(); span++) {
      int i = spans.start(span) - tile.x().origin;
      int to = i + spans.length(span);
      int head = Lanes.head(to - i);
      DoubleVector used = DoubleVector.fromArray(SPECIES, Lanes.ONES, Lanes.tail(head));
      DoubleVector ex =
          DoubleVector.fromArray(SPECIES, sx, i)
              .sub(DoubleVector.fromArray(SPECIES, sx, i + window))
              .fma(weight, DoubleVector.fromArray(SPECIES, zx, i + past))
              .add(tiltX)
              .mul(used);
      DoubleVector ey =
          DoubleVector.fromArray(SPECIES, sy, i)
              .sub(DoubleVector.fromArray(SPECIES, sy, i + window))
              .fma(weight, DoubleVector.fromArray(SPECIES, zy, i + past))
              .add(tiltY)
              .mul(used);
      DoubleVector xx = ex.mul(ex);
      DoubleVector yy = ey.mul(ey);
      DoubleVector xy = ex.mul(ey);
      DoubleVector size = xy.abs();
      for (i += head; i < to; i += COUNT) {
        ex =
            DoubleVector.fromArray(SPECIES, sx, i)
                .sub(DoubleVector.fromArray(SPECIES, sx, i + window))
                .fma(weight, DoubleVector.fromArray(SPECIES, zx, i + past))
                .add(tiltX);
        ey =
            DoubleVector.fromArray(SPECIES, sy, i)
                .sub(DoubleVector.fromArray(SPECIES, sy, i + window))
                .fma(weight, DoubleVector.fromArray(SPECIES, zy, i + past))
                .add(tiltY);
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
      Lanes.fourTotals(lanes, 0, out, 4 * span);
    }
  }

  @Override
  public void averageSquares(
      Profile profile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    double[] z = profile.z;
    double[] sums = profile.sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    DoubleVector weight = DoubleVector.broadcast(SPECIES, 1.0 / window);
    DoubleVector tilt = DoubleVector.broadcast(SPECIES, profile.drift * filter.rampResidual());
    for (int span = 0; span < spans.count(); span++) {
      int i = spans.start(span) - profile.origin;
      int to = i + spans.length(span);
      int head = Lanes.head(to - i);
      DoubleVector e =
          DoubleVector.fromArray(SPECIES, sums, i)
              .sub(DoubleVector.fromArray(SPECIES, sums, i + window))
              .fma(weight, DoubleVector.fromArray(SPECIES, z, i + past))
              .add(tilt)
              .mul(DoubleVector.fromArray(SPECIES, Lanes.ONES, Lanes.tail(head)));
      DoubleVector squares = e.mul(e);
      for (i += head; i < to; i += COUNT) {
        e =
            DoubleVector.fromArray(SPECIES, sums, i)
                .sub(DoubleVector.fromArray(SPECIES, sums, i + window))
                .fma(weight, DoubleVector.fromArray(SPECIES, z, i + past))
                .add(tilt);
        squares = squares.add(e.mul(e));
      }
      squares.intoArray(lanes, 0);
      double sum = Lanes.total(lanes, 0);
      ScalarBoxes.store(out, 4 * span, sum, sum, sum, sum);
    }
  }

  @Override
  public void filterSums(
      Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    VectorFilters.sums(tile, filter, spans, out, lanes);
  }

  @Override
  public void cubicMoments(
      Tile tile, Spans spans, double firstOffset, double[] out, double[] lanes) {
    VectorCubics.cubicMoments(tile, spans, firstOffset, out, lanes);
  }

  @Override
  public void cubicSums(Tile tile, Spans spans, Fits cubics, double[] out, double[] lanes) {
    VectorCubics.cubicSums(tile, spans, cubics, out, lanes);
  }

  @Override
  public void lineSums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    double[] lines = fits.coefficients();
    int at = fits.at();
    DoubleVector firstOffsets =
        DoubleVector.fromArray(SPECIES, Lanes.INDEXES, 0).add(fits.firstOffset());
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - tile.x().origin;
      int to = from + spans.length(span);
      DoubleVector levelX = DoubleVector.broadcast(SPECIES, lines[at + 4 * span]);
      DoubleVector slopeX = DoubleVector.broadcast(SPECIES, lines[at + 4 * span + 1]);
      DoubleVector levelY = DoubleVector.broadcast(SPECIES, lines[at + 4 * span + 2]);
      DoubleVector slopeY = DoubleVector.broadcast(SPECIES, lines[at + 4 * span + 3]);
      int head = Lanes.head(to - from);
      DoubleVector used = DoubleVector.fromArray(SPECIES, Lanes.ONES, Lanes.tail(head));
      DoubleVector ex =
          firstOffsets.fma(slopeX, levelX.sub(DoubleVector.fromArray(SPECIES, zx, from))).mul(used);
      DoubleVector ey =
          firstOffsets.fma(slopeY, levelY.sub(DoubleVector.fromArray(SPECIES, zy, from))).mul(used);
      DoubleVector u = firstOffsets.add((double) head);
      DoubleVector xx = ex.mul(ex);
      DoubleVector yy = ey.mul(ey);
      DoubleVector xy = ex.mul(ey);
      DoubleVector size = xy.abs();
      for (int i = from + head; i < to; i += COUNT) {
        ex = u.fma(slopeX, levelX.sub(DoubleVector.fromArray(SPECIES, zx, i)));
        ey = u.fma(slopeY, levelY.sub(DoubleVector.fromArray(SPECIES, zy, i)));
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

  @Override
  public void products(double[] ex, double[] ey, int count, double[] out, int at, double[] lanes) {
    DoubleVector xx = DoubleVector.zero(SPECIES);
    DoubleVector yy = xx;
    DoubleVector xy = xx;
    DoubleVector size = xx;
    for (int i = 0; i < count; i += COUNT) {
      DoubleVector used = DoubleVector.fromArray(SPECIES, Lanes.ONES, Lanes.tail(count - i));
      DoubleVector a = DoubleVector.fromArray(SPECIES, ex, i).mul(used);
      DoubleVector b = DoubleVector.fromArray(SPECIES, ey, i).mul(used);
      DoubleVector product = a.mul(b);
      xx = a.fma(a, xx);
      yy = b.fma(b, yy);
      xy = xy.add(product);
      size = size.add(product.abs());
    }
    xx.intoArray(lanes, 0);
    yy.intoArray(lanes, COUNT);
    xy.intoArray(lanes, 2 * COUNT);
    size.intoArray(lanes, 3 * COUNT);
    Lanes.fourTotals(lanes, 0, lanes, 4 * COUNT);
    System.arraycopy(lanes, 4 * COUNT, out, at, 4);
  }
}
