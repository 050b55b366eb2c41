package mfx.io.layout;

import static mfx.api.Advice.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.cells.Cell;
import mfx.io.cells.Cell.Content;
import mfx.io.cells.Row;
import mfx.io.cells.RowQueue;
import mfx.io.cells.Rows;
import org.jspecify.annotations.Nullable;

/**
 * The rows of data of one table. It ends at a footer or at the next table, and counts what it
 * passes over.
 */
public final class Body implements Rows {
  /** After so many rows that are not data, the table is over. */
  private static final int PATIENCE = 30;

  private static final Set<String> TOTALS =
      Set.of(
          "total",
          "totals",
          "grand total",
          "sum",
          "summe",
          "mean",
          "average",
          "avg",
          "median",
          "min",
          "max",
          "minimum",
          "maximum",
          "std",
          "stdev",
          "sd",
          "count",
          "highest",
          "lowest",
          "difference",
          "change");

  /**
   * The advice for a table without names, which may really be one series wrapped over several
   * columns.
   */
  public static final Message WRAPPED_ADVICE =
      Message.format(
          " If it is one series with several values to a line, use %s.", option("wrapped", true));

  private final Layout layout;
  private final RowQueue queue;
  private final boolean blankSeparated;
  private final Content lead;
  private final int anchor;

  /**
   * Whether the rows may be a list of settings. Such a list ends at the first row that starts with
   * a number.
   */
  private final boolean settings;

  /**
   * The rows after the last row of data that do not look like data. What follows decides whether
   * they are a footer or faulty data.
   */
  private final List<Row> held = new ArrayList<>();

  private final List<Integer> blanksSinceData = new ArrayList<>();

  /** How many rows at the head of the queue count as data, whatever they look like. */
  private int forced;

  public final List<Integer> blankLines = new ArrayList<>();
  public int comments;
  public int repeatedHeaders;
  public int lastLine;

  /** The first row after the data, or empty. */
  public String footer = "";

  public Body(Layout layout, RowQueue queue, boolean blankSeparated) {
    this.layout = layout;
    this.queue = queue;
    this.blankSeparated = blankSeparated;
    lead = layout.type(0);
    anchor = Math.max(0, layout.lastNumberColumn - 1);
    settings = lead == Content.TEXT && !layout.hasHeader();
    forced = 1;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (true) {
      Row row = held.size() < PATIENCE ? queue.next() : null;
      if (row == null) {
        if (held.isEmpty() || !isFaultyData(held.get(0))) {
          return end();
        }
        retry(held);
      } else if (row.width == 0) {
        blanksSinceData.add(row.line);
      } else if (layout.isComment(row)) {
        comments++;
      } else if (forced == 0 && !isData(row)) {
        held.add(row.copy());
      } else if (held.isEmpty()) {
        forced = Math.max(0, forced - 1);
        if (!blanksSinceData.isEmpty()) {
          blankLines.addAll(blanksSinceData);
          blanksSinceData.clear();
        }
        lastLine = row.line;
        checkWidth(row);
        return row;
      } else {
        queue.putBack(List.of(row.copy()));
        if (!resumes(row)) {
          return end();
        }
      }
    }
  }

  /**
   * Returns the advice to skip lines if a fault is near the top, where the row may belong to a
   * header. Otherwise it returns an empty message.
   */
  public static Message skipAdvice(int row) {
    return row < 100
        ? Message.format(
            " If the data start further down, give %s the number of lines above them.",
            option("skip"))
        : Message.EMPTY;
  }

  private @Nullable Row end() {
    footer = held.isEmpty() ? "" : held.get(0).joined();
    queue.putBack(held);
    return null;
  }

  /** Reads held rows again as data, so that their columns can report the faulty cell. */
  private void retry(List<Row> rows) {
    queue.putBack(rows);
    forced = rows.size();
    held.clear();
  }

