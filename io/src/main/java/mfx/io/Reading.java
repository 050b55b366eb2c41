package mfx.io;

import java.util.List;
import java.util.function.Function;
import mfx.api.Advice;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.Message;
import org.jspecify.annotations.Nullable;

/**
 * One series or field of a file, prepared by itself. It has either data or a problem.
 *
 * @param origin the file, and the column or cell in it
 * @param data the prepared values, or null if they could not be prepared
 * @param problem why they could not be prepared, or null
 * @param at the coordinate on each of the array's other axes; an empty list for a plain column
 * @param isEmpty whether it is a cell or slice of an array in which every value is missing, as over
 *     land in a grid of the sea
 */
public record Reading(
    Data.Origin origin,
    @Nullable Data data,
    @Nullable Message problem,
    List<Coordinate> at,
    boolean isEmpty) {
  /**
   * Creates the reading of a plain column.
   *
   * @param origin the file, and the column in it
   * @param data the prepared values, or null if they could not be prepared
   * @param error why they could not be prepared, or null
   */
  public Reading(Data.Origin origin, @Nullable Data data, @Nullable String error) {
    this(origin, data, error == null ? null : Message.fromString(error), List.of(), false);
  }

  /** {@return the problem with its advice spelled as Java calls, or null if there is none} */
  public @Nullable String error() {
    return error(Advice::java);
  }

  /**
   * Spells the problem for a front end.
   *
   * @param wording gives the words for each piece of advice
   * @return the finished text, or null if there is no problem
   */
  public @Nullable String error(Function<Advice, String> wording) {
    return problem == null ? null : problem.text(wording);
  }
}
