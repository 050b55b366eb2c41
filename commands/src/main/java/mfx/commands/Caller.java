package mfx.commands;

import java.util.function.DoubleConsumer;
import mfx.api.Advice;
import mfx.api.Message;

/** The front end that runs a command. It hears how the work goes, and may stop it. */
public interface Caller {
  Flag QUIET = new Flag("quiet", "", "No progress bar.");

  /** Takes the share of some work that is done, until it is closed. */
  interface Progress extends DoubleConsumer, AutoCloseable {
    @Override
    default void close() {}
  }

  /** Shows a line that is no part of the result. It may hold {@code Advice}. */
  void tell(String line);

  /** Shows a line that is no part of the result, with its advice spelled for this front end. */
  default void tell(Message line) {
    tell(line.text(Advice::toString));
  }

  /** Starts to show the progress of work on so many things. */
  default Progress start(String things, long count) {
    return share -> {};
  }

  default boolean isCancelled() {
    return false;
  }

  /** Returns whether the result may be saved later, and so needs its files' checksums. */
  default boolean keepsResults() {
    return false;
  }
}
