package mfx.cpu.series;

import java.util.Arrays;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;

/**
 * Computes the sums from which a cubic is fitted to a long span, and reads only the points near its
 * two ends. The whole blocks between them have precomputed sums, which the binomial theorem shifts
 * to the span's origin.
 */
final class CubicFits {
  /** The sums for each span: four for x, and four for y. */
  static final int SIZE = 8;

  private static final int BLOCK = 128;

  /** A smaller box holds too few whole blocks to gain by them. */
  static final int SMALLEST_BOX = 3 * BLOCK;

  private static final double MIDDLE = (BLOCK - 1) / 2.0;

  private final Kernels kernels;
  private final double[] end = new double[SIZE + Kernels.PAD];

  /** The sums of each block, about its middle. */
  private double[] blocks = new double[0];

  private int origin;

  CubicFits(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Covers the points [from, to), which the profiles must hold. */
  void fill(Tile tile, int from, int to, double[] lanes) {
    origin = from;
    int count = (to - from) / BLOCK;
    if (blocks.length < SIZE * count + Kernels.PAD) {
      blocks = new double[SIZE * count + Kernels.PAD];
    }
    kernels
        .boxes()
        .cubicMoments(
            tile, new Spans(from, count, BLOCK, BLOCK, BLOCK, BLOCK), -MIDDLE, blocks, lanes);
  }

  /**
   * Stores Σ uᵏ Z for k = 0 … 3 over each span, for x and then for y, where u counts up from {@code
   * firstOffset}.
   */
  void sums(Tile tile, Spans spans, double firstOffset, double[] out, double[] lanes) {
    for (int span = 0, at = 0; span < spans.count(); span++, at += SIZE) {
      int from = spans.start(span) - origin;
      int to = from + spans.length(span);
      int wholeFrom = Math.min(to, (from + BLOCK - 1) / BLOCK * BLOCK);
      int wholeTo = Math.max(wholeFrom, to / BLOCK * BLOCK);
      double u = firstOffset + (wholeFrom - from);
      Arrays.fill(out, at, at + SIZE, 0);
      addBlocks(SIZE * (wholeFrom / BLOCK), SIZE * (wholeTo / BLOCK), u + MIDDLE, out, at);
      addBlocks(SIZE * (wholeFrom / BLOCK) + 4, SIZE * (wholeTo / BLOCK), u + MIDDLE, out, at + 4);
      addEnd(tile, Spans.single(origin + from, wholeFrom - from), firstOffset, out, at, lanes);
      addEnd(
          tile,
          Spans.single(origin + wholeTo, to - wholeTo),
          firstOffset + (wholeTo - from),
          out,
          at,
          lanes);
    }
  }

  /** Adds one series' sums from the blocks whose sums lie in [from, to). */
  private void addBlocks(int from, int to, double firstMiddle, double[] out, int at) {
    double m0 = 0;
    double m1 = 0;
    double m2 = 0;
    double m3 = 0;
    double u = firstMiddle;
    for (int i = from; i < to; i += SIZE, u += BLOCK) {
      double first = blocks[i + 1] + u * blocks[i];
      double mixed = blocks[i + 2] + u * blocks[i + 1];
      double second = mixed + u * first;
      m0 += blocks[i];
      m1 += first;
      m2 += second;
      m3 += blocks[i + 3] + u * (blocks[i + 2] + mixed + second);
    }
    out[at] += m0;
    out[at + 1] += m1;
    out[at + 2] += m2;
    out[at + 3] += m3;
  }

  private void addEnd(Tile tile, Spans part, double offset, double[] out, int at, double[] lanes) {
    if (part.length(0) > 0) {
      kernels.boxes().cubicMoments(tile, part, offset, end, lanes);
      for (int k = 0; k < SIZE; k++) {
        out[at + k] += end[k];
      }
    }
  }
}
