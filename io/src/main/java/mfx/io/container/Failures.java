package mfx.io.container;

import java.io.EOFException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import mfx.api.InvalidInputException;

/** Turns the failures of streams and parsers into messages for the user. */
public final class Failures {
  private Failures() {}

  /** Explains a failure of the stream, or of a library that parses it. */
  public static InvalidInputException unreadable(String name, Throwable failure) {
    Throwable cause = failure;
    Predicate<Throwable> endsEarly =
        one ->
            one instanceof EOFException
                || String.valueOf(one.getMessage())
                    .matches("(?is)unexpected end of (stream|file|input).*");
    boolean truncated = endsEarly.test(cause);
    while (cause.getCause() != null && !(cause instanceof InvalidInputException)) {
      cause = cause.getCause();
      truncated |= endsEarly.test(cause);
    }
    if (failure instanceof CancellationException cancelled) {
      throw cancelled;
    }
    if (cause instanceof InvalidInputException explained) {
      return explained;
    }
    return new InvalidInputException(
        truncated
            ? name + " is truncated: it ends before its data do. Copy or download it again."
            : "Cannot read "
                + name
                + ": "
                + Objects.requireNonNullElse(cause.getMessage(), "it is damaged")
                + ". Check the file, or save it again.",
        failure);
  }
}
