package mfx.spi;

import java.util.Arrays;

/**
 * The residuals of one series at one stage, for every form of trend, in portable code. Each box
 * comes from its own data, so tiny boxes are as exact as large ones. Any thread may use an
 * instance.
 */
public final class Residuals {
  private final Stage stage;
  private final Series series;

  /** A basis's orthonormal functions. */
  private final double[][] functions;

  /** What a unit slope in the profile leaves of a basis's fit. */
  private final double[] ramp;

  /** All residuals of a trend in plain Java that is not fitted box by box. */
  private final double[] whole;

  private Residuals(Stage stage, Series series) {
    this.stage = stage;
    this.series = series;
    functions = stage.trend() instanceof BoxBasis basis ? basis.orthonormal() : new double[0][];
    ramp = stage.trend() instanceof BoxBasis basis ? basis.rampResiduals() : new double[0];
    whole =
        stage.trend() instanceof PlainTrend plain && !plain.isPerBox()
            ? plain.residuals(series)
            : new double[0];
  }

  /**
   * Prepares to detrend a series.
   *
   * @param stage the trend and the scale
   * @param series the increments
   * @return its residuals, which are computed box by box
   */
  public static Residuals of(Stage stage, Series series) {
    return new Residuals(stage, series);
  }

  /**
   * Detrends one box.
   *
   * @param start the index of the box's first residual
   * @return its residuals, which are all zero if the box is flat
   */
  public double[] box(int start) {
    int size = stage.scale();
    int end = start + size + stage.trend().lostPoints();
    // Only a trend in plain Java sees the increments less the series' mean. For the other forms,
    // the mean adds no rounding, and must not make a box of far smaller values count as flat.
    double largest = stage.trend() instanceof PlainTrend ? Math.abs(series.mean()) : 0;
    double total = 0;
    for (int i = start + 1; i < end; i++) {
      largest = Math.abs(series.at(i)) > largest ? Math.abs(series.at(i)) : largest;
      total += series.at(i) - series.at(end - 1);
    }
    // Subtracting the box's own mean from its increments keeps the profile small. That tilts the
    // profile by a known slope, whose effect on the residuals is added back exactly.
    double anchor = series.at(end - 1) + total / Math.max(1, end - start - 1);
    double[] residuals;
    if (stage.trend() instanceof MovingFilter filter) {
      residuals = filtered(filter, profile(start, end, anchor), anchor - series.mean());
    } else if (stage.trend() instanceof PlainTrend plain) {
      residuals =
          plain.isPerBox()
              ? plain.apply(profile(start, end, series.mean()))
              : Arrays.copyOfRange(whole, start, start + size);
      largest = plain.isPerBox() || plain.isWindowed() ? largest : 1;
    } else {
      residuals = fitted(profile(start, end, anchor), anchor - series.mean());
    }
    return dot(residuals, residuals) > Math.pow(Series.FLAT * largest * size, 2)
        ? residuals
        : new double[size];
  }

  private double[] profile(int start, int end, double anchor) {
    double[] profile = new double[end - start];
    double lost = 0;
    for (int i = 1; i < profile.length; i++) {
      double next = series.at(start + i) - anchor - lost;
      profile[i] = profile[i - 1] + next;
      lost = (profile[i] - profile[i - 1]) - next;
    }
    return profile;
  }

  private double[] filtered(MovingFilter filter, double[] profile, double drift) {
    double[] residuals = new double[stage.scale()];
    filter.weights().slide(profile, 0, 1, residuals.length, residuals, 0);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = profile[i + filter.past()] - residuals[i] + drift * filter.rampResidual();
    }
    return residuals;
  }

  private double[] fitted(double[] profile, double drift) {
    for (double[] function : functions) {
      double share = dot(profile, function);
      for (int i = 0; i < profile.length; i++) {
        profile[i] -= share * function[i];
      }
    }
    for (int i = 0; i < ramp.length; i++) {
      profile[i] += drift * ramp[i];
    }
    return profile;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
