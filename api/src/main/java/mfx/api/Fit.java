package mfx.api;

import static mfx.api.Advice.option;
import static mfx.text.Numbers.rounded;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.fit.FitRange;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The range of scales over which the exponents are fitted. */
public final class Fit {
  /**
   * For series, the scales up to a tenth of the length, or all if that leaves fewer than five. For
   * fields, all.
   */
  public static final Fit DEFAULT = new Fit("default", 0, Double.POSITIVE_INFINITY);

  /** Every scale that was analysed. */
  public static final Fit ALL = new Fit("all", 0, Double.POSITIVE_INFINITY);

  /** The longest part of the default range that has no crossover. */
  public static final Fit AUTO = new Fit("auto", 0, Double.POSITIVE_INFINITY);

  private final String text;
  private final double min;
  private final double max;

  /** Whether the bounds are seconds, and not points. */
  private final boolean duration;

  private Fit(String text, double min, double max) {
    this(text, min, max, false);
  }

  private Fit(String text, double min, double max, boolean duration) {
    this.duration = duration;
    this.text = text;
    this.min = min;
    this.max = max;
  }

  /**
   * {@return the scales from {@code min} to {@code max}, inclusive}
   *
   * @param min the smallest scale, in points
   * @param max the largest scale, in points
   * @throws InvalidInputException unless 0 ≤ min &lt; max
   */
  public static Fit between(double min, double max) {
    String text = Numbers.exact(min) + ":" + Numbers.exact(max);
    if (!(min >= 0 && min < max)) {
      throw new InvalidInputException("The fit range is " + text + ", but needs 0 <= MIN < MAX.");
    }
    return new Fit(text, min, max);
  }

  /**
   * Reads a fit range from text.
   *
   * @param text {@code default}, {@code all}, {@code auto}, or {@code MIN:MAX} in points or in
   *     {@link Durations}
   * @return the range
   * @throws InvalidInputException for any other text
   */
  public static Fit parse(String text) {
    for (Fit named : List.of(DEFAULT, ALL, AUTO)) {
      if (named.text.equalsIgnoreCase(text)) {
        return named;
      }
    }
    int colon = text.indexOf(':');
    String low = text.substring(0, Math.max(0, colon)).strip();
    String high = text.substring(colon + 1).strip();
    if (colon > 0 && (Durations.isDuration(low) || Durations.isDuration(high))) {
      if (!(Durations.seconds(low) < Durations.seconds(high))) {
        throw InvalidInputException.of("The fit range is %s, but needs MIN < MAX.", text);
      }
      return new Fit(low + ":" + high, Durations.seconds(low), Durations.seconds(high), true);
    }
    try {
      return between(Double.parseDouble(low), Double.parseDouble(high));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "The fit range is '"
              + text
              + "', but must be MIN:MAX, all or auto. MIN and MAX are points, or durations such as"
              + " 2s or 30d.",
          e);
    }
  }

  /** {@return whether the bounds are durations, which {@link #resolve} turns into points} */
  public boolean isDuration() {
    return duration;
  }

  /**
   * {@return whether this range has bounds of its own, unlike {@link #DEFAULT}, {@link #ALL} and
   * {@link #AUTO}}
   */
  public boolean isBounded() {
    return text.indexOf(':') >= 0;
  }

  /**
   * Converts a range of durations to points. An analysis does this for its own range.
   *
   * @param step the seconds between points, as {@link Data#step} gives them
   * @return the range between the nearest whole numbers of points, or this range if it is in points
   * @throws InvalidInputException if the bounds are durations and the step is unknown, or too long
   *     for them
   */
  public Fit resolve(OptionalDouble step) {
    if (!duration) {
      return this;
    }
    double seconds = step.orElseThrow(() -> Durations.needsStep("The fit range " + text));
    if (Math.rint(max / seconds) < Math.max(3, Math.rint(min / seconds) + 1)) {
      throw InvalidInputException.of(
          "The fit range %s holds no two scales, since the points are %s apart. Give longer"
              + " durations.",
          text, Durations.format(seconds));
    }
    return between(Math.rint(min / seconds), Math.rint(max / seconds));
  }

  private void requirePoints() {
    if (duration) {
      throw Durations.needsStep("The fit range " + text);
    }
  }

  /**
   * {@return whether a scale is within the bounds of {@link #between}; true for the other kinds}
   *
   * @param scale a scale, in points
   * @throws InvalidInputException if the bounds are durations that have not been resolved
   */
  public boolean allows(double scale) {
    requirePoints();
    return scale >= min && scale <= max;
  }

  /**
   * {@return the index of the first scale in this range, and the index after the last} For {@link
   * #AUTO} these are the scales that it chooses from.
   *
   * @param scales the scales that were analysed
   * @param length the points of the series, or zero for a field
   * @throws InvalidInputException if the range holds fewer than two different scales
   */
  public int[] indexesIn(Scales scales, int length) {
    requirePoints();
    double[] sizes = scales.values();
    boolean tenth = length > 0 && (equals(DEFAULT) || equals(AUTO));
    int from = sizes.length;
    int to = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (tenth ? sizes[i] <= length / 10.0 : allows(sizes[i])) {
        from = Math.min(from, i);
        to = i + 1;
      }
    }
    if (tenth && to < FitRange.FEWEST) {
      return new int[] {0, sizes.length};
    }
    if (to - from < 2 || sizes[from] == sizes[to - 1]) {
      throw InvalidInputException.of(
          "The fit range %s holds %s of the scales, which run from %s to %s, but a slope needs"
              + " two different ones. Widen the range.",
          text, Math.max(0, to - from), rounded(sizes[0]), rounded(sizes[sizes.length - 1]));
    }
    return new int[] {from, to};
  }

  /**
   * Returns ten scales a decade from the lowest of some ranges up to a quarter of a length, with
   * the ends of the ranges.
   */
  static Scales scalesFor(List<Fit> fits, int length) {
    List<Fit> bounded = fits.stream().filter(fit -> fit.min > 0).toList();
    double lowest = Math.max(2, bounded.stream().mapToDouble(Fit::min).min().orElseThrow());
    DoubleStream ends =
        bounded.stream()
            .flatMapToDouble(fit -> DoubleStream.of(Math.ceil(fit.min), Math.floor(fit.max)));
    int[] scales =
        DoubleStream.concat(
                IntStream.range(3, 94)
                    .mapToDouble(k -> Math.rint(Math.pow(10, k / 10.0)))
                    .filter(scale -> 4 * scale <= length),
                // An end that was asked for is kept if nearly four of its boxes fit, as 16 is for
                // 60 beats.
                ends.filter(scale -> 3.5 * scale <= length))
            .filter(scale -> scale >= lowest)
            .mapToInt(scale -> (int) scale)
            .distinct()
            .toArray();
    if (scales.length < 2) {
      throw InvalidInputException.of(
          "The data have a length of %s, and the scales end at a quarter of that, which is too"
              + " little for a fit from %s. Give more data, or name the scales using %s.",
          length, rounded(lowest), option("scales"));
    }
    return Scales.of(scales);
  }

  /**
   * {@return the lower bound, which is zero unless the range {@link #isBounded}} It is in seconds
   * if the range {@link #isDuration}.
   */
  public double min() {
    return min;
  }

  /**
   * {@return the upper bound, which is infinite unless the range {@link #isBounded}} It is in
   * seconds if the range {@link #isDuration}.
   */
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
