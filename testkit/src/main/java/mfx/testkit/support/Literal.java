package mfx.testkit.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.api.Cross;
import mfx.api.Mean;
import mfx.spi.BoxBasis;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The method exactly as it is defined, with no running sums and no thought of speed. */
public final class Literal {
  private Literal() {}

  public static double[] centred(double[] values, Mean mean) {
    double level = mean == Mean.KEEP ? 0 : Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> value - level).toArray();
  }

  /** Returns the profile of [from, to), less its first point. */
  private static double[] profile(double[] increments, int from, int to) {
    double[] profile = new double[to - from];
    for (int i = 1; i < profile.length; i++) {
      profile[i] = profile[i - 1] + increments[from + i];
    }
    return profile;
  }

  public static List<Integer> boxStarts(int residuals, int scale) {
    List<Integer> starts = new ArrayList<>();
    for (int box = 0; box < residuals / scale; box++) {
      starts.add(box * scale);
      if (residuals % scale != 0) {
        starts.add(residuals - (box + 1) * scale);
      }
    }
    return starts;
  }

  /** Returns the residuals of each box. */
  public static List<double[]> boxes(double[] increments, Trend trend, int scale) {
    return boxes(
        increments, trend, scale, boxStarts(increments.length - trend.lostPoints(), scale));
  }

  private static List<double[]> boxes(
      double[] increments, Trend trend, int scale, List<Integer> starts) {
    if (trend instanceof BoxBasis basis) {
      double[][] design = new double[scale][basis.functions()];
      double[][] functions = basis.orthonormal();
      for (int i = 0; i < scale; i++) {
        for (int j = 0; j < functions.length; j++) {
          design[i][j] =
              basis.degree() < 0
                  ? functions[j][i]
                  : Math.cos(j * Math.acos(2.0 * i / (scale - 1) - 1));
        }
      }
      UnaryOperator<double[]> fit = leastSquares(design);
      return starts.stream()
          .map(start -> fit.apply(profile(increments, start, start + scale)))
          .toList();
    }
    if (trend instanceof PlainTrend plain && plain.isPerBox()) {
      return starts.stream()
          .map(start -> plain.apply(profile(increments, start, start + scale)).clone())
          .toList();
    }
    double[] residuals =
        trend instanceof MovingFilter filter
            ? filtered(increments, filter)
            : ((PlainTrend) trend).apply(profile(increments, 0, increments.length));
    return starts.stream()
        .map(start -> Arrays.copyOfRange(residuals, start, start + scale))
        .toList();
  }

  /** Returns the residuals of the box at every start. */
  public static List<double[]> overlappingBoxes(double[] increments, Trend trend, int scale) {
    return boxes(
        increments,
        trend,
        scale,
        IntStream.rangeClosed(0, increments.length - trend.lostPoints() - scale).boxed().toList());
  }

  /** Returns what takes values to their residuals from a fit with a row for each value. */
  public static UnaryOperator<double[]> leastSquares(double[][] design) {
    RealMatrix matrix = new Array2DRowRealMatrix(design);
    var solver = new QRDecomposition(matrix).getSolver();
    return values -> {
      RealVector vector = new ArrayRealVector(values);
      return vector.subtract(matrix.operate(solver.solve(vector))).toArray();
    };
  }

  private static double[] filtered(double[] increments, MovingFilter filter) {
    double[] weights = filter.weights().toArray();
    double[] residuals = new double[increments.length - weights.length + 1];
    for (int i = 0; i < residuals.length; i++) {
      int t = i + filter.past();
      double rise = 0;
      for (int k = 1; k <= filter.past(); k++) {
        rise += increments[t - k + 1];
        residuals[i] += weights[filter.past() - k] * rise;
      }
      rise = 0;
      for (int k = 1; k <= filter.future(); k++) {
        rise += increments[t + k];
        residuals[i] -= weights[filter.past() + k] * rise;
      }
    }
    return residuals;
  }

  public static double[] boxValues(List<double[]> x, List<double[]> y, Cross cross) {
    double[] values = new double[x.size()];
    for (int box = 0; box < values.length; box++) {
      double[] a = x.get(box);
      double[] b = y.get(box);
      double mean =
          IntStream.range(0, a.length)
                  .mapToDouble(i -> cross == Cross.ABS ? Math.abs(a[i] * b[i]) : a[i] * b[i])
                  .sum()
              / a.length;
      values[box] = cross == Cross.COV ? Math.abs(mean) : mean;
    }
    return values;
  }

  /** Returns mean(sign(f) |f / size|^(q/2)). */
  private static double moment(double[] f, double q, double size) {
    return Arrays.stream(f)
            .map(value -> Math.signum(value) * Math.pow(Math.abs(value) / size, q / 2))
            .sum()
        / f.length;
  }

  public static double fluctuation(double[] f, double q) {
    double[] used = Arrays.stream(f).filter(value -> q > 0 || value != 0).toArray();
    if (q == 0) {
      return Math.exp(Arrays.stream(used).map(Math::log).sum() / used.length / 2);
    }
    double size =
        Arrays.stream(used).map(Math::abs).reduce(q > 0 ? Math::max : Math::min).orElse(Double.NaN);
    double moment = moment(used, q, size);
    return Math.signum(moment) * Math.sqrt(size) * Math.pow(Math.abs(moment), 1 / q);
  }

  public static double rho(List<double[]> x, List<double[]> y, double q) {
    return rho(
        boxValues(x, x, Cross.ABS), boxValues(x, y, Cross.SIGNED), boxValues(y, y, Cross.ABS), q);
  }

  /** Returns ρ from each box's mean squares and its signed mean product. */
  public static double rho(double[] xx, double[] xy, double[] yy, double q) {
    double sizeX = Arrays.stream(xx).max().orElseThrow();
    double sizeY = Arrays.stream(yy).max().orElseThrow();
    return moment(xy, q, Math.sqrt(sizeX * sizeY))
        / Math.sqrt(moment(xx, q, sizeX) * moment(yy, q, sizeY));
  }
}
