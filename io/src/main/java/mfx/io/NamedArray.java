package mfx.io;

import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;

/**
 * An array in memory, which is read as one or more series, or as a field. The cells are wrapped,
 * not copied, and mfx never writes to them.
 *
 * @param name the array's name, or an empty string
 * @param kind what its numbers stand for
 * @param shape the length of each axis
 * @param cells the values in row-major order, with NaN for a missing one
 * @param axes the name and coordinates of each axis, or an empty list if the axes have no names
 */
public record NamedArray(String name, Kind kind, int[] shape, double[] cells, List<Axis> axes) {
  /** What the numbers of an array or an axis stand for. */
  public enum Kind {
    /** Any numbers. As in a file, a column's name and values may still show that it is a time. */
    VALUES,
    /** Dates, as microseconds since 1970. */
    DATES,
    /** The place of each row in an unknown unit, such as its depth. Tables are joined on it. */
    INDEX,
    /** The time of each row, as seconds since any start. Tables are joined on it. */
    SECONDS
  }

  /**
   * One axis of an array. Series run along an axis of dates or seconds, or one that is named
   * "time", unless the reader is told otherwise.
   *
   * @param name the axis' name, such as {@code lat}
   * @param kind what the values stand for
   * @param values the coordinate at each index, or an empty array
   * @param labels the name at each index, such as a channel's, or an empty list
   */
  public record Axis(String name, Kind kind, double[] values, List<String> labels) {
    /**
     * Copies the labels.
     *
     * @param name the axis' name
     * @param kind what the values stand for
     * @param values the coordinate at each index, or an empty array
     * @param labels the name at each index, or an empty list
     */
    public Axis {
      labels = List.copyOf(labels);
    }

    /**
     * Creates an axis without coordinates, whose indexes are counted from 1.
     *
     * @param name the axis' name
     * @return the axis
     */
    public static Axis named(String name) {
      return labelled(name, List.of());
    }

    /**
     * Creates an axis with numbers or times as its coordinates.
     *
     * @param name the axis' name
     * @param kind what the values stand for
     * @param values the coordinate at each index
     * @return the axis
     */
    public static Axis of(String name, Kind kind, double[] values) {
      return new Axis(name, kind, values, List.of());
    }

    /**
     * Creates an axis whose indexes have names.
     *
     * @param name the axis' name
     * @param labels the name at each index
     * @return the axis
     */
    public static Axis labelled(String name, List<String> labels) {
      return new Axis(name, Kind.INDEX, new double[0], labels);
    }
  }

  /**
   * Checks that the cells and the axes fit the shape.
   *
   * @param name the array's name, or an empty string
   * @param kind what its numbers stand for
   * @param shape the length of each axis
   * @param cells the values in row-major order
   * @param axes one for each entry of the shape, or none
   * @throws InvalidInputException if they do not fit
   */
  public NamedArray {
    axes = List.copyOf(axes);
    if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b) != cells.length) {
      throw InvalidInputException.of(
          "%s has %s cells, which the shape %s does not fit.",
          name, cells.length, Arrays.toString(shape));
    }
    if (!axes.isEmpty() && axes.size() != shape.length) {
      throw InvalidInputException.of(
          "%s has the shape %s, but %s named axes. Name all its axes, or none.",
          name, Arrays.toString(shape), axes.size());
    }
    for (int i = 0; i < axes.size(); i++) {
      for (int count : new int[] {axes.get(i).values().length, axes.get(i).labels().size()}) {
        if (count != 0 && count != shape[i]) {
          throw InvalidInputException.of(
              "The axis %s has the length %s, but %s coordinates. Give one for each index.",
              axes.get(i).name(), shape[i], count);
        }
      }
    }
  }

  /**
   * Wraps an array whose axes have no names.
   *
   * @param name the array's name, or an empty string
   * @param kind what its numbers stand for
   * @param shape the length of each axis
   * @param cells the values in row-major order, with NaN for a missing one
   * @throws InvalidInputException if the cells do not fit the shape
   */
  public NamedArray(String name, Kind kind, int[] shape, double[] cells) {
    this(name, kind, shape, cells, List.of());
  }
}
