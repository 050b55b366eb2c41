package mfx.study;

import java.util.List;
import java.util.Optional;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.Message;
import mfx.api.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What was found in one {@link Subject}.
 *
 * @param origin its file and column
 * @param at its place on each other axis of its array
 * @param points its number of points or cells; zero if it has no estimates
 * @param estimates one for each method, for each fit range in turn. A range that the subject is too
 *     short for has none.
 * @param warnings its warnings
 * @param doubts the codes of the warnings that undermine its h
 * @param error why it has no estimates; null if it has some, or if it is an empty cell
 */
public record SubjectResult(
    Data.Origin origin,
    List<Coordinate> at,
    int points,
    List<Estimate> estimates,
    List<Warning> warnings,
    List<String> doubts,
    @Nullable Message error) {
  /** {@return whether it is an empty cell of a grid, which has no estimates and no error} */
  public boolean isEmpty() {
    return estimates.isEmpty() && error == null;
  }

  /**
   * Finds one of the estimates.
   *
   * @param method the method with all its arguments, as {@link Estimate#method} gives it
   * @param fit the fit range as it was asked for
   * @return the estimate, unless the subject failed or is too short for that range
   */
  public Optional<Estimate> estimate(String method, String fit) {
    for (Estimate estimate : estimates) {
      if (estimate.method().equals(method) && estimate.fit().equals(fit)) {
        return Optional.of(estimate);
      }
    }
    return Optional.empty();
  }
}
