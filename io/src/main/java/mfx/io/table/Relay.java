package mfx.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import mfx.io.cells.Row;
import org.jspecify.annotations.Nullable;

/**
 * Passes rows on in their order. In a large table it does so from another thread, a batch at a
 * time, since reading the cells takes as long as finding them.
 */
final class Relay implements AutoCloseable {
  /** Before so many characters, a second thread would only compete with the compiler. */
  private static final int ALONE = 1 << 20;

  private static final int BATCH = 1 << 17;

  /** What a row weighs beyond its characters, which bounds a batch of short ones. */
  private static final int ROW = 16;

  private final Consumer<Row> reader;
  private long passed;
  private List<Row> filling = new ArrayList<>();
  private List<Row> spare = new ArrayList<>();
  private int count;
  private int weight;
  private @Nullable FutureTask<Boolean> running;

  Relay(Consumer<Row> reader) {
    this.reader = reader;
  }

  /** The caller may reuse the row. */
  void pass(Row row) {
    if (passed < ALONE) {
      passed += row.start(row.size);
      reader.accept(row);
      return;
    }
    if (count == filling.size()) {
      filling.add(row.copy());
    } else {
      filling.get(count).become(row);
    }
    count++;
    weight += row.start(row.size) + row.size + ROW;
    if (weight >= BATCH) {
      await();
      List<Row> full = filling.subList(0, count);
      running = new FutureTask<>(() -> full.forEach(reader), true);
      ForkJoinPool.commonPool().execute(running);
      List<Row> free = spare;
      spare = filling;
      filling = free;
      count = 0;
      weight = 0;
    }
  }

  private void await() {
    FutureTask<Boolean> task = running;
    running = null;
    if (task == null) {
      return;
    }
    // This does nothing unless the pool is too busy to have started it.
    task.run();
    try {
      task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Reading was cancelled.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Returns once every row has been read. */
  @Override
  public void close() {
    await();
    for (int i = 0; i < count; i++) {
      reader.accept(filling.get(i));
    }
  }
}
