package mfx.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.spi.BoxBasis;
import mfx.spi.FieldStage;
import mfx.spi.FieldTrend;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;

/**
 * Computes the root of the expected F(2,s)² for independent points of unit variance, exactly. It is
 * NaN for a trend in plain Java, which need not be linear.
 */
final class Baseline {
  private Baseline() {}

  /**
   * Returns the baseline of one stage of a series. Each residual is a weighted sum of the
   * increments, so its variance is the sum of the squared weights. Removing the mean lowers that by
   * the square of the weights' sum, times the variance of the mean, {@code meanShare}.
   */
  static double of(Stage stage, double meanShare) {
    if (stage.trend() instanceof BoxBasis basis) {
      return fitted(
          List.<double[][]>of(basis.orthonormal()),
          IntStream.range(0, basis.functions()).mapToObj(row -> new int[] {row}).toList(),
          meanShare);
    }
    if (!(stage.trend() instanceof MovingFilter filter)) {
      return Double.NaN;
    }
    // The j-th increment of the window enters the profile at t if j ≤ past. It enters the trend
    // with the sum of the filter's weights from j on.
    double squares = 0;
    double tail = 0;
    for (int j = filter.lostPoints(); j > 0; j--) {
      tail += filter.weights().at(j);
      double weight = (j <= filter.past() ? 1 : 0) - tail;
      squares += weight * weight;
    }
    return Math.sqrt(squares - meanShare * filter.rampResidual() * filter.rampResidual());
  }

  static double of(FieldTrend trend, double meanShare) {
    FieldStage stage = trend.stage().orElse(null);
    if (stage instanceof FieldStage.Polynomial fit) {
      return fitted(
          fit.scales().stream()
              .map(side -> BoxBasis.polynomial(side, fit.degree()).orthonormal())
              .toList(),
          fit.terms(),
          meanShare);
    }
    if (!(stage instanceof FieldStage.Filter filter)) {
      return Double.NaN;
    }
    // The residual is the window's sum Q less its trend T. Both filters are separable, so each sum
    // over their weights (Σ Q², Σ T², Σ Q T and Σ T) is a product over the axes.
    double cells = 1;
    double squares = 1;
    double both = 1;
    double total = 1;
    for (FieldStage.Axis axis : filter.axes()) {
      double[] weights = axis.trend().toArray();
      cells *= weights.length;
      squares *= Arrays.stream(weights).map(weight -> weight * weight).sum();
      both *= Arrays.stream(weights).limit(Math.max(0, weights.length - axis.shift())).sum();
      total *= Arrays.stream(weights).sum();
    }
    return Math.sqrt(cells - 2 * both + squares - meanShare * (cells - total) * (cells - total));
  }

  /**
   * Returns the baseline of a least-squares fit. The residuals have the variance of the profile
   * less that of its projection on each basis function. Each function is a product of one row for
   * each axis.
   */
  private static double fitted(List<double[][]> axes, List<int[]> functions, double meanShare) {
    double cells = 1;
    double variance = 1;
    double ramp = 1;
    for (double[][] rows : axes) {
      double side = rows[0].length;
      cells *= side;
      variance *= side * (side + 1) / 2;
      ramp *= side * (side + 1) * (2 * side + 1) / 6;
    }
    for (int[] function : functions) {
      double ownVariance = 1;
      double ownRamp = 1;
      for (int axis = 0; axis < function.length; axis++) {
        double[] row = axes.get(axis)[function[axis]];
        double tail = 0;
        double sum = 0;
        double squares = 0;
        for (int i = row.length - 1; i >= 0; i--) {
          tail += row[i];
          sum += tail;
          squares += tail * tail;
        }
        ownVariance *= squares;
        ownRamp *= sum * sum;
      }
      variance -= ownVariance;
      ramp -= ownRamp;
    }
    return Math.sqrt((variance - meanShare * ramp) / cells);
  }
}
