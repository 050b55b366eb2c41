package mfx.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Sets long memory against short, by Whittle's likelihood with Schwarz's penalty: the least cost of
 * an ARMA(p, 1) less that of an ARFIMA(p, d, 0).
 */
final class MemoryScore {
  /** A score above this speaks for long memory. */
  static final double LONG = 2;

  private static final int ORDERS = 12;

  /**
   * The shapes are evaluated at nodes, and taken as straight between them. At j frequencies from
   * either end the nodes are √j over this apart, which moves a cost by a few hundredths at most.
   */
  private static final int NODES_PER_ROOT = 8;

  private final int length;
  private final int frequencies;

  /**
   * For each node: its frequency, how many frequencies it stands for, and their sums of I cos(kω).
   */
  private final double[] omega;

  private final double[] counts;
  private final double[][] sums;

  private MemoryScore(double[] values) {
    length = values.length;
    frequencies = (length - 1) / 2;
    int[] nodes =
        IntStream.iterate(
                1,
                j -> j <= frequencies,
                j ->
                    j + Math.max(1, (int) Math.sqrt(Math.min(j, frequencies - j)) / NODES_PER_ROOT))
            .toArray();
    omega = Arrays.stream(nodes).mapToDouble(j -> 2 * Math.PI * j / length).toArray();
    counts = new double[nodes.length + 1];
    sums = new double[nodes.length + 1][ORDERS + 1];
    double[] power = Fourier.periodogram(values);
    for (int j = 1, node = 0; j <= frequencies; j++) {
      node += node + 1 < nodes.length && j == nodes[node + 1] ? 1 : 0;
      double next =
          j == nodes[node] ? 0 : (double) (j - nodes[node]) / (nodes[node + 1] - nodes[node]);
      counts[node] += 1 - next;
      counts[node + 1] += next;
      double cos = Math.cos(2 * Math.PI * j / length);
      double term = power[j];
      double before = term * cos;
      for (int k = 0; k <= ORDERS; k++) {
        sums[node][k] += (1 - next) * term;
        sums[node + 1][k] += next * term;
        double following = 2 * cos * term - before;
        before = term;
        term = following;
      }
    }
  }

  /** Returns the score of a series whose fit starts at a scale; NaN if it is too short. */
  static double of(double[] series, double smallestScale) {
    int block = smallestScale >= 40 ? (int) (smallestScale / 20) : 1;
    double[] standard = Standardised.of(series);
    double[] values = new double[series.length / block];
    for (int i = 0; i < values.length * block; i++) {
      values[i / block] += standard[i];
    }
    return values.length <= 2 * ORDERS + 2 ? Double.NaN : new MemoryScore(values).score();
  }

  private double score() {
    double[] cosines = Arrays.stream(omega).map(Math::cos).toArray();
    double[] sines = Arrays.stream(omega).map(frequency -> 2 * Math.sin(frequency / 2)).toArray();
    double[] inverse = new double[omega.length];
    double shortCost = Double.POSITIVE_INFINITY;
    for (int step = -60; step <= 60; step++) {
      double theta = Math.tanh(step / 20.0);
      Arrays.setAll(inverse, i -> 1 / (1 + theta * theta + 2 * theta * cosines[i]));
      shortCost = Math.min(shortCost, cost(inverse, logProduct(theta)));
    }
    double logSines =
        IntStream.range(0, sines.length).mapToDouble(i -> counts[i] * Math.log(sines[i])).sum();
    double[] ratios = Arrays.stream(sines).map(sine -> Math.pow(sine, 2 / 50.0)).toArray();
    Arrays.fill(inverse, 1);
    double longCost = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= 50; step++) {
      longCost = Math.min(longCost, cost(inverse, -2 * step / 50.0 * logSines));
      Arrays.setAll(inverse, i -> inverse[i] * ratios[i]);
    }
    return shortCost - longCost;
  }

  /**
   * Returns Σ ln g for a moving average. Over all n frequencies the product of 1 + θ e^(iω) is 1 -
   * (-θ)ⁿ.
   */
  private double logProduct(double theta) {
    return Math.log1p(-Math.pow(-theta, length))
        - Math.log1p(theta)
        - (length % 2 == 0 ? Math.log1p(-theta) : 0);
  }

  /**
   * Returns the least cost over the orders, for a shape g given by 1 / g at the nodes and by Σ ln
   * g.
   */
  private double cost(double[] inverse, double logShape) {
    double[] covariances = new double[ORDERS + 1];
    for (int node = 0; node < inverse.length; node++) {
      for (int k = 0; k <= ORDERS; k++) {
        covariances[k] += inverse[node] * sums[node][k];
      }
    }
    // Levinson's recursion gives the coefficients and the innovation variance of each order.
    double variance = covariances[0];
    double least = frequencies * Math.log(variance);
    double[] coefficients = new double[ORDERS + 1];
    for (int order = 1; order <= ORDERS; order++) {
      double[] earlier = coefficients.clone();
      double reflection = covariances[order];
      for (int k = 1; k < order; k++) {
        reflection -= earlier[k] * covariances[order - k];
      }
      reflection /= variance;
      coefficients[order] = reflection;
      double total = reflection;
      for (int k = 1; k < order; k++) {
        coefficients[k] = earlier[k] - reflection * earlier[order - k];
        total += coefficients[k];
      }
      variance *= 1 - reflection * reflection;
      double cost =
          frequencies * Math.log(variance)
              + Math.log(Math.abs(1 - total))
              + order * Math.log(length) / 2;
      least = cost < least ? cost : least;
    }
    return least + logShape;
  }
}
