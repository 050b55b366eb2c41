package mfx.api;

/**
 * The data or the settings cannot be analysed. The message says what was given and what is needed.
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates one whose message is fit to show to a user. */
  public InvalidInputException(String message) {
    super(message);
  }
}
