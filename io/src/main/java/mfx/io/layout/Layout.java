package mfx.io.layout;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mfx.io.cells.Cell;
import mfx.io.cells.Cell.Content;
import mfx.io.cells.NumberParser;
import mfx.io.cells.Row;
import mfx.io.cells.RowQueue;
import org.jspecify.annotations.Nullable;

/**
 * Finds, from a table's first rows, what its columns hold, where the data start, and which rows
 * above them are its header.
 */
public final class Layout {
  private static final int SAMPLE_ROWS = 120;

  /** Fewer rows than this are notes, not a table, if the file has anything longer. */
  public static final int FEWEST_ROWS = 10;

  private final List<Row> rows;
  private final List<List<Cell>> cells;
  private final boolean hashesAreLabels;
  private final List<Integer> numericRows = new ArrayList<>();
  private final Content[] types;
  private final List<Integer> body;

  /** The number of cells that at least four fifths of the rows have. */
  public final int usualWidth;

  /** The index among the sampled rows of the first with data. */
  private final int firstData;

  public final List<Heading> headings;

  /** The decimal mark that the data show, if they agree on one. */
  public final @Nullable Character decimalMark;

  /** How many cells a row needs to reach the last column that nearly always has a number. */
  public final int lastNumberColumn;

  /** The nearest line of text above the header; empty if there is none. */
  public final String title;

  /** The rows just above the data, each as one text. */
  public final List<String> above = new ArrayList<>();

  /**
   * Finds the next table, and leaves the queue at its first row of data. Returns null if no numbers
   * are left.
   */
  public static @Nullable Layout next(String file, RowQueue queue, boolean blankSeparated)
      throws IOException {
    List<Row> taken = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    List<List<Cell>> cells = new ArrayList<>();
    int numeric = 0;
    int size = 0;
    for (Row next;
        numeric < SAMPLE_ROWS
            && (size < 20_000 || numeric < 8)
            && (next = queue.next()) != null; ) {
      Row row = next.copy();
      taken.add(row);
      if (row.width > 0) {
        List<Cell> typed = Cell.of(row);
        boolean counts = !row.comment || row.hashed;
        boolean numbers = counts && Cell.count(typed, Content.NUMBER) > 0;
        // The sample ends here, so that a footer or a second table does not affect this table's
        // layout.
        if (numeric >= FEWEST_ROWS
            && counts
            && !numbers
            && Cell.count(typed, Content.TEXT) > 0
            && Cell.count(typed, Content.DATE) == 0
            && Cell.count(typed, Content.MISSING) == 0) {
          break;
        }
        rows.add(row);
        cells.add(typed);
        numeric += numbers ? 1 : 0;
        size += numbers ? row.size : 0;
      }
      if (numeric == 0 && taken.size() > 20_000) {
        // Only the end of a preamble can be a header.
        taken.subList(0, 10_000).clear();
        int gone = (int) rows.stream().filter(old -> old.line < taken.get(0).line).count();
        rows.subList(0, gone).clear();
        cells.subList(0, gone).clear();
      }
    }
    if (numeric == 0) {
      return null;
    }
    Layout layout = new Layout(file, rows, cells, blankSeparated);
    queue.putBack(
        layout.firstData == rows.size()
            ? List.of()
            : taken.subList(taken.indexOf(rows.get(layout.firstData)), taken.size()));
    return layout;
  }

  private Layout(String file, List<Row> rows, List<List<Cell>> cells, boolean blankSeparated) {
    this.rows = rows;
    this.cells = cells;
    boolean labels = true;
    for (int row = 0; row < rows.size(); row++) {
      labels &=
          rows.get(row).comment
              || count(row, Content.NUMBER) == 0
              || cell(row, 0).type() == Content.TEXT;
    }
    hashesAreLabels = labels;
    for (int row = 0; row < rows.size(); row++) {
      if (!isComment(rows.get(row)) && count(row, Content.NUMBER) > 0) {
        numericRows.add(row);
      }
    }
    // The later rows are the least likely to be titles.
    body = numericRows.subList(numericRows.size() / 3, numericRows.size());
    int[] widths = body.stream().mapToInt(row -> cells.get(row).size()).sorted().toArray();
    usualWidth = widths[widths.length / 5];
    types = new Content[widths[widths.length - 1 - widths.length / 20]];
    for (int column = 0; column < types.length; column++) {
      types[column] = isDottedClock(column) ? Content.TIME : commonType(body, column);
    }

    lastNumberColumn = Arrays.asList(types).subList(0, usualWidth).lastIndexOf(Content.NUMBER) + 1;
    firstData = findData();
    headings = Header.of(file, headerLines(blankSeparated), types, firstName());
    decimalMark = decimalMark();
    int caption = firstData - 1;
    while (caption >= 0
        && coversColumns(caption)
        && rows.get(caption).size <= types.length + 1
        && caption >= firstData - Math.max(1, headings.get(types.length - 1).names().size())
        && hasHeader()) {
      caption--;
    }
    title = caption < 0 ? "" : rows.get(caption).joined();
    for (Row row : rows.subList(Math.max(0, firstData - 30), firstData)) {
      above.add(row.joined());
    }
  }

  /** Returns what most cells of a column hold. */
  public Content type(int column) {
    return column < types.length ? types[column] : Content.EMPTY;
  }

  public boolean isComment(Row row) {
    return row.comment && !(row.hashed && hashesAreLabels);
  }

  public boolean hasHeader() {
    return headings.stream().anyMatch(heading -> !heading.names().isEmpty());
  }

