package mfx.api;

/** Which boxes are taken from the L residuals at scale s. */
public enum BoxLayout {
  /** As many as fit from the front and, if some residuals are left over, as many from the back. */
  BOTH,
  /** Only those from the front, as in Peng's and Ihlen's programs. */
  FRONT,
  /**
   * A box starts at every point, so L residuals give L - s + 1 boxes. This is the layout of
   * Podobnik and Stanley's DCCA, whose boxes of "size n" hold s = n + 1 points.
   */
  OVERLAP
}
