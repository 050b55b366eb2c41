package mfx.cpu.kernel;

/**
 * The loops for a matrix of pairs. A panel interleaves the residuals of eight series, so two panels
 * give the products of 64 pairs.
 */
public interface PanelKernels {
  /** The number of series that are interleaved in a panel. */
  int SIDE = 8;

  /**
   * For every series i of panel a and j of panel b, stores Σ a_i b_j in out[at + 8i + j] and Σ |a_i
   * b_j| 64 places further on.
   */
  void panelSums(double[] a, double[] b, int from, int count, double[] out, int at);

  /** Adds Σ a_i b_j to out[at + 8i + j]. */
  void addGram(double[] a, double[] b, int count, double[] out, int at);
}
