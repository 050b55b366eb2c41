package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Tile;

/**
 * The running sums over a stretch of a tile, from which all scales fit their trends. An instance is
 * for one thread. Each kind of sum is computed when a fit first asks for it.
 */
final class FitSums {
  private final LineFits lines = new LineFits();
  private final LineFits controlLines = new LineFits();
  private final CubicFits cubics;
  private int from;
  private int to;
  private boolean hasLines;
  private boolean hasControlLines;
  private boolean hasCubics;

  FitSums(Kernels kernels) {
    cubics = new CubicFits(kernels);
  }

  /** Forgets the sums so far. The tiles that follow must hold the points [from, to). */
  void cover(int newFrom, int newTo) {
    from = newFrom;
    to = newTo;
    hasLines = false;
    hasControlLines = false;
    hasCubics = false;
  }

  LineFits lines(Tile tile) {
    if (!hasLines) {
      lines.fill(tile.x(), tile.y(), from, to);
      hasLines = true;
    }
    return lines;
  }

  LineFits controlLines(Tile tile) {
    if (!hasControlLines) {
      controlLines.fill(tile.control(), tile.control(), from, to);
      hasControlLines = true;
    }
    return controlLines;
  }

  CubicFits cubics(Tile tile, double[] lanes) {
    if (!hasCubics) {
      cubics.fill(tile, from, to, lanes);
      hasCubics = true;
    }
    return cubics;
  }
}
