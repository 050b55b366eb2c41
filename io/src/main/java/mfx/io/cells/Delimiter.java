package mfx.io.cells;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import mfx.api.InvalidInputException;
import mfx.io.cells.Cell.Content;

/** Finds what separates the cells of text, by trying each candidate on the first rows. */
public final class Delimiter {
  private static final int ROWS = 40;

  /**
   * How the rows look under one candidate.
   *
   * @param score how well its cells read as numbers and dates
   * @param split whether most rows with numbers have several cells
   * @param headerWidth the cells in the last row without numbers before the data, or zero
   * @param torn whether it seems to cut numbers apart: rows differ in width, or a later cell is
   *     like 007
   * @param glued whether most rows start with text that is numbers with commas between them
   */
  private record Trial(
      char delimiter,
      double score,
      boolean split,
      int headerWidth,
      int width,
      boolean torn,
      boolean glued) {}

  private Delimiter() {}

  /**
   * Returns the offset of a line shortly before the first long run of lines of numbers, or -1 if
   * there is no such run. The trials start there, so that they are not spent on a long preamble.
   */
  static int dataStart(String text) {
    List<Integer> starts = new ArrayList<>();
    int run = 0;
    int balance = 0;
    for (int i = 0, start = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      balance += Character.isDigit(c) ? 1 : Character.isLetter(c) ? -1 : 0;
      if (c == '\n' || c == '\r') {
        if (i > start) {
          starts.add(start);
          run = balance > 0 ? run + 1 : 0;
        }
        if (run == ROWS / 2) {
          return starts.size() < ROWS ? 0 : starts.get(starts.size() - run - 2);
        }
        start = i + 1;
        balance = 0;
      }
    }
    return -1;
  }

  public static char of(String file, String text, Hints hints) throws IOException {
    String head = text.substring(Math.max(0, dataStart(text)));
    for (char plain : new char[] {'\t', ';', '|'}) {
      Trial trial = head.indexOf(plain) < 0 ? null : trial(file, head, plain);
      if (trial != null && trial.split && trial.score > 0 && !onlyInNotes(trial, file, head)) {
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
    // Texts such as "1,5" and "1 234" can be read both as one number and as two.
    Trial whole = trial(file, head, TextRows.NONE);
    if (whole.score < best.score) {
      return best.delimiter;
    }
    if (best.headerWidth == 1 || best.torn || whole.score > best.score) {
      return TextRows.NONE;
    }
    if (best.delimiter == ',' && hints.decimal() == null) {
      throw InvalidInputException.of(
          "%s could be two columns, or one with commas in its numbers. Say which using %s or"
              + " %s, or add a header.",
          file, option("delimiter", "comma", "','"), option("delimiter", "none", "Spelling.NONE"));
    }
    return best.delimiter;
  }

  /** Whether a mark occurs only inside the cells of a table that commas divide. */
  private static boolean onlyInNotes(Trial plain, String file, String head) throws IOException {
    if (head.indexOf(',') < 0 || plain.headerWidth > 1) {
      return false;
    }
    Trial commas = trial(file, head, ',');
    return commas.split
        && (plain.glued
            || (commas.headerWidth > 1
                && commas.headerWidth == commas.width
                && commas.score >= plain.score));
  }

  private static Trial trial(String file, String head, char delimiter) throws IOException {
    List<Row> rows = new ArrayList<>();
    try {
      Rows all = new TextRows(file, new StringReader(head), delimiter, head);
      int cells = 0;
      for (Row row;
          rows.size() < ROWS
              && (cells < 20_000 || rows.size() < 8)
              && (row = all.next()) != null; ) {
        if (row.width > 0 && (!row.comment || row.hashed)) {
          rows.add(row.copy());
          cells += row.size;
        }
      }
    } catch (InvalidInputException e) {
      // If this delimiter is the right one, the real read reports the fault.
      return new Trial(delimiter, 1e-9, true, 0, 0, false, false);
    }
    double score = 0;
    int numeric = 0;
    int split = 0;
    int headerWidth = 0;
    int width = 0;
    boolean torn = false;
    int glued = 0;
    for (Row row : rows) {
      List<Cell> cells = Cell.of(row);
      glued +=
          cells.get(0).type() == Content.TEXT
                  && cells.get(0).text().indexOf(',') > 0
                  && cells.get(0).text().matches("(.*,)?-?\\d+\\.\\d+,.*")
              ? 1
              : 0;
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
      } else if (numeric == 0) {
        headerWidth = row.size;
      }
    }
    return new Trial(
        delimiter, score, 2 * split > numeric, headerWidth, width, torn, 2 * glued > rows.size());
  }
}
