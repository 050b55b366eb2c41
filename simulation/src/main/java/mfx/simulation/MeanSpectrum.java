package mfx.simulation;

import java.util.List;

/**
 * The xy spectrum, averaged over the surrogates of one kind. Beside the spectrum of the data, those
 * of {@link Surrogate#SHUFFLED} and {@link Surrogate#IAAFT} show the sources of multifractality:
 * fat tails, linear correlation, and the rest. Each list has an entry for each q.
 *
 * @param h the mean of h(q)
 * @param alpha the mean of α(q)
 * @param f the mean of f(α)
 * @param deltaH the mean of Δh
 * @param width the mean of the width
 */
public record MeanSpectrum(
    List<Double> h, List<Double> alpha, List<Double> f, double deltaH, double width) {
  /**
   * Copies the lists.
   *
   * @param h the mean of h(q)
   * @param alpha the mean of α(q)
   * @param f the mean of f(α)
   * @param deltaH the mean of Δh
   * @param width the mean of the width
   */
  public MeanSpectrum {
    h = List.copyOf(h);
    alpha = List.copyOf(alpha);
    f = List.copyOf(f);
  }
}
