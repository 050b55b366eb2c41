package mfx.io.array;

import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Coordinate;
import mfx.io.NamedArray;
import mfx.text.Dates;
import mfx.text.Numbers;

/**
 * One axis of an array, with what the file declares about it.
 *
 * @param name empty if the axis has coordinates but no name, as along the edge of a grid of text
 * @param values the coordinate at each index, or an empty array
 * @param labels the name at each index, or an empty list
 * @param isTime whether the file marks it as time, by its unit, an attribute or its name
 */
public record Dimension(
    String name,
    int length,
    NamedArray.Kind kind,
    double[] values,
    List<String> labels,
    boolean isTime) {
  /** Returns the stand-in for an axis that the file does not name. Its number counts from zero. */
  public static Dimension numbered(int number, int length) {
    return new Dimension(
        "axis" + (number + 1), length, NamedArray.Kind.INDEX, new double[0], List.of(), false);
  }

  /** Returns an axis of a map, with the place of each row or column. */
  public static Dimension spatial(String name, double[] places) {
    return new Dimension(name, places.length, NamedArray.Kind.INDEX, places, List.of(), false);
  }

  /** Returns an axis of a map whose cells are evenly spaced, given the centre of the first. */
  public static Dimension spatial(String name, int length, double first, double step) {
    return spatial(name, IntStream.range(0, length).mapToDouble(i -> first + i * step).toArray());
  }

  static Dimension of(NamedArray.Axis axis, int length) {
    boolean timed = axis.kind() == NamedArray.Kind.DATES || axis.kind() == NamedArray.Kind.SECONDS;
    return new Dimension(
        axis.name(),
        length,
        axis.kind(),
        axis.values(),
        axis.labels(),
        timed || namesTime(axis.name()));
  }

  static boolean namesTime(String name) {
    return name.matches("(?i)(.*[/_])?(t|times?\\d*|time_\\w+|dates?)");
  }

  /** Returns the coordinate of an index. A date's value is its seconds since 1970. */
  public Coordinate at(int index) {
    boolean known = values.length > 0 && Math.abs(values[index]) < 4e18;
    if (known && kind == NamedArray.Kind.DATES) {
      return new Coordinate(
          name, index, length, values[index] / 1e6, Dates.format(Math.round(values[index])));
    }
    return new Coordinate(
        name,
        index,
        length,
        known ? values[index] : index + 1,
        labels.isEmpty() ? null : labels.get(index));
  }

  /** Returns a coordinate as it stands in the name of a series or slice, such as "lat=20". */
  public static String text(Coordinate at) {
    return at.axis() + "=" + valueText(at);
  }

  /** Returns a coordinate's label, or else its number. */
  public static String valueText(Coordinate at) {
    return at.label() != null ? at.label() : Numbers.exact(at.value());
  }
}
