package mfx.api;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The data or the settings cannot be analysed. The message says what was given and what is needed.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The message, with its advice as tokens. This is the serialized form of every release. */
  private final String text;

  /** The message, with its advice as data. It is null if only {@link #text} was given. */
  private final @Nullable Message content;

  /**
   * Creates an exception from plain text.
   *
   * @param message the cause and the cure, in words that are fit to show to a user
   */
  public InvalidInputException(String message) {
    this(message, null);
  }

  /**
   * Creates an exception from plain text, and keeps its cause.
   *
   * @param message the cause and the cure, in words that are fit to show to a user
   * @param cause the failure that led to this one, if any
   */
  public InvalidInputException(String message, @Nullable Throwable cause) {
    super(message == null ? null : Advice.spell(message, Advice::java), cause);
    text = String.valueOf(message);
    content = null;
  }

  private InvalidInputException(@Nullable Throwable cause, Message content) {
    super(content.toString(), cause);
    this.text = content.text(Advice::toString);
    this.content = content;
  }

  /**
   * Creates an exception whose message may advise options.
   *
   * @param pattern the cause and the cure, as a pattern for {@link Message#format}
   * @param arguments advice, messages or other values for the pattern
   * @return the exception
   */
  public static InvalidInputException of(String pattern, @Nullable Object... arguments) {
    return of(Message.format(pattern, arguments));
  }

  /**
   * Creates an exception from a message.
   *
   * @param content the cause and the cure
   * @return the exception
   */
  public static InvalidInputException of(Message content) {
    return new InvalidInputException(null, content);
  }

  /**
   * Records the failure that led to this one.
   *
   * @param cause that failure
   * @return an exception with the same message and this cause
   */
  public InvalidInputException withCause(Throwable cause) {
    return new InvalidInputException(cause, content());
  }

  /** {@return the message, with its advice as data} */
  public Message content() {
    return content == null ? Message.fromString(text) : content;
  }

  /**
   * Spells the message for a front end.
   *
   * @param wording gives the words for each piece of advice
   * @return the finished text
   */
  public String message(Function<Advice, String> wording) {
    return content().text(wording);
  }

  /**
   * Says where this fault arose.
   *
   * @param words the text to put in front of the message
   * @return an exception with the longer message, caused by this one
   */
  public InvalidInputException withPrefix(String words) {
    return new InvalidInputException(this, Message.fromString(words).plus(content()));
  }
}
