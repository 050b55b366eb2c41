package mfx.io.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import mfx.api.InvalidInputException;
import mfx.io.table.Column;
import mfx.io.table.Table;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * Series side by side, oldest row first, each value still knowing its line.
 *
 * @param times microseconds since 1970, or null if there are no dates
 */
record Frame(
    List<Column> columns, List<double[]> values, List<int[]> lines, long @Nullable [] times) {
  /** Returns a table's rows in order of date. */
  static Frame of(Table.Loaded table) {
    Frame frame =
        new Frame(
            table.columns(),
            table.values(),
            Collections.nCopies(table.values().size(), table.lines()),
            table.times());
    long[] times = table.times();
    if (times == null) {
      return frame;
    }
    long[] sorted = times.clone();
    Arrays.sort(sorted);
    int[] order = new int[times.length];
    Arrays.fill(order, -1);
    for (int row = 0; row < times.length; row++) {
      int place = Arrays.binarySearch(sorted, times[row]);
      if (order[place] >= 0) {
        throw new InvalidInputException(
            Objects.requireNonNull(table.dateColumn()).at(table.lines()[row])
                + ": the date "
                + Dates.format(times[row])
                + " is also on line "
                + table.lines()[order[place]]
                + ". Keep one row for each date.");
      }
      order[place] = row;
    }
    return frame.select(order, order.length);
  }

  int length() {
    return values.get(0).length;
  }

  /** Returns the first so many of the given rows. */
  Frame select(int[] rows, int count) {
    List<double[]> newValues = new ArrayList<>();
    List<int[]> newLines = new ArrayList<>();
    for (int c = 0; c < columns.size(); c++) {
      double[] picked = new double[count];
      int[] pickedLines = new int[count];
      for (int i = 0; i < count; i++) {
        picked[i] = values.get(c)[rows[i]];
        pickedLines[i] = lines.get(c)[rows[i]];
      }
      newValues.add(picked);
      newLines.add(pickedLines);
    }
    long[] newTimes = times == null ? null : new long[count];
    for (int i = 0; times != null && newTimes != null && i < count; i++) {
      newTimes[i] = times[rows[i]];
    }
    return new Frame(columns, newValues, newLines, newTimes);
  }

  Frame filter(IntPredicate keep) {
    int[] rows = new int[length()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += keep.test(row) ? 1 : 0;
    }
    return count == rows.length ? this : select(rows, count);
  }

  /** Returns the rows of the dates that both have or, without dates, pairs the rows in order. */
  Frame join(Frame other) {
    long[] mine = times;
    long[] theirs = other.times;
    String files = columns.get(0).file() + " and " + other.columns.get(0).file();
    Frame left = this;
    Frame right = other;
    if (mine != null && theirs != null) {
      left = filter(row -> Arrays.binarySearch(theirs, mine[row]) >= 0);
      right = other.filter(row -> Arrays.binarySearch(mine, theirs[row]) >= 0);
      if (left.length() == 0) {
        throw new InvalidInputException(
            files
                + " have no date in common: they span "
                + span()
                + " and "
                + other.span()
                + ". Check the files, and that both have dates or both the same times of day.");
      }
    } else if (length() != other.length()) {
      throw new InvalidInputException(
          files
              + " have "
              + length()
              + " and "
              + other.length()
              + " rows, and cannot be joined without dates in both. Add dates, or make the lengths"
              + " equal.");
    }
    return new Frame(
        both(columns, other.columns),
        both(left.values, right.values),
        both(left.lines, right.lines),
        mine != null ? left.times : theirs);
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  String span() {
    return times == null || times.length == 0
        ? "nothing"
        : Dates.format(times[0]) + " to " + Dates.format(times[times.length - 1]);
  }

  /** Returns the place of a value, for a message. */
  String at(int column, int row) {
    return columns.get(column).at(lines.get(column)[row]);
  }
}
