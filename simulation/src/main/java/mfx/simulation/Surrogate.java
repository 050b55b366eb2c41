package mfx.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.text.Words;
import org.apache.commons.rng.UniformRandomProvider;

/** A way to make data that keep some properties of the originals and lose the rest. */
public enum Surrogate {
  /** One random order for both series. Asks whether there is memory. */
  SHUFFLED("The observations are independent of one another in time: there is no memory."),
  /**
   * Iterated amplitude-adjusted Fourier surrogates, which keep each series' values, both spectra
   * and the cross-spectrum. Asks whether the spectrum is wider than those explain.
   */
  IAAFT(
      "The data are a linear Gaussian process seen through a fixed distortion: linear correlation"
          + " and fat tails explain everything."),
  /**
   * As {@link #INTERVAL}, with signs of its own for each series. It keeps their memories and their
   * shared volatility, and asks whether ρ is significant.
   */
  UNLINKED("Each series has its own memory, but x and y are not correlated with each other."),

  /** Random signs, which keep fat tails and clustered volatility. Asks whether there is memory. */
  SIGNS(
      "The signs of the observations are independent: there is no memory, though volatility may"
          + " cluster."),

  /**
   * Random signs on the residuals of an autoregression of order 2. Asks whether short memory
   * explains h(2).
   */
  SHORT_MEMORY("The data are an autoregression of order 2: their memory is short."),

  /**
   * Random signs on the fractional difference of order h(2) - 0.5. These are replicates, whose
   * spread gives intervals.
   */
  INTERVAL("The data have the memory and the link that were measured.");

  private final String hypothesis;

  Surrogate(String hypothesis) {
    this.hypothesis = hypothesis;
  }

  /** Returns the null hypothesis in one sentence. */
  public String hypothesis() {
    return hypothesis;
  }

  /**
   * Returns a function from an index to that surrogate of one series or a pair. Any thread may call
   * it.
   */
  public IntFunction<List<double[]>> of(List<double[]> series, long seed) {
    requireCount(series.size());
    // The kinds that need h(2) take it from DFA-1.
    return of(
        series,
        new int[] {series.get(0).length},
        m ->
            Analysis.defaults()
                .withMethods("dfa")
                .withQ(2)
                .withScreening(false)
                .analyze(series.get(m))
                .headline()
                .xx()
                .hurst(),
        seed);
  }

  private void requireCount(int count) {
    if (count > 2 || count < (this == UNLINKED ? 2 : 1)) {
      throw new InvalidInputException(
          String.format(
              "%s series were given, but %s surrogates need %s",
              count, Words.of(this), this == UNLINKED ? "two." : "one or two."));
    }
  }

  /** Returns whether this kind has a meaning for some data. */
  public boolean suits(Data data) {
    return !(this == UNLINKED && data.values().size() < 2)
        && !(this == IAAFT && data.shape().length > 1);
  }

  IntFunction<List<double[]>> of(
      List<double[]> series, int[] shape, IntToDoubleFunction hurst, long seed) {
    requireCount(series.size());
    if (this == IAAFT && shape.length > 1) {
      throw new InvalidInputException(
          "IAAFT surrogates are for series. Test a field with the other kinds.");
    }
    Function<UniformRandomProvider, List<double[]>> draw =
        switch (this) {
          case SHUFFLED -> random -> Randomness.shuffled(series, random);
          case IAAFT -> new Iaaft(series)::draw;
          case SIGNS ->
              new RandomSigns(series, shape, (m, values, stride, side) -> Whitening.NONE, true)
                  ::draw;
          case SHORT_MEMORY ->
              new RandomSigns(
                      series,
                      shape,
                      (m, values, stride, side) ->
                          Whitening.Autoregression.fit(values, stride, side),
                      true)
                  ::draw;
          case INTERVAL, UNLINKED ->
              RandomSigns.fractional(series, shape, hurst, this == INTERVAL)::draw;
        };
    return index -> draw.apply(Randomness.stream(seed, name().hashCode(), index));
  }
}
