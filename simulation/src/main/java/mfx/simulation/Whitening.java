package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import mfx.patterns.Clock;

/** A causal filter that takes a series' memory out, with the inverse that puts it back. */
interface Whitening {
  Whitening NONE = new Autoregression(0, 0);

  double[] whiten(double[] line);

  double[] colour(double[] line);

  /**
   * Returns a filter that starts afresh in each segment.
   *
   * @param upTo gives the filter for lines of up to some length. Segments whose lengths are within
   *     a factor of two share one.
   */
  static Whitening bySegment(Clock clock, IntFunction<Whitening> upTo) {
    if (clock.segments() == 1) {
      return upTo.apply(clock.length());
    }
    Map<Integer, Whitening> bySize = new HashMap<>();
    List<Whitening> filters = new ArrayList<>();
    for (int k = 0; k < clock.segments(); k++) {
      filters.add(
          bySize.computeIfAbsent(
              Fourier.powerOfTwoAtLeast(clock.start(k + 1) - clock.start(k)), upTo::apply));
    }
    return new Segmented(clock, filters);
  }

  /** A filter for each segment of a series. */
  record Segmented(Clock clock, List<Whitening> filters) implements Whitening {
    @Override
    public double[] whiten(double[] line) {
      return each(line, Whitening::whiten);
    }

    @Override
    public double[] colour(double[] line) {
      return each(line, Whitening::colour);
    }

    private double[] each(double[] line, BiFunction<Whitening, double[], double[]> step) {
      double[] filtered = new double[line.length];
      for (int k = 0; k < filters.size(); k++) {
        double[] part =
            step.apply(
                filters.get(k), Arrays.copyOfRange(line, clock.start(k), clock.start(k + 1)));
        System.arraycopy(part, 0, filtered, clock.start(k), part.length);
      }
      return filtered;
    }
  }

  /** x[t] = first x[t - 1] + second x[t - 2] + noise. */
  record Autoregression(double first, double second) implements Whitening {
    /**
     * Solves the Yule-Walker equations along one axis of centred values, which always gives a
     * stable filter.
     */
    static Autoregression fit(double[] values, int stride, int side) {
      double[] sums = new double[3];
      for (int i = 0; i < values.length; i++) {
        for (int lag = Math.min(2, i / stride % side); lag >= 0; lag--) {
          sums[lag] += values[i] * values[i - lag * stride];
        }
      }
      double one = sums[1] / sums[0];
      double second = (sums[2] / sums[0] - one * one) / (1 - one * one);
      return new Autoregression(one * (1 - second), second);
    }

    @Override
    public double[] whiten(double[] line) {
      double[] noise = new double[line.length];
      for (int t = 0; t < line.length; t++) {
        noise[t] = line[t] - predict(line, t);
      }
      return noise;
    }

    @Override
    public double[] colour(double[] line) {
      for (int t = 0; (first != 0 || second != 0) && t < line.length; t++) {
        line[t] += predict(line, t);
      }
      return line;
    }

    private double predict(double[] line, int t) {
      return (t > 0 ? first * line[t - 1] : 0) + (t > 1 ? second * line[t - 2] : 0);
    }
  }

  /**
   * The filter of an ARFIMA model: (1 - B)^d with every weight that fits in the length, and then an
   * autoregression.
   */
  final class Fractional implements Whitening {
    private final Fourier fourier;
    private final double[] difference;
    private final double[] sum;

    Fractional(double d, int length) {
      this(d, new double[0], length);
    }

    /** Creates the filter whose autoregression has these coefficients, from the lag 1 up. */
    Fractional(double d, double[] coefficients, int length) {
      fourier = new Fourier(Fourier.quickestLength(2 * length));
      double[] fractional = weights(d, length);
      double[] whitening = fractional.clone();
      double[] colouring = weights(-d, length);
      for (int t = 1; t < length; t++) {
        for (int lag = Math.min(t, coefficients.length); lag > 0; lag--) {
          whitening[t] -= coefficients[lag - 1] * fractional[t - lag];
          colouring[t] += coefficients[lag - 1] * colouring[t - lag];
        }
        // Arithmetic on subnormal numbers is slow.
        colouring[t] = Math.abs(colouring[t]) < 1e-100 ? 0 : colouring[t];
      }
      difference = fourier.forward(whitening);
      sum = fourier.forward(colouring);
    }

    private static double[] weights(double d, int length) {
      double[] weights = new double[length];
      weights[0] = 1;
      for (int k = 1; k < length; k++) {
        weights[k] = weights[k - 1] * (k - 1 - d) / k;
      }
      return weights;
    }

    @Override
    public double[] whiten(double[] line) {
      return fourier.convolve(line, difference);
    }

    @Override
    public double[] colour(double[] line) {
      return fourier.convolve(line, sum);
    }
  }
}
