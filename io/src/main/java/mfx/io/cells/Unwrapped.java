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

  /** The line being read, which its source may reuse; null once there are no more. */
  private @Nullable Row line = new Row();

  private int next;

  public Unwrapped(Rows lines) {
    this.lines = lines;
  }

  @Override
  public @Nullable Row next() throws IOException {
    while (line != null && next == line.width) {
      line = lines.next();
      next = 0;
    }
    if (line == null) {
      return null;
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
