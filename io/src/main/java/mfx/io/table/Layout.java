package mfx.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import mfx.api.InvalidInputException;
import mfx.io.table.Cell.Content;
import org.jspecify.annotations.Nullable;

/**
 * Finds, from a table's first rows, what its columns hold, where the data start, and which rows
 * above them are its header.
 */
final class Layout {
  private static final Set<String> UNITS =
      Set.of(
          "usd", "eur", "gbp", "jpy", "mm", "cm", "km", "kg", "mv", "uv", "hz", "ms", "sec", "pa",
          "hpa", "degc", "bpm", "unit", "units", "points", "1", "s", "m", "-");

  private final String file;
  private final List<Row> rows;
  private final List<List<Cell>> cells = new ArrayList<>();
  private final List<Integer> numericRows = new ArrayList<>();
  private final Content[] types;
  private final ColumnRoles roles;

  /** Rows may be this short: most have at least so many cells. */
  final int usualWidth;

  /** The index among the sampled rows of the first with data. */
  final int firstData;

  final List<Column> columns = new ArrayList<>();

  /** The decimal mark that the data show, if they agree on one. */
  final @Nullable Character decimalMark;

  /** How many cells a row needs to reach the last column that nearly always has a number. */
  final int lastNumberColumn;

  Layout(String file, List<Row> rows, boolean blankSeparated) {
    this.file = file;
    this.rows = rows;
    for (Row row : rows) {
      cells.add(Cell.of(row));
      if (!row.comment && count(cells.size() - 1, Content.NUMBER) > 0) {
        numericRows.add(cells.size() - 1);
      }
    }
    if (numericRows.isEmpty()) {
      throw new InvalidInputException(
          file
              + (rows.isEmpty()
                  ? " is empty."
                  : " has no numbers in its first " + rows.size() + " rows.")
              + " It needs a column of numbers; if it has one, name the separator using"
              + " withDelimiter.");
    }
    // The later rows are the least likely to be titles.
    List<Integer> body = numericRows.subList(numericRows.size() / 3, numericRows.size());
    int[] widths = new int[body.size()];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = cells.get(body.get(i)).size();
    }
    Arrays.sort(widths);
    usualWidth = widths[widths.length / 5];
    types = new Content[widths[widths.length - 1 - widths.length / 20]];
    for (int column = 0; column < types.length; column++) {
      types[column] = commonType(body, column);
    }
    List<List<Cell>> bodyCells = new ArrayList<>();
    for (int row : body) {
      bodyCells.add(cells.get(row));
    }
    roles = new ColumnRoles(bodyCells, types);
    lastNumberColumn = Arrays.asList(types).subList(0, usualWidth).lastIndexOf(Content.NUMBER) + 1;
    firstData = findData();
    List<Integer> headers = headers();
    // A name with a space in it has become two, and would put the later names over the wrong
    // columns.
    headers.removeIf(row -> blankSeparated && cells.get(row).size() > types.length);
    nameColumns(headers);
    decimalMark = decimalMark();
  }

  private Cell cell(int row, int column) {
    return Cell.at(cells.get(row), column);
  }

  private int count(int row, Content type) {
    int count = 0;
    for (Cell cell : cells.get(row)) {
      count += cell.type() == type ? 1 : 0;
    }
    return count;
  }

  private Content commonType(List<Integer> body, int column) {
    Map<Content, Integer> votes = new EnumMap<>(Content.class);
    for (int row : body) {
      votes.put(cell(row, column).type(), votes.getOrDefault(cell(row, column).type(), 0) + 1);
    }
    Content best = votes.containsKey(Content.MISSING) ? Content.MISSING : Content.EMPTY;
    int most = 0;
    for (Content type : List.of(Content.NUMBER, Content.DATE, Content.TIME, Content.TEXT)) {
      best = votes.getOrDefault(type, 0) > most ? type : best;
      most = Math.max(most, votes.getOrDefault(type, 0));
    }
    return best;
  }

  /**
   * Returns how many cells have the type of their column, or -1 if one in a column of numbers or
   * dates is text.
   */
  private int fitting(int row, boolean strict) {
    int fitting = 0;
    for (int column = 0; column < types.length; column++) {
      Content type = cell(row, column).type();
      if (types[column] == Content.NUMBER || types[column] == Content.DATE) {
        if (strict && type != types[column] && type != Content.EMPTY && type != Content.MISSING) {
          return -1;
        }
        fitting += type == types[column] ? 1 : 0;
      }
    }
    return fitting;
  }

  private int findData() {
    int first = numericRows.get(numericRows.size() / 3);
    for (int row = first - 1; row >= 0; row--) {
      first =
          !rows.get(row).comment && fitting(row, true) > 0 && 2 * rows.get(row).size > usualWidth
              ? row
              : first;
    }
    if (first == numericRows.get(0) && isNumberedHeader(first)) {
      return first + 1;
    }
    // A faulty or missing first value must be reported as that, not skipped as a title.
    int header = first - 1;
    while (header >= 0 && (rows.get(header).comment || looksLikeData(header))) {
      header--;
    }
    boolean named = header >= 0 && coversColumns(header);
    return named
            || first == 0
            || !coversColumns(first - 1)
            || count(first - 1, Content.TEXT) == 0
            || startsLikeNumbers(first - 1)
            || hasMeasurements(first - 1)
        ? header + 1
        : first;
  }

  /** Whether a row has fractions that are not just labels beside the name of a time axis. */
  private boolean hasMeasurements(int row) {
    boolean axis =
        cell(row, 0).type() != Content.NUMBER
            && (types[0] != Content.NUMBER || roles.isMonotone(0));
    return !axis
        && cells.get(row).stream()
            .anyMatch(cell -> cell.type() == Content.NUMBER && cell.value() % 1 != 0);
  }

  private boolean looksLikeData(int row) {
    return 2 * rows.get(row).size > usualWidth
        && (fitting(row, false) > 0 || (startsLikeNumbers(row) && !isUndated(row)));
  }

  /** In a dated table, a row with no date is a row of units, even if those are dashes. */
  private boolean isUndated(int row) {
    int column = Arrays.asList(types).indexOf(Content.DATE);
    return column >= 0
        && (cell(row, column).type() == Content.EMPTY
            || cell(row, column).type() == Content.MISSING);
  }

  /** Whether every cell is a number or date, or one with a slip such as 1.2x. */
  private boolean startsLikeNumbers(int row) {
    for (Cell cell : cells.get(row)) {
      String text = cell.text();
      if (cell.type() == Content.TEXT
          && !text.matches(
              "(?i)[-+]?(inf(inity)?|\\d*[.,]\\d\\S*|\\d+[.,]\\S*|\\d{2,4}[-/]\\d\\S*)|#[A-Z/0]+[!?]")) {
        return false;
      }
    }
    return true;
  }

  /** pandas names unnamed columns 0, 1, …, after an empty cell if it writes the index. */
  private boolean isNumberedHeader(int row) {
    int skipped = cell(row, 0).type() == Content.EMPTY ? 1 : 0;
    boolean fractions = false;
    for (int column = skipped; column < types.length; column++) {
      if (!cell(row, column).text().equals(Integer.toString(column - skipped))) {
        return false;
      }
      fractions |= row + 1 < rows.size() && cell(row + 1, column).value() % 1 != 0;
    }
    return skipped == 1 || (fractions && types.length > 1);
  }

  private boolean coversColumns(int row) {
    int named = cells.get(row).size() - count(row, Content.EMPTY);
    int needed = 0;
    for (int column = 0; column < usualWidth; column++) {
      needed += types[column] == Content.EMPTY ? 0 : 1;
    }
    return named >= needed
        || (named == needed - 1
            && (named > 1
                || cell(row, 0).type() == Content.EMPTY
                || (rows.get(row).size == named && roles.counts(0))));
  }

  /** Returns the rows that may name the columns, the likeliest first. */
  private List<Integer> headers() {
    List<Integer> names = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int row = firstData - 1; row >= Math.max(0, firstData - 6); row--) {
      boolean comment = rows.get(row).comment;
      if (coversColumns(row) && (!comment || cells.get(row).size() == types.length)) {
        (comment || isUnits(row) ? others : names).add(row);
      }
    }
    others.sort(Comparator.naturalOrder());
    names.addAll(others);
    return names;
  }

  private boolean isUnits(int row) {
    Set<String> distinct = new HashSet<>();
    int numbers = 0;
    int units = 0;
    for (int column = 0; column < types.length; column++) {
      String text = cell(row, column).text().toLowerCase(Locale.ROOT);
      if (types[column] == Content.NUMBER && !text.isEmpty()) {
        numbers++;
        distinct.add(text);
        units +=
            "([%$\u00b0\u00b5\u20ac-=".indexOf(text.charAt(0)) >= 0 || UNITS.contains(text) ? 1 : 0;
      }
    }
    return 2 * units >= numbers || (numbers > 1 && distinct.size() == 1);
  }

  private void nameColumns(List<Integer> headers) {
    int width = Math.max(types.length, headers.isEmpty() ? 0 : cells.get(headers.get(0)).size());
    for (int column = 0; column < width; column++) {
      List<String> names = new ArrayList<>();
      for (int header : headers) {
        // R leaves out the cell above its row names, and a date and time may share one name.
        int gap =
            rows.get(header).size != types.length - 1 || usualWidth < types.length
                ? width
                : types.length > 1 && types[1] == Content.TIME
                    ? 1
                    : types[0] != Content.NUMBER || roles.counts(0) ? 0 : width;
        String name = column == gap ? "" : cell(header, column > gap ? column - 1 : column).text();
        if (!name.isEmpty()) {
          names.add(name);
        }
      }
      columns.add(
          new Column(
              file, column, List.copyOf(names), roles.kind(column, names, !headers.isEmpty())));
    }
  }

  private @Nullable Character decimalMark() {
    boolean point = false;
    boolean comma = false;
    for (List<Cell> row : cells.subList(firstData, cells.size())) {
      for (Cell cell : row) {
        point |= cell.form() == NumberParser.Form.POINT;
        comma |= cell.form() == NumberParser.Form.COMMA;
      }
    }
    return point == comma ? null : Character.valueOf(point ? '.' : ',');
  }
}
