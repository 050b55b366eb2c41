package mfx.study;

import java.util.List;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.Message;
import org.jspecify.annotations.Nullable;

/**
 * One of the many series, pairs or fields of a study. A subject with neither data nor an error is
 * an empty cell of a grid, such as land in a map of the sea.
 *
 * @param origin its file and column
 * @param at its place on each other axis of its array; empty if it comes from a plain table
 * @param data its values, if it has any
 * @param error why it could not be read
 */
public record Subject(
    Data.Origin origin, List<Coordinate> at, @Nullable Data data, @Nullable Message error) {
  /**
   * Wraps data as a subject.
   *
   * @param data one series or field, or a pair
   * @return a subject with the origin of the first series
   */
  public static Subject of(Data data) {
    return new Subject(data.origins().get(0), List.of(), data, null);
  }
}
