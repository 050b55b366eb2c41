package mfx.api;

/** Which boxes are taken from the L residuals at scale s. */
public enum BoxLayout {
  /** As many as fit from the front and, if some residuals are left over, as many from the back. */
  BOTH,
  /** Only those from the front, as in Peng's and Ihlen's programs. */
  FRONT,
  /**
   * All L - s + 1, as in Podobnik and Stanley's DCCA, whose boxes of "size n" hold s = n + 1
   * points.
   */
  OVERLAP
}