  /**
   * Returns whether a column has fractions that rise and fall, so that it cannot be a time or a
   * label.
   */
  public boolean isMeasured(int column) {
    boolean fractions = false;
    for (int row : body) {
      fractions |= cell(row, column).type() == Content.NUMBER && cell(row, column).value() % 1 != 0;
    }
    return type(column) == Content.NUMBER && fractions && !isMonotone(column);
  }

  private double[] steps(int column) {
    double[] steps = new double[body.size() - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = cell(body.get(i + 1), column).value() - cell(body.get(i), column).value();
    }
    Arrays.sort(steps);
    return steps;
  }

  private boolean isMonotone(int column) {
    double[] steps = steps(column);
    return steps.length > 1
        && steps[0] * steps[steps.length - 1] >= 0
        && steps[0] + steps[steps.length - 1] != 0;
  }

  /** Whether a column moves by one constant step. */
  private boolean counts(int column) {
    double[] steps = steps(column);
    return steps.length > 1 && steps[steps.length - 1] - steps[0] < 1e-6 * Math.abs(steps[0]);
  }

  private Cell cell(int row, int column) {
    return Cell.at(cells.get(row), column);
  }

  private int count(int row, Content type) {
    return Cell.count(cells.get(row), type);
  }

  /**
   * Returns whether a column holds times of day such as 18.00.00. Many of these are valid dates
   * too, so either one of them must be no date, or the column before must hold dates that repeat.
   */
  private boolean isDottedClock(int column) {
    boolean sure = false;
    for (int i = 0; i < body.size(); i++) {
      Cell cell = cell(body.get(i), column);
      if ((cell.type() != Content.DATE && cell.type() != Content.TIME)
          || cell.text().length() > 8
          || cell.text().indexOf('.') < 0
          || !cell.text().matches("([01]?\\d|2[0-4])\\.[0-5]\\d\\.[0-5]\\d")) {
        return false;
      }
      sure |=
          cell.type() == Content.TIME
              || (i > 0
                  && column > 0
                  && types[column - 1] == Content.DATE
                  && cell(body.get(i), column - 1)
                      .text()
                      .equals(cell(body.get(i - 1), column - 1).text())
                  && !cell.text().equals(cell(body.get(i - 1), column).text()));
    }
    return sure;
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
   * Returns how many cells of a row have the type of their column of numbers or dates. If {@code
   * strict}, a cell of another type gives -1.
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
          !isComment(rows.get(row)) && fitting(row, true) > 0 && 2 * rows.get(row).size > usualWidth
              ? row
              : first;
    }
    if (first == numericRows.get(0) && isNumberedHeader(first)) {
      return first + 1;
    }
    // A faulty or missing first value must be reported as that, not skipped as a title.
    int header = first - 1;
    while (header >= 0 && (isComment(rows.get(header)) || looksLikeData(header))) {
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

  /**
   * Returns whether a row has fractional numbers that are data. In a header that starts with the
   * name of a time axis, such numbers are labels.
   */
  private boolean hasMeasurements(int row) {
    boolean axis =
        cell(row, 0).type() != Content.NUMBER && (types[0] != Content.NUMBER || isMonotone(0));
    return !axis
        && cells.get(row).stream()
            .anyMatch(cell -> cell.type() == Content.NUMBER && cell.value() % 1 != 0);
  }

  private boolean looksLikeData(int row) {
    return 2 * rows.get(row).size > usualWidth
        && (fitting(row, false) > 0 || (startsLikeNumbers(row) && !isUndated(row)));
  }

  /** Returns whether a row of a dated table lacks its date, as a row of units does. */
  private boolean isUndated(int row) {
    int column = Arrays.asList(types).indexOf(Content.DATE);
    return column >= 0
        && (cell(row, column).type() == Content.EMPTY
            || cell(row, column).type() == Content.MISSING);
  }

  /** Whether every cell is a number or date, or one with a slip such as 1.2x. */
  private boolean startsLikeNumbers(int row) {
    return cells.get(row).stream().allMatch(Cell::isNumberLike);
  }

  /** Returns whether a row is 0, 1, …, as pandas names unnamed columns. */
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
                || (rows.get(row).size == named && counts(0))));
  }

  /** Returns the rows that may name the columns, from the data upwards. */
  private List<Header.Line> headerLines(boolean blankSeparated) {
    List<Header.Line> lines = new ArrayList<>();
    for (int row = firstData - 1; row >= Math.max(0, firstData - 6); row--) {
      boolean comment = rows.get(row).comment;
      int size = cells.get(row).size();
      // With blanks, a name with a space in it has become two, and would put the later names over
      // the wrong columns.
      if (coversColumns(row)
          && (!comment || size == types.length)
          && !(blankSeparated && size > types.length)) {
        List<String> texts = new ArrayList<>(cells.get(row).stream().map(Cell::text).toList());
        // R leaves out the cell above its row names, and a date and time may share one name.
        if (rows.get(row).size == types.length - 1 && usualWidth >= types.length) {
          if (types.length > 1 && types[1] == Content.TIME) {
            texts.add(1, "");
          } else if (types[0] != Content.NUMBER || counts(0)) {
            texts.add(0, "");
          }
        }
        lines.add(new Header.Line(texts, comment));
      }
    }
    return lines;
  }

  /**
   * Returns the first column's name if it has a row of its own, as pandas gives an index; or
   * nothing.
   */
  private String firstName() {
    Row last = firstData < 2 ? null : rows.get(firstData - 1);
    return last != null
            && !last.comment
            && last.width == 1
            && last.size == types.length
            && last.size > 1
            && coversColumns(firstData - 2)
        ? last.text(0)
        : "";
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
