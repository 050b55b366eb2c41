package mfx.io.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mfx.io.cells.NumberParser.Form;

/** A cell of the first rows, classified so that the table's layout can be found. */
public record Cell(String text, Content type, Form form, double value) {
  public enum Content {
    EMPTY,
    MISSING,
    NUMBER,
    DATE,
    TIME,
    TEXT
  }

  static final Cell ABSENT = new Cell("", Content.EMPTY, Form.MISSING, Double.NaN);

  public static List<Cell> of(Row row) {
    NumberParser numbers = new NumberParser();
    DateParser dates = new DateParser();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < row.width; i++) {
      String text = row.text(i);
      // Dates are tried first, which avoids the slow path of the number parser. Bare digits count
      // as numbers until their column shows that they are dates.
      boolean dated = hasSeparators(text) && dates.parse(row.chars, row.start(i), row.end(i));
      Form form = dated ? Form.TEXT : numbers.parse(row.chars, row.start(i), row.end(i));
      Content type =
          dated
              ? (dates.hasDate ? Content.DATE : Content.TIME)
              : form == Form.TEXT
                  ? Content.TEXT
                  : form != Form.MISSING
                      ? Content.NUMBER
                      : text.isEmpty() ? Content.EMPTY : Content.MISSING;
      cells.add(new Cell(text, type, form, numbers.value));
    }
    return cells;
  }

  public static Cell of(String text) {
    Row row = new Row();
    row.add(text);
    return at(of(row), 0);
  }

  public static int count(List<Cell> row, Content type) {
    int count = 0;
    for (Cell cell : row) {
      count += cell.type == type ? 1 : 0;
    }
    return count;
  }

  /** Returns whether it is a number or a date, or one with a slip such as 1.2x. */
  public boolean isNumberLike() {
    return type != Content.TEXT || Slip.PATTERN.matcher(text).matches();
  }

  private static final class Slip {
    static final Pattern PATTERN =
        Pattern.compile(
            "(?i)[-+]?(inf(inity)?|\\d*[.,]\\d\\S*|\\d+[.,]\\S*|\\d{2,4}[-/]\\d\\S*)|#[A-Z/0]+[!?]");
  }

  /**
   * Returns whether text has the separators of a date. One point or comma only makes a number, as
   * in 2020.11.
   */
  private static boolean hasSeparators(String text) {
    int marks = 0;
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      marks += c >= '0' && c <= '9' ? 0 : c == '.' || c == ',' ? 1 : 2;
    }
    return marks >= 2 && text.charAt(0) != '-';
  }

  /** Returns a row's cell, or an empty one past its end. */
  public static Cell at(List<Cell> row, int column) {
    return column < row.size() ? row.get(column) : ABSENT;
  }
}
