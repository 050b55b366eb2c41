package mfx.io.cells;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One series that is written several values to a line, as rows of one cell. A line of text stays
 * one row.
 */
public final class Unwrapped implements Rows {
  private final Rows lines;
  private final Row cell = new Row();
  private Row line = new Row();
  private int next;

  public Unwrapped(Rows lines) {
    this.lines = lines;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (next == line.width) {
      Row following = lines.next();
      if (following == null) {
        return null;
      }
      line = following;
      next = 0;
    }
    cell.clear(line.line);
    cell.comment = line.comment;
    boolean text =
        next == 0
            && (line.comment || (!line.startsNumeric(0) && !Cell.of(line.text(0)).isNumberLike()));
    cell.add(text ? line.joined() : line.text(next));
    next = text ? line.width : next + 1;
    return cell;
  }
}
