package mfx.simulation;

import java.util.Arrays;
import java.util.function.LongFunction;
import mfx.api.Field;

/** Square images whose nature is known, each drawn from a seed. */
final class Images {
  private Images() {}

  static Field noise(int side, long seed) {
    return Field.of(Randomness.gaussian(Randomness.stream(seed, 1), side * side), side, side);
  }

  /** Returns independent cells from Student's t with three degrees of freedom. */
  static Field heavyTailed(int side, long seed) {
    double[] z = Randomness.gaussian(Randomness.stream(seed, 2), 4 * side * side);
    double[] cells = new double[side * side];
    Arrays.setAll(
        cells,
        i ->
            z[4 * i]
                / Math.sqrt(
                    (z[4 * i + 1] * z[4 * i + 1]
                            + z[4 * i + 2] * z[4 * i + 2]
                            + z[4 * i + 3] * z[4 * i + 3])
                        / 3));
    return Field.of(cells, side, side);
  }

  /** Returns noise whose right half has another mean and standard deviation. */
  static Field halves(int side, double mean, double deviation, long seed) {
    Field image = noise(side, seed);
    double[] cells = image.cells();
    Arrays.setAll(cells, i -> i % side < side / 2 ? cells[i] : mean + deviation * cells[i]);
    return image;
  }

  /** Returns an image under a Gaussian blur, with its edges mirrored. */
  static Field blurred(Field image, double sigma) {
    int side = image.shape()[0];
    double[] cells = image.cells();
    int reach = (int) Math.ceil(4 * sigma);
    for (int pass = 0; pass < 2; pass++) {
      double[] transposed = new double[cells.length];
      for (int k = -reach; k <= reach; k++) {
        double weight = Math.exp(-k * k / (2 * sigma * sigma));
        for (int j = 0; j < side; j++) {
          int from = j + k < 0 ? -1 - j - k : j + k >= side ? 2 * side - 1 - j - k : j + k;
          for (int i = 0; i < side; i++) {
            transposed[j * side + i] += weight * cells[from + i * side];
          }
        }
      }
      cells = transposed;
    }
    return Field.of(cells, side, side);
  }

  /** Returns a cascade with lognormal weights. The side must be a power of two. */
  static Field cascade(int side, double sigma, long seed) {
    double[] cells = new double[side * side];
    Arrays.fill(cells, 1);
    for (int count = 2; count <= side; count *= 2) {
      double[] weights = Randomness.gaussian(Randomness.stream(seed, 3, count), count * count);
      int size = side / count;
      for (int i = 0; i < cells.length; i++) {
        cells[i] *= Math.exp(sigma * weights[i / side / size * count + i % side / size]);
      }
    }
    return Field.of(cells, side, side);
  }

  /**
   * Returns noise whose log standard deviation has the variogram λ² ln r, nearly: it is a
   * fractional Brownian surface with a tiny H.
   */
  static LongFunction<Field> logCorrelated(int side, double lambda2) {
    double hurst = 0.02;
    LongFunction<Field> surfaces = FractionalSurface.of(hurst).sampler(side, side);
    return seed -> {
      // The nugget of the surface would swamp the rest, so it is drawn on a grid of whole boxes.
      double[] logs = surfaces.apply(seed).cells();
      Field image = noise(side, seed);
      double[] cells = image.cells();
      Arrays.setAll(
          cells,
          i ->
              cells[i]
                  * Math.exp(
                      Math.sqrt(lambda2 / hurst) * logs[i / side / 4 * side + i % side / 4]));
      return image;
    };
  }
}
