package mfx.cpu.field;

import java.util.Arrays;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.WindowStep;
import mfx.spi.Series;
import mfx.spi.Weights;
import org.jspecify.annotations.Nullable;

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

  private final int restartEvery;
  private int steps;

  Slider(Weights weights, int shift, int width, Kernels kernels) {
    this.kernels = kernels;
    this.weights = weights;
    this.shift = shift;
    this.width = width;
    sums = new double[Math.max(1, weights.degree() + 1)][width];

    // The sums are restarted regularly, since their rounding grows as the distance to the power of
    // the degree. Tabulated weights cannot slide, and restart at every position.
    restartEvery =
        weights.degree() < 0 ? 1 : weights.degree() > 1 ? weights.size() : Integer.MAX_VALUE;
  }

  /**
   * Returns the sums for the window at a position, which must follow the last one unless {@code
   * fresh}.
   */
  double[] moveTo(int position, boolean fresh, Series source) {
    int first = position + shift;
    if (weights.degree() == 1) {
      slideRamp(first, fresh, source);
    } else if (fresh || ++steps >= restartEvery) {
      steps = 0;
      for (int j = 0; j < sums.length; j++) {
        Arrays.fill(sums[j], 0);
        for (int k = 0; k < weights.size(); k++) {
          kernels
              .rows()
              .slide(
                  sums[j],
                  null,
                  weights.difference(j, k),
                  0,
                  new WindowStep(source, (first + k) * width, (first + k) * width, width));
        }
      }
    } else {
      WindowStep step =
          new WindowStep(source, (first - 1 + weights.size()) * width, (first - 1) * width, width);
      for (int j = 0; j < sums.length; j++) {
        kernels
            .rows()
            .slide(
                sums[j],
                j + 1 < sums.length ? sums[j + 1] : null,
                weights.lead(j),
                weights.trail(j),
                step);
      }
    }
    return sums[0];
  }

  private void slideRamp(int first, boolean fresh, Series source) {
    if (fresh) {
      Arrays.fill(sums[0], 0);
      Arrays.fill(sums[1], 0);
    }
    for (int k = fresh ? 0 : weights.size() - 1; k < weights.size(); k++) {
      kernels
          .rows()
          .slideRamp(
              sums[0],
              sums[1],
              weights,
              new WindowStep(source, (first + k) * width, fresh ? -1 : (first - 1) * width, width));
    }
  }

  /**
   * Returns the unweighted window sums Q, or null. They are a by-product of linear weights when the
   * window is not shifted.
   */
  double @Nullable [] windowSums() {
    return weights.degree() == 1 && shift == 0 ? sums[1] : null;
  }
}
