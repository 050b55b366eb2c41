package mfx.moments;

/**
 * The moments of a pair's four box values.
 *
 * @param cross of the box value that the settings name
 * @param signed of mean(e_x e_y), which ρ is made from
 */
public record PairMoments(MomentTable xx, MomentTable yy, MomentTable cross, MomentTable signed) {
  /** Returns those of one series, which is a pair with y = x. */
  public static PairMoments ofOne(MomentTable xx) {
    return new PairMoments(xx, xx, xx, xx);
  }
}
