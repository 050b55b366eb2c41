package mfx.spi;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The controls of a pair (MF-DPXA). In each box, the increments of x and of y are regressed on
 * those of the controls and a constant; the residual of x is then e_x - Σ b_k e_zk. Any thread may
 * use an instance.
 */
public final class Controls {
  /**
   * A box is flat if the controls leave at most this share of its sum of squares, which is then
   * only rounding.
   */
  public static final double EXPLAINED = 1e-22;

  private static final int BLOCK = 16;

  /**
   * A control that varies by less than this share of its own sum of squares, once the earlier ones
   * are taken out, is left out of that box.
   */
  private static final double NEGLIGIBLE = 1e-12;

  /** The controls, followed by x and y. */
  private final Series[] all;

  private final int count;

  /**
   * The number of sums that are kept. Each series has its own sum, and its sums of products with
   * the controls up to itself.
   */
  private final int width;

  /**
   * The running totals of those sums at the end of each block. Each total is held in two doubles,
   * so that the difference of two totals loses no digits.
   */
  private final double[] running;

  private Controls(List<Series> controls, Series x, Series y) {
    count = controls.size();
    all = Stream.concat(controls.stream(), Stream.of(x, y)).toArray(Series[]::new);
    width = all.length * (count + 1);
    running = new double[2 * width * (x.length() / BLOCK + 1)];
    double[] block = new double[width];
    for (int from = 0, at = 2 * width; at < running.length; from += BLOCK, at += 2 * width) {
      Arrays.fill(block, 0);
      add(from, from + BLOCK, block);
      for (int i = 0; i < width; i++) {
        double high = running[at - 2 * width + 2 * i];
        double sum = high + block[i];
        double share = sum - high;
        running[at + 2 * i] = sum;
        running[at + 2 * i + 1] =
            running[at - 2 * width + 2 * i + 1] + ((high - (sum - share)) + (block[i] - share));
      }
    }
  }

  /**
   * Prepares the regression of a pair on its controls.
   *
   * @param controls the common drivers, of the same length as the pair
   * @param x the first series
   * @param y the second series, or x again
   * @return the controls of that pair
   */
  public static Controls of(List<Series> controls, Series x, Series y) {
    return new Controls(controls, x, y);
  }

  /** {@return the control series} */
  public List<Series> series() {
    return List.of(all).subList(0, count);
  }

  /** {@return new scratch memory for {@link #coefficients}} */
  public double[] scratch() {
    return new double[width + 2 * all.length];
  }

  private void add(int from, int to, double[] sums) {
    if (count == 1) {
      addOne(from, to, sums);
      return;
    }
    for (int t = from; t < to; t++) {
      for (int i = 0; i < all.length; i++) {
        double value = all[i].at(t) - all[i].mean();
        sums[i * (count + 1) + count] += value;
        for (int k = Math.min(i, count - 1); k >= 0; k--) {
          sums[i * (count + 1) + k] += value * (all[k].at(t) - all[k].mean());
        }
      }
    }
  }

  /**
   * Adds the sums of some points when there is one control. Local variables make this much faster
   * than the general loop.
   */
  private void addOne(int from, int to, double[] sums) {
    double zz = 0;
    double xz = 0;
    double yz = 0;
    double sumZ = 0;
    double sumX = 0;
    double sumY = 0;
    for (int t = from; t < to; t++) {
      double z = all[0].at(t) - all[0].mean();
      double x = all[1].at(t) - all[1].mean();
      double y = all[2].at(t) - all[2].mean();
      zz += z * z;
      xz += x * z;
      yz += y * z;
      sumZ += z;
      sumX += x;
      sumY += y;
    }
    sums[0] += zz;
    sums[1] += sumZ;
    sums[2] += xz;
    sums[3] += sumX;
    sums[4] += yz;
    sums[5] += sumY;
  }

  /**
   * Regresses x and y on the controls in one box. The coefficients are in normalised units.
   *
   * @param first the box's first point
   * @param size the points in the box
   * @param out receives each control's b for x, and then each control's b for y
   * @param at where to start writing
   * @param scratch memory from {@link #scratch}, which one thread may reuse
   */
  public void coefficients(int first, int size, double[] out, int at, double[] scratch) {
    Arrays.fill(scratch, 0);
    int low = (first + BLOCK - 1) / BLOCK;
    int high = (first + size) / BLOCK;
    if (high <= low) {
      add(first, first + size, scratch);
    } else {
      for (int i = 0, a = 2 * width * low, b = 2 * width * high; i < width; i++, a += 2, b += 2) {
        scratch[i] = (running[b] - running[a]) + (running[b + 1] - running[a + 1]);
      }
      add(first, low * BLOCK, scratch);
      add(high * BLOCK, first + size, scratch);
    }
    if (!centre(size, high, scratch)) {
      centreExactly(first, size, scratch);
    }
    solve(scratch, out, at);
  }

  /** Turns products into covariances, and returns false if that cost too many digits. */
  private boolean centre(int size, int block, double[] sums) {
    boolean exact = true;
    for (int i = 0; i < all.length; i++) {
      for (int k = Math.min(i, count - 1); k >= 0; k--) {
        int cell = i * (count + 1) + k;
        double before = sums[cell];
        sums[cell] -= sums[i * (count + 1) + count] * sums[k * (count + 1) + count] / size;
        exact &=
            i != k || sums[cell] > 1e-4 * before + 1e-18 * running[2 * width * block + 2 * cell];
      }
    }
    return exact;
  }

  private void centreExactly(int first, int size, double[] sums) {
    Arrays.fill(sums, 0);
    for (int i = 0; i < all.length; i++) {
      for (int t = first; t < first + size; t++) {
        sums[width + i] += (all[i].at(t) - all[i].at(first)) / size;
      }
      for (int k = Math.min(i, count - 1); k >= 0; k--) {
        for (int t = first; t < first + size; t++) {
          sums[i * (count + 1) + k] +=
              (all[i].at(t) - all[i].at(first) - sums[width + i])
                  * (all[k].at(t) - all[k].at(first) - sums[width + k]);
        }
      }
    }
  }

  /**
   * Solves the normal equations by Gaussian elimination on the lower triangle, with x and y as two
   * further rows.
   */
  private void solve(double[] sums, double[] out, int at) {
    int row = count + 1;
    for (int k = 0; k < count; k++) {
      sums[k * row + count] = sums[k * row + k];
    }
    for (int k = 0; k < count; k++) {
      double pivot = sums[k * row + k];
      double inverse = pivot > NEGLIGIBLE * sums[k * row + count] && pivot > 0 ? 1 / pivot : 0;
      for (int i = all.length - 1; i > k; i--) {
        double factor = sums[i * row + k] * inverse;
        for (int j = k + 1; j <= Math.min(i, count - 1); j++) {
          sums[i * row + j] -= factor * sums[j * row + k];
        }
        sums[i * row + k] = factor;
      }
    }
    for (int side = 0; side < 2; side++) {
      for (int k = count - 1; k >= 0; k--) {
        double b = sums[(count + side) * row + k];
        for (int j = k + 1; j < count; j++) {
          b -= sums[j * row + k] * out[at + side * count + j];
        }
        out[at + side * count + k] = b;
      }
    }
  }

  /**
   * Removes one control's share from the residuals of a box.
   *
   * @param residuals the residuals of x or y, which are changed
   * @param b the control's coefficient
   * @param control the control's residuals
   * @param size the points in the box
   */
  public static void subtract(double[] residuals, double b, double[] control, int size) {
    for (int i = 0; i < size; i++) {
      residuals[i] -= b * control[i];
    }
  }
}
