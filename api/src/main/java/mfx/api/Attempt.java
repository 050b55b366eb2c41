package mfx.api;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The result of one item of {@link Analysis#attemptAll}, or the reason why it has none. */
public final class Attempt {
  private final @Nullable Result result;
  private final @Nullable InvalidInputException error;

  Attempt(@Nullable Result result, @Nullable InvalidInputException error) {
    this.result = error == null ? result : null;
    this.error = error;
  }

  /** {@return the result; empty if the data could not be analysed} */
  public Optional<Result> result() {
    return Optional.ofNullable(result);
  }

  /**
   * {@return what an analysis of these data alone would have thrown; empty if there is a result}
   */
  public Optional<InvalidInputException> error() {
    return Optional.ofNullable(error);
  }

  /**
   * Unwraps the result.
   *
   * @return the result
   * @throws InvalidInputException if the data could not be analysed
   */
  public Result orElseThrow() {
    if (error != null) {
      throw error;
    }
    return Objects.requireNonNull(result);
  }

  @Override
  public String toString() {
    return String.valueOf(error == null ? result : error.getMessage());
  }
}
