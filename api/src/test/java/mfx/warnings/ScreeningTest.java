package mfx.warnings;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.Scaling;
import mfx.api.Warning;
import mfx.plan.Plan;
import mfx.series.CheckedSeries;
import mfx.series.Subject;
import mfx.text.Numbers;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures behind the warnings about a series, on signals whose parts are known. */
class ScreeningTest {
  private static double[] noiseAnd(int length, IntToDoubleFunction term) {
    Random random = new Random(length);
    return IntStream.range(0, length)
        .mapToDouble(i -> random.nextGaussian() + term.applyAsDouble(i))
        .toArray();
  }

  private static CheckedSeries checked(double[] x) {
    return CheckedSeries.of(Subject.of(Data.of(x), 0, 0, -1), x, new int[] {x.length}, Mean.REMOVE);
  }

  private static Cycle cycle(int length, double period, double amplitude) {
    CheckedSeries x =
        checked(noiseAnd(length, i -> 7 + amplitude * Math.sin(2 * Math.PI * i / period + 1)));
    return Cycle.in(x, Haar.of(x));
  }

  private static String warnings(Analysis analysis, Data data) {
    return analysis.analyze(data).dataWarnings().stream()
        .map(warning -> warning.code() + ": " + warning.message())
        .collect(Collectors.joining("\n"));
  }

  private static String warnings(double[] x) {
    return warnings(Analysis.defaults().withMethods("backward").withQ(-4, 2), Data.of(x));
  }

  private static void assertStarts(String start, String text) {
    assertTrue(text.startsWith(start), text);
  }

