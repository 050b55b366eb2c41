package mfx.cpu.kernel;

import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mfx.spi.MovingFilter;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/**
 * The SIMD loops that turn profiles and residuals into sums. See {@link Lanes} for their
 * conventions.
 */
final class VectorKernels implements Kernels {
  @Override
  public int lanes() {
    return COUNT;
  }

  @Override
  public void averageSums(
      Profile x, Profile y, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    double[] zx = x.z;
    double[] zy = y.z;
    double[] sx = x.sums;
    double[] sy = y.sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    DoubleVector weight = DoubleVector.broadcast(SPECIES, 1.0 / window);
    DoubleVector tiltX = DoubleVector.broadcast(SPECIES, x.drift * filter.rampResidual());
    DoubleVector tiltY = DoubleVector.broadcast(SPECIES, y.drift * filter.rampResidual());
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - x.origin;
      int to = from + spans.length(span);
      DoubleVector xx = DoubleVector.zero(SPECIES);
      DoubleVector yy = xx;
      DoubleVector xy = xx;
      DoubleVector size = xx;
      for (int i = from; i < to; i += COUNT) {
        DoubleVector used = DoubleVector.fromArray(SPECIES, Lanes.ONES, Lanes.tail(to - i));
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
  public void lineSums(
      Profile x,
      Profile y,
      Spans spans,
      double firstOffset,
      double[] lines,
      int at,
      double[] out,
      double[] lanes) {
    double[] zx = x.z;
    double[] zy = y.z;
    DoubleVector firstOffsets = DoubleVector.fromArray(SPECIES, Lanes.INDEXES, 0).add(firstOffset);
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - x.origin;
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
      // This form of the test stops unrolling, which would push the sums out of 16 registers.
      for (int i = from + head; i - to < 0; i += COUNT) {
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

  @Override
  public void addProducts(double[] ex, double[] ey, int count, double[][] sums, int at) {
    VectorRows.addProducts(ex, ey, count, sums, at);
  }

  @Override
  public double dot(double[] a, int from, double[] b, int count, double[] lanes) {
    return VectorRows.dot(a, from, b, count, lanes);
  }

  @Override
  public void addScaled(
      double[] out,
      int at,
      double factor,
      double[] source,
      int from,
      double unit,
      double mean,
      int count) {
    VectorRows.addScaled(out, at, factor, source, from, unit, mean, count);
  }

  @Override
  public void slide(
      double[] sum,
      double @Nullable [] next,
      double lead,
      double trail,
      double[] source,
      int enter,
      int leave,
      double unit,
      double mean,
      int count) {
    VectorRows.slide(sum, next, lead, trail, source, enter, leave, unit, mean, count);
  }

  @Override
  public void slideRamp(
      double[] sum,
      double[] box,
      Weights ramp,
      double[] source,
      int enter,
      int leave,
      double unit,
      double mean,
      int count) {
    VectorRows.slideRamp(sum, box, ramp, source, enter, leave, unit, mean, count);
  }

  @Override
  public void rampSteps(
      double[] q,
      double[] t,
      int shift,
      Weights ramp,
      int count,
      double[] steps,
      double[] slopeSteps) {
    VectorRows.rampSteps(q, t, shift, ramp, count, steps, slopeSteps);
  }

  @Override
  public void split(
      double[] values,
      int count,
      double factor,
      double[] signs,
      double[] extremes,
      double[] lanes) {
    VectorPowers.split(values, count, factor, signs, extremes, lanes);
  }

  @Override
  public void reciprocals(double[] values, int count, double[] out) {
    VectorPowers.reciprocals(values, count, out);
  }

  @Override
  public void halfLogs(double[] values, int count, double[] out) {
    VectorPowers.halfLogs(values, count, out);
  }

  @Override
  public void exps(double[] logs, int count, double q, double shift, double[] out) {
    VectorPowers.exps(logs, count, q, shift, out);
  }

  @Override
  public void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes) {
    VectorPowers.powerSums(weights, ratios, logs, count, out, lanes);
  }

  @Override
  public void panelSums(double[] a, double[] b, int from, int count, double[] out, int at) {
    VectorPanels.panelSums(a, b, from, count, out, at);
  }

  @Override
  public void addGram(double[] a, double[] b, int count, double[] out, int at) {
    VectorPanels.addGram(a, b, count, out, at);
  }
}
