package mfx.patterns;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Fits models of a spectrum to a periodogram, by Whittle's likelihood with Schwarz's penalty. A
 * model is a given shape g(ω) times the spectrum of an autoregression, whose order is chosen.
 *
 * <p>Shapes are evaluated only at some of the frequencies, called nodes, and are taken as straight
 * between them. A fit then costs far less than a pass over the periodogram.
 */
public final class Whittle {
  /**
   * An ARFIMA(p, d, 0) model.
   *
   * @param coefficients the weight of each earlier value in the autoregression, from the lag 1 up
   * @param cost the negative log-likelihood with its penalty, up to a constant
   */
  @SuppressWarnings("ArrayRecordComponent") // Models are never compared.
  public record Model(double d, double[] coefficients, double cost) {}

  private final double[] power;
  private final int length;
  private final int orders;

  /**
   * The number of independent frequencies, which is less than their count if the series was padded.
   */
  private final double independent;

  /** The index of each node in the periodogram. */
  private final int[] nodes;

  /** The value of 2 sin(ω/2) at each node. */
  private final double[] sines;

  /** The number of independent frequencies that each node stands for. */
  private final double[] counts;

  /** For each lag k and node, the sum of I cos(kω) over those frequencies. */
  private final double[][] sums;

  private Whittle(double[] power, int size, int length, int orders, IntUnaryOperator spacing) {
    this.power = power;
    this.length = length;
    this.orders = orders;
    int first = (size + length - 1) / length;
    int last = (size - 1) / 2;
    double weight = (double) length / size;
    independent = (last - first + 1) * weight;
    int[] found = new int[last + 1];
    int count = 0;
    for (int j = first; j <= last; j += Math.max(1, spacing.applyAsInt(Math.min(j, last - j)))) {
      found[count++] = j;
    }
    nodes = Arrays.copyOf(found, count);
    sines = new double[count];
    counts = new double[count + 1];
    sums = new double[orders + 1][count + 1];
    double turnCos = Math.cos(2 * Math.PI / size);
    double turnSin = Math.sin(2 * Math.PI / size);
    for (int node = 0; node < count; node++) {
      double halfSin = Math.sin(Math.PI * nodes[node] / size);
      sines[node] = 2 * halfSin;
      double cos = 1 - 2 * halfSin * halfSin;
      double sin = 2 * halfSin * Math.sqrt(1 - halfSin * halfSin);
      int width = width(node);
      for (int i = 0; i < width; i++) {
        double next = (double) i / width;
        counts[node] += weight * (1 - next);
        counts[node + 1] += weight * next;
        // Chebyshev's recurrence gives I cos(kω) for one lag after another.
        double term = power[nodes[node] + i];
        double before = term * cos;
        for (int k = 0; k <= orders; k++) {
          sums[k][node] += (1 - next) * term;
          sums[k][node + 1] += next * term;
          double following = 2 * cos * term - before;
          before = term;
          term = following;
        }
        double turned = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = turned;
      }
    }
  }

  private int width(int node) {
    return node + 1 < nodes.length ? nodes[node + 1] - nodes[node] : 1;
  }

  /**
   * Prepares fits that are precise enough to compare. At j frequencies from either end the nodes
   * are √j / 8 apart, which moves a cost by a few hundredths at most.
   *
   * @param power the periodogram at the Fourier frequencies of a series of this length, from zero
   *     up
   */
  public static Whittle of(double[] power, int length, int orders) {
    return new Whittle(power, length, length, orders, j -> (int) Math.sqrt(j) / 8);
  }

  /** Prepares quick fits, to the periodogram of a series that was padded to a size. */
  static Whittle rough(double[] power, int size, int length, int orders) {
    return new Whittle(power, size, length, orders, j -> j / 3);
  }

  /**
   * Returns 2 sin(ω/2) for each frequency ω at which the likelihood is evaluated. A model's
   * spectrum can be computed from these values.
   */
  public double[] sines() {
    return sines.clone();
  }

  /**
   * Returns the best ARFIMA model, with d on an even grid.
   *
   * @param from the lowest d, as a multiple of the step; {@code to} is the highest
   * @param meanRemoved as for {@link #fit}
   */
  public Model arfima(int from, int to, double step, boolean meanRemoved) {
    double logSines = 0;
    double[] inverse = new double[sines.length];
    double[] ratios = new double[sines.length];
    for (int i = 0; i < sines.length; i++) {
      double log = Math.log(sines[i]);
      logSines += counts[i] * log;
      ratios[i] = Math.exp(2 * step * log);
      inverse[i] = Math.exp(2 * from * step * log);
    }
    Model best = new Model(0, new double[0], Double.POSITIVE_INFINITY);
    for (int k = from; k <= to; k++) {
      Model model = fit(inverse, -2 * k * step * logSines, meanRemoved);
      best = model.cost < best.cost ? new Model(k * step, model.coefficients, model.cost) : best;
      for (int i = 0; i < inverse.length; i++) {
        inverse[i] *= ratios[i];
      }
    }
    return best;
  }

  /**
   * Returns the best autoregression for a shape g, by Levinson's recursion.
   *
   * @param inverse 1 / g at each node
   * @param logShape the sum of ln g over all frequencies
   * @param meanRemoved whether the cost allows for the missing frequency zero, by adding ln |1 - Σ
   *     a|
   */
  public Model fit(double[] inverse, double logShape, boolean meanRemoved) {
    double[] covariances = new double[orders + 1];
    for (int k = 0; k <= orders; k++) {
      for (int node = 0; node < inverse.length; node++) {
        covariances[k] += inverse[node] * sums[k][node];
      }
    }
    double variance = covariances[0];
    double[] coefficients = {};
    Model best = new Model(0, coefficients, independent * Math.log(variance) + logShape);
    for (int order = 1; order <= orders; order++) {
      double[] earlier = coefficients;
      double reflection = covariances[order];
      for (int k = 1; k < order; k++) {
        reflection -= earlier[k - 1] * covariances[order - k];
      }
      reflection /= variance;
      coefficients = new double[order];
      coefficients[order - 1] = reflection;
      double total = reflection;
      for (int k = 1; k < order; k++) {
        coefficients[k - 1] = earlier[k - 1] - reflection * earlier[order - k - 1];
        total += coefficients[k - 1];
      }
      variance *= 1 - reflection * reflection;
      double cost =
          independent * Math.log(variance)
              + logShape
              + order * Math.log(length) / 2
              + (meanRemoved ? Math.log(Math.abs(1 - total)) : 0);
      best = cost < best.cost ? new Model(0, coefficients, cost) : best;
    }
    return best;
  }

  /** Returns the periodogram divided by the spectrum of a model of order 1 at most. */
  double[] whitened(Model model) {
    double a = model.coefficients.length == 0 ? 0 : model.coefficients[0];
    double[] inverse = new double[nodes.length];
    Arrays.setAll(
        inverse,
        i -> Math.pow(sines[i], 2 * model.d) * ((1 - a) * (1 - a) + a * sines[i] * sines[i]));
    double[] white = new double[power.length];
    for (int node = 0; node < nodes.length; node++) {
      int width = node + 1 < nodes.length ? width(node) : power.length - nodes[node];
      double rise = node + 1 < nodes.length ? (inverse[node + 1] - inverse[node]) / width : 0;
      for (int i = 0; i < width; i++) {
        white[nodes[node] + i] = power[nodes[node] + i] * (inverse[node] + rise * i);
      }
    }
    return white;
  }
}
