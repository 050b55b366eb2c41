package mfx.io.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.cells.Cell;
import mfx.io.layout.Body;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Chooses the columns that the user names or, without names, the obvious ones. */
final class Selection {
  private static final List<String> CLOSING =
      List.of(
          "Close", "Close/Last", "<CLOSE>", "Close*", "Adj Close", "Adj_Close", "Last", "Price");
  private static final List<String> QUOTES =
      List.of("Open", "High", "Volume", "<OPEN>", "Adj Close");
  private static final int LISTED = 30;
  private static final int SMALLEST_GRID = 16;

  private Selection() {}

  /** Returns the column of a name, in any case, or of a number from one. */
  static Column named(ColumnTable table, String wanted) {
    List<Column> matches =
        table.columns().stream()
            .filter(column -> column.heading().isNamed(wanted.strip()))
            .toList();
    List<Column> exact =
        table.columns().stream().filter(column -> column.heading().name().equals(wanted)).toList();
    if (matches.size() == 1 || exact.size() == 1) {
      return (exact.size() == 1 ? exact : matches).get(0);
    }
    if (matches.isEmpty()
        && wanted.matches("[1-9]\\d{0,5}")
        && Integer.parseInt(wanted) <= table.columns().size()) {
      return table.columns().get(Integer.parseInt(wanted) - 1);
    }
    // If a ticker heads several columns, it means the column of its closing price.
    List<Column> closing = closing(matches);
    if (closing.size() == 1) {
      return closing.get(0);
    }
    throw new InvalidInputException(
        String.format(
            "%s has %s '%s'. Give the name or number of one of: %s.",
            table.label(),
            matches.isEmpty() ? "no column" : "several columns named",
            wanted,
            list(matches.isEmpty() ? table.columns() : matches)));
  }

  /** Returns the name of a quote file's closing price, or null for another file. */
  static @Nullable String closingName(List<Heading> headings) {
    Predicate<String> present =
        name -> headings.stream().anyMatch(heading -> heading.isNamed(name));
    return QUOTES.stream().anyMatch(present)
        ? CLOSING.stream().filter(present).findFirst().orElse(null)
        : null;
  }

  private static List<Column> closing(List<Column> columns) {
    String name = closingName(columns.stream().map(Column::heading).toList());
    return name == null
        ? List.of()
        : columns.stream().filter(column -> column.heading().isNamed(name)).toList();
  }

  /**
   * Returns the closing prices of a file of quotes, or else all the columns of values. It throws if
   * there are more than {@code most}, and advises the given options.
   */
  static List<Column> obvious(ColumnTable table, List<Column> values, int most, Message options) {
    List<Column> chosen = new ArrayList<>(closing(values).isEmpty() ? values : closing(values));
    if (chosen.size() > most) {
      chosen.removeIf(Selection::startsLate);
    }
    if (chosen.isEmpty() || chosen.size() > most) {
      throw InvalidInputException.of(
          "%s has %s columns of values. Choose using %s from: %s.%s%s",
          table.label(),
          chosen.size(),
          options,
          list(chosen.isEmpty() ? table.columns() : chosen),
          chosen.size() > 2 && chosen.get(0).heading().names().isEmpty() ? Body.WRAPPED_ADVICE : "",
          chosen.size() > 2 && chosen.get(0).heading().isLabelled()
              ? Message.format(
                  " To analyse all of them, use %s.", Advice.command("each", "readEach"))
              : chosen.size() >= SMALLEST_GRID
                  ? Message.format(
                      " If it is a grid, use %s.", Advice.command("field", "a FieldReader"))
                  : "");
    }
    return chosen;
  }

  /** Returns whether a column is empty in all the first rows, as one of remarks is. */
  private static boolean startsLate(Column column) {
    return column instanceof Column.Faulty faulty
        ? faulty.expected() == Cell.Content.EMPTY
        : column instanceof Column.Numbers numbers
            && Arrays.stream(numbers.values()).limit(120).allMatch(Double::isNaN);
  }

  private static String list(List<Column> columns) {
    return Words.list(
        columns.stream()
            .limit(LISTED + 1)
            .map(Column::heading)
            .map(
                heading ->
                    (heading.index() + 1) + (heading.names().isEmpty() ? "" : " " + heading.name()))
            .toList(),
        LISTED);
  }
}
