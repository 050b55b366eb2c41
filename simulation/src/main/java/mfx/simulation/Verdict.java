package mfx.simulation;

import org.jspecify.annotations.Nullable;

/**
 * The three answers, at the 5% level and by the headline method. One is null if its test did not
 * run, or had too few surrogates.
 *
 * @param x the memory of x
 * @param y the memory of y
 * @param linked whether the mean ρ is beyond what unlinked series give
 * @param multifractal whether the spectrum is wider than fat tails and linear correlation explain
 */
public record Verdict(
    @Nullable Memory x,
    @Nullable Memory y,
    @Nullable Boolean linked,
    @Nullable Boolean multifractal) {
  /** What h(2) says about a series. */
  public enum Memory {
    /** It is above what random signs and a short autoregression give. */
    LONG,
    /** It is above what random signs give, but a short autoregression explains it. */
    SHORT,
    /** It is within what random signs give. */
    NONE,
    /** It is below what random signs give. */
    NEGATIVE
  }
}
