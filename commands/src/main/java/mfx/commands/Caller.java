package mfx.commands;

import java.util.function.DoubleConsumer;
import mfx.api.Message;

/** The front end that runs a command. It is told of notes and progress, and can stop the work. */
public interface Caller {
  Flag QUIET = new Flag("quiet", "", "No progress bar.");

  /** Receives the share of the work that is done, from 0 to 1, until it is closed. */
  interface Progress extends DoubleConsumer, AutoCloseable {
    @Override
    default void close() {}
  }

  /** Shows a line that is no part of the result, with its advice spelled for this front end. */
  void tell(Message line);

  /** Shows a line of plain text that is no part of the result. */
  default void tell(String line) {
    tell(Message.of(line));
  }

  /** Starts to show the progress of work on a number of things, such as 199 "surrogates". */
  default Progress start(String things, long count) {
    return share -> {};
  }

  /** Returns whether the user has asked to stop the work. */
  default boolean isCancelled() {
    return false;
  }

  /** Returns whether the result may be saved later, and so needs its files' checksums. */
  default boolean keepsResults() {
    return false;
  }
}
