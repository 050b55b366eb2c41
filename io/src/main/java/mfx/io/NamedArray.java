package mfx.io;

import java.util.Arrays;
import mfx.api.InvalidInputException;

/**
 * An array in memory, as a column or several of a table, or as a field. It is wrapped, not copied.
 *
 * @param name empty if it has none
 * @param cells in row-major order, with NaN for a missing one
 */
public record NamedArray(String name, Kind kind, int[] shape, double[] cells) {
  /** What the numbers of an array stand for. */
  public enum Kind {
    /** Anything. As in a file, a column's name and course may show that it is a time. */
    VALUES,
    /** Microseconds since 1970. */
    DATES,
    /** Each row's place, such as its seconds or its depth. Tables are joined on it. */
    INDEX
  }

  /** Checks that the shape fits the cells. */
  public NamedArray {
    if (Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b) != cells.length) {
      throw new InvalidInputException(
          String.format(
              "%s has %s cells, which the shape %s does not fit.",
              name, cells.length, Arrays.toString(shape)));
    }
  }
}
