package mfx.simulation;

import java.util.function.BiFunction;
import java.util.function.LongFunction;
import mfx.api.InvalidInputException;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The two-component ARFIMA processes of Jiang and Zhou (2011). With X(t) = Σ a_n(d_x) x(t - n), cut
 * off at n = 10⁴, and Y likewise:
 *
 * <pre>
 * x = W X + (1 - W) Y + noise
 * y = (1 - W) X + W Y + noise
 * </pre>
 *
 * <p>The recursion is linear, so it is solved frequency by frequency in O(N log N).
 */
public final class Arfima implements PairProcess {
  static final int CUTOFF = 10_000;

  /**
   * The number of points that are discarded. Past the cutoff, the influence of the start falls by
   * about a factor e for each further cutoff, so this leaves about 1e-8 of it.
   */
  static final int BURN_IN = 18 * CUTOFF;

  private final double dx;
  private final double dy;
  private final double coupling;
  private final boolean commonNoise;

  private Arfima(double dx, double dy, double coupling, boolean commonNoise) {
    this.dx = Limits.between("d", dx, 0, 0.5);
    this.dy = Limits.between("d", dy, 0, 0.5);
    this.coupling = coupling;
    this.commonNoise = commonNoise;
  }

  /**
   * {@return the form with independent noises, 0 &lt; d &lt; 0.5, and W from 0.5 (most coupled) to
   * 1 (not coupled)}
   *
   * @param dx the memory parameter d of x
   * @param dy the memory parameter d of y
   * @param w the coupling W
   * @throws InvalidInputException if a parameter is out of its range
   */
  public static Arfima coupled(double dx, double dy, double w) {
    if (!(w >= 0.5 && w <= 1)) {
      throw new InvalidInputException("The coupling W is " + w + ", but must be from 0.5 to 1.");
    }
    return new Arfima(dx, dy, w, false);
  }

  /**
   * {@return the form with W = 1 and one noise for both series}
   *
   * @param dx the memory parameter d of x
   * @param dy the memory parameter d of y
   * @throws InvalidInputException if a parameter is out of its range
   */
  public static Arfima commonNoise(double dx, double dy) {
    return new Arfima(dx, dy, 1, true);
  }

  /** Returns 0.5 + d, or NaN if different memories are coupled, for which there is no formula. */
  @Override
  public double hurstX() {
    return coupling == 1 || dx == dy ? 0.5 + dx : Double.NaN;
  }

  @Override
  public double hurstY() {
    return coupling == 1 || dx == dy ? 0.5 + dy : Double.NaN;
  }

  private static double[] weights(double d) {
    double[] weights = new double[CUTOFF + 1];
    weights[1] = d;
    for (int n = 2; n <= CUTOFF; n++) {
      weights[n] = weights[n - 1] * (n - 1 - d) / n;
    }
    return weights;
  }

  @Override
  public LongFunction<SeriesPair> sampler(int length) {
    int size = Fourier.powerOfTwoAtLeast(Limits.length(length) + BURN_IN);
    BiFunction<double[], double[], SeriesPair> filter = filter(size, length);
    return seed -> {
      UniformRandomProvider random = Randomness.stream(seed);
      double[] noise = Randomness.gaussian(random, size);
      return filter.apply(noise, commonNoise ? noise : Randomness.gaussian(random, size));
    };
  }

  /** Returns the response to two noises. They wrap around, so their ends are the burn-in. */
  BiFunction<double[], double[], SeriesPair> filter(int size, int length) {
    Fourier fourier = new Fourier(size);
    double[] ax = fourier.forward(weights(dx));
    double[] ay = fourier.forward(weights(dy));
    return (noiseX, noiseY) -> {
      double[] x = fourier.forward(noiseX);
      double[] y = fourier.forward(noiseY);
      for (int i = 0; i < x.length; i += 2) {
        Complex keptX = Complex.ONE.subtract(at(ax, i).multiply(coupling));
        Complex keptY = Complex.ONE.subtract(at(ay, i).multiply(coupling));
        Complex fromX = at(ax, i).multiply(1 - coupling);
        Complex fromY = at(ay, i).multiply(1 - coupling);
        Complex determinant = keptX.multiply(keptY).subtract(fromX.multiply(fromY));
        Complex solvedX =
            keptY.multiply(at(x, i)).add(fromY.multiply(at(y, i))).divide(determinant);
        Complex solvedY =
            keptX.multiply(at(y, i)).add(fromX.multiply(at(x, i))).divide(determinant);
        x[i] = solvedX.getReal();
        x[i + 1] = solvedX.getImaginary();
        y[i] = solvedY.getReal();
        y[i + 1] = solvedY.getImaginary();
      }
      return new SeriesPair(fourier.inverse(x, length), fourier.inverse(y, length));
    };
  }

  private static Complex at(double[] spectrum, int index) {
    return new Complex(spectrum[index], spectrum[index + 1]);
  }
}
