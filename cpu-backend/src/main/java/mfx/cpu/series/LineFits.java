package mfx.cpu.series;

import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;

/**
 * Computes the sums from which a straight line is fitted to any span of a tile, without a pass over
 * its points. They come from running sums of Z and of position × Z, which restart in every block to
 * stay small.
 */
final class LineFits {
  /** The sums for each span: two for x, and two for y. */
  static final int SIZE = 4;

  private static final int BLOCK = 64;

  /**
   * For each point, Σ Z_x, Σ k Z_x, Σ Z_y and Σ k Z_y over the earlier points of its block, where k
   * is a point's place in the block.
   */
  private double[] running = new double[0];

  /** Those four sums over each whole block. */
  private double[] blocks = running;

  private int origin;

  /** Returns the error that these sums add to a residual, in roundings of the largest Z. */
  static double roundings(int boxSize) {
    // The running sum Σ k Z, of size about BLOCK² Z, is rounded at each point. Through the fitted
    // slope, its error enters a residual with the factor 6 / s².
    return 9.0 * BLOCK * BLOCK / (boxSize * Math.sqrt(boxSize));
  }

  /** Covers the points [from, to), which the profiles must hold. */
  void fill(Profile x, Profile y, int from, int to) {
    origin = from;
    int count = (to - from) / BLOCK + 1;
    if (blocks.length < 4 * count) {
      blocks = new double[4 * count];
      running = new double[4 * count * BLOCK];
    }
    for (int block = 0; block < count; block++) {
      fillBlock(x.z, y.z, from - x.origin, block, Math.min(BLOCK, to - from - block * BLOCK));
    }
  }

  private void fillBlock(double[] zx, double[] zy, int shift, int block, int count) {
    double sumX = 0;
    double momentX = 0;
    double sumY = 0;
    double momentY = 0;
    double k = 0;
    int first = block * BLOCK;
    for (int i = first; i < first + count; i++, k++) {
      store(running, 4 * i, sumX, momentX, sumY, momentY);
      sumX += zx[shift + i];
      momentX += k * zx[shift + i];
      sumY += zy[shift + i];
      momentY += k * zy[shift + i];
    }
    if (count < BLOCK) {
      store(running, 4 * (first + count), sumX, momentX, sumY, momentY);
    }
    store(blocks, 4 * block, sumX, momentX, sumY, momentY);
  }

  private static void store(double[] out, int at, double a, double b, double c, double d) {
    out[at] = a;
    out[at + 1] = b;
    out[at + 2] = c;
    out[at + 3] = d;
  }

  /**
   * Stores Σ Z_x, Σ u Z_x, Σ Z_y and Σ u Z_y over each span, where u counts up from {@code
   * firstOffset}.
   */
  void sums(Spans spans, double firstOffset, double[] out, int at, int stride) {
    for (int span = 0; span < spans.count(); span++) {
      int from = spans.start(span) - origin;
      sum(from, from + spans.length(span), firstOffset, out, at + stride * span);
    }
  }

  private void sum(int from, int to, double firstOffset, double[] out, int at) {
    // This is the value of u at the start of the span's first block.
    double u = firstOffset - from % BLOCK;
    double sumX = -running[4 * from];
    double sumY = -running[4 * from + 2];
    double momentX = u * sumX - running[4 * from + 1];
    double momentY = u * sumY - running[4 * from + 3];
    for (int block = from / BLOCK; block < to / BLOCK; block++, u += BLOCK) {
      sumX += blocks[4 * block];
      momentX += blocks[4 * block + 1] + u * blocks[4 * block];
      sumY += blocks[4 * block + 2];
      momentY += blocks[4 * block + 3] + u * blocks[4 * block + 2];
    }
    store(
        out,
        at,
        sumX + running[4 * to],
        momentX + (running[4 * to + 1] + u * running[4 * to]),
        sumY + running[4 * to + 2],
        momentY + (running[4 * to + 3] + u * running[4 * to + 2]));
  }
}
