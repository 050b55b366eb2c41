package mfx.api;

import org.jspecify.annotations.Nullable;

/**
 * A reason not to trust a result.
 *
 * @param code a stable name, such as {@code poor-fit}
 * @param message the numbers, and what to do
 */
public record Warning(String code, String message) {
  // A record's own versions take a small job a tenth of its time to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Warning warning
        && code.equals(warning.code)
        && message.equals(warning.message);
  }

  @Override
  public int hashCode() {
    return 31 * code.hashCode() + message.hashCode();
  }
}
