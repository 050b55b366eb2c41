package mfx.api;

/** A backend or detrender is missing, unusable or broken. The message names it. */
public final class PluginException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /**
   * Creates an exception without a cause.
   *
   * @param message the fault and its cure, in words that are fit to show to a user
   */
  public PluginException(String message) {
    super(message);
  }

  /**
   * Creates an exception that keeps what the plugin threw.
   *
   * @param message the fault and its cure, in words that are fit to show to a user
   * @param cause what the plugin threw
   */
  public PluginException(String message, Throwable cause) {
    super(message, cause);
  }
}
