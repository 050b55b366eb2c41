package mfx.nd;

import java.util.function.IntToDoubleFunction;

/**
 * The slope of ln F(2,s) on ln s that DFA-1 is expected to give for fractional Gaussian noise. It
 * exceeds H at small scales, so inverting it removes that bias.
 */
final class ExpectedSlope {
  /** H is kept this far from 0 and 1. At 1 the expected F is zero, and has no slope. */
  private static final double EDGE = 1e-6;

  private final int[] scales;

  ExpectedSlope(int[] scales) {
    this.scales = scales;
  }

  /** Returns the least-squares slope of ln F on ln s, given F² for each scale's index. */
  double slopeOf(IntToDoubleFunction meanSquare) {
    double middle = 0;
    for (int scale : scales) {
      middle += Math.log(scale) / scales.length;
    }
    double products = 0;
    double squares = 0;
    for (int i = 0; i < scales.length; i++) {
      double offset = Math.log(scales[i]) - middle;
      products += offset * Math.log(meanSquare.applyAsDouble(i)) / 2;
      squares += offset * offset;
    }
    return products / squares;
  }

  /** Returns the expected slope at a Hurst exponent from 0 to 1. */
  double at(double hurst) {
    double inside = Math.max(EDGE, Math.min(1 - EDGE, hurst));
    return slopeOf(i -> meanSquare(inside, scales[i]));
  }

  /** Returns the H whose expected slope is the given one, or 0 or 1 if the slope is beyond them. */
  double hurst(double slope) {
    if (slope <= at(0) || slope >= at(1)) {
      return slope <= at(0) ? 0 : 1;
    }
    double low = 0;
    double high = 1;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (at(middle) < slope) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  /**
   * Returns the expected F(2,s)². It is trace(P D) / 2s, where P projects a box onto the straight
   * lines, and D holds the variances |i - j|^2H of the profile's steps. The trace is summed along
   * the diagonals, where D is constant.
   */
  private static double meanSquare(double hurst, double scale) {
    double sum = 0;
    for (double lag = 1; lag < scale; lag++) {
      double pairs = scale - lag;
      double ofLine = (pairs * pairs - 1 - 3 * lag * lag) / (scale * scale - 1);
      sum += Math.pow(lag, 2 * hurst) * pairs * (1 + ofLine);
    }
    return sum / (scale * scale);
  }
}
