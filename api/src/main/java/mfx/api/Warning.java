package mfx.api;

import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A reason not to trust a result.
 *
 * @param code a stable name, such as {@code poor-fit}
 * @param content the figures and what to do, with the advised options as data
 * @param series the index of the one series that it is about, which is 0 for x and 1 for y; empty
 *     if it is about all the data
 */
public record Warning(String code, Message content, OptionalInt series) {
  /**
   * Creates a warning about all the data.
   *
   * @param code a stable name, such as {@code poor-fit}
   * @param content the figures and what to do
   */
  public Warning(String code, Message content) {
    this(code, content, OptionalInt.empty());
  }

  /**
   * Creates a warning about all the data from plain text.
   *
   * @param code a stable name, such as {@code poor-fit}
   * @param message the figures and what to do
   */
  public Warning(String code, String message) {
    this(code, Message.fromString(message));
  }

  /**
   * Confines this warning to one series.
   *
   * @param index the index of that series, which is 0 for x and 1 for y
   * @return the same warning, about that series alone
   */
  public Warning about(int index) {
    return new Warning(code, content, OptionalInt.of(index));
  }

  /**
   * Tells whether this warning bears on a series.
   *
   * @param index the index of the series
   * @return true unless the warning is about another series alone
   */
  public boolean concerns(int index) {
    return series.orElse(index) == index;
  }

  /** {@return the figures and what to do, with any advice spelled as Java calls} */
  public String message() {
    return content.toString();
  }

  /**
   * Spells the message for a front end.
   *
   * @param wording gives the words for each piece of advice
   * @return the finished text
   */
  public String message(Function<Advice, String> wording) {
    return content.text(wording);
  }

  /** Two warnings are equal if they read the same, so a saved one equals its original. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning warning
        && code.equals(warning.code)
        && message().equals(warning.message());
  }

  @Override
  public int hashCode() {
    return 31 * code.hashCode() + message().hashCode();
  }

  @Override
  public String toString() {
    return "Warning[code=" + code + ", message=" + message() + "]";
  }
}
