package mfx.simulation;

/**
 * The test of one pair of a matrix by one method. Its score is |mean ρ| once each series has lost
 * its own cycles, trend and steps, in units of the root mean square over the unlinked surrogates.
 * The p-values are NaN where the pair has no ρ.
 *
 * @param p the rank of the score among the pair's own surrogates
 * @param pAdjusted its rank among the largest scores over all pairs (Westfall and Young), which
 *     allows for the number of pairs
 */
public record PairLink(double p, double pAdjusted) {
  /**
   * {@return whether the pair is linked at the 5% level, after allowing for the number of pairs}
   */
  public boolean isLinked() {
    return pAdjusted <= Band.LEVEL;
  }
}
