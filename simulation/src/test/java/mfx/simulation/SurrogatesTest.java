package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Calibration and power, measured. */
class SurrogatesTest {
  private static final Analysis ANALYSIS =
      Analysis.defaults().withMethods("dfa").withQ(-4, -2, 0, 2, 4);

  private static List<double[]> both(SeriesPair pair, DoubleUnaryOperator distortion) {
    return List.of(
        Arrays.stream(pair.x()).map(distortion).toArray(),
        Arrays.stream(pair.y()).map(distortion).toArray());
  }

  /** Returns how often the 5% tests of h(2), the width, ρ at one scale and the mean ρ reject. */
  private static double[] rejections(
      String name, Surrogate kind, int trials, LongFunction<List<double[]>> data) {
    List<Significance> tests =
        IntStream.range(0, trials)
            .parallel()
            .mapToObj(
                trial ->
                    SurrogateTest.of(ANALYSIS.withThreads(1), 39, trial)
                        .run(data.apply(trial), List.of(kind))
                        .get(0))
            .toList();
    double[] rates =
        Stream.<Function<Significance, Band>>of(
                test -> test.h().get(3),
                Significance::width,
                test -> test.rho().get(4),
                Significance::meanRho)
            .mapToDouble(
                band ->
                    tests.stream().filter(test -> band.apply(test).p() <= 0.05).count()
                        / (double) trials)
            .toArray();
    System.out.println(
        name
            + ", "
            + kind
            + ", "
            + trials
            + " trials: h(2), width, rho(50), mean rho reject "
            + Arrays.toString(rates));
    return rates;
  }

  /** Over 400 trials a true 5% has a standard deviation of 1.1%; three of them are allowed. */
  private static void assertCalibrated(double... rates) {
    Arrays.stream(rates).forEach(rate -> assertEquals(0.05, rate, 0.033));
  }

