package mfx.cli.command;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import mfx.flags.Args;
import mfx.flags.Flag;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error: redrawn in place on a terminal, and a line now and then in a
 * log.
 */
final class Progress implements DoubleConsumer, AutoCloseable {
  static final Flag QUIET = new Flag("quiet", "", "No progress bar.");

  private final Console console;
  private final @Nullable ProgressBar bar;

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private final boolean terminal = Boolean.getBoolean("mfx.cli.terminal");

  private final long total;

  Progress(String task, long total, Args args, Console console) {
    this.total = total;
    this.console = console;
    AtomicReference<String> last = new AtomicReference<>("");
    Consumer<String> draw =
        line -> {
          if (!line.equals(last.getAndSet(line))) {
            console.err().append(terminal ? "\r" + line : line + "\n").flush();
          }
        };
    bar =
        args.has("quiet")
            ? null
            : new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 200 : 5000)
                .setConsumer(new DelegatingProgressBarConsumer(draw, 78))
                .build();
  }

  @Override
  public void accept(double share) {
    if (bar != null) {
      bar.stepTo((long) (total * share + 1e-6));
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      console.err().append(terminal ? "\n" : "").flush();
    }
  }
}
