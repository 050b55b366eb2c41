package mfx.cpu.kernel;

import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/** Implements {@link RowKernels} without SIMD. */
final class ScalarRows implements RowKernels {

  @Override
  public void addProducts(double[] ex, double[] ey, int count, double[][] sums, int at) {
    for (int i = 0; i < count; i++) {
      sums[0][at + i] += ex[i] * ex[i];
      sums[1][at + i] += ey[i] * ey[i];
      sums[2][at + i] += ex[i] * ey[i];
      sums[3][at + i] += Math.abs(ex[i] * ey[i]);
    }
  }

  @Override
  public double dot(double[] a, int from, double[] b, int count, double[] lanes) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += a[from + i] * b[i];
    }
    return sum;
  }

  @Override
  public void addScaled(double[] out, int at, double factor, double[] source, int from, int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] += factor * source[from + i];
    }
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
    for (int i = 0; i < count; i++) {
      sum[i] +=
          (next == null ? 0 : next[i])
              + lead * (source[enter + i] * unit - mean)
              - trail * (source[leave + i] * unit - mean);
    }
  }

  @Override
  public void slideRamp(double[] sum, double[] box, Weights ramp, WindowStep move) {
    slideRamp(sum, box, ramp, move, 0);
  }

  static void slideRamp(double[] sum, double[] box, Weights ramp, WindowStep move, int from) {
    double[] source = move.source().values();
    double unit = move.source().unit();
    double mean = move.source().mean();
    int enter = move.enter();
    int leave = move.leave();
    int count = move.count();
    double step = ramp.lead(1);
    double lead = ramp.lead(0);
    double trail = ramp.trail(0);
    for (int i = from; i < count; i++) {
      double entering = source[enter + i] * unit - mean;
      double leaving = leave < 0 ? 0 : source[leave + i] * unit - mean;
      sum[i] += step * box[i] + lead * entering - trail * leaving;
      box[i] += entering - leaving;
    }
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
    rampSteps(q, t, shift, ramp, 0, count, steps, slopeSteps);
  }

  static void rampSteps(
      double[] q,
      double[] t,
      int shift,
      Weights ramp,
      int from,
      int to,
      double[] steps,
      double[] slopeSteps) {
    int window = ramp.size();
    double step = ramp.lead(1);
    double lead = ramp.lead(0);
    double trail = ramp.trail(0);
    for (int i = from; i < to; i++) {
      steps[i] = (q[i + window] - q[i]) + (trail * t[i + shift] - lead * t[i + shift + window]);
      slopeSteps[i] = step * (t[i + shift + window] - t[i + shift]);
    }
  }
}