  @Test
  void shufflingIsCalibratedOnFatTailsWithoutMemory() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.5, 0.5, 0.5).sampler(1024);
    assertCalibrated(
        rejections(
            "No memory", Surrogate.SHUFFLED, 400, seed -> both(pairs.apply(seed), Math::sinh)));
  }

  @Test
  @Tag("long")
  void iaaftIsCalibratedOnADistortedLinearProcess() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.7, 0.6, 0.5).sampler(1024);
    assertCalibrated(
        rejections(
            "Linear",
            Surrogate.IAAFT,
            400,
            seed -> both(pairs.apply(seed), value -> Math.sinh(0.7 * value))));
  }

  @Test
  void unlinkingIsCalibratedOnIndependentSeriesWithMemory() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.8).sampler(1024);
    double[] rates =
        rejections(
            "Independent",
            Surrogate.UNLINKED,
            400,
            seed -> both(pairs.apply(seed), value -> value));
    // These surrogates are given the measured memory, so they centre on the measured h.
    // With strong memory their spectra are wider than the data's, so the test of the width is
    // conservative, as the manual says.
    assertTrue(rates[0] <= 0.05 && rates[1] <= 0.05, Arrays.toString(rates));
    assertCalibrated(rates[2], rates[3]);
  }

  @Test
  void theWidthOfAnUnlinkedPairIsCalibratedWithoutMemory() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.5).sampler(1024);
    assertCalibrated(
        rejections("White", Surrogate.UNLINKED, 400, seed -> both(pairs.apply(seed), v -> v))[1]);
  }

  @Test
  void aSharedStepDoesNotMakeTheWidthOfAnUnlinkedPairSignificant() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.5).sampler(1024);
    double[] rates =
        rejections(
            "A step",
            Surrogate.UNLINKED,
            40,
            seed ->
                both(pairs.apply(seed), value -> value).stream()
                    .map(x -> Confounders.plus(x, t -> t > 410 ? 4 : 0))
                    .toList());
    // A true rate of 5% gives over six rejections in 40 trials once in 300 times.
    assertTrue(rates[1] <= 6 / 40.0, Arrays.toString(rates));
  }

  @Test
  void memoryAndCorrelationAreFound() {
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.7, 0.7, 0.3).sampler(4096);
    assertTrue(
        rejections(
                "H = 0.7",
                Surrogate.SHUFFLED,
                100,
                seed -> both(pairs.apply(seed), value -> value))[0]
            > 0.9);
    assertTrue(
        rejections(
                "rho = 0.3",
                Surrogate.UNLINKED,
                100,
                seed -> both(pairs.apply(seed), value -> value))[3]
            > 0.8);
  }

  @Test
  @Tag("long")
  void aCascadeIsWiderThanItsLinearSurrogates() {
    List<double[]> measures =
        List.of(Cascade.binomial(0.3).field(16).cells(), Cascade.binomial(0.4).field(16).cells());
    for (Significance test :
        SurrogateTest.of(ANALYSIS, 39, 1)
            .run(measures, List.of(Surrogate.SHUFFLED, Surrogate.IAAFT))) {
      System.out.println(
          "The paper's binomial measures, " + test.surrogate() + ": width " + test.width());
      assertTrue(test.width().p() <= 0.05);
    }
    // Fat tails alone widen a short series' spectrum, so power needs length.
    assertTrue(powerOnCascadingVolatility(12) > 0.5);
    assertTrue(powerOnCascadingVolatility(14) > 0.9);
  }

  private static double powerOnCascadingVolatility(int levels) {
    double[] volatility = Cascade.binomial(0.25).field(levels).cells();
    LongFunction<SeriesPair> pairs = FractionalNoise.of(0.5, 0.5, 0.5).sampler(volatility.length);
    return rejections(
        "Noise with cascading volatility, length " + volatility.length,
        Surrogate.IAAFT,
        20,
        seed ->
            both(pairs.apply(seed), value -> value).stream()
                .map(
                    noise ->
                        IntStream.range(0, noise.length)
                            .mapToDouble(i -> noise[i] * Math.sqrt(volatility[i]))
                            .toArray())
                .toList())[1];
  }

  @Test
  void iaaftKeepsTheValuesAndTheLaggedCrossCorrelation() {
    double[] source = FractionalNoise.of(0.8).sample(3004, 1).x();
    List<double[]> pair =
        List.of(
            Arrays.copyOfRange(source, 3, 3004),
            Arrays.stream(source, 0, 3001).map(value -> 1e6 * value).toArray());
    List<double[]> surrogate = Surrogate.IAAFT.of(pair, 1).apply(0);
    assertArrayEquals(
        Arrays.stream(pair.get(1)).sorted().toArray(),
        Arrays.stream(surrogate.get(1)).sorted().toArray());
    BiFunction<List<double[]>, Integer, Double> product =
        (series, lag) ->
            IntStream.range(0, 3001)
                    .mapToDouble(i -> series.get(0)[i] * series.get(1)[(i + lag) % 3001])
                    .sum()
                / 3001e6;
    for (int lag : new int[] {0, 3, 20}) {
      assertEquals(product.apply(pair, lag), product.apply(surrogate, lag), 0.01);
    }
    assertTrue(
        product.apply(List.of(pair.get(0), surrogate.get(1)), 3) < 0.5,
        "the surrogate is not a new series");
  }

  @Test
  void neitherThreadsNorBatchesChangeTheResult() {
    List<double[]> pair = both(FractionalNoise.of(0.6).sample(500, 2), value -> value);
    List<Double> progress = new ArrayList<>();
    SurrogateTest test = SurrogateTest.of(ANALYSIS.withThreads(1), 50, 7);
    List<Significance> alone = test.withProgress(progress::add).run(pair);
    assertEquals(alone, SurrogateTest.of(ANALYSIS.withThreads(3), 50, 7).run(pair));
    assertNotEquals(alone, SurrogateTest.of(ANALYSIS, 50, 8).run(pair));
    List<double[]> draws =
        Stream.concat(
                test.draw(pair, Surrogate.IAAFT, 13, 50).stream(),
                test.draw(pair, Surrogate.IAAFT, 0, 13).stream())
            .toList();
    assertEquals(alone.subList(1, 2), test.summarise(pair, Surrogate.IAAFT, draws));
    assertEquals(1, progress.get(progress.size() - 1));
  }

  @Test
  void pValuesCountTheObservation() {
    double[] draws = IntStream.rangeClosed(1, 79).asDoubleStream().toArray();
    assertEquals(new Band(100, 2, 40, 78, 0.025), Band.of(100, draws, false));
    assertEquals(0.05, Band.of(1.5, draws, false).p());
    assertEquals(79 / 80.0, Band.of(1.5, draws, true).p());
    assertEquals(new Band(76.5, 0, 40, 76, 0.05), Band.of(76.5, draws, true));
  }
}
