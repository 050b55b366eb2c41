package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.Fit;
import mfx.api.MethodResult;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Crossovers and the automatic fit, on series with and without a planted one. */
class CrossoverTest {
  private static final int LENGTH = 1 << 16;
  private static final int RUNS = 100;
  private static final Analysis AUTO = Analysis.defaults().withQ(2).withFit(Fit.AUTO);

  /**
   * Returns noise whose spectrum has the exponent of one H above a frequency and of another below
   * it.
   */
  private static double[] bent(double below, double above, double period, long seed) {
    Fourier fourier = new Fourier(LENGTH);
    double[] spectrum = fourier.forward(Randomness.gaussian(Randomness.stream(seed), LENGTH));
    for (int i = 2; i < spectrum.length; i++) {
      int frequency = i / 2;
      double relative = frequency * period / LENGTH;
      spectrum[i] *= Math.pow(relative, 0.5 - (relative > 1 ? below : above));
    }
    return fourier.inverse(spectrum, LENGTH);
  }

  private static double median(List<MethodResult> results, ToDoubleFunction<MethodResult> figure) {
    return results.stream().mapToDouble(figure).sorted().toArray()[results.size() / 2];
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5, 0.8})
  void aPowerLawKeepsItsWholeRange(double hurst) {
    LongFunction<SeriesPair> sampler = FractionalNoise.of(hurst).sampler(LENGTH);
    List<MethodResult> results =
        LongStream.range(0, RUNS)
            .mapToObj(seed -> AUTO.analyze(sampler.apply(seed).x()))
            .flatMap(result -> result.methods().stream())
            .toList();
    long split =
        results.stream()
            .filter(
                result ->
                    !result.crossovers().isEmpty()
                        || result.fitMin() != 20
                        || result.fitMax() != 6310)
            .count();
    System.out.println(
        "H = " + hurst + ": a crossover in " + split + " of " + results.size() + " fits");
    assertTrue(split < 0.05 * results.size());
  }

  @ParameterizedTest
  @CsvSource({"0.9,0.5,100", "0.5,0.9,100", "0.9,0.5,1000"})
  void aPlantedCrossoverIsFoundAndAvoided(double below, double above, double period) {
    List<MethodResult> found =
        LongStream.range(0, RUNS)
            .mapToObj(
                seed ->
                    AUTO.withMethods("dfa").analyze(bent(below, above, period, seed)).method("dfa"))
            .filter(result -> result.crossovers().size() == 1)
            .toList();
    double scale = median(found, result -> result.crossovers().get(0).scale());
    double lower = median(found, result -> result.crossovers().get(0).below());
    double upper = median(found, result -> result.crossovers().get(0).above());
    double h = median(found, result -> result.xx().h(2));
    System.out.printf(
        "%s to %s at period %s: found in %d of %d; medians: scale %.0f, exponents %.3f and %.3f,"
            + " auto h %.3f%n",
        below, above, period, found.size(), RUNS, scale, lower, upper, h);
    assertTrue(found.size() >= 0.8 * RUNS);
    assertEquals(0, Math.log(scale / period), Math.log(2));
    assertEquals(below, lower, 0.08);
    assertEquals(above, upper, 0.08);
    assertEquals(period < 300 ? above : below, h, 0.08);
  }
}
