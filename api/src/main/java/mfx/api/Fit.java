package mfx.api;

import java.util.List;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The range of scales over which the exponents are fitted. */
public final class Fit {
  /**
   * For series, the scales up to a tenth of the length, or all if that leaves fewer than five. For
   * fields, all.
   */
  public static final Fit DEFAULT = new Fit("default", 0, Double.POSITIVE_INFINITY);

  /** Every scale. */
  public static final Fit ALL = new Fit("all", 0, Double.POSITIVE_INFINITY);

  /** The longest part of the default range that has no crossover. */
  public static final Fit AUTO = new Fit("auto", 0, Double.POSITIVE_INFINITY);

  private final String text;
  private final double min;
  private final double max;

  private Fit(String text, double min, double max) {
    this.text = text;
    this.min = min;
    this.max = max;
  }

  /** Returns the scales from {@code min} to {@code max}, inclusive. */
  public static Fit between(double min, double max) {
    String text = Numbers.exact(min) + ":" + Numbers.exact(max);
    if (!(min >= 0 && min < max)) {
      throw new InvalidInputException("The fit range is " + text + ", but needs 0 <= MIN < MAX.");
    }
    return new Fit(text, min, max);
  }

  /**
   * Reads what {@link #toString} writes.
   *
   * @throws InvalidInputException for any other text
   */
  public static Fit parse(String text) {
    for (Fit named : List.of(DEFAULT, ALL, AUTO)) {
      if (named.text.equalsIgnoreCase(text)) {
        return named;
      }
    }
    int colon = text.indexOf(':');
    try {
      return between(
          Double.parseDouble(text.substring(0, Math.max(0, colon))),
          Double.parseDouble(text.substring(colon + 1)));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "The fit range is '" + text + "', but must be MIN:MAX, all or auto.");
    }
  }

  /** Returns whether a scale is within the bounds of {@link #between}; true for the other kinds. */
  public boolean allows(double scale) {
    return scale >= min && scale <= max;
  }

  /** Returns the lower bound of {@link #between}; zero for the other kinds. */
  public double min() {
    return min;
  }

  /** Returns the upper bound of {@link #between}; infinity for the other kinds. */
  public double max() {
    return max;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fit fit && text.equals(fit.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns {@code default}, {@code all}, {@code auto} or {@code MIN:MAX}. */
  @Override
  public String toString() {
    return text;
  }
}
