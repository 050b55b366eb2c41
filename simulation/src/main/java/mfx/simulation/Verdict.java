package mfx.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The three answers, at the 5% level and by the headline method. One is null if its test did not
 * run, or had too few surrogates.
 *
 * @param x the memory of x
 * @param y the memory of y
 * @param linked whether ρ, in the mean or at some fitted scale, is beyond what unlinked series give
 * @param multifractal whether the {@link Intermittency} shows it. A pair that is found unlinked is
 *     not.
 */
public record Verdict(
    @Nullable Memory x,
    @Nullable Memory y,
    @Nullable Boolean linked,
    @Nullable Boolean multifractal) {
  /** What h(2) says about a series. */
  public enum Memory {
    /** It is above what random signs give, and the memory score is above 2. */
    LONG,
    /** It is above what random signs give, but short memory is enough to explain it. */
    SHORT,
    /** It is within what random signs give. */
    NONE,
    /** It is below what random signs give. */
    NEGATIVE
  }
}
