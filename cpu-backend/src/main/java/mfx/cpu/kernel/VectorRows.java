package mfx.cpu.kernel;

import static mfx.cpu.kernel.Lanes.COUNT;
import static mfx.cpu.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/** The SIMD loops that combine rows, element by element. */
final class VectorRows implements RowKernels {

  @Override
  public void addProducts(double[] ex, double[] ey, int count, double[][] sums, int at) {
    double[] xx = sums[0];
    double[] yy = sums[1];
    double[] xy = sums[2];
    double[] size = sums[3];
    for (int i = 0; i < count; i += COUNT) {
      DoubleVector a = DoubleVector.fromArray(SPECIES, ex, i);
      DoubleVector b = DoubleVector.fromArray(SPECIES, ey, i);
      DoubleVector product = a.mul(b);
      a.fma(a, DoubleVector.fromArray(SPECIES, xx, at + i)).intoArray(xx, at + i);
      b.fma(b, DoubleVector.fromArray(SPECIES, yy, at + i)).intoArray(yy, at + i);
      product.add(DoubleVector.fromArray(SPECIES, xy, at + i)).intoArray(xy, at + i);
      product.abs().add(DoubleVector.fromArray(SPECIES, size, at + i)).intoArray(size, at + i);
    }
  }

  @Override
  public double dot(double[] a, int from, double[] b, int count, double[] lanes) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int whole = count & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      sums =
          DoubleVector.fromArray(SPECIES, a, from + i)
              .mul(DoubleVector.fromArray(SPECIES, b, i))
              .add(sums);
    }
    sums.intoArray(lanes, 0);
    double sum = Lanes.total(lanes, 0);
    for (int i = whole; i < count; i++) {
      sum += a[from + i] * b[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double[] out, int at, double factor, double[] source, int from, int count) {
    int whole = count & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      DoubleVector.fromArray(SPECIES, source, from + i)
          .mul(factor)
          .add(DoubleVector.fromArray(SPECIES, out, at + i))
          .intoArray(out, at + i);
    }
    for (int i = whole; i < count; i++) {
      out[at + i] += factor * source[from + i];
    }
  }

  @Override
  public void slideRamp(double[] sum, double[] box, Weights ramp, WindowStep move) {
    double[] source = move.source().values();
    double unit = move.source().unit();
    double mean = move.source().mean();
    int enter = move.enter();
    int leave = move.leave();
    int count = move.count();
    DoubleVector step = DoubleVector.broadcast(SPECIES, ramp.lead(1));
    DoubleVector lead = DoubleVector.broadcast(SPECIES, ramp.lead(0));
    DoubleVector trail = DoubleVector.broadcast(SPECIES, -ramp.trail(0));
    DoubleVector enterUnit = DoubleVector.broadcast(SPECIES, unit);
    DoubleVector enterOffset = DoubleVector.broadcast(SPECIES, -mean);
    DoubleVector leaveUnit = DoubleVector.broadcast(SPECIES, leave < 0 ? 0 : unit);
    DoubleVector leaveOffset = DoubleVector.broadcast(SPECIES, leave < 0 ? 0 : -mean);
    int leaveAt = leave < 0 ? enter : leave;
    int whole = count & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      DoubleVector entering =
          DoubleVector.fromArray(SPECIES, source, enter + i).fma(enterUnit, enterOffset);
      DoubleVector leaving =
          DoubleVector.fromArray(SPECIES, source, leaveAt + i).fma(leaveUnit, leaveOffset);
      DoubleVector window = DoubleVector.fromArray(SPECIES, box, i);
      window
          .fma(step, entering.fma(lead, leaving.mul(trail)))
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
      window.add(entering.sub(leaving)).intoArray(box, i);
    }
    ScalarRows.slideRamp(sum, box, ramp, move, whole);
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
    int window = ramp.size();
    DoubleVector step = DoubleVector.broadcast(SPECIES, ramp.lead(1));
    DoubleVector lead = DoubleVector.broadcast(SPECIES, -ramp.lead(0));
    DoubleVector trail = DoubleVector.broadcast(SPECIES, ramp.trail(0));
    int whole = count & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      DoubleVector entering = DoubleVector.fromArray(SPECIES, t, i + shift + window);
      DoubleVector leaving = DoubleVector.fromArray(SPECIES, t, i + shift);
      entering
          .fma(
              lead,
              leaving.fma(
                  trail,
                  DoubleVector.fromArray(SPECIES, q, i + window)
                      .sub(DoubleVector.fromArray(SPECIES, q, i))))
          .intoArray(steps, i);
      entering.sub(leaving).mul(step).intoArray(slopeSteps, i);
    }
    ScalarRows.rampSteps(q, t, shift, ramp, whole, count, steps, slopeSteps);
  }

  @Override
  public void slide(
      double[] sum, double @Nullable [] next, double lead, double trail, WindowStep move) {
    double[] source = move.source().values();
    double unit = move.source().unit();
    double mean = move.source().mean();
    int enter = move.enter();
    int leave = move.leave();
    int count = move.count();
    // Without a higher sum, another array is read in its place and multiplied by zero, which keeps
    // a branch out of the loop.
    double[] higher = next == null ? sum : next;
    double share = next == null ? 0 : 1;
    int whole = count & -COUNT;
    for (int i = 0; i < whole; i += COUNT) {
      DoubleVector entering =
          DoubleVector.fromArray(SPECIES, source, enter + i).mul(unit).sub(mean).mul(lead);
      DoubleVector leaving =
          DoubleVector.fromArray(SPECIES, source, leave + i).mul(unit).sub(mean).mul(trail);
      DoubleVector.fromArray(SPECIES, higher, i)
          .mul(share)
          .add(entering)
          .sub(leaving)
          .add(DoubleVector.fromArray(SPECIES, sum, i))
          .intoArray(sum, i);
    }
    for (int i = whole; i < count; i++) {
      sum[i] +=
          share * higher[i]
              + lead * (source[enter + i] * unit - mean)
              - trail * (source[leave + i] * unit - mean);
    }
  }
}
