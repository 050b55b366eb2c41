package mfx.study;

import java.util.List;
import java.util.function.IntFunction;
import mfx.api.AxisProfile;
import mfx.api.MethodResult;
import mfx.api.Profiles;
import mfx.simulation.Inference;
import mfx.simulation.Verdict;

/**
 * What one method found over one fit range, in the few numbers that a table needs.
 *
 * @param method the method with all its arguments, such as {@code dfa:order=1}
 * @param fit the fit range as it was asked for, such as {@code default} or {@code 4:16}
 * @param fitMin the smallest fitted scale
 * @param fitMax the largest fitted scale
 * @param x the figures of x, or of the only series
 * @param y the figures of y; {@link Figures#NONE} for one series
 * @param cross the figures of the cross-correlation; {@link Figures#NONE} for one series
 * @param backend the name of the backend that ran
 * @param device its words for the device or the code path
 * @param curves the exponents by order, and F(2,s)
 * @param verdict the answers of the tests, which only the headline method has
 */
public record Estimate(
    String method,
    String fit,
    double fitMin,
    double fitMax,
    Figures x,
    Figures y,
    Figures cross,
    String backend,
    String device,
    Curves curves,
    Verdict verdict) {
  /** The verdict of an estimate that was not tested, which has no answers. */
  public static final Verdict UNTESTED = new Verdict(null, null, null, null);

  /**
   * Sums up one method's result.
   *
   * @param method one of the methods of the inference's result
   * @param fit the name of the fit range
   * @param inference the result with its tests, if it had any
   * @return the estimate
   */
  public static Estimate of(MethodResult method, String fit, Inference inference) {
    Inference tests =
        !inference.kinds().isEmpty() && inference.covers(method.method()) ? inference : null;
    boolean pair = method.isPair();
    // The deficiency measures the distance from 0.5, which is the h of independent points only in a
    // series.
    IntFunction<Figures> figures =
        part -> {
          Figures all = Figures.of(new QuantitySource(method, part, tests));
          return inference.result().isField() ? all.without(Quantity.DEFICIENCY) : all;
        };
    return new Estimate(
        method.method(),
        fit,
        method.fitMin(),
        method.fitMax(),
        figures.apply(0),
        pair ? figures.apply(2) : Figures.NONE,
        pair ? figures.apply(1) : Figures.NONE,
        method.backend(),
        method.device(),
        Curves.of(method),
        tests != null && method.method().equals(tests.result().headline().method())
            ? tests.verdict()
            : UNTESTED);
  }

  /** {@return whether two series were analysed} */
  public boolean isPair() {
    return cross.has(Quantity.WIDTH);
  }

  /** {@return the figures of a pair's cross-correlation, or of the only series} */
  public Figures main() {
    return isPair() ? cross : x;
  }

  /**
   * Returns one of the figures that comparisons test.
   *
   * @param name a name that {@link Comparison#statistic} gives
   * @return its value, or NaN
   * @throws IllegalArgumentException for any other name
   */
  public double statistic(String name) {
    return switch (name) {
      case "h_xx" -> x.get(Quantity.H);
      case "h_yy" -> y.get(Quantity.H);
      case "h_xy" -> cross.get(Quantity.H);
      case "width" -> main().get(Quantity.WIDTH);
      case "rho" -> cross.get(Quantity.RHO);
      case "H_1", "H_2", "H_3" -> x.get(Quantity.HURST_BY_AXIS.get(name.charAt(2) - '1'));
      default -> throw new IllegalArgumentException("There is no statistic " + name + ".");
    };
  }

  /** Returns a copy with another width, and without the interval, which belongs to the old one. */
  Estimate withWidth(double width) {
    Figures changed =
        main().with(Quantity.WIDTH, width).without(Quantity.WIDTH_LOW).without(Quantity.WIDTH_HIGH);
    return with(isPair() ? x : changed, y, isPair() ? changed : cross);
  }

  /** Returns a copy with the Hurst exponent along each axis of each field. */
  Estimate withProfiles(List<Profiles> fields) {
    Figures[] own = {x, y};
    for (int field = 0; field < fields.size(); field++) {
      List<AxisProfile> axes = fields.get(field).axes();
      for (int axis = 0; axis < Math.min(axes.size(), Quantity.HURST_BY_AXIS.size()); axis++) {
        own[field] = own[field].with(Quantity.HURST_BY_AXIS.get(axis), axes.get(axis).hurst());
      }
    }
    return with(own[0], own[1], cross);
  }

  private Estimate with(Figures newX, Figures newY, Figures newCross) {
    return new Estimate(
        method, fit, fitMin, fitMax, newX, newY, newCross, backend, device, curves, verdict);
  }
}
