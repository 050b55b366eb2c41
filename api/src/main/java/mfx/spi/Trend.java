package mfx.spi;

/**
 * A detrender's trend at one scale, in one of three forms. All three ignore the level of the
 * profile, which is arbitrary, so a backend may restart its sums anywhere.
 */
public sealed interface Trend permits MovingFilter, BoxBasis, PlainTrend {
  /** Returns how many fewer residuals than profile points there are. */
  int lostPoints();

  /** Returns the point at which the first residual stands. */
  default int past() {
    return 0;
  }
}
