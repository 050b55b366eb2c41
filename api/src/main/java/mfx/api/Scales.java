package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.fit.FitRange;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** The scales to analyse: at most {@value #MAX_COUNT}, in any order. */
public final class Scales {
  /** The most scales in one analysis. */
  public static final int MAX_COUNT = 1000;

  private final List<int[]> sides;

  /** The text that was parsed, if the scales are durations; otherwise empty. */
  private final String durations;

  /** The scales and their logarithms, which every fit needs. */
  private final FitRange all;

  private Scales(List<int[]> sides, String durations) {
    this.sides = sides;
    this.durations = durations;
    double[] values = new double[sides.size()];
    Arrays.setAll(values, i -> size(sides.get(i)));
    all = FitRange.of(values, new int[] {0, values.length});
  }

  /**
   * {@return the given scales} On a field each is the side of a square or cube.
   *
   * @param scales the scales in points, in any order
   * @throws InvalidInputException if a side is below 2, or there are not from 2 to 1000 distinct
   *     scales
   */
  public static Scales of(int... scales) {
    return ofSides(
        Arrays.stream(scales).mapToObj(scale -> new int[] {scale}).toArray(int[][]::new));
  }

  /**
   * {@return boxes with a side for each axis} A box's scale is the root mean square of its sides.
   *
   * @param boxes the sides of each box
   * @throws InvalidInputException if a side is below 2, or there are not from 2 to 1000 distinct
   *     scales
   */
  public static Scales ofSides(int[]... boxes) {
    checkCount(boxes.length);
    List<int[]> sorted = new ArrayList<>();
    for (int[] box : boxes) {
      if (box.length == 0 || Arrays.stream(box).anyMatch(side -> side < 2)) {
        throw new InvalidInputException(
            "A scale is " + Numbers.shape(box) + ", but scales must be at least 2.");
      }
      sorted.add(box.clone());
    }
    sorted.sort((a, b) -> Double.compare(size(a), size(b)));
    List<int[]> distinct = new ArrayList<>();
    for (int[] box : sorted) {
      if (distinct.isEmpty() || !Arrays.equals(box, distinct.get(distinct.size() - 1))) {
        distinct.add(box);
      }
    }
    checkCount(distinct.size());
    return new Scales(distinct, "");
  }

  /**
   * {@return up to {@code count} scales evenly spaced in logarithm; those that round to one number
   * count once}
   *
   * @param min the smallest scale
   * @param max the largest scale
   * @param count the number of scales before rounding
   * @throws InvalidInputException unless 2 ≤ min &lt; max, and the count is from 2 to 1000
   */
  public static Scales logSpaced(int min, int max, int count) {
    checkCount(count);
    if (min < 2 || max <= min) {
      throw new InvalidInputException(
          "The scales run from " + min + " to " + max + ", but need 2 <= MIN < MAX.");
    }
    int[] scales = new int[count];
    Arrays.setAll(
        scales, i -> (int) Math.round(min * Math.pow((double) max / min, i / (count - 1.0))));
    return of(scales);
  }

  /**
   * Reads scales from text: a list such as {@code 16,32,64} or {@code 8x16,16x32}, {@code MIN:MAX}
   * for every whole number, or {@code MIN:MAX:COUNT} for {@link #logSpaced}. The scales may be
   * {@link Durations}, as in {@code 1s:30s:10}. They then have no values until they are {@linkplain
   * #resolve resolved}.
   *
   * @param text the scales in one of those forms
   * @return the scales
   * @throws InvalidInputException for any other text
   */
  public static Scales parse(String text) {
    String[] items = text.split("[:,]", -1);
    if (Arrays.stream(items).anyMatch(Durations::isDuration)) {
      boolean counted = text.split(":", -1).length == 3;
      Arrays.stream(items, 0, counted ? 2 : items.length).forEach(Durations::seconds);
      if (items.length < 2
          || (text.contains(":") && (text.contains(",") || items.length > 3))
          || (counted && !items[2].strip().matches("\\d{1,9}"))) {
        throw InvalidInputException.of(
            "The scales are '%s', but durations must be written as in 1s,2s,4s, 1s:30s or"
                + " 1s:30s:10.",
            text);
      }
      return new Scales(List.of(), text.replace(" ", ""));
    }
    try {
      if (text.split(":", -1).length == 3) {
        int[] range = wholes(text, ":");
        return logSpaced(range[0], range[1], range[2]);
      }
      if (text.split(":", -1).length == 2) {
        int[] range = wholes(text, ":");
        if (range[1] <= range[0] || range[1] - (long) range[0] >= MAX_COUNT) {
          throw InvalidInputException.of(
              "The scales are %s, but need MIN < MAX, and at most %s numbers. For fewer, write"
                  + " MIN:MAX:COUNT.",
              text, MAX_COUNT);
        }
        return of(IntStream.rangeClosed(range[0], range[1]).toArray());
      }
      return ofSides(
          Arrays.stream(text.split(",", -1)).map(box -> wholes(box, "x")).toArray(int[][]::new));
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          "The scales must be whole numbers, as in 16,32,64, MIN:MAX or MIN:MAX:COUNT, but are '"
              + text
              + "'.",
          e);
    }
  }

  /** {@return whether these are durations, which {@link #resolve} turns into points} */
  public boolean isDuration() {
    return !durations.isEmpty();
  }

  /**
   * Converts durations to points. An analysis does this for its own scales. A range of durations
   * without a count gets ten scales a decade.
   *
   * @param step the seconds between points, as {@link Data#step} gives them
   * @return the nearest whole numbers of points, or these scales if they are in points
   * @throws InvalidInputException if these are durations and the step is unknown, or too long for
   *     them
   */
  public Scales resolve(OptionalDouble step) {
    if (!isDuration()) {
      return this;
    }
    double seconds = step.orElseThrow(this::unresolved);
    try {
      int[] points =
          Arrays.stream(durations.split("[:,]", -1))
              .mapToInt(item -> Durations.points(item, step))
              .toArray();
      if (!durations.contains(":")) {
        return of(points);
      }
      int tenADecade =
          1
              + (int)
                  Math.max(
                      1, Math.rint(10 * Math.log10((double) points[1] / Math.max(1, points[0]))));
      return logSpaced(points[0], points[1], points.length == 3 ? points[2] : tenADecade);
    } catch (InvalidInputException e) {
      throw e.withPrefix(
          "With points "
              + Durations.format(seconds)
              + " apart, the scales "
              + durations
              + " do not work. ");
    }
  }

  private InvalidInputException unresolved() {
    return Durations.needsStep("Each of the scales " + durations);
  }

  private void requirePoints() {
    if (isDuration()) {
      throw unresolved();
    }
  }

  /** Returns the range from the first of two indexes up to, but not including, the second. */
  FitRange range(int[] indexes) {
    return all.part(indexes[0], indexes[1]);
  }

  private static int[] wholes(String text, String separator) {
    return Arrays.stream(text.split(separator, -1))
        .map(String::strip)
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private static void checkCount(int count) {
    if (count < 2 || count > MAX_COUNT) {
      throw InvalidInputException.of(
          "The number of distinct scales is %s, but a slope needs at least 2, and the limit is"
              + " %s.",
          count, MAX_COUNT);
    }
  }

  private static double size(int[] box) {
    double squares = 0;
    for (int side : box) {
      squares += (double) side * side;
    }
    return Math.sqrt(squares / box.length);
  }

  /** {@return the number of scales} */
  public int count() {
    requirePoints();
    return sides.size();
  }

  /** {@return the scales, ascending} */
  public double[] values() {
    requirePoints();
    return all.scales().clone();
  }

  /**
   * {@return the sides of a box as they were given: one number, or one for each axis}
   *
   * @param index the index of a scale
   */
  public int[] sides(int index) {
    requirePoints();
    return sides.get(index).clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scales scales
        && durations.equals(scales.durations)
        && Arrays.deepEquals(sides.toArray(), scales.sides.toArray());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(sides.toArray());
  }

  /** Returns what {@link #parse} reads. */
  @Override
  public String toString() {
    return isDuration()
        ? durations
        : sides.stream().map(Numbers::shape).collect(Collectors.joining(","));
  }
}
