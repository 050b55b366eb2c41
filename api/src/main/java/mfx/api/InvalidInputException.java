package mfx.api;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The data or the settings cannot be analysed. The message says what was given and what is needed.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message with its advice still as data. */
  private final String text;

  /** Creates one whose message is fit to show to a user. It may hold {@link Advice}. */
  public InvalidInputException(String message) {
    this(message, null);
  }

  /** Creates one that keeps its cause. */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message == null ? null : Advice.spell(message, Advice::java), cause);
    text = String.valueOf(message);
  }

  /** Returns the message with its advice spelled by {@code wording}, and not as Java calls. */
  public String message(Function<Advice, String> wording) {
    return Advice.spell(text, wording);
  }

  /** Returns this fault with words in front that say where it arose. */
  public InvalidInputException withPrefix(String words) {
    return new InvalidInputException(words + text, this);
  }
}
