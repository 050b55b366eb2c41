package mfx.simulation;

import java.util.List;

/**
 * One method's result against one null hypothesis. The p-values are not corrected for testing many
 * q or scales.
 *
 * <p>The coefficients are those of the data as they are. Against {@link Surrogate#UNLINKED}, a
 * shared cycle, trend or step therefore makes them significant. {@link Inference#link} tests the
 * link beyond such patterns.
 *
 * @param surrogate the kind of surrogate
 * @param method the method with all its arguments
 * @param count the number of surrogates
 * @param h h_xy for each q; two-sided
 * @param width the width of the xy spectrum; one-sided, since only a wider one is evidence
 * @param rho ρ at q = 2 for each scale; two-sided, and empty for one series
 * @param meanRho the mean of that ρ over the fit range: one test for all scales
 */
public record Significance(
    Surrogate surrogate,
    String method,
    int count,
    List<Band> h,
    Band width,
    List<Band> rho,
    Band meanRho) {
  /**
   * Copies the lists.
   *
   * @param surrogate the kind of surrogate
   * @param method the method with all its arguments
   * @param count the number of surrogates
   * @param h h_xy for each q; two-sided
   * @param width the width of the xy spectrum; one-sided, since only a wider one is evidence
   * @param rho ρ at q = 2 for each scale; two-sided, and empty for one series
   * @param meanRho the mean of that ρ over the fit range: one test for all scales
   */
  public Significance {
    h = List.copyOf(h);
    rho = List.copyOf(rho);
  }
}
