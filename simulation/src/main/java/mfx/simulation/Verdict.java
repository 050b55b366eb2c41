package mfx.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The answers on memory, the link and multifractality, at the 5% level and by the headline method.
 * An answer is null if its test did not run, or had too few surrogates.
 *
 * @param x the memory of x
 * @param y the memory of y
 * @param linked whether the series are correlated beyond their cycles, trends and steps, as {@link
 *     Link} tests it
 * @param multifractal whether the {@link Intermittency} shows multifractality. A pair that is found
 *     unlinked is not multifractal.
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
