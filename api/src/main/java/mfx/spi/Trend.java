package mfx.spi;

/**
 * A detrender's trend at one scale, in one of three forms. All three ignore the level of the
 * profile, which is arbitrary, so a backend may restart its sums anywhere.
 */
public sealed interface Trend permits MovingFilter, BoxBasis, PlainTrend {
  /** {@return how many fewer residuals than profile points there are} */
  int lostPoints();

  /** {@return the index of the profile point that the first residual belongs to} */
  default int past() {
    return 0;
  }
}
