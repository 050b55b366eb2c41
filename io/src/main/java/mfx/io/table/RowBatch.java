package mfx.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mfx.api.InvalidInputException;
import mfx.io.cells.Row;
import mfx.io.cells.Rows;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/**
 * Copies of some rows, so that one thread can read their cells while another finds the next rows.
 */
final class RowBatch {
  /** The number of characters at which a batch is full. */
  private static final int FULL = 1 << 17;

  /**
   * Each row counts for this many extra characters, which limits the size of a batch of very short
   * rows.
   */
  private static final int PER_ROW = 16;

  private final List<Row> rows = new ArrayList<>();
  private int count;
  private boolean last;
  private @Nullable InvalidInputException fault;

  /** Gives every row to a reader, in order. Returns the fault that ended the rows, if one did. */
  static @Nullable InvalidInputException readAll(Rows source, Consumer<Row> reader, int threads) {
    Pool pool = new Pool(threads, null, () -> false);
    RowBatch[] batches = {new RowBatch(), new RowBatch()};
    batches[0].fill(source);
    for (int turn = 0; ; turn = 1 - turn) {
      RowBatch full = batches[turn];
      RowBatch next = batches[1 - turn];
      List<Runnable> tasks =
          List.of(() -> full.rows.subList(0, full.count).forEach(reader), () -> next.fill(source));
      pool.forEach(full.last ? 1 : 2, () -> task -> tasks.get(task).run());
      if (full.last) {
        return full.fault;
      }
    }
  }

  private void fill(Rows source) {
    count = 0;
    try {
      for (int size = 0; size < FULL && !last; ) {
        Row row = source.next();
        last = row == null;
        if (row != null) {
          if (count == rows.size()) {
            rows.add(row.copy());
          } else {
            rows.get(count).become(row);
          }
          count++;
          size += row.start(row.size) + row.size + PER_ROW;
        }
      }
    } catch (InvalidInputException e) {
      fault = e;
      last = true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
