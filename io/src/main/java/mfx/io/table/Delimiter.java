package mfx.io.table;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import mfx.api.InvalidInputException;
import mfx.io.table.Cell.Content;

/** Finds what separates the cells of text, by trying each candidate on the first rows. */
final class Delimiter {
  private static final int ROWS = 40;

  /**
   * How the rows look under one candidate.
   *
   * @param score how well its cells read as numbers and dates
   * @param split whether most rows with numbers have several cells
   * @param headerWidth the cells in the last row without numbers before the data, or zero
   * @param torn whether it seems to cut numbers apart: rows differ in width, or a later cell is
   *     like 007
   */
  private record Trial(
      char delimiter, double score, boolean split, int headerWidth, boolean torn) {}

  private Delimiter() {}

  static char of(String file, String head, Hints hints) throws IOException {
    for (char plain : new char[] {'\t', ';', '|'}) {
      Trial trial = head.indexOf(plain) < 0 ? null : trial(file, head, plain);
      if (trial != null && trial.split && trial.score > 0) {
        return plain;
      }
    }
    Trial best = null;
    for (char candidate : new char[] {',', TextRows.BLANKS}) {
      Trial trial =
          head.indexOf(candidate) < 0
                  || (candidate == ','
                      && Objects.equals(hints.decimal(), ',')
                      && head.indexOf('"') < 0)
              ? null
              : trial(file, head, candidate);
      best =
          trial != null && trial.split && (best == null || trial.score > best.score) ? trial : best;
    }
    if (best == null || best.headerWidth > 1) {
      return best == null ? TextRows.NONE : best.delimiter;
    }
    // 1,5 and 1 234 read both as one number and as two.
    Trial whole = trial(file, head, TextRows.NONE);
    if (whole.score < best.score) {
      return best.delimiter;
    }
    if (best.headerWidth == 1 || best.torn || whole.score > best.score) {
      return TextRows.NONE;
    }
    if (best.delimiter == ',' && hints.decimal() == null) {
      throw new InvalidInputException(
          file
              + " could be two columns, or one with commas in its numbers. Say which using"
              + " withDelimiter(',') or withDelimiter(Spelling.NONE), or add a header.");
    }
    return best.delimiter;
  }

  private static Trial trial(String file, String head, char delimiter) throws IOException {
    List<Row> rows;
    try {
      rows = new TextRows(file, new StringReader(head), delimiter, head).sample(ROWS);
    } catch (InvalidInputException e) {
      // The real read reports this, if it is not just a wrong guess.
      return new Trial(delimiter, 1e-9, true, 0, false);
    }
    double score = 0;
    int numeric = 0;
    int split = 0;
    int headerWidth = 0;
    int width = 0;
    boolean torn = false;
    for (Row row : rows) {
      List<Cell> cells = row.comment ? List.of() : Cell.of(row);
      int numbers = 0;
      int typed = 0;
      for (int i = 0; i < cells.size(); i++) {
        Cell cell = cells.get(i);
        numbers += cell.type() == Content.NUMBER ? 1 : 0;
        typed += cell.type() == Content.TEXT ? 0 : 1;
        torn |=
            i > 0
                && cell.text().length() > 1
                && cell.text().charAt(0) == '0'
                && Character.isDigit(cell.text().charAt(1));
      }
      if (numbers > 0) {
        score += 1 + (double) typed / cells.size();
        split += row.size > 1 ? 1 : 0;
        torn |= numeric++ > 0 && row.size != width;
        width = row.size;
      } else if (numeric == 0 && !row.comment) {
        headerWidth = row.size;
      }
    }
    return new Trial(delimiter, score, 2 * split > numeric, headerWidth, torn);
  }
}
