package mfx.io.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.io.layout.Heading;
import mfx.io.time.TimeAxis;
import org.jspecify.annotations.Nullable;

/**
 * Series that share their rows. Each value keeps the line of the file that it came from.
 *
 * @param label the table's name, for messages
 * @param axis null if the rows have no times
 * @param blankLines the empty lines among the rows, which may be missing values
 * @param rows the number from 1 that each row had before any was left out; null if none was
 */
record Frame(
    String label,
    List<Series> series,
    @Nullable TimeAxis axis,
    List<Integer> blankLines,
    int @Nullable [] rows) {
  Frame(String label, List<Series> series, @Nullable TimeAxis axis, List<Integer> blankLines) {
    this(label, series, axis, blankLines, null);
  }

  int row(int index) {
    return rows == null ? index + 1 : rows[index];
  }

  /** Returns the frame with its rows numbered anew from 1. */
  Frame renumbered() {
    return new Frame(label, series, axis, blankLines);
  }

  record Series(Heading heading, Data.Origin origin, double[] values, int[] lines) {
    /** Returns the place of a value, for a message. */
    String at(int row) {
      return heading.at(lines[row]);
    }
  }

  /** Returns the columns of one table as one frame. */
  static Frame beside(List<Frame> columns) {
    List<Series> series = new ArrayList<>();
    for (Frame column : columns) {
      series.addAll(column.series);
    }
    Frame first = columns.get(0);
    return new Frame(first.label, series, first.axis, first.blankLines);
  }

  int length() {
    return series.get(0).values.length;
  }

  boolean isDated() {
    return axis != null && axis.dated();
  }

  long[] times() {
    return requireNonNull(axis).micros();
  }

  Frame with(List<Series> newSeries, long @Nullable [] times) {
    return new Frame(
        label,
        newSeries,
        axis == null || times == null ? null : axis.withMicros(times),
        blankLines);
  }

  /**
   * Returns the rows with the given indexes. A negative index -n stands for a row of missing values
   * on line n.
   */
  Frame select(int[] indexes) {
    IdentityHashMap<int[], int[]> pickedLines = new IdentityHashMap<>();
    List<Series> picked = new ArrayList<>();
    for (Series one : series) {
      double[] values = new double[indexes.length];
      for (int i = 0; i < indexes.length; i++) {
        values[i] = indexes[i] < 0 ? Double.NaN : one.values[indexes[i]];
      }
      int[] lines =
          pickedLines.computeIfAbsent(
              one.lines, all -> IntStream.of(indexes).map(i -> i < 0 ? -i : all[i]).toArray());
      picked.add(new Series(one.heading, one.origin, values, lines));
    }
    return new Frame(
        label,
        picked,
        axis == null
            ? null
            : axis.withMicros(IntStream.of(indexes).mapToLong(i -> times()[i]).toArray()),
        blankLines,
        IntStream.of(indexes).map(i -> i < 0 ? 0 : row(i)).toArray());
  }

  /** Returns the first series alone, which is enough to speak about the times. */
  Frame first() {
    return new Frame(label, series.subList(0, 1), axis, blankLines, rows);
  }

  Frame filter(IntPredicate keep) {
    int[] kept = new int[length()];
    int count = 0;
    for (int row = 0; row < kept.length; row++) {
      kept[count] = row;
      count += keep.test(row) ? 1 : 0;
    }
    return count == kept.length ? this : select(Arrays.copyOf(kept, count));
  }

  /**
   * Returns the frame with a row of missing values for each empty line. A frame with times is
   * returned as it is, since its times already show what is missing.
   */
  Frame withBlankRows() {
    int[] lines = series.get(0).lines;
    // If about every other line is empty, the file is double-spaced, and the empty lines are not
    // values.
    if (axis != null || blankLines.isEmpty() || 2L * blankLines.size() >= lines.length - 1) {
      return this;
    }
    int[] all = new int[lines.length + blankLines.size()];
    for (int i = 0, row = 0, blank = 0; i < all.length; i++) {
      all[i] =
          blank < blankLines.size() && (row == lines.length || blankLines.get(blank) < lines[row])
              ? -blankLines.get(blank++)
              : row++;
    }
    return new Frame(label, select(all).series, null, List.of());
  }

  String time(int row) {
    return requireNonNull(axis).text(times()[row]);
  }

  String span() {
    return time(0) + " to " + time(length() - 1);
  }
}