  /**
   * Called when a row of data follows rows that were not data. Returns whether it continues the
   * same table, or else starts a new one.
   */
  private boolean resumes(Row next) {
    boolean repeated = true;
    boolean header = false;
    for (Row row : held) {
      repeated &= layout.above.contains(row.joined());
      header |=
          (row.width > 1 || layout.usualWidth == 1)
              && Cell.count(Cell.of(row), Content.TEXT) > 0
              && Cell.count(Cell.of(row), Content.DATE) == 0
              && 2 * Cell.count(Cell.of(row), Content.NUMBER) < row.width
              && !isTotal(row);
    }
    if (repeated) {
      repeatedHeaders += held.size();
      held.clear();
      blanksSinceData.clear();
      return true;
    }
    if (!blanksSinceData.isEmpty()
        && (next.size != layout.usualWidth || Cell.of(next.text(0)).type() != lead)) {
      return false;
    }
    Row last = held.get(held.size() - 1);
    boolean names =
        !blankSeparated || last.width == layout.usualWidth || !blanksSinceData.isEmpty();
    if (header
        && names
        && (settings || !blanksSinceData.isEmpty() || (held.size() > 1 && last.width > 1))) {
      return false;
    }
    Row first = held.get(0);
    if (layout.usualWidth > 1
        && (first.width == 1 || (blankSeparated && first.width != layout.usualWidth))
        && !first.startsNumeric(0)
        && lead != Content.TEXT) {
      throw InvalidInputException.of(
          "%s: %s is text among the data. Remove the line, or start it with #.%s",
          layout.headings.get(0).at(first.line),
          Heading.quote(first.text(0)),
          skipAdvice(first.line));
    }
    retry(held);
    return true;
  }

  /**
   * Returns whether the row after the last data is a row of data with a fault in it, and not a
   * footer.
   */
  private boolean isFaultyData(Row row) {
    boolean apart = !blanksSinceData.isEmpty() && blanksSinceData.get(0) < row.line;
    if (apart || lead == Content.TEXT || isTotal(row) || row.width != layout.usualWidth) {
      return false;
    }
    return row.width == 1
        ? row.text(0).indexOf(' ') < 0
        : Cell.of(row).get(anchor).type() == Content.NUMBER
            && (!blankSeparated || Cell.count(Cell.of(row), Content.TEXT) == 1);
  }

  private static boolean isTotal(Row row) {
    int length = row.end(0) - row.start(0);
    return length > 1
        && length < 13
        && Character.isLetter(row.chars[0])
        && TOTALS.contains(row.text(0).toLowerCase(Locale.ROOT).replace(":", ""));
  }

  private boolean isData(Row row) {
    if (row.size == 1 && layout.usualWidth > 2) {
      return false;
    }
    if (lead == Content.TEXT
        ? isTotal(row) || (settings && Cell.of(row.text(0)).type() != Content.TEXT && !row.hashed)
        : row.size == 1 && layout.usualWidth > 1 && !row.startsNumeric(0)) {
      return false;
    }
    if ((lead == Content.TEXT || row.startsNumeric(0)) && row.startsNumeric(anchor)) {
      return true;
    }
    List<Cell> cells = Cell.of(row);
    int fitting = 0;
    int misfits = 0;
    for (int column = 0; column < cells.size(); column++) {
      Cell cell = cells.get(column);
      if (layout.type(column) == Content.NUMBER || layout.type(column) == Content.DATE) {
        fitting += cell.type() == Content.NUMBER || cell.type() == Content.DATE ? 1 : 0;
        misfits += cell.isNumberLike() ? 0 : 1;
      }
    }
    if (misfits == 0) {
      return lead != Content.TEXT || row.size > 1;
    }
    return fitting > 0
        && (lead == Content.TEXT || cells.get(0).isNumberLike())
        && (!blankSeparated || fitting > misfits || row.width == layout.usualWidth);
  }

  /** Throws if a row's width could put its numbers under the wrong names. */
  private void checkWidth(Row row) {
    int width = layout.headings.size();
    if (row.width > width
        && !settings
        && !row.text(width).startsWith("#")
        && Cell.of(row).get(layout.type(width - 1) == Content.TEXT ? width - 1 : width).type()
            == Content.NUMBER) {
      throw new InvalidInputException(
          String.format(
              "%sthe row has %s cells, but the table has %s columns. Remove the extra cell, or"
                  + " quote a number that has the separator in it.",
              place(row, width), row.width, width));
    }
    if (blankSeparated && row.width < layout.lastNumberColumn && !settings) {
      throw InvalidInputException.of(
          "%sthe row is short, and with spaces as separators there is no telling which cell is"
              + " missing. Write NA in its place.%s%s",
          place(row, row.width), (layout.hasHeader() ? "" : WRAPPED_ADVICE), skipAdvice(row.line));
    }
  }

  private String place(Row row, int column) {
    return layout.headings.get(0).file() + ", line " + row.line + ", column " + (column + 1) + ": ";
  }
}
