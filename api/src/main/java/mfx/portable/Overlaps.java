package mfx.portable;

import mfx.spi.BoxBasis;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Residuals;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Trend;
import org.jspecify.annotations.Nullable;

/**
 * Computes the values of overlapping boxes, one at every residual, at O(1) each where the box value
 * allows. The boxes are taken in blocks of s consecutive starts, whose running sums are local to
 * the block. A box that is tiny beside its block is reported as doubtful, and the caller recomputes
 * it from its own data.
 */
final class Overlaps {
  /**
   * Takes the means of e_x², e_y², e_x e_y and |e_x e_y| of the box at a residual, or null if they
   * are in doubt.
   */
  interface Sink {
    void accept(int start, double @Nullable [] means);
  }

  /**
   * The smallest mean square that is trusted, as a share of its block's. A residual's error is
   * about one rounding of the block's largest, so a box that is 10⁶ times smaller still has ten
   * digits.
   */
  private static final double SMALLEST_BOX = 1e-12;

  /**
   * The smallest sum of squared residuals that is trusted, as a share of the block's Σ z². It is a
   * difference of such sums, each of which may be off by some hundred roundings.
   */
  private static final double SMALLEST_REST = 1e-5;

  private final int size;
  private final int residuals;
  private final Sink sink;
  private final double[] means = new double[4];

  Overlaps(Stage stage, int length, Sink sink) {
    size = stage.scale();
    residuals = length - stage.trend().lostPoints();
    this.sink = sink;
  }

  /** Returns whether a residual is the same in every box that holds it. */
  static boolean isPointwise(Trend trend) {
    return trend instanceof MovingFilter
        || (trend instanceof PlainTrend plain && !plain.isPerBox());
  }

  static boolean isLowPolynomial(Trend trend) {
    return trend instanceof BoxBasis basis && basis.degree() >= 1 && basis.degree() <= 3;
  }

  /**
   * Sums one block of boxes of a moving trend. Each box is the end of one stretch of s residuals
   * plus the start of the next, so no sum is ever subtracted.
   */
  void pointwise(Residuals x, Residuals y, int from) {
    int count = Math.min(size, residuals - size + 1 - from);
    double[][] ex = {x.box(from), x.box(from + count - 1)};
    double[][] ey = {y.box(from), y.box(from + count - 1)};
    double[][] tails = new double[size + 1][];
    tails[size] = new double[4];
    for (int i = size - 1; i >= 0; i--) {
      tails[i] = plus(tails[i + 1].clone(), ex[0][i], ey[0][i]);
    }
    double[] all = tails[0].clone();
    for (int i = 0; i < size; i++) {
      plus(all, ex[1][i], ey[1][i]);
    }
    double[] head = new double[4];
    for (int i = 0; i < count; i++) {
      if (i > 0) {
        plus(head, ex[1][size - count + i], ey[1][size - count + i]);
      }
      for (int k = 0; k < 4; k++) {
        means[k] = tails[i][k] + head[k];
      }
      sink.accept(
          from + i,
          means[0] >= SMALLEST_BOX * all[0] && means[1] >= SMALLEST_BOX * all[1] ? means : null);
    }
  }

  private double[] plus(double[] sums, double ex, double ey) {
    sums[0] += ex * ex / size;
    sums[1] += ey * ey / size;
    sums[2] += ex * ey / size;
    sums[3] += Math.abs(ex * ey) / size;
    return sums;
  }

  /**
   * Sums one block of boxes of a polynomial fit. Σ e_x e_y is Σ Z_x Z_y less the products of the
   * two projections. Σ |e_x e_y| has no such form, and takes a pass over each box if {@code
   * absolute}.
   */
  void polynomial(Series x, Series y, int degree, boolean absolute, int from) {
    int count = Math.min(size, residuals - size + 1 - from);
    Block bx = new Block(x, from, count + size - 1);
    Block by = new Block(y, from, count + size - 1);
    double[] products = new double[bx.z.length + 1];
    for (int i = 0; i < bx.z.length; i++) {
      products[i + 1] = products[i] + bx.z[i] * by.z[i];
    }
    double s = size;
    double a = (s * s - 1) / 12;
    double b = (3 * s * s - 7) / 20;
    double[] norms = {
      s, s * a, s * a * (s * s - 4) / 15, s * a * (s * s - 4) * (s * s - 9) * 3 / 700
    };
    double[] px = new double[4];
    double[] py = new double[4];
    for (int i = 0; i < count; i++) {
      bx.project(i, a, b, px);
      by.project(i, a, b, py);
      means[0] = bx.squares[i + size] - bx.squares[i];
      means[1] = by.squares[i + size] - by.squares[i];
      means[2] = products[i + size] - products[i];
      for (int j = 0; j < 4; j++) {
        double inverse = j <= degree ? 1 / norms[j] : 0;
        means[0] -= px[j] * px[j] * inverse;
        means[1] -= py[j] * py[j] * inverse;
        means[2] -= px[j] * py[j] * inverse;
        px[j] *= inverse;
        py[j] *= inverse;
      }
      means[3] = absolute ? 0 : Math.abs(means[2]);
      for (int k = 0; absolute && k < size; k++) {
        double u = k - (s - 1) / 2;
        means[3] +=
            Math.abs(
                (bx.z[i + k] - px[0] - u * px[1] - (u * u - a) * px[2] - u * (u * u - b) * px[3])
                    * (by.z[i + k]
                        - py[0]
                        - u * py[1]
                        - (u * u - a) * py[2]
                        - u * (u * u - b) * py[3]));
      }
      boolean sure =
          means[0] > bx.least && means[1] > by.least && means[3] * means[3] > bx.least * by.least;
      for (int k = 0; k < 4; k++) {
        means[k] /= s;
      }
      sink.accept(from + i, sure ? means : null);
    }
  }

  /**
   * A profile over one block, less its chord and its mean, with the running sums of its squares and
   * of its first moments about the middle.
   */
  private final class Block {
    final double[] z;
    final double[] squares;
    final double[] moments;
    final double least;

    Block(Series series, int from, int length) {
      z = new double[length];
      squares = new double[length + 1];
      moments = new double[4 * (length + 1)];
      double anchor = 0;
      double largest = 0;
      for (int i = 1; i < length; i++) {
        anchor += series.at(from + i) / (length - 1);
        largest = Math.max(largest, Math.abs(series.at(from + i)));
      }
      double level = 0;
      for (int i = 1; i < length; i++) {
        z[i] = z[i - 1] + (series.at(from + i) - anchor);
        level += z[i] / length;
      }
      for (int i = 0; i < length; i++) {
        z[i] -= level;
        squares[i + 1] = squares[i] + z[i] * z[i];
        double term = z[i];
        for (int j = 0; j < 4; j++, term *= i - (length - 1) / 2.0) {
          moments[4 * i + 4 + j] = moments[4 * i + j] + term;
        }
      }
      least =
          Math.max(
              SMALLEST_REST * squares[length], Math.pow(1e6 * Series.FLAT * largest * size, 2));
    }

    /** Stores the box's products with 1, u, u² - a and u³ - b u. */
    void project(int start, double a, double b, double[] out) {
      double c = start + (size - 1) / 2.0 - (z.length - 1) / 2.0;
      for (int j = 0; j < 4; j++) {
        out[j] = moments[4 * (start + size) + j] - moments[4 * start + j];
      }
      for (int low = 1; low < 4; low++) {
        for (int j = 3; j >= low; j--) {
          out[j] -= c * out[j - 1];
        }
      }
      out[2] -= a * out[0];
      out[3] -= b * out[1];
    }
  }
}
