package mfx.cpu.field;

import java.util.Arrays;
import mfx.cpu.kernel.Kernels;
import mfx.spi.Weights;

/**
 * A weighted sum over a window that slides along one axis. Its elements are whole rows or planes of
 * the later axes, so every step is a SIMD loop.
 */
final class Slider {
  private final Kernels kernels;
  private final Weights weights;
  private final int shift;
  private final int width;
  private final double[][] sums;
  private final double[] leads;
  private final double[] trails;
  private final int restartEvery;
  private int steps;

  Slider(Weights weights, int shift, int width, Kernels kernels) {
    this.kernels = kernels;
    this.weights = weights;
    this.shift = shift;
    this.width = width;
    sums = new double[Math.max(1, weights.degree() + 1)][width];
    leads = new double[weights.degree() + 1];
    trails = new double[leads.length];
    Arrays.setAll(leads, weights::lead);
    Arrays.setAll(trails, weights::trail);
    // Rounding grows with the distance to the power of the degree; tabulated weights cannot slide
    // at all.
    restartEvery =
        weights.degree() < 0 ? 1 : weights.degree() > 1 ? weights.size() : Integer.MAX_VALUE;
  }

  /**
   * Returns the sums for the window at a position, which must follow the last one unless {@code
   * fresh}.
   */
  double[] moveTo(int position, boolean fresh, double[] source, double unit, double mean) {
    int first = position + shift;
    if (fresh || ++steps >= restartEvery) {
      steps = 0;
      for (int j = 0; j < sums.length; j++) {
        Arrays.fill(sums[j], 0);
        for (int k = 0; k < weights.size(); k++) {
          kernels.addScaled(
              sums[j], 0, weights.difference(j, k), source, (first + k) * width, unit, mean, width);
        }
      }
    } else {
      for (int j = 0; j < sums.length; j++) {
        kernels.slide(
            sums[j],
            j + 1 < sums.length ? sums[j + 1] : null,
            leads[j],
            trails[j],
            source,
            (first - 1 + weights.size()) * width,
            (first - 1) * width,
            unit,
            mean,
            width);
      }
    }
    return sums[0];
  }
}
