package mfx.io.time;

import java.util.ArrayList;
import java.util.List;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import org.jspecify.annotations.Nullable;

/** A table with a row for each year and a column for each month or quarter, which is one series. */
public final class YearRows {
  /** The name of the series. */
  public static final String NAME = "value";

  private YearRows() {}

  /**
   * Returns the table as a column of dates and one of values, or null if it is not of this kind.
   */
  public static @Nullable ColumnTable melt(ColumnTable table) {
    List<Column> periods = periods(table);
    TimeAxis years =
        periods.isEmpty()
            ? null
            : TimeFinder.find(table, table.columns().subList(0, periods.get(0).heading().index()));
    if (years == null
        || years.columns().size() > 1
        || !years.columns().containsValue("years")
        || TimeAxis.repeats(years.micros()) > 0) {
      return null;
    }
    int each = periods.size();
    long[] times = new long[table.rows() * each];
    double[] values = new double[times.length];
    int[] lines = new int[times.length];
    int starred = 0;
    for (int period = 0; period < each; period++) {
      Column.Numbers column = table.numbers(periods.get(period));
      starred += column.starred();
      for (int row = 0; row < table.rows(); row++) {
        times[row * each + period] =
            TimeAxis.of(TimeAxis.day(years.micros()[row]).plusMonths(period * 12L / each));
        values[row * each + period] = column.values()[row];
        lines[row * each + period] = table.lines()[row];
      }
    }
    List<Column> columns =
        List.of(
            new Column.Times(new Heading(table.file(), 0, List.of("date")), times, true),
            new Column.Numbers(new Heading(table.file(), 1, List.of(NAME)), values, starred));
    return new ColumnTable(
            table.file(),
            table.place(),
            table.title(),
            columns,
            lines,
            List.of(),
            table.above(),
            table.notes(),
            false)
        .with(
            table.place(),
            List.of(
                String.format(
                    "%s has a row for each year, so its %s were read as one series.",
                    table.file(), each == 12 ? "months" : "quarters")));
  }

  private static List<Column> periods(ColumnTable table) {
    List<Column> columns = table.columns();
    if (columns.size() < 5 || columns.size() > 40) {
      return List.of();
    }
    // With no header, a thirteenth number is the year's mean.
    if ((columns.size() == 13 || columns.size() == 14)
        && columns.get(1).heading().names().isEmpty()) {
      return columns.subList(1, 13);
    }
    for (CalendarPart part : List.of(CalendarPart.MONTH, CalendarPart.QUARTER)) {
      List<Column> found = new ArrayList<>();
      for (Column column : columns) {
        if (part.number(column.heading().name()) == found.size() + 1) {
          found.add(column);
        }
      }
      if (found.size() == (part == CalendarPart.MONTH ? 12 : 4)) {
        return found;
      }
    }
    return List.of();
  }
}
