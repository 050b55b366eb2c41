package mfx.api;

/** A backend or detrender is missing, unusable or broken. The message names it. */
public final class PluginException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Creates one whose message is fit to show to a user. */
  public PluginException(String message) {
    super(message);
  }

  /** Creates one that keeps what the plugin threw. */
  public PluginException(String message, Throwable cause) {
    super(message, cause);
  }
}
