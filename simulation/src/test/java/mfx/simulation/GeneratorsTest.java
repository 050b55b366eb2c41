package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples against theory. */
class GeneratorsTest {
  /** Checks the mean lagged product over many samples, within 4.5 of its own standard errors. */
  private static void assertCovariance(
      double expected,
      List<SeriesPair> samples,
      Function<SeriesPair, double[]> first,
      Function<SeriesPair, double[]> second,
      int lag) {
    SummaryStatistics means = new SummaryStatistics();
    for (SeriesPair sample : samples) {
      double[] a = first.apply(sample);
      double[] b = second.apply(sample);
      means.addValue(
          IntStream.range(lag, a.length)
              .mapToDouble(i -> a[i] * b[i - lag])
              .average()
              .orElseThrow());
    }
    double error = means.getStandardDeviation() / Math.sqrt(samples.size());
    assertTrue(error < 0.02, "the test has no power");
    assertEquals(expected, means.getMean(), 4.5 * error, "at lag " + lag);
  }

  @ParameterizedTest
  @CsvSource({"0.3,0.6,0.4", "0.8,0.8,-1", "0.1,0.5,0.3", "0.5,0.5,0", "0.9,0.2,-0.3"})
  void fractionalNoiseHasItsCovariances(double hx, double hy, double rho) {
    List<SeriesPair> samples =
        LongStream.range(0, 4000).mapToObj(FractionalNoise.of(hx, hy, rho).sampler(200)).toList();
    for (int lag : new int[] {0, 1, 2, 10, 150}) {
      DoubleUnaryOperator theory =
          h -> (Math.pow(Math.abs(lag - 1), h) - 2 * Math.pow(lag, h) + Math.pow(lag + 1, h)) / 2;
      assertCovariance(theory.applyAsDouble(2 * hx), samples, SeriesPair::x, SeriesPair::x, lag);
      assertCovariance(theory.applyAsDouble(2 * hy), samples, SeriesPair::y, SeriesPair::y, lag);
      assertCovariance(
          rho * theory.applyAsDouble(hx + hy), samples, SeriesPair::x, SeriesPair::y, lag);
      assertCovariance(
          rho * theory.applyAsDouble(hx + hy), samples, SeriesPair::y, SeriesPair::x, lag);
    }
  }

