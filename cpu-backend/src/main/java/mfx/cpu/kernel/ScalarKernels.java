package mfx.cpu.kernel;

import mfx.spi.MovingFilter;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

/**
 * Plain loops: for a JVM without the Vector API, and for jobs that end before it would be compiled.
 */
final class ScalarKernels implements Kernels {
  @Override
  public int lanes() {
    return 1;
  }

  private static void store(double[] out, int at, double a, double b, double c, double d) {
    out[at] = a;
    out[at + 1] = b;
    out[at + 2] = c;
    out[at + 3] = d;
  }

  @Override
  public void averageSums(
      Profile x, Profile y, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      averageSpan(x, y, filter, spans.start(span) - x.origin, spans.length(span), out, 4 * span);
    }
  }

  private static void averageSpan(
      Profile x, Profile y, MovingFilter filter, int from, int length, double[] out, int at) {
    double[] zx = x.z;
    double[] zy = y.z;
    double[] sx = x.sums;
    double[] sy = y.sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    double weight = 1.0 / window;
    double tiltX = x.drift * filter.rampResidual();
    double tiltY = y.drift * filter.rampResidual();
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    for (int i = from; i < from + length; i++) {
      double ex = zx[i + past] + tiltX - (sx[i + window] - sx[i]) * weight;
      double ey = zy[i + past] + tiltY - (sy[i + window] - sy[i]) * weight;
      xx += ex * ex;
      yy += ey * ey;
      xy += ex * ey;
      size += Math.abs(ex * ey);
    }
    store(out, at, xx, yy, xy, size);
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
    for (int span = 0; span < spans.count(); span++) {
      lineSpan(
          x.z,
          y.z,
          spans.start(span) - x.origin,
          spans.length(span),
          firstOffset,
          lines,
          at + 4 * span,
          out,
          4 * span);
    }
  }

  private static void lineSpan(
      double[] zx,
      double[] zy,
      int from,
      int length,
      double firstOffset,
      double[] lines,
      int line,
      double[] out,
      int at) {
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    double u = firstOffset;
    for (int i = from; i < from + length; i++, u++) {
      double ex = zx[i] - lines[line] - u * lines[line + 1];
      double ey = zy[i] - lines[line + 2] - u * lines[line + 3];
      xx += ex * ex;
      yy += ey * ey;
      xy += ex * ey;
      size += Math.abs(ex * ey);
    }
    store(out, at, xx, yy, xy, size);
  }

  @Override
  public void products(double[] ex, double[] ey, int count, double[] out, int at, double[] lanes) {
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    for (int i = 0; i < count; i++) {
      xx += ex[i] * ex[i];
      yy += ey[i] * ey[i];
      xy += ex[i] * ey[i];
      size += Math.abs(ex[i] * ey[i]);
    }
    store(out, at, xx, yy, xy, size);
  }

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
  public void addScaled(
      double[] out,
      int at,
      double factor,
      double[] source,
      int from,
      double unit,
      double mean,
      int count) {
    for (int i = 0; i < count; i++) {
      out[at + i] += factor * (source[from + i] * unit - mean);
    }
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
    for (int i = 0; i < count; i++) {
      sum[i] +=
          (next == null ? 0 : next[i])
              + lead * (source[enter + i] * unit - mean)
              - trail * (source[leave + i] * unit - mean);
    }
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
    slideRamp(sum, box, ramp, source, enter, leave, unit, mean, 0, count);
  }

  static void slideRamp(
      double[] sum,
      double[] box,
      Weights ramp,
      double[] source,
      int enter,
      int leave,
      double unit,
      double mean,
      int from,
      int to) {
    double step = ramp.lead(1);
    double lead = ramp.lead(0);
    double trail = ramp.trail(0);
    for (int i = from; i < to; i++) {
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

  @Override
  public void split(
      double[] values,
      int count,
      double factor,
      double[] signs,
      double[] extremes,
      double[] lanes) {
    double smallest = Double.MAX_VALUE;
    double largest = 0;
    for (int i = 0; i < count; i++) {
      signs[i] = Math.copySign(1, values[i]);
      values[i] = Math.abs(values[i]) * factor;
      smallest = values[i] < smallest ? values[i] : smallest;
      largest = values[i] > largest ? values[i] : largest;
    }
    extremes[0] = smallest;
    extremes[1] = largest;
  }

  @Override
  public void reciprocals(double[] values, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = 1 / values[i];
    }
  }

  @Override
  public void halfLogs(double[] values, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = 0.5 * Math.log(values[i]);
    }
  }

  @Override
  public void exps(double[] logs, int count, double q, double shift, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(q * (logs[i] - shift));
    }
  }

  @Override
  public void powerSums(
      double[] weights, double[] ratios, double[] logs, int count, double[] out, double[] lanes) {
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    double sum4 = 0;
    double log1 = 0;
    double log2 = 0;
    double log3 = 0;
    double log4 = 0;
    for (int i = 0; i < count; i++) {
      // This branch keeps the loop from Java 17's auto-vectoriser, which crashes the JVM on it.
      if (weights[i] == 0) {
        continue;
      }
      double first = weights[i] * ratios[i];
      double second = first * ratios[i];
      double third = second * ratios[i];
      double fourth = third * ratios[i];
      sum1 += first;
      sum2 += second;
      sum3 += third;
      sum4 += fourth;
      log1 += first * logs[i];
      log2 += second * logs[i];
      log3 += third * logs[i];
      log4 += fourth * logs[i];
      weights[i] = fourth;
    }
    store(out, 0, sum1, sum2, sum3, sum4);
    store(out, 4, log1, log2, log3, log4);
  }

  @Override
  public void panelSums(double[] a, double[] b, int from, int count, double[] out, int at) {
    for (int i = 0; i < PANEL; i++) {
      for (int j = 0; j < PANEL; j += 2) {
        double left = 0;
        double right = 0;
        double leftSize = 0;
        double rightSize = 0;
        for (int t = from; t < from + count; t++) {
          double first = a[PANEL * t + i] * b[PANEL * t + j];
          double second = a[PANEL * t + i] * b[PANEL * t + j + 1];
          left += first;
          right += second;
          leftSize += Math.abs(first);
          rightSize += Math.abs(second);
        }
        int cell = at + PANEL * i + j;
        out[cell] = left;
        out[cell + 1] = right;
        out[cell + PANEL * PANEL] = leftSize;
        out[cell + PANEL * PANEL + 1] = rightSize;
      }
    }
  }

  @Override
  public void addGram(double[] a, double[] b, int count, double[] out, int at) {
    for (int i = 0; i < PANEL; i++) {
      for (int j = 0; j < PANEL; j += 2) {
        double left = 0;
        double right = 0;
        for (int t = 0; t < count; t++) {
          left += a[PANEL * t + i] * b[PANEL * t + j];
          right += a[PANEL * t + i] * b[PANEL * t + j + 1];
        }
        out[at + PANEL * i + j] += left;
        out[at + PANEL * i + j + 1] += right;
      }
    }
  }
}
