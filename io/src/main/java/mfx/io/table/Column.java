package mfx.io.table;

import java.util.List;
import mfx.api.InvalidInputException;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;

/**
 * A whole column. A fault in it is thrown only when its contents are asked for, so a column that
 * nobody uses can hold anything.
 */
public interface Column {
  Heading heading();

  /** Numbers, with NaN for the missing ones. */
  record Numbers(Heading heading, double[] values, int starred) implements Column {}

  /**
   * Microseconds since 1970, in UTC where offsets are given; or since midnight, if they have no
   * date.
   */
  record Times(Heading heading, long[] micros, boolean dated) implements Column {}

  /**
   * Words.
   *
   * @param codes each row's index among the words
   */
  record Labels(Heading heading, int[] codes, List<String> words) implements Column {}

  /**
   * Numbers or dates with a cell that is neither.
   *
   * @param expected what its first rows hold
   */
  record Faulty(Heading heading, InvalidInputException fault, Cell.Content expected)
      implements Column {
    public boolean dates() {
      return expected == Cell.Content.DATE || expected == Cell.Content.TIME;
    }
  }

  /** Measured numbers that the request does not need. */
  record Unread(Heading heading) implements Column {}
}
