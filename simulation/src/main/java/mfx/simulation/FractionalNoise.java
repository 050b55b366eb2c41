package mfx.simulation;

import java.util.function.LongFunction;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The increments of bivariate fractional Brownian motion, drawn exactly by block-circulant
 * embedding. Each component is fractional Gaussian noise of unit variance.
 *
 * <p>The covariance of a and b at lag k is ρ_ab (|k-1|^H - 2|k|^H + |k+1|^H) / 2, with H = H_a +
 * H_b and ρ_aa = 1.
 */
public final class FractionalNoise implements PairProcess {
  private static final double SLACK = 1e-9;

  private final double hurstX;
  private final double hurstY;
  private final double rho;

  private FractionalNoise(double hurstX, double hurstY, double rho) {
    this.hurstX = hurstX;
    this.hurstY = hurstY;
    this.rho = rho;
  }

  /**
   * {@return two independent series of fractional Gaussian noise, with 0 &lt; H &lt; 1}
   *
   * @param hurst the Hurst exponent of both series
   * @throws InvalidInputException unless 0 &lt; H &lt; 1
   */
  public static FractionalNoise of(double hurst) {
    return of(hurst, hurst, 0);
  }

  /**
   * {@return two series whose correlation at lag zero is ρ}
   *
   * @param hurstX the Hurst exponent of x
   * @param hurstY the Hurst exponent of y
   * @param rho the correlation of x and y at lag zero
   * @throws InvalidInputException if |ρ| is above {@link #largestRho}
   */
  public static FractionalNoise of(double hurstX, double hurstY, double rho) {
    double largest = largestRho(hurstX, hurstY);
    if (!(Math.abs(rho) <= largest + SLACK)) {
      throw new InvalidInputException(
          String.format(
              "No process has H = %s and %s with rho = %s. The largest possible |rho| is %s.",
              hurstX, hurstY, rho, roundedDown(largest + SLACK)));
    }
    return new FractionalNoise(hurstX, hurstY, rho);
  }

  private static double roundedDown(double value) {
    return Math.floor(value * 1e4) / 1e4;
  }

  /**
   * {@return the largest |ρ| for which the process exists}
   *
   * @param hurstX the Hurst exponent of x
   * @param hurstY the Hurst exponent of y
   * @throws InvalidInputException unless 0 &lt; H &lt; 1
   */
  public static double largestRho(double hurstX, double hurstY) {
    double sum = Limits.between("H", hurstX, 0, 1) + Limits.between("H", hurstY, 0, 1);
    return Math.sqrt(power(2 * hurstX) * power(2 * hurstY)) / power(sum);
  }

  /** The factor of the spectrum's power law at low frequencies. */
  private static double power(double exponent) {
    return Gamma.gamma(exponent + 1) * Math.sin(Math.PI * exponent / 2);
  }

  @Override
  public double hurstX() {
    return hurstX;
  }

  @Override
  public double hurstY() {
    return hurstY;
  }

  /** Returns the eigenvalues of the circulant matrix that embeds a covariance. */
  private static double[] eigenvalues(double exponent, Fourier fourier) {
    double[] row = new double[fourier.length()];
    row[0] = 1;
    for (int lag = 1; lag <= row.length / 2; lag++) {
      // The textbook second difference loses all its digits at long lags.
      double bend =
          Math.expm1(exponent * Math.log1p(1.0 / lag))
              + Math.expm1(exponent * Math.log1p(-1.0 / lag));
      row[lag] = Math.pow(lag, exponent) * bend / 2;
      row[row.length - lag] = row[lag];
    }
    double[] spectrum = fourier.forward(row);
    return IntStream.range(0, fourier.frequencies())
        .mapToDouble(k -> Math.max(0, spectrum[2 * k]))
        .toArray();
  }

  /**
   * {@inheritDoc}
   *
   * @throws InvalidInputException if ρ is so near its bound that no exact embedding exists
   */
  @Override
  public LongFunction<SeriesPair> sampler(int length) {
    Fourier fourier = new Fourier(Fourier.powerOfTwoAtLeast(2 * Limits.length(length)));
    double[] xx = eigenvalues(2 * hurstX, fourier);
    double[] yy = eigenvalues(2 * hurstY, fourier);
    double[] xy = eigenvalues(hurstX + hurstY, fourier);
    double drawable =
        IntStream.range(0, xy.length)
            .mapToDouble(k -> Math.sqrt(xx[k] * yy[k]) / xy[k])
            .filter(ratio -> !Double.isNaN(ratio))
            .min()
            .orElse(1);
    if (Math.abs(rho) > drawable + SLACK) {
      throw new InvalidInputException(
          String.format(
              "rho = %s is too near its bound to draw exactly. At this length the largest possible"
                  + " |rho| is %s.",
              rho, roundedDown(drawable)));
    }
    return seed -> {
      UniformRandomProvider random = Randomness.stream(seed);
      double[] a = fourier.forward(Randomness.gaussian(random, fourier.length()));
      double[] b = fourier.forward(Randomness.gaussian(random, fourier.length()));
      for (int i = 0; i < a.length; i++) {
        // The two noises are mixed by the Cholesky factor of this frequency's 2 × 2 spectral
        // matrix.
        double own = Math.sqrt(xx[i / 2]);
        double shared = own == 0 ? 0 : rho * xy[i / 2] / own;
        b[i] = shared * a[i] + Math.sqrt(Math.max(0, yy[i / 2] - shared * shared)) * b[i];
        a[i] *= own;
      }
      return new SeriesPair(fourier.inverse(a, length), fourier.inverse(b, length));
    };
  }
}
