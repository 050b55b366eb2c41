package mfx.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import mfx.api.InvalidInputException;

/** A trend fitted by least squares in each box. A constant is always part of the fit. */
public final class BoxBasis implements Trend {
  private static final double NEGLIGIBLE = 1e-10;

  private final int size;
  private final int degree;
  private final List<double[]> tabulated;

  private BoxBasis(int size, int degree, List<double[]> tabulated) {
    this.size = size;
    this.degree = degree;
    this.tabulated = tabulated;
    if (size <= functions()) {
      throw new InvalidInputException(
          String.format(
              "A fit of %s functions leaves no residual at scale %s. Use scales of at least %s.",
              functions(), size, functions() + 1));
    }
  }

  /**
   * Creates a polynomial fit.
   *
   * @param size the points in a box
   * @param degree the highest power
   * @return the basis
   * @throws IllegalArgumentException if the degree is negative
   * @throws InvalidInputException if the fit would leave no residual
   */
  public static BoxBasis polynomial(int size, int degree) {
    if (degree < 0) {
      throw new IllegalArgumentException("the degree is " + degree);
    }
    return new BoxBasis(size, degree, List.of());
  }

  /**
   * Creates a fit of a constant and some functions. They need not be orthogonal or independent.
   *
   * @param size the points in a box
   * @param functions functions of the position 0 … size - 1
   * @return the basis
   * @throws IllegalArgumentException if a function is not finite in the box
   * @throws InvalidInputException if the fit would leave no residual
   */
  public static BoxBasis of(int size, IntToDoubleFunction... functions) {
    List<double[]> rows = new ArrayList<>();
    for (IntToDoubleFunction function : functions) {
      double[] row = new double[size];
      Arrays.setAll(row, function);
      double before = norm(row);
      if (!Double.isFinite(before)) {
        throw new IllegalArgumentException("a basis function is " + before + " in the box");
      }
      removeSpan(row, rows);
      double after = norm(row);
      if (after > NEGLIGIBLE * before) {
        Arrays.setAll(row, i -> row[i] / after);
        rows.add(row);
      }
    }
    return new BoxBasis(size, -1, List.copyOf(rows));
  }

  /**
   * Removes from a row its mean and its part along each other row. A second pass restores the
   * orthogonality that the first loses.
   */
  private static void removeSpan(double[] row, List<double[]> orthonormal) {
    for (int pass = 0; pass < 2; pass++) {
      double mean = Arrays.stream(row).sum() / row.length;
      Arrays.setAll(row, i -> row[i] - mean);
      for (double[] other : orthonormal) {
        double share = dot(row, other);
        Arrays.setAll(row, i -> row[i] - share * other[i]);
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double norm(double[] row) {
    return Math.sqrt(dot(row, row));
  }

  /** {@return the number of points in a box} */
  public int size() {
    return size;
  }

  /** {@return the number of independent functions, the constant included} */
  public int functions() {
    return 1 + Math.max(degree, tabulated.size());
  }

  /** {@return the polynomial's degree, or -1 for other functions} */
  public int degree() {
    return degree;
  }

  /**
   * Tabulates the basis.
   *
   * @return new orthonormal rows that span it. The constant comes first, and polynomials follow in
   *     order of degree.
   */
  public double[][] orthonormal() {
    double[][] rows = new double[functions()][size];
    Arrays.fill(rows[0], 1 / Math.sqrt(size));
    for (int j = 0; j < tabulated.size(); j++) {
      System.arraycopy(tabulated.get(j), 0, rows[j + 1], 0, size);
    }
    double previous = 0;
    for (int j = 1; j <= degree; j++) {
      // The three-term recurrence of the discrete Chebyshev polynomials.
      double step =
          0.5 * j * Math.sqrt(((double) size * size - (double) j * j) / (4.0 * j * j - 1));
      double[] older = rows[Math.max(0, j - 2)];
      for (int i = 0; i < size; i++) {
        rows[j][i] = ((i - (size - 1) / 2.0) * rows[j - 1][i] - previous * older[i]) / step;
      }
      previous = step;
    }
    return rows;
  }

  /**
   * Computes what the fit leaves of a straight line, which is how the mean of the increments enters
   * the residuals.
   *
   * @return the residuals of the profile Z(t) = t in a box; empty if the fit removes a linear trend
   */
  public double[] rampResiduals() {
    if (degree >= 1) {
      return new double[0];
    }
    double[] ramp = new double[size];
    Arrays.setAll(ramp, i -> i);
    double before = norm(ramp);
    removeSpan(ramp, tabulated);
    return norm(ramp) > NEGLIGIBLE * before ? ramp : new double[0];
  }

  @Override
  public int lostPoints() {
    return 0;
  }
}
