package mfx.io.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import mfx.api.InvalidInputException;
import mfx.io.table.Column;
import mfx.io.table.Table;

/** Picks columns by the user's word, or the obvious ones. */
public final class Selection {
  private static final List<String> CLOSING =
      List.of(
          "Close", "Close/Last", "<CLOSE>", "Close*", "Adj Close", "Adj_Close", "Last", "Price");
  private static final int LISTED = 30;

  private Selection() {}

  /** Returns the column of a name, in any case, or of a number from one. */
  public static Column named(Table table, String wanted) {
    List<Column> matches = new ArrayList<>();
    List<Column> exact = new ArrayList<>();
    for (Column column : table.columns()) {
      if (column.isNamed(wanted.strip())) {
        matches.add(column);
      }
      if (column.name().equals(wanted)) {
        exact.add(column);
      }
    }
    if (matches.size() == 1 || exact.size() == 1) {
      return (exact.size() == 1 ? exact : matches).get(0);
    }
    if (matches.isEmpty()
        && wanted.matches("[1-9]\\d{0,5}")
        && Integer.parseInt(wanted) <= table.columns().size()) {
      return table.columns().get(Integer.parseInt(wanted) - 1);
    }
    throw new InvalidInputException(
        file(table)
            + " has "
            + (matches.isEmpty() ? "no column" : "several columns named")
            + " '"
            + wanted
            + "'. Give the name or number of one of: "
            + list(table.columns())
            + ".");
  }

  /** Returns the columns of numbers that are not just an index. */
  public static List<Column> values(Table table) {
    List<Column> values = new ArrayList<>();
    for (Column column : table.columns()) {
      if (column.kind() == Column.Kind.VALUE || column.kind() == Column.Kind.BLANK) {
        values.add(column);
      }
    }
    return values;
  }

  /**
   * Returns a quote file's closing price, or the table's only columns of numbers if there are at
   * most so many.
   */
  public static List<Column> obvious(Table table, int most, String options) {
    List<Column> values = values(table);
    boolean quotes = false;
    for (Column column : values) {
      quotes |=
          column.isNamed("Open")
              || column.isNamed("High")
              || column.isNamed("Volume")
              || column.isNamed("<OPEN>")
              || column.isNamed("Adj Close");
    }
    for (String name : quotes ? CLOSING : List.<String>of()) {
      List<Column> closing = values.stream().filter(column -> column.isNamed(name)).toList();
      if (closing.size() == 1) {
        return closing;
      }
    }
    if (values.size() > most) {
      values.removeIf(column -> column.kind() == Column.Kind.BLANK);
    }
    if (values.isEmpty() || values.size() > most) {
      throw new InvalidInputException(
          file(table)
              + " has "
              + values.size()
              + " columns of values. Choose using "
              + options
              + " from: "
              + list(values.isEmpty() ? table.columns() : values)
              + ".");
    }
    return values;
  }

  private static String file(Table table) {
    return table.columns().get(0).file();
  }

  private static String list(List<Column> columns) {
    return columns.stream()
            .limit(LISTED)
            .map(
                column ->
                    (column.index() + 1) + (column.names().isEmpty() ? "" : " " + column.name()))
            .collect(Collectors.joining(", "))
        + (columns.size() > LISTED ? ", ..." : "");
  }
}
