package mfx.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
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
   * Random signs of its own for each series, on the residuals of its best ARFIMA model, once the
   * cycles, trends and steps of both are removed. It keeps their memories and their shared
   * volatility, and asks whether they are linked beyond those patterns. Fields keep their patterns,
   * and use the filter of {@link #INTERVAL}.
   */
  UNLINKED(
      "Each series has its own memory, but beyond their cycles, trends and steps, x and y are not"
          + " correlated with each other."),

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

  /** {@return the null hypothesis in one sentence} */
  public String hypothesis() {
    return hypothesis;
  }

  /**
   * {@return a function from an index to that surrogate of one series or a pair} Any thread may
   * call it.
   *
   * @param series one series or a pair
   * @param seed selects the random numbers; the same seed gives the same values
   * @throws InvalidInputException if the number of series does not suit this kind
   */
  public IntFunction<List<double[]>> of(List<double[]> series, long seed) {
    requireCount(series.size());
    // The kinds that need h(2) take it from DFA-1.
    return of(
        new Sources(
            Data.of(series),
            m ->
                Analysis.defaults()
                    .withMethods("dfa")
                    .withQ(2)
                    .withScreening(false)
                    .analyze(series.get(m))
                    .headline()
                    .xx()
                    .hurst()),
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

  /**
   * {@return whether this kind has a meaning for some data}
   *
   * @param data the data to test
   */
  public boolean suits(Data data) {
    return !(this == UNLINKED && data.values().size() < 2)
        && !(this == IAAFT && data.shape().length > 1)
        && !(needsUnbrokenRecord() && data.segments().length > 1);
  }

  /** {@return whether this kind cannot be drawn segment by segment} */
  public boolean needsUnbrokenRecord() {
    return this == SHUFFLED || this == IAAFT || this == SHORT_MEMORY;
  }

  IntFunction<List<double[]>> of(Sources sources, long seed) {
    List<double[]> series = sources.series;
    requireCount(series.size());
    if (needsUnbrokenRecord() && sources.clock.segments() > 1) {
      throw InvalidInputException.of(
          "%s surrogates need an unbroken record, but these data have %s segments. Test them with"
              + " interval, signs or unlinked.",
          Words.of(this), sources.clock.segments());
    }
    if (this == IAAFT && !sources.areSeries()) {
      throw new InvalidInputException(
          "IAAFT surrogates are for series. Test a field with the other kinds.");
    }
    Function<UniformRandomProvider, List<double[]>> draw =
        switch (this) {
          case SHUFFLED -> random -> Randomness.shuffled(series, random);
          case IAAFT -> new Iaaft(series)::draw;
          case SIGNS -> sources.signs()::draw;
          case SHORT_MEMORY -> sources.shortMemory()::draw;
          case INTERVAL -> sources.replicates()::draw;
          case UNLINKED -> sources.unlinked();
        };
    return index -> draw.apply(Randomness.stream(seed, name().hashCode(), index));
  }
}
