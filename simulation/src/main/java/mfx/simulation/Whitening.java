package mfx.simulation;

/** A causal filter that takes a series' memory out, with the inverse that puts it back. */
interface Whitening {
  Whitening NONE = new Autoregression(0, 0);

  double[] whiten(double[] line);

  double[] colour(double[] line);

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

  /** (1 - B)^d, with every weight that fits in the length. */
  final class Fractional implements Whitening {
    private final Fourier fourier;
    private final double[] difference;
    private final double[] sum;

    Fractional(double d, int length) {
      fourier = new Fourier(Fourier.quickestLength(2 * length));
      difference = fourier.forward(weights(d, length));
      sum = fourier.forward(weights(-d, length));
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
