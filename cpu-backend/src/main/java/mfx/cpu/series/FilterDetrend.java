package mfx.cpu.series;

import java.util.Arrays;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;
import mfx.spi.Weights;

/**
 * Residuals of a moving filter. Summing by parts turns polynomial weights into two taps on each
 * repeated running sum of the profile.
 */
final class FilterDetrend extends Detrend {
  final MovingFilter filter;
  private final int window;
  private final int levels;
  private final double gain;

  FilterDetrend(Stage stage, MovingFilter filter, int length, Kernels kernels) {
    super(stage, length, kernels);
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
    Arrays.fill(out, 0, count, 0);
    for (int j = 0; j < levels; j++) {
      if (j > 0) {
        profile.integrateSums();
      }
      kernels.slide(
          out,
          null,
          -filter.weights().lead(j),
          -filter.weights().trail(j),
          profile.sums,
          from + window,
          from,
          1,
          0,
          count);
    }
    for (int k = 0; levels == 0 && k < window; k++) {
      kernels.addScaled(out, 0, -filter.weights().at(k), profile.z, from + k, 1, 0, count);
    }
    kernels.addScaled(
        out,
        0,
        1,
        profile.z,
        from + filter.past(),
        1,
        -profile.drift * filter.rampResidual(),
        count);
  }

  @Override
  double error(Profile profile) {
    return ROUNDING
        * (levels == 1
            ? 4 * profile.maxZ + (2 * profile.maxSum + 64 * profile.maxZ) / window
            : (4 + gain) * profile.maxZ);
  }

  /** Higher running sums grow too fast to span more than one box. */
  @Override
  boolean sharesProfile() {
    return levels <= 1;
  }
}
