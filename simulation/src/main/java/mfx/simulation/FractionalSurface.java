package mfx.simulation;

import java.util.Arrays;
import java.util.function.LongFunction;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Isotropic fractional Brownian surfaces, drawn exactly by Stein's embedding.
 *
 * <p>The heights of two cells at a distance r differ by a Gaussian variable of variance r^2H, and
 * the first cell has the height zero. The method draws a stationary periodic field whose variogram,
 * within the surface, falls short of that only by a multiple of r². A random plane supplies the
 * rest.
 *
 * <pre>{@code
 * Field heights = FractionalSurface.of(0.7).sample(512, 512, 1);
 * }</pre>
 */
public final class FractionalSurface {
  /** The most cells along one side. The embedding is up to four times as long. */
  public static final int MAX_SIDE = 4096;

  private final double hurst;

  /** The distance at which the stationary covariance ends, in diagonals of the surface. */
  private final double reach;

  /** The coefficients of that covariance: of r², and of its tail beyond one diagonal. */
  private final double quadratic;

  private final double tail;

  private FractionalSurface(double hurst) {
    this.hurst = hurst;
    // Without a tail, the covariance is positive definite only up to H = 3/4.
    reach = hurst <= 0.75 ? 1 : 2;
    tail = hurst <= 0.75 ? 0 : 2 * hurst * (1 - hurst) / 9;
    quadratic = hurst - 2 * tail;
  }

  /**
   * Creates the process.
   *
   * @param hurst the Hurst exponent
   * @return the process
   * @throws InvalidInputException unless the exponent is above 0 and below 1
   */
  public static FractionalSurface of(double hurst) {
    return new FractionalSurface(Limits.between("H", hurst, 0, 1));
  }

  /** {@return the Hurst exponent} */
  public double hurst() {
    return hurst;
  }

  /**
   * Draws one surface.
   *
   * @param rows the cells along the first axis
   * @param columns the cells along the second axis
   * @param seed the seed, which fixes the heights
   * @return the heights
   * @throws InvalidInputException unless both sides are from 2 to {@link #MAX_SIDE}
   */
  public Field sample(int rows, int columns, long seed) {
    return sampler(rows, columns).apply(seed);
  }

  /**
   * Prepares to draw many surfaces of one shape.
   *
   * @param rows the cells along the first axis
   * @param columns the cells along the second axis
   * @return a function from a seed to the heights, which any thread may call
   * @throws InvalidInputException unless both sides are from 2 to {@link #MAX_SIDE}
   */
  public LongFunction<Field> sampler(int rows, int columns) {
    if (Math.min(rows, columns) < 2 || Math.max(rows, columns) > MAX_SIDE) {
      throw InvalidInputException.of(
          "The surface has %s by %s cells, but each side must be from 2 to %s.",
          rows, columns, MAX_SIDE);
    }
    return new Embedding(rows, columns)::draw;
  }

  /** Returns the stationary field's covariance at a distance in diagonals of the surface. */
  private double covariance(double r) {
    if (r <= 1) {
      return 1 + tail - quadratic - Math.pow(r, 2 * hurst) + quadratic * r * r;
    }
    return r < reach ? tail * Math.pow(reach - r, 3) / r : 0;
  }

  /**
   * Returns the Hartley transform, whose kernel is cos + sin. It keeps real values real, and it
   * diagonalises a circulant covariance that is even along each axis.
   */
  private static double[] hartley(Fourier fourier, double[] values) {
    double[] spectrum = fourier.forward(values);
    int length = fourier.length();
    double[] transform = new double[length];
    for (int k = 0; k <= length / 2; k++) {
      transform[(length - k) % length] = spectrum[2 * k] + spectrum[2 * k + 1];
      transform[k] = spectrum[2 * k] - spectrum[2 * k + 1];
    }
    return transform;
  }

  /** A torus so large that no cell of the surface is correlated with a periodic copy of another. */
  private final class Embedding {
    private final int rows;
    private final int columns;
    private final double diagonal;
    private final Fourier down;
    private final Fourier across;

    /** The covariance's eigenvalues. They are even along each axis, so a quarter is kept. */
    private final double[][] eigenvalues;

    Embedding(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
      diagonal = Math.hypot(rows, columns);
      int margin = (int) Math.ceil(reach * diagonal);
      down = new Fourier(Fourier.fastLength(rows + margin));
      across = new Fourier(Fourier.fastLength(columns + margin));
      eigenvalues = new double[down.frequencies()][];
      Arrays.setAll(eigenvalues, this::transformedRow);
      double[] column = new double[down.length()];
      for (int l = 0; l < across.frequencies(); l++) {
        for (int i = 0; i < column.length; i++) {
          column[i] = eigenvalues[Math.min(i, column.length - i)][l];
        }
        double[] transform = hartley(down, column);
        for (int k = 0; k < eigenvalues.length; k++) {
          // The covariance is positive definite, so only rounding can make an eigenvalue negative.
          eigenvalues[k][l] = Math.max(0, transform[k]);
        }
      }
    }

    /** Returns the transform of the periodic covariance at one lag along the first axis. */
    private double[] transformedRow(int i) {
      double[] row = new double[across.length()];
      int back = down.length() - i;
      for (int j = 0; j < across.frequencies(); j++) {
        int left = row.length - j;
        row[j] = at(i, j) + at(back, j) + at(i, left) + at(back, left);
        row[left % row.length] = row[j];
      }
      return Arrays.copyOf(hartley(across, row), across.frequencies());
    }

    private double at(double i, double j) {
      return covariance(Math.sqrt(i * i + j * j) / diagonal);
    }

    Field draw(long seed) {
      UniformRandomProvider random = Randomness.stream(seed);
      double[][] halfDone = new double[columns][down.length()];
      for (int k = 0; k < down.length(); k++) {
        double[] noise = Randomness.gaussian(random, across.length());
        double[] variances = eigenvalues[Math.min(k, down.length() - k)];
        for (int l = 0; l < noise.length; l++) {
          noise[l] *= Math.sqrt(variances[Math.min(l, noise.length - l)]);
        }
        double[] row = hartley(across, noise);
        for (int j = 0; j < columns; j++) {
          halfDone[j][k] = row[j];
        }
      }
      double unit = Math.pow(diagonal, hurst) / Math.sqrt(2);
      double ofField = unit / Math.sqrt((double) down.length() * across.length());
      double ofPlane = unit * Math.sqrt(2 * quadratic) / diagonal;
      double[] tilt = Randomness.gaussian(random, 2);
      double origin = hartley(down, halfDone[0])[0];
      double[] heights = new double[rows * columns];
      for (int j = 0; j < columns; j++) {
        double[] column = hartley(down, halfDone[j]);
        for (int i = 0; i < rows; i++) {
          heights[i * columns + j] =
              ofField * (column[i] - origin) + ofPlane * (i * tilt[0] + j * tilt[1]);
        }
      }
      return Field.of(heights, rows, columns);
    }
  }
}
