package mfx.io.series;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import mfx.api.Data;
import mfx.io.layout.Heading;
import mfx.io.time.TimeAxis;
import mfx.text.Dates;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Series side by side, each value still knowing its line.
 *
 * @param axis null if the rows have no times
 * @param blankLines the empty lines among the rows, which may be missing values
 */
record Frame(String label, List<Series> series, @Nullable TimeAxis axis, List<Integer> blankLines) {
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
        axis == null || times == null
            ? null
            : new TimeAxis(times, axis.dated(), axis.declared(), axis.columns()),
        blankLines);
  }

  /** Returns the given rows. A negative one becomes a row of missing values. */
  Frame select(int[] rows) {
    List<Series> picked = new ArrayList<>();
    for (Series one : series) {
      double[] values = new double[rows.length];
      boolean sameLines = !picked.isEmpty() && one.lines == series.get(0).lines;
      int[] lines = sameLines ? picked.get(0).lines : new int[rows.length];
      for (int i = 0; i < rows.length; i++) {
        values[i] = rows[i] < 0 ? Double.NaN : one.values[rows[i]];
        lines[i] = rows[i] < 0 ? -rows[i] : one.lines[rows[i]];
      }
      picked.add(new Series(one.heading, one.origin, values, lines));
    }
    long[] times = axis == null ? null : new long[rows.length];
    for (int i = 0; times != null && i < rows.length; i++) {
      times[i] = times()[rows[i]];
    }
    return with(picked, times);
  }

  Frame filter(IntPredicate keep) {
    int[] rows = new int[length()];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += keep.test(row) ? 1 : 0;
    }
    return count == rows.length ? this : select(Arrays.copyOf(rows, count));
  }

  /**
   * Returns the rows with one of missing values for each empty line, if there are no times to place
   * the rows.
   */
  Frame withBlankRows() {
    int[] lines = series.get(0).lines;
    // In a double-spaced file, an empty line is no value.
    if (axis != null || blankLines.isEmpty() || 2L * blankLines.size() >= lines.length - 1) {
      return this;
    }
    int[] rows = new int[lines.length + blankLines.size()];
    for (int i = 0, row = 0, blank = 0; i < rows.length; i++) {
      rows[i] =
          blank < blankLines.size() && (row == lines.length || blankLines.get(blank) < lines[row])
              ? -blankLines.get(blank++)
              : row++;
    }
    return new Frame(label, select(rows).series, null, List.of());
  }

  String time(int row) {
    return isDated() ? Dates.format(times()[row]) : Numbers.exact(times()[row] / 1e6) + " s";
  }

  String span() {
    return time(0) + " to " + time(length() - 1);
  }
}
