package mfx.simulation;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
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
   * y is rotated in time by a random lag, which keeps all of each series' own structure. Asks
   * whether ρ is significant.
   */
  UNLINKED("Each series has its own memory, but x and y are independent of each other.");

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
    if (series.size() > 2 || series.size() < (this == UNLINKED ? 2 : 1)) {
      throw new InvalidInputException(
          series.size()
              + " series were given, but "
              + name().toLowerCase(Locale.ROOT)
              + " surrogates need "
              + (this == UNLINKED ? "two." : "one or two."));
    }
    Function<UniformRandomProvider, List<double[]>> draw =
        switch (this) {
          case SHUFFLED -> random -> Randomness.shuffled(series, random);
          case IAAFT -> new Iaaft(series)::draw;
          case UNLINKED -> random -> List.of(series.get(0).clone(), rotated(series.get(1), random));
        };
    return index -> draw.apply(Randomness.stream(seed, name().hashCode(), index));
  }

  /** Every lag is equally likely, small ones too; that is what makes the test exact. */
  private static double[] rotated(double[] values, UniformRandomProvider random) {
    int lag = random.nextInt(values.length);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> values[(i + lag) % values.length])
        .toArray();
  }
}
