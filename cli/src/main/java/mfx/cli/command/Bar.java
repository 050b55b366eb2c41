package mfx.cli.command;

import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import mfx.commands.Caller;

/**
 * A progress bar on standard error: redrawn in place on a terminal, and a line now and then in a
 * log.
 */
final class Bar implements Caller.Progress {
  private final PrintWriter err;
  private final ProgressBar bar;

  /** Whether standard error is a terminal. Java cannot tell, so the launcher says. */
  private final boolean terminal = Boolean.getBoolean("mfx.cli.terminal");

  private final long total;

  Bar(String task, long total, PrintWriter err) {
    this.total = total;
    this.err = err;
    AtomicReference<String> last = new AtomicReference<>("");
    Consumer<String> draw =
        line -> {
          if (!line.equals(last.getAndSet(line))) {
            err.append(terminal ? "\r" + line : line + "\n").flush();
          }
        };
    bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? 200 : 5000)
            .setConsumer(new DelegatingProgressBarConsumer(draw, 78))
            .build();
  }

  @Override
  public void accept(double share) {
    bar.stepTo((long) (total * share + 1e-6));
  }

  @Override
  public void close() {
    bar.close();
    err.append(terminal ? "\n" : "").flush();
  }
}
