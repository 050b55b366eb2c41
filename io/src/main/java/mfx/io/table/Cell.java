package mfx.io.table;

import java.util.ArrayList;
import java.util.List;
import mfx.io.table.NumberParser.Form;

/** A cell of the first rows, classified so that the table's layout can be found. */
record Cell(String text, Content type, Form form, double value) {
  enum Content {
    EMPTY,
    MISSING,
    NUMBER,
    DATE,
    TIME,
    TEXT
  }

  static final Cell ABSENT = new Cell("", Content.EMPTY, Form.MISSING, Double.NaN);

  static List<Cell> of(Row row) {
    NumberParser numbers = new NumberParser();
    DateParser dates = new DateParser();
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < row.width; i++) {
      String text = row.text(i);
      // Dates go first, which spares the slower forms of numbers; bare digits are numbers until
      // their column says otherwise.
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

  /** One point or comma makes a number, as in 2020.11; a date needs more, or another sign. */
  private static boolean hasSeparators(String text) {
    int marks = 0;
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      marks += c >= '0' && c <= '9' ? 0 : c == '.' || c == ',' ? 1 : 2;
    }
    return marks >= 2 && text.charAt(0) != '-';
  }

  /** A short row has absent cells at its end. */
  static Cell at(List<Cell> row, int column) {
    return column < row.size() ? row.get(column) : ABSENT;
  }
}
