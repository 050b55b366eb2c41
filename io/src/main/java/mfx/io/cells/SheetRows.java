package mfx.io.cells;

import java.io.IOException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of a workbook, as the text that a clean CSV would have. */
public final class SheetRows implements Rows {
  /** One sheet. Its rows can be read more than once. */
  record Tab(String name, boolean shown, Supplier<Rows> rows) {}

  /** A workbook, and whether its serial days count from 1904, as on older Macs. */
  record Book(List<Tab> tabs, boolean from1904) {}

  /** The sheet's name; empty if it is the only one. */
  public final String sheetName;

  public final boolean from1904;
  private final Rows rows;
  private final int skip;

  SheetRows(String file, Book book, @Nullable String wanted, int skip) throws IOException {
    List<Tab> tabs = book.tabs;
    Tab chosen = null;
    for (int i = 0; i < tabs.size() && chosen == null; i++) {
      Tab tab = tabs.get(i);
      chosen =
          (wanted == null
                  ? tab.shown && (tabs.size() == 1 || holdsData(tab.rows.get()))
                  : tab.name.equalsIgnoreCase(wanted))
              ? tab
              : null;
    }
    Tab tab =
        chosen != null
            ? chosen
            : tabs.stream()
                .filter(
                    one ->
                        wanted == null
                            ? one.shown
                            : Integer.toString(tabs.indexOf(one) + 1).equals(wanted))
                .findFirst()
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            String.format(
                                "%s has no sheet '%s'. Its sheets are %s.",
                                file, wanted, tabs.stream().map(Tab::name).toList())));
    sheetName = tabs.size() > 1 ? tab.name : "";
    from1904 = book.from1904;
    rows = tab.rows.get();
    this.skip = skip;
  }

  /** Returns whether a sheet is more than a cover or a note. */
  private static boolean holdsData(Rows rows) throws IOException {
    int numeric = 0;
    for (int i = 0; i < 200; i++) {
      Row row = rows.next();
      numeric +=
          row != null
                  && IntStream.range(0, row.width)
                      .anyMatch(cell -> row.text(cell).matches("[-+]?\\d[\\d.,:TeE+-]*"))
              ? 1
              : 0;
    }
    return numeric >= 10;
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (Row row; (row = rows.next()) != null; ) {
      if (row.line > skip) {
        row.comment = row.text(0).startsWith("# ");
        return row;
      }
    }
    return null;
  }

  /** Returns the text of a cell that holds a number. */
  static String number(String digits, boolean date, boolean from1904) {
    double days = date ? Double.parseDouble(digits) : Double.NaN;
    if (Math.abs(days) < 3e6) {
      LocalDateTime time =
          LocalDateTime.of(1899, 12, 30, 0, 0)
              .plusDays(from1904 ? 1462 : days < 60 ? 1 : 0)
              .plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
      return days >= 0 && days < 1 ? time.toLocalTime().toString() : time.toString();
    }
    // A number with exactly three decimals gets a fourth, so that its point is not taken for a
    // thousands separator.
    return digits.lastIndexOf('.') >= 0
            && digits.lastIndexOf('.') == digits.length() - 4
            && digits.indexOf('E') < 0
            && digits.indexOf('e') < 0
        ? digits + "0"
        : digits;
  }

  /** Returns whether a format, given by its number and its pattern, shows a date or a time. */
  static boolean isDate(int id, @Nullable String pattern) {
    // The built-in formats from 27 on are those of Chinese, Japanese, Korean and Thai.
    return (id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || (id >= 27 && id <= 36)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81)
        // Quoted text, colours, escapes, padding and a second's decimals say nothing about that.
        || (pattern != null
            && pattern
                .replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?<=[sS])[.,]0+", "")
                .matches(
                    "(?iu)[^#?0]*([dmyh\u0434\u043c\u0433\u5e74\u6708\u65e5\ub144\u0e1b]|tt|jj)[^#?0]*"));
  }
}