  @Test
  void anImpossibleRhoNamesTheLargest() {
    // Γ(1.2) Γ(2.8) sin²(0.1π) = 0.14699, and the left side of the bound is ρ².
    assertTrue(
        assertThrows(InvalidInputException.class, () -> FractionalNoise.of(0.1, 0.9, 0.5))
            .getMessage()
            .contains("0.3833"));
    assertEquals(1, FractionalNoise.largestRho(0.7, 0.7), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.4,0.7", "0.45,0.45,0.5", "0.3,0.05,1"})
  void arfimaObeysItsRecursion(double dx, double dy, double w) {
    int size = 1 << 18;
    double[] noiseX = Randomness.gaussian(Randomness.stream(1), size);
    double[] noiseY = Randomness.gaussian(Randomness.stream(2), size);
    SeriesPair pair = Arfima.coupled(dx, dy, w).filter(size, 10_050).apply(noiseX, noiseY);
    for (int t = 10_000; t < 10_050; t += 7) {
      double memoryX = memory(dx, pair.x(), t);
      double memoryY = memory(dy, pair.y(), t);
      assertEquals(w * memoryX + (1 - w) * memoryY + noiseX[t], pair.x()[t], 1e-9);
      assertEquals((1 - w) * memoryX + w * memoryY + noiseY[t], pair.y()[t], 1e-9);
    }
    double[] impulse = new double[size];
    impulse[0] = 1;
    assertEquals(
        0,
        Arfima.coupled(dx, dy, w).filter(size, size).apply(impulse, impulse).x()[Arfima.BURN_IN],
        1e-8,
        "the burn-in is too short");
  }

  private static double memory(double d, double[] values, int t) {
    return IntStream.rangeClosed(1, 10_000)
        .mapToDouble(
            n ->
                d
                    * Math.exp(
                        Gamma.logGamma(n - d) - Gamma.logGamma(1 - d) - Gamma.logGamma(n + 1))
                    * values[t - n])
        .sum();
  }

  @Test
  void arfimaWithCommonNoiseHasItsCovariances() {
    double dx = 0.1;
    double dy = 0.2;
    List<SeriesPair> samples =
        LongStream.range(0, 24).mapToObj(Arfima.commonNoise(dx, dy).sampler(20_000)).toList();
    for (int lag : new int[] {0, 1, 5}) {
      BiFunction<Double, Double, Double> theory =
          (a, b) ->
              Gamma.gamma(1 - a - b)
                  * Gamma.gamma(lag + a)
                  / (Gamma.gamma(a) * Gamma.gamma(1 - a) * Gamma.gamma(lag + 1 - b));
      assertCovariance(theory.apply(dx, dx), samples, SeriesPair::x, SeriesPair::x, lag);
      assertCovariance(theory.apply(dx, dy), samples, SeriesPair::x, SeriesPair::y, lag);
      assertCovariance(theory.apply(dy, dx), samples, SeriesPair::y, SeriesPair::x, lag);
    }
    assertEquals(0.65, Arfima.commonNoise(dx, dy).hurstXy(), 1e-15);
    assertTrue(Double.isNaN(Arfima.coupled(dx, dy, 0.8).hurstXy()));
  }

  @Test
  void cascadesSplitInRowMajorOrder() {
    assertArrayEquals(
        new double[] {0.09, 0.21, 0.21, 0.49}, Cascade.binomial(0.3).field(2).cells(), 1e-15);
    assertArrayEquals(
        new double[] {0.01, 0.02, 0.02, 0.04, 0.03, 0.04, 0.06, 0.08},
        Arrays.copyOf(Cascade.of(0.1, 0.2, 0.3, 0.4).field(2).cells(), 8),
        1e-15);
    Field volume = Cascade.of(0.05, 0.1, 0.1, 0.1, 0.1, 0.1, 0.15, 0.3).field(3);
    assertEquals(1, Arrays.stream(volume.cells()).sum(), 1e-14);
    assertEquals(0.3 * 0.3 * 0.15, volume.cells()[510], 1e-15);
  }

  @Test
  void cascadesKnowTheirExponents() {
    double[] q = {-4, -2, 0, 2, 4};
    assertArrayEquals(
        new double[] {1.3077, 1.2107, 1.0776, 0.9445, 0.8475},
        Arrays.stream(q)
            .map(order -> Cascade.binomial(0.3).h(Cascade.binomial(0.4), order))
            .toArray(),
        5e-5);
    assertArrayEquals(
        new double[] {2.5891, 2.3902, 2.1266, 1.9055, 1.7705},
        Arrays.stream(q)
            .map(order -> Cascade.of(0.1, 0.2, 0.3, 0.4).h(Cascade.of(0.15, 0.2, 0.3, 0.35), order))
            .toArray(),
        5e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 9, 1009, 10_086})
  void theTransformEqualsItsDefinition(int length) {
    double[] values = Randomness.gaussian(Randomness.stream(length), length);
    Fourier fourier = new Fourier(length);
    double[] spectrum = fourier.forward(values);
    for (int k : new int[] {0, 1, length / 2}) {
      assertEquals(
          IntStream.range(0, length)
              .mapToDouble(t -> values[t] * Math.cos(2 * Math.PI * k * t / length))
              .sum(),
          spectrum[2 * k],
          1e-8);
      assertEquals(
          IntStream.range(0, length)
              .mapToDouble(t -> -values[t] * Math.sin(2 * Math.PI * k * t / length))
              .sum(),
          spectrum[2 * k + 1],
          1e-8);
    }
    assertArrayEquals(values, fourier.inverse(spectrum, length), 1e-10);
  }
}
