package mfx.api;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A reason not to trust a result.
 *
 * @param code a stable name, such as {@code poor-fit}
 * @param message the numbers, and what to do
 */
public record Warning(String code, String message) {
  /** Returns the numbers and what to do, with any {@link Advice} spelled as Java calls. */
  @Override
  public String message() {
    return message(Advice::java);
  }

  /** Returns the message with its advice spelled by {@code wording}. */
  public String message(Function<Advice, String> wording) {
    return Advice.spell(message, wording);
  }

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
