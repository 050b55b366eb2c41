package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Fit;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of a verdict, on surrogates whose figures are given. */
class VerdictTest {
  private static final SeriesPair PAIR = FractionalNoise.of(0.6, 0.8, 0.5).sample(2000, 1);
  private static final Analysis ANALYSIS =
      Analysis.defaults()
          .withMethods("backward", "dfa")
          .withQ(0, 2)
          .withScales(Scales.of(10, 20, 40, 80, 200, 400))
          .withFit(Fit.between(20, 200));
  private static final Result RESULT = ANALYSIS.analyze(PAIR.x(), PAIR.y());
  private static final Intermittency CLUSTERED = new Intermittency(0.02, 0.05, 10, List.of());
  private static final Intermittency EVEN = new Intermittency(0.02, 0.06, 10, List.of());

  /**
   * Returns 39 draws that each lie at the observed figures plus a step, from {@code first} up by
   * 0.001.
   */
  private static List<double[]> around(Result result, double first) {
    return IntStream.range(0, 39)
        .mapToObj(
            i ->
                Arrays.stream(Statistic.all(result.methods()))
                    .map(x -> x + first + i / 1e3)
                    .toArray())
        .toList();
  }

  /** Returns unlinked draws whose ρ is ± 0.01 at one scale, and elsewhere ± 0.9. */
  private static List<double[]> unlinked(int quietScale) {
    int quiet = Statistic.RHO.start(RESULT.methods(), RESULT.headline()) + quietScale;
    return IntStream.range(0, 39)
        .mapToObj(
            i ->
                IntStream.range(0, Statistic.all(RESULT.methods()).length)
                    .mapToDouble(at -> (at == quiet ? 0.01 : 0.9) * (i % 2 == 0 ? 1 : -1))
                    .toArray())
        .toList();
  }

  private static Inference inference(Map<Surrogate, List<double[]>> draws, Double... scores) {
    return inference(RESULT, draws, List.of(scores), List.of());
  }

  private static Inference inference(
      Result result,
      Map<Surrogate, List<double[]>> rows,
      List<Double> scores,
      List<Intermittency> sizes) {
    Draws draws = new Draws(result.methods(), rows);
    MethodResult method = result.headline();
    double p =
        LinkRanking.p(method, method.rho(2), draws.of(Surrogate.UNLINKED, method, Statistic.RHO));
    return new Inference(
        result,
        draws,
        List.of(),
        new Inference.Figures(
            scores, sizes, Double.isNaN(p) ? null : new Link(p, p, List.of()), 0));
  }

  @ParameterizedTest
  @CsvSource({
    "0.0005, NEGATIVE, NEGATIVE",
    "-0.0005, NONE, NONE",
    "-0.0375, NONE, NONE",
    "-0.0385, SHORT, LONG"
  })
  void memoryNeedsAnHBeyondRandomSignsAndLongMemoryAScoreOverTwo(
      double first, Verdict.Memory x, Verdict.Memory y) {
    List<double[]> draws = around(RESULT, first);
    assertEquals(
        new Verdict(x, y, null, null),
        inference(Map.of(Surrogate.SIGNS, draws, Surrogate.SHORT_MEMORY, draws), 2.0, 2.01)
            .verdict());
  }

  @Test
  void withoutAScoreMemoryCanBeShortButNeverLong() {
    List<double[]> below = around(RESULT, -1);
    assertNull(inference(Map.of(Surrogate.SIGNS, below)).verdict().x());
    assertNull(
        inference(Map.of(Surrogate.SIGNS, below, Surrogate.SHORT_MEMORY, below)).verdict().x());
    assertEquals(
        Verdict.Memory.SHORT,
        inference(Map.of(Surrogate.SIGNS, below, Surrogate.SHORT_MEMORY, around(RESULT, -0.02)))
            .verdict()
            .x());
    assertEquals(
        new Verdict(null, null, null, null),
        inference(Map.of(Surrogate.SIGNS, around(RESULT, 1).subList(0, 38))).verdict());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0.025", "4, 0.025", "5, 1"})
  void aLinkAtAnyFittedScaleCountsAndAtNoOther(int scale, double p) {
    Inference found =
        inference(
            RESULT,
            Map.of(Surrogate.UNLINKED, unlinked(scale)),
            List.of(),
            List.of(EVEN, CLUSTERED, EVEN));
    assertEquals(p, found.linkP());
    assertEquals(new Verdict(null, null, p < 1, p < 1), found.verdict());
  }

  @Test
  void theMiddleIntermittencyIsThePairs() {
    Map<Surrogate, List<double[]>> draws = Map.of(Surrogate.IAAFT, around(RESULT, 0));
    Inference found = inference(RESULT, draws, List.of(), List.of(CLUSTERED, EVEN, CLUSTERED));
    assertEquals(false, found.verdict().multifractal());
    assertEquals(Double.NaN, found.linkP());
    assertEquals(false, new Intermittency(0.008, 0.01, 10, List.of()).isMultifractal());
    assertNull(new Intermittency(Double.NaN, Double.NaN, 10, List.of()).isMultifractal());
  }

  /** The steps have the deviation 0.0114, and Student's quantile for 38 degrees is 2.024. */
  @Test
  void anIntervalIsTheSpreadOfItsReplicatesWithinTheBoundsOfItsFigure() {
    Inference found = inference(Map.of(Surrogate.INTERVAL, around(RESULT, 5)));
    double deviation = Math.sqrt(130) / 1000;
    assertEquals(deviation, found.deviation(Statistic.HURST, 1), 1e-12);
    Interval h = found.intervals("dfa", Statistic.H_YY).get(1);
    assertEquals(RESULT.headline().yy().h(2) + 2.024 * deviation, h.high(), 5e-4);
    assertEquals(RESULT.headline().yy().h(2) - 2.024 * deviation, h.low(), 5e-4);
    List<double[]> wild = new ArrayList<>(around(RESULT, 0));
    wild.set(0, around(RESULT, 50).get(0));
    Inference rough = inference(Map.of(Surrogate.INTERVAL, wild));
    assertEquals(new Interval(-1, 1), rough.intervals("dfa", Statistic.MEAN_RHO).get(0));
    assertEquals(0, rough.intervals("dfa", Statistic.WIDTH).get(0).low());
    assertEquals(List.of(), rough.bands(Surrogate.SIGNS, "dfa", Statistic.H));
  }

  @Test
  void aWarningIsADoubtOnlyOfAnAnswerThatWasGiven() {
    Result warned =
        Result.of(
            RESULT.methods(),
            RESULT.cross(),
            RESULT.mean(),
            Stream.of("rows-interpolated", "times-differ", "flat-run", "drift")
                .map(code -> new Warning(code, code))
                .toList());
    BiFunction<Surrogate, List<Intermittency>, List<String>> doubts =
        (kind, sizes) ->
            inference(warned, Map.of(kind, around(RESULT, 1)), List.of(), sizes).doubts();
    assertEquals(List.of("rows-interpolated"), doubts.apply(Surrogate.SIGNS, List.of()));
    assertEquals(List.of("times-differ"), doubts.apply(Surrogate.UNLINKED, List.of()));
    assertEquals(
        List.of("rows-interpolated", "flat-run"), doubts.apply(Surrogate.IAAFT, List.of(EVEN)));
    assertEquals(List.of(), doubts.apply(Surrogate.SHUFFLED, List.of()));
    assertTrue(Question.MEMORY.isUnderminedBy(new Warning("drift", ""), "dma:theta=0"));
    assertTrue(Question.LINK.isUnderminedBy(new Warning("periodic", ""), "dfa:order=1"));
  }
}
