package mfx.spi;

/**
 * Weights w(0) … w(size - 1) over a window. Immutable.
 *
 * <p>Polynomial weights can slide at O(1) a point. With w<sub>0</sub> = w and w<sub>j+1</sub>(k) =
 * w<sub>j</sub>(k - 1) - w<sub>j</sub>(k), the sums M<sub>j</sub>(t) = Σ w<sub>j</sub>(k) z(t + k)
 * obey M<sub>j</sub>(t + 1) = M<sub>j</sub>(t) + M<sub>j+1</sub>(t) + lead(j) z(t + size) -
 * trail(j) z(t).
 */
public final class Weights {
  /** Sliding sums of a higher degree would lose the accuracy that mfx promises. */
  public static final int MAX_DEGREE = 7;

  private final int size;
  private final int origin;
  private final double[][] differences;
  private final double[] table;
  private final double[] ends;

  private Weights(int size, int origin, double[][] differences, double[] table) {
    this.size = size;
    this.origin = origin;
    this.differences = differences;
    this.table = table;
    ends = new double[2 * differences.length];
    for (int j = 0; j < differences.length; j++) {
      ends[2 * j] = difference(j, size - 1);
      ends[2 * j + 1] = difference(j, -1);
    }
  }

  /**
   * Creates tabulated weights. They cost O(size) a point.
   *
   * @param weights the weights, which are copied
   * @return the weights
   * @throws IllegalArgumentException if there are none, or one is not finite
   */
  public static Weights of(double... weights) {
    check(weights.length, weights);
    return new Weights(weights.length, 0, new double[0][], weights.clone());
  }

  /**
   * Creates the weights w(k) = Σ coefficients[n] (k - origin)^n. Above {@link #MAX_DEGREE} they are
   * tabulated.
   *
   * @param size the number of weights
   * @param origin the k at which the polynomial's variable is zero
   * @param coefficients the polynomial's coefficients, the constant first
   * @return the weights
   * @throws IllegalArgumentException if there are no weights, or a coefficient is not finite
   */
  public static Weights polynomial(int size, int origin, double... coefficients) {
    check(size, coefficients);
    double[][] differences = new double[coefficients.length][];
    differences[0] = coefficients.clone();
    for (int j = 1; j < differences.length; j++) {
      differences[j] = backwardDifference(differences[j - 1]);
    }
    Weights weights = new Weights(size, origin, differences, new double[0]);
    return weights.degree() > MAX_DEGREE ? of(weights.toArray()) : weights;
  }

  private static void check(int size, double[] numbers) {
    if (size < 1 || numbers.length == 0) {
      throw new IllegalArgumentException("a window needs at least one weight");
    }
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        throw new IllegalArgumentException("a weight is " + number);
      }
    }
  }

  /** Expands p(u - 1) - p(u) by the binomial theorem; subtracting values would cancel. */
  private static double[] backwardDifference(double[] p) {
    double[] result = new double[p.length - 1];
    for (int n = 1; n < p.length; n++) {
      double term = p[n];
      for (int m = n - 1; m >= 0; m--) {
        term *= -(m + 1.0) / (n - m);
        result[m] += term;
      }
    }
    return result;
  }

  /** {@return the number of weights} */
  public int size() {
    return size;
  }

  /** {@return the polynomial's degree, or -1 for tabulated weights} */
  public int degree() {
    return differences.length - 1;
  }

  /**
   * Reads one weight.
   *
   * @param k its place in the window
   * @return w(k)
   */
  public double at(int k) {
    return difference(0, k);
  }

  /**
   * Evaluates a repeated difference of the weights.
   *
   * @param j how often they are differenced; zero for tabulated weights
   * @param k the place in the window
   * @return w<sub>j</sub>(k)
   */
  public double difference(int j, int k) {
    if (degree() < 0) {
      return table[k];
    }
    double value = 0;
    for (int n = differences[j].length - 1; n >= 0; n--) {
      value = value * (k - origin) + differences[j][n];
    }
    return value;
  }

  /**
   * Gives the factor of the value that enters a sliding window.
   *
   * @param j which sum M<sub>j</sub>, from 0 to the degree
   * @return w<sub>j</sub>(size - 1)
   */
  public double lead(int j) {
    return ends[2 * j];
  }

  /**
   * Gives the factor of the value that leaves a sliding window.
   *
   * @param j which sum M<sub>j</sub>, from 0 to the degree
   * @return w<sub>j</sub>(-1)
   */
  public double trail(int j) {
    return ends[2 * j + 1];
  }

  /**
   * Computes out[at + t stride] = Σ w(k) z[from + (t + k) stride] for each t. Polynomial weights
   * slide, and start anew after each window so that rounding does not build up.
   *
   * @param z the values
   * @param from the index of the first value
   * @param stride the distance between consecutive values, and between consecutive sums
   * @param count the number of sums
   * @param out receives the sums
   * @param at the index of the first sum
   */
  public void slide(double[] z, int from, int stride, int count, double[] out, int at) {
    double[] sums = new double[Math.max(1, differences.length) + 1];
    int levels = sums.length - 1;
    for (int t = 0, left = 0; t < count; t++, left--) {
      int first = from + t * stride;
      for (int j = 0; j < levels; j++) {
        if (left > 0) {
          sums[j] +=
              sums[j + 1] + lead(j) * z[first + (size - 1) * stride] - trail(j) * z[first - stride];
        } else {
          sums[j] = 0;
          for (int k = 0; k < size; k++) {
            sums[j] += difference(j, k) * z[first + k * stride];
          }
        }
      }
      left = left > 0 ? left : degree() < 0 ? 1 : size;
      out[at + t * stride] = sums[0];
    }
  }

  /** {@return all weights, in a new array} */
  public double[] toArray() {
    double[] all = new double[size];
    for (int k = 0; k < size; k++) {
      all[k] = at(k);
    }
    return all;
  }

  /** {@return the weights v(k) = w(k) + … + w(size - 1)} They are a polynomial if these are. */
  public Weights tailSums() {
    if (degree() < 0) {
      double[] tails = toArray();
      for (int k = size - 2; k >= 0; k--) {
        tails[k] += tails[k + 1];
      }
      return of(tails);
    }
    // Solves v(u - 1) - v(u) = w(u - 1) from the highest power down, then sets v(size) = 0.
    double[] rest = differences[0].clone();
    for (int n = 0; n < rest.length - 1; n++) {
      rest[n] += differences[1][n];
    }
    double[] tails = new double[rest.length + 1];
    for (int n = rest.length; n >= 1; n--) {
      double[] power = new double[n + 1];
      power[n] = -rest[n - 1] / n;
      tails[n] = power[n];
      double[] step = backwardDifference(power);
      for (int m = 0; m < n; m++) {
        rest[m] -= step[m];
      }
    }
    for (int n = 1; n < tails.length; n++) {
      tails[0] -= tails[n] * Math.pow(size - origin, n);
    }
    return polynomial(size, origin, tails);
  }
}
