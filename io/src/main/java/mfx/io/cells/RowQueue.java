package mfx.io.cells;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mfx.api.InvalidInputException;
import mfx.io.container.InputLimits;
import org.jspecify.annotations.Nullable;

/**
 * A stream of rows into which rows can be put back. It also replaces the user's words for "missing"
 * with NA.
 */
public final class RowQueue implements Rows {
  /**
   * No series is this short, so a file of fewer rows that is much wider holds its series in rows.
   */
  private static final int FEW_ROWS = 16;

  private final Rows source;
  private final Set<String> words = new HashSet<>();
  private final Deque<Row> returned = new ArrayDeque<>();

  public RowQueue(Rows source, @Nullable List<String> na) {
    this.source = source;
    for (String code : na == null ? List.<String>of() : na) {
      if (Cell.of(code).type() != Cell.Content.NUMBER) {
        words.add(code);
      }
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    Row row = source.next();
    if (row != null && holdsOnlySeparators(row)) {
      row.clear(row.line);
    }
    if (row == null || words.isEmpty()) {
      return row;
    }
    Row plain = new Row();
    plain.clear(row.line);
    plain.comment = row.comment;
    plain.hashed = row.hashed;
    for (int i = 0; i < row.size; i++) {
      plain.add(words.contains(row.text(i)) ? "NA" : row.text(i));
    }
    return plain;
  }

  /** A table that passed through two programs may end in rows with the separators of both. */
  private static boolean holdsOnlySeparators(Row row) {
    int end = row.width == 0 ? 0 : row.end(row.width - 1);
    for (int i = 0; i < end; i++) {
      if (",;|".indexOf(row.chars[i]) < 0) {
        return false;
      }
    }
    return end > 0;
  }

  /** Makes these rows, which must be copies, the next ones. */
  public void putBack(List<Row> rows) {
    for (int i = rows.size() - 1; i >= 0; i--) {
      returned.push(rows.get(i));
    }
  }

  /**
   * Turns series that run along lines into columns, and returns whether it did so.
   *
   * @param always whether the user said that they do; otherwise only a few long lines are turned
   */
  public boolean turnIfWide(boolean always) throws IOException {
    List<Row> all = new ArrayList<>();
    List<Row> filled = new ArrayList<>();
    int width = 0;
    for (Row row;
        (always || (filled.size() <= FEW_ROWS && all.size() < 10_000))
            && (row = next()) != null; ) {
      all.add(row.copy());
      if (row.width > 0 && !row.comment) {
        filled.add(all.get(all.size() - 1));
        width = Math.max(width, row.width);
      }
    }
    int widest = width;
    if (!always && (filled.size() > FEW_ROWS || all.size() == 10_000 || width < 2.5 * FEW_ROWS)) {
      putBack(all);
      return false;
    }
    filled.removeIf(title -> title.width < 0.2 * widest && !(always && title.width > 1));
    if (filled.size() > InputLimits.COLUMNS) {
      throw InvalidInputException.of(
          "The table has over %s lines, which is the limit on series along lines. Leave out %s.",
          InputLimits.COLUMNS, option("along"));
    }
    for (int i = 0; i < width; i++) {
      Row turned = new Row();
      turned.clear(filled.get(0).line);
      for (Row row : filled) {
        turned.add(row.text(i));
      }
      returned.add(turned.copy());
    }
    return true;
  }
}
