package mfx.io.time;

import java.util.List;
import java.util.stream.IntStream;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;

/** Removes the rows for a thirteenth month, in which statistical offices give the year's mean. */
public final class YearMeans {
  private YearMeans() {}

  /** Returns the table without them, and with a note that counts them. */
  public static ColumnTable leftOut(ColumnTable table) {
    for (Column column : table.columns()) {
      int[] months = months(column);
      if (months.length == 0) {
        continue;
      }
      int[] kept = IntStream.range(0, months.length).filter(row -> months[row] != 13).toArray();
      int means = months.length - kept.length;
      if (means > 0
          && 10L * means <= kept.length
          && IntStream.of(kept).allMatch(row -> months[row] >= 1 && months[row] <= 12)) {
        return table
            .select(kept)
            .with(
                table.place(),
                List.of(
                    String.format(
                        "%s rows of %s have 13 as their month, which marks a year's mean, and were"
                            + " left out.",
                        means, table.label())));
      }
    }
    return table;
  }

  /**
   * Returns each row's month if a column surely holds months, and otherwise an empty array. A
   * column named "period" is not trusted, since some accounts really have thirteen periods.
   */
  private static int[] months(Column column) {
    if (column instanceof Column.Labels labels && labels.words().contains("M13")) {
      int[] numbers = labels.words().stream().mapToInt(CalendarPart.MONTH::number).toArray();
      return IntStream.of(labels.codes()).map(code -> numbers[code]).toArray();
    }
    if (column instanceof Column.Numbers numbers
        && !column.heading().isSeries()
        && CalendarPart.MONTH.isNamedBy(column, false)) {
      return IntStream.range(0, numbers.values().length)
          .map(row -> (int) numbers.values()[row])
          .toArray();
    }
    return new int[0];
  }
}
