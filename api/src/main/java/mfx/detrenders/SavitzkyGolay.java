package mfx.detrenders;

import java.util.List;
import mfx.api.InvalidInputException;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.Parameter;
import mfx.spi.Trend;

/**
 * Higher-order centred DMA (Tsujimoto et al. 2016): the trend at t is the value there of the
 * least-squares polynomial over the window.
 *
 * <p>An even window has no middle. As in centred DMA it takes one more point from the past, and the
 * polynomial is still evaluated at t, so it removes the same trends as an odd one.
 */
public final class SavitzkyGolay implements Detrender {
  @Override
  public String name() {
    return "sg";
  }

  @Override
  public String description() {
    return "Savitzky-Golay trend (higher-order centred DMA)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.integer("order", 2, 2, 4, "the polynomial's degree, 2 or 4"));
  }

  @Override
  public int smallestScale(Arguments arguments) {
    return arguments.integer("order") + 2;
  }

  @Override
  public Trend trend(int scale, Arguments arguments) {
    int order = arguments.integer("order");
    if (order % 2 != 0) {
      throw new InvalidInputException("order is " + order + ", but must be 2 or 4.");
    }
    int future = (scale - 1) / 2;
    int past = scale - 1 - future;
    double offCentre = past - (scale - 1) / 2.0;
    // The weight at the offset u is Σ P(0) P(u), over the window's orthonormal polynomials P. Each
    // is held as its coefficients of the powers of u.
    double[] weights = new double[order + 1];
    double[] older = new double[order + 2];
    double[] current = new double[order + 2];
    current[0] = 1;
    double previous = 0;
    for (int j = 1; j <= order + 1; j++) {
      double step = 0.5 * j * Math.sqrt(((double) scale * scale - j * j) / (4.0 * j * j - 1));
      double[] next = new double[order + 2];
      for (int n = 0; n <= order; n++) {
        weights[n] += current[0] * current[n];
        next[n] += (offCentre * current[n] - previous * older[n]) / step;
        next[n + 1] += current[n] / step;
      }
      older = current;
      current = next;
      previous = step;
    }
    return MovingFilter.polynomial(past, future, weights);
  }
}
