package mfx.commands.embedded;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import mfx.api.Message;
import mfx.commands.Args;
import mfx.commands.Caller;

/**
 * Parsed options, and the {@link Caller} that a command runs with. A series of calls with the same
 * options passes one instance along, so that only the first of them prepares the analysis.
 */
final class Setup implements Caller {
  /** How long an instance is reused. After that, a config file that was edited is read again. */
  private static final long LIFETIME_NANOS = 1_000_000_000L;

  /** Work that ends within this time needs neither a progress bar nor a way to stop it. */
  private static final long QUICK_NANOS = 20_000_000L;

  final Args options;
  final List<Message> told = new CopyOnWriteArrayList<>();
  volatile String progress = "";
  volatile boolean cancelled;
  private final long created = System.nanoTime();

  /** The size of the largest data that were analysed quickly with these options. */
  private long quickCells;

  Setup(Args options) {
    this.options = options;
  }

  boolean isReusable() {
    return !cancelled && System.nanoTime() - created < LIFETIME_NANOS;
  }

  /** Returns whether data of this size are known to take almost no time. */
  boolean isQuick(long cells) {
    return cells <= quickCells;
  }

  /** Notes how long data of some size took, and clears what belonged to that call alone. */
  void finish(long cells, long nanos) {
    quickCells =
        nanos < QUICK_NANOS ? Math.max(quickCells, cells) : Math.min(quickCells, cells - 1);
    told.clear();
    progress = "";
  }

  @Override
  public void tell(Message line) {
    told.add(line);
  }

  @Override
  public Progress start(String things, long count) {
    return options.has("quiet")
        ? share -> {}
        : share -> progress = (int) (100 * share) + "% of " + count + " " + things;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public boolean keepsResults() {
    return true;
  }
}
