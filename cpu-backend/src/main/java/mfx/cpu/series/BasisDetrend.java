package mfx.cpu.series;

import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.Stage;
import org.jspecify.annotations.Nullable;

/** Residuals of a least-squares fit in each box. */
final class BasisDetrend extends Detrend {
  private final BoxBasis basis;
  private final double[] rampResiduals;

  /**
   * The orthonormal functions. They are built on first use, since degrees 1 to 3 have their own
   * loops and need them only for doubtful boxes.
   */
  private volatile double @Nullable [][] rows;

  BasisDetrend(Stage stage, BoxBasis basis, Boxes boxes, Kernels kernels) {
    super(stage, boxes, kernels);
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
      kernels
          .rows()
          .addScaled(
              out, 0, -kernels.rows().dot(out, 0, function, count, lanes), function, 0, count);
    }
    kernels.rows().addScaled(out, 0, profile.drift, rampResiduals, 0, rampResiduals.length);
  }

  /**
   * Returns a bound on a residual's error. Each of up to four projections takes two roundings of Z,
   * and the roundings of its sum add as a random walk.
   */
  @Override
  double error(Profile profile) {
    return ROUNDING * (8 + Math.sqrt(boxes.size())) * profile.maxZ;
  }

  /**
   * Returns the error bound of the fused loops. Their cubic is computed from plain powers of u,
   * which cancel by up to a factor of four when they are combined into orthogonal polynomials.
   */
  @Override
  double sharedError(Profile profile) {
    return basis.degree() == 1
        ? error(profile) + ROUNDING * LineFits.roundings(boxes.size()) * profile.maxZ
        : (isFused() ? 4 : 1) * error(profile);
  }

  @Override
  boolean isFused() {
    return basis.degree() >= 1 && basis.degree() <= 3;
  }

  @Override
  int fitSize() {
    return basis.degree() == 1 ? LineFits.SIZE : CubicFits.SIZE;
  }

  @Override
  void moments(
      Tile tile, FitSums shared, Spans spans, double firstOffset, double[] out, double[] lanes) {
    if (basis.degree() == 1) {
      shared.lines(tile).sums(spans, firstOffset, out, 0, LineFits.SIZE);
    } else if (boxes.size() >= CubicFits.SMALLEST_BOX) {
      shared.cubics(tile, lanes).sums(tile, spans, firstOffset, out, lanes);
    } else {
      kernels.boxes().cubicMoments(tile, spans, firstOffset, out, lanes);
    }
  }

  @Override
  boolean fitsLines() {
    return basis.degree() == 1;
  }

  @Override
  void solve(double[] fits, Spans spans) {
    int count = spans.count();
    double s = boxes.size();
    double inverse0 = 1 / s;
    double inverse1 = 12 / (s * (s * s - 1));
    if (basis.degree() == 1) {
      for (int at = 0; at < 4 * count; at += 2) {
        fits[at] *= inverse0;
        fits[at + 1] *= inverse1;
      }
      return;
    }
    // The orthogonal polynomials of a box are 1, u, u² - a and u³ - b u.
    double a = (s * s - 1) / 12;
    double b = (3 * s * s - 7) / 20;
    double inverse2 = 15 * inverse1 / (s * s - 4);
    double inverse3 = basis.degree() == 2 ? 0 : 140 * inverse2 / (9 * (s * s - 9));
    for (int at = 0; at < 8 * count; at += 4) {
      fits[at + 2] = (fits[at + 2] - a * fits[at]) * inverse2;
      fits[at + 3] = (fits[at + 3] - b * fits[at + 1]) * inverse3;
      fits[at] = fits[at] * inverse0 - a * fits[at + 2];
      fits[at + 1] = fits[at + 1] * inverse1 - b * fits[at + 3];
    }
  }

  @Override
  void sums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    if (basis.degree() == 1) {
      kernels.boxes().lineSums(tile, spans, fits, out, lanes);
    } else {
      kernels.boxes().cubicSums(tile, spans, fits, out, lanes);
    }
  }
}
