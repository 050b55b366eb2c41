package mfx.cpu.kernel;

import mfx.spi.MovingFilter;

/** Implements {@link ControlKernels} without SIMD. */
final class ScalarControls implements ControlKernels {
  private static double averaged(Profile profile, MovingFilter filter, int i) {
    int window = filter.lostPoints() + 1;
    return profile.z[i + filter.past()]
        + profile.drift * filter.rampResidual()
        - (profile.sums[i + window] - profile.sums[i]) / window;
  }

  @Override
  public void averageSums(
      Tile tile, MovingFilter filter, Spans spans, Fits fits, double[] out, double[] lanes) {
    double[] c = fits.coefficients();
    for (int span = 0, at = fits.at(); span < spans.count(); span++, at += 8) {
      ScalarBoxes.store(out, 4 * span, 0, 0, 0, 0);
      for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span); i < to; i++) {
        double ez = averaged(tile.control(), filter, i);
        ScalarBoxes.add(
            out,
            4 * span,
            averaged(tile.x(), filter, i) - c[at + 4] * ez,
            averaged(tile.y(), filter, i) - c[at + 5] * ez);
      }
    }
  }

  @Override
  public void lineSums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    double[] c = fits.coefficients();
    for (int span = 0, at = fits.at(); span < spans.count(); span++, at += 8) {
      ScalarBoxes.store(out, 4 * span, 0, 0, 0, 0);
      double u = fits.firstOffset();
      for (int i = spans.start(span) - tile.x().origin, to = i + spans.length(span);
          i < to;
          i++, u++) {
        double z = tile.control().z[i];
        ScalarBoxes.add(
            out,
            4 * span,
            tile.x().z[i] - c[at + 4] * z - c[at] - u * c[at + 1],
            tile.y().z[i] - c[at + 5] * z - c[at + 2] - u * c[at + 3]);
      }
    }
  }
}
