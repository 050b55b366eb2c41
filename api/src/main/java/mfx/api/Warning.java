package mfx.api;

/**
 * A reason not to trust a result.
 *
 * @param code a stable name, such as {@code poor-fit}
 * @param message the numbers, and what to do
 */
public record Warning(String code, String message) {}
