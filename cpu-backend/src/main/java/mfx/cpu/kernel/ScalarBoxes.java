package mfx.cpu.kernel;

import mfx.spi.MovingFilter;
import mfx.spi.Weights;

/**
 * Implements {@link BoxKernels} without SIMD. Each span is handled by a separate method call,
 * because the JIT compiler optimises a small method far sooner than nested loops.
 */
final class ScalarBoxes implements BoxKernels {
  static void store(double[] out, int at, double a, double b, double c, double d) {
    out[at] = a;
    out[at + 1] = b;
    out[at + 2] = c;
    out[at + 3] = d;
  }

  @Override
  public void averageSums(
      Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      averageSpan(tile, filter, spans, span, out);
    }
  }

  private static void averageSpan(
      Tile tile, MovingFilter filter, Spans spans, int span, double[] out) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    double[] sx = tile.x().sums;
    double[] sy = tile.y().sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    double weight = 1.0 / window;
    double tiltX = tile.x().drift * filter.rampResidual();
    double tiltY = tile.y().drift * filter.rampResidual();
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span); i < to; i++) {
      double ex = zx[i + past] + tiltX - (sx[i + window] - sx[i]) * weight;
      double ey = zy[i + past] + tiltY - (sy[i + window] - sy[i]) * weight;
      xx += ex * ex;
      yy += ey * ey;
      xy += ex * ey;
      size += Math.abs(ex * ey);
    }
    store(out, 4 * span, xx, yy, xy, size);
  }

  @Override
  public void averageSquares(
      Profile profile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      double sum = squares(profile, filter, spans.start(span) - profile.origin, spans.length(span));
      store(out, 4 * span, sum, sum, sum, sum);
    }
  }

  private static double squares(Profile profile, MovingFilter filter, int from, int count) {
    double[] z = profile.z;
    double[] sums = profile.sums;
    int past = filter.past();
    int window = filter.lostPoints() + 1;
    double weight = 1.0 / window;
    double tilt = profile.drift * filter.rampResidual();
    // Two independent accumulators let the processor overlap their additions.
    double one = 0;
    double other = 0;
    for (int i = from; i < from + count; i++) {
      double e = z[i + past] + tilt - (sums[i + window] - sums[i]) * weight;
      double next = other + e * e;
      other = one;
      one = next;
    }
    return one + other;
  }

  @Override
  public void filterSums(
      Tile tile, MovingFilter filter, Spans spans, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      store(out, 4 * span, 0, 0, 0, 0);
      for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span); i < to; i++) {
        add(out, 4 * span, filtered(tile.x(), filter, i), filtered(tile.y(), filter, i));
      }
    }
  }

  static void add(double[] out, int at, double ex, double ey) {
    out[at] += ex * ex;
    out[at + 1] += ey * ey;
    out[at + 2] += ex * ey;
    out[at + 3] += Math.abs(ex * ey);
  }

  private static double filtered(Profile profile, MovingFilter filter, int i) {
    Weights weights = filter.weights();
    int end = i + weights.size();
    double trend =
        weights.lead(0) * profile.sums[end]
            - weights.trail(0) * profile.sums[i]
            + (weights.lead(1) * profile.second[end] - weights.trail(1) * profile.second[i]);
    return profile.z[i + filter.past()]
        + profile.drift * filter.rampResidual()
        - (weights.degree() < 2
            ? trend
            : trend + weights.lead(2) * (profile.third[end] - profile.third[i]));
  }

  @Override
  public void lineSums(Tile tile, Spans spans, Fits lines, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      lineSpan(tile, spans, span, lines, out);
    }
  }

  private static void lineSpan(Tile tile, Spans spans, int span, Fits lines, double[] out) {
    double[] zx = tile.x().z;
    double[] zy = tile.y().z;
    double[] c = lines.coefficients();
    int at = lines.at() + 4 * span;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double size = 0;
    double u = lines.firstOffset();
    for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span);
        i < to;
        i++, u++) {
      double ex = zx[i] - c[at] - u * c[at + 1];
      double ey = zy[i] - c[at + 2] - u * c[at + 3];
      xx += ex * ex;
      yy += ey * ey;
      xy += ex * ey;
      size += Math.abs(ex * ey);
    }
    store(out, 4 * span, xx, yy, xy, size);
  }

  @Override
  public void cubicMoments(
      Tile tile, Spans spans, double firstOffset, double[] out, double[] lanes) {
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - tile.x().origin;
      moments(tile.x().z, from, from + spans.length(span), firstOffset, out, 8 * span);
      moments(tile.y().z, from, from + spans.length(span), firstOffset, out, 8 * span + 4);
    }
  }

  private static void moments(
      double[] z, int from, int to, double firstOffset, double[] out, int at) {
    double m0 = 0;
    double m1 = 0;
    double m2 = 0;
    double m3 = 0;
    double u = firstOffset;
    for (int i = from; i < to; i++, u++) {
      m0 += z[i];
      m1 += z[i] * u;
      m2 += z[i] * u * u;
      m3 += z[i] * u * u * u;
    }
    store(out, at, m0, m1, m2, m3);
  }

  @Override
  public void cubicSums(Tile tile, Spans spans, Fits cubics, double[] out, double[] lanes) {
    double[] c = cubics.coefficients();
    for (int span = 0; span < spans.count(); span++) {
      int at = cubics.at() + 8 * span;
      double u = cubics.firstOffset();
      store(out, 4 * span, 0, 0, 0, 0);
      for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span);
          i < to;
          i++, u++) {
        add(
            out,
            4 * span,
            tile.x().z[i] - c[at] - u * (c[at + 1] + u * (c[at + 2] + u * c[at + 3])),
            tile.y().z[i] - c[at + 4] - u * (c[at + 5] + u * (c[at + 6] + u * c[at + 7])));
      }
    }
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
}