  @Test
  void levellingLeavesTheResidualsOfALine() {
    double[] x = noiseAnd(50, i -> 3 + 0.2 * i);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, x.length).forEach(i -> line.addData(i, x[i]));
    assertArrayEquals(
        IntStream.range(0, x.length).mapToDouble(i -> x[i] - line.predict(i)).toArray(),
        Haar.levelled(x),
        1e-12);
  }

  /** The means of the two halves of n independent points differ by 2 / √n. */
  @ParameterizedTest
  @ValueSource(ints = {8000, 100_000})
  void blockMeansGiveTheExponentAndTheDrift(int length) {
    CheckedSeries x = checked(noiseAnd(length, i -> 5 + 3.0 * i / length));
    Haar haar = Haar.of(x);
    assertEquals(0.5, haar.hurst(), 0.08);
    assertEquals(1, haar.deviation() / x.series().unit(), 0.03);
    assertEquals(3, haar.drift / x.series().unit(), 0.12);
    assertEquals(1, haar.driftScore() / (3 * Math.sqrt(length) / 4), 0.3);
    assertFalse(haar.isBent(1));
    double[] walk = noiseAnd(length, i -> 0);
    Arrays.parallelPrefix(walk, Double::sum);
    assertEquals(1.5, Haar.of(checked(walk)).hurst(), 0.15);
  }

  /**
   * A cycle of amplitude A in noise of variance one has the strength A² × period / 4, and less in
   * proportion below 20 points. The noise is measured at 24 frequencies, and so to a fifth.
   */
  @ParameterizedTest
  @CsvSource({
    "4000, 7.3, 2",
    "4000, 61.7, 0.5",
    "200, 24.5, 3",
    "3000, 850, 1",
    "200000, 5300, 0.2",
    "200000, 56000, 0.2"
  })
  void aCycleHasItsPeriodAndStrength(int length, double period, double amplitude) {
    Cycle found = cycle(length, period, amplitude);
    assertEquals(found.cycles(), found.cycles() * found.period() / period, 0.1);
    assertEquals(length / period, found.cycles(), 0.1 + 0.02 * length / period);
    double strength = amplitude * amplitude * period / 4 * Math.min(1, period / 20);
    assertEquals(0, Math.log(found.strength() / strength), Math.log(2));
  }

  @Test
  void aCycleThatIsWeakOrBrieflySeenIsNotReported() {
    assertNull(cycle(8000, 5.3, 0.6));
    assertNull(cycle(2000, 200, 0.1));
    assertNull(cycle(63, 8, 9));
    assertNull(cycle(3000, 1500, 1));
  }

  @Test
  void ofTwoCyclesTheOneThatBendsMoreIsReported() {
    for (double slow : new double[] {0.4, 2}) {
      CheckedSeries x =
          checked(
              noiseAnd(
                  8000,
                  i -> 3 * Math.sin(2 * Math.PI * i / 11) + slow * Math.sin(Math.PI * i / 45)));
      assertEquals(slow < 1 ? 11 : 90, Cycle.in(x, Haar.of(x)).period(), 0.1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "24.1, 100, 1, day",
    "24.2, 100, 1, 24.200",
    "25, 3, 1, day",
    "7, 100, 24, week",
    "365, 5, 24, year",
    "50.03, 100, 1, 50",
    "50.05, 100, 1, 50.050",
    "12.3456, 1000, 0, 12.3456",
    "1000.4, 3, 0, 1000"
  })
  void aPeriodIsNamedByTheCalendarOrWithTheDigitsThatItNeeds(
      double period, double cycles, long hours, String word) {
    long[] times =
        LongStream.range(100, hours == 0 ? 0 : 103).map(i -> i * hours * 3_600_000_000L).toArray();
    assertEquals(
        word,
        new Cycle(period, cycles, 1)
            .word(
                hours == 0 ? Data.of(new double[3]) : Data.of(new double[3]).withTimes(times), 1));
  }

  @Test
  void theWarningsGiveTheirFigures() {
    assertStarts(
        "periodic: x has a cycle of 50 points,",
        warnings(noiseAnd(5000, i -> Math.sin(Math.PI * i / 25))));
    String drift = warnings(noiseAnd(8000, i -> i / 400.0));
    assertEquals(20, Double.parseDouble(drift.split(" ", -1)[4]), 0.5, drift);
    assertEquals("", warnings(noiseAnd(8000, i -> i / 80_000.0)));
    double[] walk = noiseAnd(8000, i -> 0);
    Arrays.parallelPrefix(walk, Double::sum);
    assertStarts("looks-integrated: x looks like prices or a walk", warnings(walk));
  }

  @Test
  void outliersAreListedByTheirSizeWithTheirShare() {
    double[] x = noiseAnd(5000, i -> 100);
    x[10] = 89;
    x[999] = 113;
    x[2000] = 105;
    double mean = Arrays.stream(x).average().orElseThrow();
    double all = Arrays.stream(x).map(value -> Math.pow(value - mean, 4)).sum();
    long share = Math.round(100 * (Math.pow(89 - mean, 4) + Math.pow(113 - mean, 4)) / all);
    assertStarts(
        "outliers: x has 2 points that hold " + share + "% of its fourth moment: row 1000, row 11.",
        warnings(x));
    x[999] = 100;
    assertStarts("outliers: x has one point that holds ", warnings(x));
    // One point of 8 deviations holds only a fifth.
    x[10] = 92;
    assertEquals("", warnings(x));
  }

  @Test
  void aMeasureIsNotScreenedUnlessItsMeanIsRemoved() {
    double[] x = Arrays.stream(noiseAnd(5000, i -> i == 70 ? 50 : 0)).map(Math::abs).toArray();
    Analysis dfa = Analysis.defaults().withMethods("dfa");
    assertStarts("outliers", warnings(dfa, Data.of(x)));
    assertEquals("", warnings(dfa.withMean(Mean.KEEP), Data.of(x)));
    x[0] = 0;
    assertEquals("", warnings(dfa.withMean(Mean.KEEP), Data.of(x)));
    x[0] = -0.1;
    assertStarts("outliers", warnings(dfa.withMean(Mean.KEEP), Data.of(x)));
  }

  @Test
  void aRunIsReportedIfItFillsABoxOrHasMovedH() {
    Analysis dfa = Analysis.defaults().withMethods("dfa").withQ(-4, 2);
    double[] x = noiseAnd(4000, i -> 0);
    Arrays.fill(x, 100, 120, 0.5);
    assertStarts(
        "flat-run: x has a run of 20 equal values from row 101, and the smallest scale is 20.",
        warnings(dfa, Data.of(x)));
    assertStarts("flat-run", warnings(dfa.withQ(0, 2), Data.of(x)));
    assertEquals("", warnings(dfa.withQ(1, 2), Data.of(x)));
    x[119] = 0.51;
    Scaling found = dfa.analyze(x).headline().xx();
    assertStarts(
        "flat-run: x has a run of 19 equal values from row 101, and h at the lowest q is "
            + Numbers.rounded(found.h(-4) - found.h(2)),
        warnings(dfa, Data.of(x)));
    x = noiseAnd(4000, i -> 0);
    Arrays.fill(x, 115, 126, 0.5);
    assertEquals("", warnings(dfa, Data.of(x)));
  }

  /** Neighbouring points of cos(ω i) have the correlation cos ω. */
  @ParameterizedTest
  @CsvSource({"0.9, 0.99, 0.90", "0.99, 0.88, 0.88", "0.8, 0.99, ", "0.99, 0.8, "})
  void aFieldLooksLikeHeightsIfItIsSmoothAlongEveryAxis(double down, double across, Double shown) {
    int[] shape = {400, 500};
    double[] cells = new double[shape[0] * shape[1]];
    Arrays.setAll(
        cells,
        i -> 9 + Math.cos(Math.acos(down) * Math.floorDiv(i, 500) + Math.acos(across) * (i % 500)));
    Data data = Data.of(Field.of(cells, shape));

    List<Warning> found =
        Screening.of(
            CheckedSeries.of(Subject.of(data, 0, 0, -1), cells, shape, Mean.REMOVE),
            new Plan(shape, true, List.of(), List.of(), List.of(), 0, new int[] {400}),
            Analysis.defaults().settings());
    assertEquals(shown == null ? 0 : 1, found.size());
    found.forEach(
        warning ->
            assertEquals(
                shown,
                Double.parseDouble(warning.message().replaceFirst(".* of (\\S+) or more.*", "$1")),
                0.001));
  }

  @Test
  void onlyAPairWithoutAClearRhoIsToldThatItHasNoLink() {
    List<Fluctuations.Summary> boxes =
        Collections.nCopies(2, new Fluctuations.Summary(1, 0.3, 400, 0, 0));
    assertEquals(List.of(), DataWarnings.link(new double[] {0.01, -0.2}, boxes, boxes));
    assertEquals(
        "no-link", DataWarnings.link(new double[] {0.01, -0.02}, boxes, boxes).get(0).code());
  }

  @Test
  void positiveValuesOverThreeDecadesMayBeAMeasure() {
    Analysis dma = Analysis.defaults().withMethods("centered").withQ(2);
    double[] x = noiseAnd(2000, i -> 7);
    x[0] = 0.02;
    x[1] = 20;
    assertFalse(warnings(dma, Data.of(x)).contains("mean-removed"));
    x[0] = 0.002;
    assertTrue(
        warnings(dma, Data.of(x))
            .contains("mean-removed: x is strictly positive and spans 4 decades"));
    x[0] = 0;
    assertFalse(warnings(dma, Data.of(x)).contains("mean-removed"));
  }
}
