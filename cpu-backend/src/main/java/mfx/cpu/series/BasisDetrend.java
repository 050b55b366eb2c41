package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.spi.BoxBasis;
import mfx.spi.Stage;
import org.jspecify.annotations.Nullable;

/** Residuals of a least-squares fit in each box. */
final class BasisDetrend extends Detrend {
  private final BoxBasis basis;
  private final double[] rampResiduals;

  /** Built on first use: a straight line has its own loops, and seldom comes here. */
  private volatile double @Nullable [][] rows;

  BasisDetrend(Stage stage, BoxBasis basis, int length, Kernels kernels) {
    super(stage, length, kernels);
    this.basis = basis;
    rampResiduals = basis.rampResiduals();
  }

  @Override
  void residuals(Profile profile, int start, double[] out, double[] lanes) {
    double[][] functions = rows;
    if (functions == null) {
      functions = basis.orthonormal();
      rows = functions;
    }
    int count = boxes.size();
    System.arraycopy(profile.z, start - profile.origin, out, 0, count);
    for (double[] function : functions) {
      kernels.addScaled(
          out, 0, -kernels.dot(out, 0, function, count, lanes), function, 0, 1, 0, count);
    }
    kernels.addScaled(out, 0, profile.drift, rampResiduals, 0, 1, 0, rampResiduals.length);
  }

  @Override
  double error(Profile profile) {
    return ROUNDING * (8 + Math.sqrt(boxes.size())) * profile.maxZ;
  }

  @Override
  double sharedError(Profile profile) {
    return error(profile)
        + (basis.degree() == 1 ? ROUNDING * LineFits.roundings(boxes.size()) * profile.maxZ : 0);
  }

  /** Turns the sums of {@link LineFits} into levels and slopes. */
  void solveLines(double[] fits, int count) {
    double size = boxes.size();
    double levelFactor = 1 / size;
    double slopeFactor = 12 / (size * (size * size - 1));
    for (int at = 0; at < 4 * count; at += 2) {
      fits[at] *= levelFactor;
      fits[at + 1] *= slopeFactor;
    }
  }

  /** Returns the position of a box's first point, counted from its middle. */
  double firstOffset() {
    return -(boxes.size() - 1) / 2.0;
  }
}
