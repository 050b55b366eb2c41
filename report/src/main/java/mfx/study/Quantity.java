package mfx.study;

import java.util.List;
import java.util.function.Function;
import mfx.simulation.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A figure that sums up a series or a pair in one number. Each is defined here once: its names, and
 * how it is read from a result. Every table, in every format and language, is built from these
 * definitions, and so are the saved results.
 */
public enum Quantity {
  /** The exponent h(2), whether or not 2 is among the orders q. */
  H("hurst", "h", "h", 4, source -> source.scaling().hurst()),
  /** The standard error of h(2) for Gaussian data. */
  H_ERROR("hError", "h error", "h_error", 3, source -> source.scaling().hError()),
  /** The width of the singularity spectrum, which is the largest α less the smallest. */
  WIDTH("width", "width", "width", 3, source -> source.scaling().width()),
  /** The R² of the fit that gives h(2). */
  R_SQUARED("hurstR2", "R^2", "r2", 4, QuantitySource::rSquared),
  /** The lower end of the 95% interval of h(2), from surrogates. */
  H_LOW("hurstLow", "h low", "h_low", 3, source -> source.hurstInterval(Interval::low)),
  /** The upper end of the 95% interval of h(2), from surrogates. */
  H_HIGH("hurstHigh", "h high", "h_high", 3, source -> source.hurstInterval(Interval::high)),
  /** The h(2) of the boxes in which x rises, less that of the boxes in which it falls. */
  ASYMMETRY("asymmetry", "h up - down", "asymmetry", 3, QuantitySource::asymmetry),
  /** The h(2) that independent points give by the same method over the same scales. */
  H_NULL("hNull", "h null", "h_null", 3, QuantitySource::baseline),
  /** Δh, which is the largest h(q) less the smallest. */
  DELTA_H("deltaH", "delta h", "delta_h", 3, source -> source.scaling().deltaH()),
  /**
   * The market deficiency measure: the mean distance from 0.5 of h at the lowest and the highest q.
   */
  DEFICIENCY("deficiency", "deficiency", "deficiency", 3, source -> source.scaling().deficiency()),
  /** The lower end of the 95% interval of the width, from surrogates. */
  WIDTH_LOW("widthLow", "width low", "width_low", 3, source -> source.widthInterval(Interval::low)),
  /** The upper end of the 95% interval of the width, from surrogates. */
  WIDTH_HIGH(
      "widthHigh", "width high", "width_high", 3, source -> source.widthInterval(Interval::high)),
  /**
   * The intermittency λ², which is found for the headline method in the test of multifractality.
   */
  LAMBDA2("lambda2", "lambda2", "lambda2", 3, QuantitySource::lambda2),
  /** The mean of a pair's ρ over the fitted scales, at q = 2 or else at the nearest order. */
  RHO("meanRho", "rho", "mean_rho", 3, QuantitySource::meanRho),
  /** The Hurst exponent of a map of heights along its first axis, which comes from its profiles. */
  HURST_AXIS_1("hurstAxis1", "H axis 1", "hurst_axis_1", 3, source -> null),
  /** The Hurst exponent of a map of heights along its second axis. */
  HURST_AXIS_2("hurstAxis2", "H axis 2", "hurst_axis_2", 3, source -> null),
  /** The Hurst exponent of a volume of heights along its third axis. */
  HURST_AXIS_3("hurstAxis3", "H axis 3", "hurst_axis_3", 3, source -> null);

  /** The Hurst exponent along each axis, in the array's order. */
  public static final List<Quantity> HURST_BY_AXIS =
      List.of(HURST_AXIS_1, HURST_AXIS_2, HURST_AXIS_3);

  private final String key;
  private final String heading;
  private final String csvName;
  private final int decimals;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Function<QuantitySource, @Nullable Double> reader;

  Quantity(
      String key,
      String heading,
      String csvName,
      int decimals,
      Function<QuantitySource, @Nullable Double> reader) {
    this.key = key;
    this.heading = heading;
    this.csvName = csvName;
    this.decimals = decimals;
    this.reader = reader;
  }

  /** {@return its key in JSON, which is also its column in Spark} */
  public String key() {
    return key;
  }

  /** {@return its heading in text, pages, workbooks and data frames} */
  public String heading() {
    return heading;
  }

  /** {@return its name in CSV} */
  public String csvName() {
    return csvName;
  }

  /** {@return the number of decimals with which text and pages show it} */
  public int decimals() {
    return decimals;
  }

  /** Returns the figure, or null if this quantity does not apply to the source. */
  @Nullable Double read(QuantitySource source) {
    return reader.apply(source);
  }
}
