package mfx.fit;

import mfx.api.Fluctuations;
import mfx.moments.MomentMath;
import mfx.spi.Moments;

/** Sums up one scale's moments for fits and warnings. */
public final class Summaries {
  private Summaries() {}

  public static Fluctuations.Summary of(
      Moments m, double unit, double independentBoxes, double meanTerm) {
    return new Fluctuations.Summary(
        MomentMath.rms(m) / unit,
        Math.sqrt(MomentMath.logVariance(m)),
        independentBoxes,
        m.flat(),
        meanTerm);
  }
}
