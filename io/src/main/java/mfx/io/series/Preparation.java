package mfx.io.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.table.Column;
import mfx.io.table.Table;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * The steps from loaded tables to series: the span, the join on dates, missing values, and last the
 * transform.
 *
 * @param from the first instant to keep, or the smallest long
 * @param to the last instant to keep, or the largest long
 */
public record Preparation(long from, long to, Missing missing, Transform transform) {

  /**
   * Series that are ready to analyse.
   *
   * @param times one for each point, or null
   * @param rows the rows used, before the transform
   */
  public record Prepared(
      List<Column> columns,
      List<double[]> values,
      long @Nullable [] times,
      int rows,
      int rowsDropped,
      @Nullable String firstDate,
      @Nullable String lastDate,
      List<Warning> warnings) {}

  public Prepared apply(List<Table.Loaded> tables) {
    List<Frame> frames = new ArrayList<>();
    int filled = 0;
    for (Table.Loaded table : tables) {
      Frame frame = withinSpan(Frame.of(table));
      filled += missing == Missing.INTERPOLATE ? interpolate(frame) : 0;
      frames.add(frame);
    }
    checkRowOrder(tables);
    Frame joined = frames.size() == 1 ? frames.get(0) : frames.get(0).join(frames.get(1));
    Frame complete = withoutMissing(joined);
    List<String> losses = new ArrayList<>();
    int dropped = joined.length() - complete.length();
    if (dropped > 0) {
      losses.add(dropped + " with a missing value");
    }
    for (Frame frame : frames) {
      if (frame.length() > joined.length()) {
        dropped += frame.length() - joined.length();
        losses.add(
            (frame.length() - joined.length())
                + " of "
                + frame.columns().get(0).file()
                + " whose dates the other file lacks");
      }
    }
    List<Warning> warnings = new ArrayList<>();
    if (dropped > 0) {
      warnings.add(
          new Warning(
              "rows-dropped",
              "Rows dropped: "
                  + String.join(", ", losses)
                  + "; "
                  + complete.length()
                  + " are left. The rows on either side of a gap are treated as neighbours. If that"
                  + " matters, narrow withFrom and withTo, or see withMissing."));
    }
    if (filled > 0) {
      warnings.add(
          new Warning(
              "rows-interpolated",
              filled
                  + " missing values were interpolated. Long filled gaps are smoother than real"
                  + " data, which raises h(q) for q < 0; compare using"
                  + " withMissing(Missing.DROP)."));
    }
    List<double[]> values = new ArrayList<>();
    for (int column = 0; column < complete.columns().size(); column++) {
      values.add(Increments.of(transform, complete, column));
    }
    long[] times = complete.times();
    int rows = complete.length();
    if (times == null) {
      return new Prepared(complete.columns(), values, null, rows, dropped, null, null, warnings);
    }
    return new Prepared(
        complete.columns(),
        values,
        Arrays.copyOfRange(times, rows - values.get(0).length, rows),
        rows,
        dropped,
        Dates.format(times[0]),
        Dates.format(times[rows - 1]),
        warnings);
  }

  /** Sorting one file by date would tear its rows from those of a file without dates. */
  private static void checkRowOrder(List<Table.Loaded> tables) {
    for (int i = 0; tables.size() == 2 && i < 2; i++) {
      long[] times = tables.get(i).times();
      if (times != null
          && tables.get(1 - i).times() == null
          && IntStream.range(1, times.length).anyMatch(row -> times[row] < times[row - 1])) {
        throw new InvalidInputException(
            tables.get(i).columns().get(0).file()
                + " is not oldest first, and the other file has no dates to match it by. Add dates"
                + " to it, or sort both oldest first.");
      }
    }
  }

  private Frame withinSpan(Frame frame) {
    if (from == Long.MIN_VALUE && to == Long.MAX_VALUE) {
      return frame;
    }
    long[] times = frame.times();
    String file = frame.columns().get(0).file();
    if (times == null) {
      throw new InvalidInputException(
          file
              + " has no column of dates, which withFrom and withTo need. Add one, or leave them"
              + " out.");
    }
    Frame kept = frame.filter(row -> times[row] >= from && times[row] <= to);
    if (kept.length() == 0) {
      throw new InvalidInputException(
          file
              + " spans "
              + frame.span()
              + ", and has no row between withFrom and withTo. Widen them.");
    }
    return kept;
  }

  /** Fills each inner gap with a straight line over the rows, and returns the number filled. */
  private static int interpolate(Frame frame) {
    int filled = 0;
    for (double[] values : frame.values()) {
      for (int previous = -1, i = 0; i < values.length; i++) {
        if (!Double.isNaN(values[i])) {
          for (int gap = previous + 1; previous >= 0 && gap < i; gap++, filled++) {
            values[gap] =
                values[previous]
                    + (values[i] - values[previous]) * (gap - previous) / (i - previous);
          }
          previous = i;
        }
      }
    }
    return filled;
  }

  private Frame withoutMissing(Frame frame) {
    BitSet gaps = new BitSet();
    for (int column = 0; column < frame.columns().size(); column++) {
      double[] values = frame.values().get(column);
      for (int row = 0; row < values.length; row++) {
        if (Double.isNaN(values[row])) {
          if (missing == Missing.ERROR) {
            throw new InvalidInputException(
                frame.at(column, row)
                    + ": the value is missing. Fill it in, or use withMissing(Missing.DROP) or"
                    + " withMissing(Missing.INTERPOLATE).");
          }
          gaps.set(row);
        }
      }
      if (gaps.cardinality() == values.length) {
        Column culprit = frame.columns().get(column);
        throw new InvalidInputException(
            "No row is left once those in which "
                + culprit.name()
                + " of "
                + culprit.file()
                + " is missing are dropped. Choose other columns or dates.");
      }
    }
    return gaps.isEmpty() ? frame : frame.filter(row -> !gaps.get(row));
  }
}
