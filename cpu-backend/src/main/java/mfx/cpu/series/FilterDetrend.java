package mfx.cpu.series;

import java.util.Arrays;
import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.cpu.kernel.WindowStep;
import mfx.spi.Boxes;
import mfx.spi.MovingFilter;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Weights;

/**
 * Computes the residuals of a moving filter. Summation by parts turns a window of polynomial
 * weights into two terms of each repeated running sum of the profile, so the cost does not grow
 * with the window.
 */
final class FilterDetrend extends Detrend {
  final MovingFilter filter;
  private final int window;
  private final int levels;
  private final double gain;

  FilterDetrend(Stage stage, MovingFilter filter, Boxes boxes, Kernels kernels) {
    super(stage, boxes, kernels);
    this.filter = filter;
    Weights weights = filter.weights();
    window = weights.size();
    levels = weights.degree() + 1;
    double total = 0;
    double growth = 1;
    for (int j = 0; j < levels; j++) {

      growth *= (boxes.size() + window) / (j + 1.0);
      total += (Math.abs(weights.lead(j)) + Math.abs(weights.trail(j))) * growth;
    }
    for (int k = 0; levels == 0 && k < window; k++) {
      total += Math.abs(weights.at(k)) * Math.sqrt(window);
    }
    gain = total;
  }

  @Override
  void residuals(Profile profile, int start, double[] out, double[] lanes) {
    int from = start - profile.origin;
    int count = boxes.size();
    Arrays.fill(out, 0, count, profile.drift * filter.rampResidual());
    for (int j = 0; j < levels; j++) {
      if (j > 0) {
        profile.integrateSums();
      }
      kernels
          .rows()
          .slide(
              out,
              null,
              -filter.weights().lead(j),
              -filter.weights().trail(j),
              new WindowStep(new Series(profile.sums, 1, 0), from + window, from, count));
    }
    for (int k = 0; levels == 0 && k < window; k++) {
      kernels.rows().addScaled(out, 0, -filter.weights().at(k), profile.z, from + k, count);
    }
    kernels.rows().addScaled(out, 0, 1, profile.z, from + filter.past(), count);
  }

  /**
   * Returns a bound on a residual's error. A plain average takes four roundings of the size of Z.
   * Its two running sums are each rounded once, and gather up to 32 roundings of Z in their blocks.
   * Other weights amplify a rounding of Z by their gain.
   */
  @Override
  double error(Profile profile) {
    return ROUNDING
        * (levels == 1
            ? 4 * profile.maxZ + (2 * profile.maxSum + 64 * profile.maxZ) / window
            : (4 + gain) * profile.maxZ);
  }

  @Override
  boolean isFused() {
    return levels >= 1 && levels <= 3;
  }

  @Override
  int sumLevels() {
    return isFused() ? levels : 1;
  }

  /**
   * Returns the length at which the running sums have lost five digits, which the promised accuracy
   * allows. Over n windows of noise, the running sum of level L is n^(L + 1/2) times as large as a
   * residual.
   */
  @Override
  long longestTile() {
    return sumLevels() == 1 ? Long.MAX_VALUE : (levels == 2 ? 85L : 24L) * window;
  }

  @Override
  boolean worksInPieces() {
    return true;
  }

  @Override
  void sums(Tile tile, Spans spans, Fits none, double[] out, double[] lanes) {
    if (levels == 1 && tile.x().equals(tile.y())) {
      kernels.boxes().averageSquares(tile.x(), filter, spans, out, lanes);
    } else if (levels == 1) {
      kernels.boxes().averageSums(tile, filter, spans, out, lanes);
    } else {
      kernels.boxes().filterSums(tile, filter, spans, out, lanes);
    }
  }

  /**
   * Returns the error bound of the fused loops. Each term carries one rounding of its running sum.
   * The roundings of a lower sum also enter the next one, where those within a window add as a
   * random walk, each with a standard deviation under a third of its bound.
   */
  @Override
  double sharedError(Profile profile) {
    if (sumLevels() == 1) {
      return error(profile);
    }
    double[] sizes = {profile.maxSum, profile.maxSecond, profile.maxThird};
    double total = 4 * profile.maxZ;
    for (int j = 0; j < levels; j++) {
      double taps = Math.abs(filter.weights().lead(j)) + Math.abs(filter.weights().trail(j));
      total += taps * sizes[j] * (j < levels - 1 ? 1 + Math.sqrt(window) / 3 : 1);
    }
    return ROUNDING * total;
  }

  /**
   * Returns false unless the weights are equal or tabulated, because {@link #residuals} then
   * overwrites the profile's running sum with higher ones.
   */
  @Override
  boolean sharesProfile() {
    return levels <= 1;
  }
}
