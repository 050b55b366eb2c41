package mfx.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.array.ModelCalendar;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;

/**
 * A whole column. A fault in it is thrown only when its contents are asked for, so a column that
 * nobody uses can hold anything.
 */
public interface Column {
  Heading heading();

  /** Returns a column that has only the rows with the given indexes. */
  default Column select(int[] rows) {
    return this;
  }

  /**
   * Numbers, with NaN for the missing ones.
   *
   * @param starred how many cells held only asterisks
   * @param mayBePadding whether it has no name and starts with empty cells, as surplus separators
   *     would make it
   */
  record Numbers(Heading heading, double[] values, int starred, boolean mayBePadding)
      implements Column {
    public Numbers(Heading heading, double[] values, int starred) {
      this(heading, values, starred, false);
    }

    @Override
    public Column select(int[] rows) {
      return new Numbers(
          heading,
          IntStream.of(rows).mapToDouble(row -> values[row]).toArray(),
          starred,
          mayBePadding);
    }
  }

  /**
   * Microseconds since 1970, in UTC where offsets are given; or since midnight, if they have no
   * date.
   */
  record Times(Heading heading, long[] micros, boolean dated, ModelCalendar calendar)
      implements Column {
    public Times(Heading heading, long[] micros, boolean dated) {
      this(heading, micros, dated, ModelCalendar.PROLEPTIC);
    }

    @Override
    public Column select(int[] rows) {
      return new Times(
          heading, IntStream.of(rows).mapToLong(row -> micros[row]).toArray(), dated, calendar);
    }
  }

  /**
   * Times or places that the format itself declares to be the rows' axis.
   *
   * @param what {@link #RECORDING}, {@link #ELAPSED} or {@link #INDEX}
   */
  record Clock(Heading heading, long[] micros, boolean dated, String what) implements Column {
    public static final String RECORDING = "the recording's clock";
    public static final String ELAPSED = "the time coordinate";
    public static final String INDEX = "the index";

    @Override
    public Column select(int[] rows) {
      return new Clock(
          heading, IntStream.of(rows).mapToLong(row -> micros[row]).toArray(), dated, what);
    }
  }

  /**
   * A column of text, in which each different word is stored once.
   *
   * @param codes each row's index among the words
   */
  record Labels(Heading heading, int[] codes, List<String> words) implements Column {
    @Override
    public Column select(int[] rows) {
      int[] used = IntStream.of(rows).map(row -> codes[row]).sorted().distinct().toArray();
      return new Labels(
          heading,
          IntStream.of(rows).map(row -> Arrays.binarySearch(used, codes[row])).toArray(),
          IntStream.of(used).mapToObj(words::get).toList());
    }
  }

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

  /** A column of measurements that was skipped, because the request does not need it. */
  record Unread(Heading heading) implements Column {}
}
