package mfx.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that have misled users of other tools. */
class WarningsTest {
  private static final Analysis ANALYSIS = Analysis.defaults();

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  private static double[] walk(double[] steps) {
    double[] walk = steps.clone();
    Arrays.parallelPrefix(walk, Double::sum);
    return walk;
  }

  /**
   * A box that barely overlaps the run's edge is tiny but not flat, so the widening depends on
   * where the run falls.
   */
  @Test
  void aStuckSensorIsReportedAndTheSpectrumStaysClose() {
    Analysis dfa = ANALYSIS.withMethods("dfa").withQ(-4, 2, 4);
    double[] widening =
        IntStream.range(0, 200)
            .mapToDouble(
                run -> {
                  double[] x = Samples.noise(16_384, 31L * run);
                  double clean = dfa.analyze(x).method("dfa").xx().width();
                  Arrays.fill(x, 79 * run, 79 * run + 40, x[79 * run]);
                  Result stuck = dfa.analyze(x);
                  assertTrue(codes(stuck).contains("flat-run"));
                  return stuck.method("dfa").xx().width() - clean;
                })
            .sorted()
            .toArray();
    System.out.println(
        "Widening by a stuck sensor: median "
            + widening[100]
            + ", 90% "
            + widening[180]
            + ", most "
            + widening[199]);
    assertEquals(0, widening[100], 0.1);
  }

  @Test
  void noBoxLeftIsMissingWithAWarning() {
    double[] ramp = IntStream.range(0, 1000).mapToDouble(i -> 0.1 * i).toArray();
    Result result = ANALYSIS.withMethods("dfa:order=2").analyze(ramp);
    assertTrue(Double.isNaN(result.method("dfa").xx().h(2)));
    assertTrue(
        result.warnings().stream()
            .anyMatch(
                warning ->
                    warning.code().equals("flat-run") && warning.message().contains("missing")));
  }

  @Test
  void aZeroLeftByRoundingLiesBetweenItsNeighbours() {
    double[][] f =
        ANALYSIS
            .withQ(-0.1, 0.1 + 0.2 - 0.3, 0.1)
            .analyze(Samples.noise(3000, 2))
            .method("dfa")
            .xx()
            .fluctuations()
            .values();
    IntStream.range(0, f[0].length)
        .forEach(i -> assertTrue(f[0][i] < f[1][i] && f[1][i] < f[2][i]));
  }

  @Test
  void pricesLookIntegrated() {
    assertTrue(
        ANALYSIS.analyze(walk(Samples.noise(5000, 3))).warnings().stream()
            .anyMatch(
                warning ->
                    warning.code().equals("looks-integrated")
                        && warning.message().contains("withTransform")));
  }

  @Test
  void aKeptMeanDominatesOnlyOffCentre() {
    double[] sizes = Arrays.stream(Samples.noise(5000, 4)).map(Math::abs).toArray();
    assertTrue(
        codes(ANALYSIS.withMethods("backward").withMean(Mean.KEEP).analyze(sizes))
            .contains("mean-dominates"));
    assertFalse(codes(ANALYSIS.withMethods("backward").analyze(sizes)).contains("mean-dominates"));
    assertFalse(
        codes(ANALYSIS.withMethods("dfa", "centered").withMean(Mean.KEEP).analyze(sizes))
            .contains("mean-dominates"));
  }

  @Test
  void aMeasureWarnsOnlyIfItsMeanWentByDefault() {
    double[] measure = Samples.cascade(12, 0.3, 0.7);
    assertTrue(codes(ANALYSIS.analyze(measure)).contains("mean-removed"));
    assertFalse(codes(ANALYSIS.withMean(Mean.REMOVE).analyze(measure)).contains("mean-removed"));
    assertFalse(codes(ANALYSIS.withMethods("dfa").analyze(measure)).contains("mean-removed"));
  }

  @Test
  void aNarrowFitIsShortUnlessItWasChosen() {
    double[] x = Samples.noise(900, 5);
    assertTrue(codes(ANALYSIS.analyze(x)).contains("short-range"));
    assertFalse(codes(ANALYSIS.withFit(Fit.between(4, 16)).analyze(x)).contains("short-range"));
    assertFalse(
        codes(ANALYSIS.withScales(Scales.parse("4:16")).analyze(x)).contains("short-range"));
  }

  @Test
  void aRisingSpectrumIsImpossible() {
    // Loud white noise beside quiet antipersistent noise: small boxes scale with 0, large ones with
    // 0.5.
    double[] noise = Samples.noise(20_001, 6);
    double[] x =
        IntStream.range(0, 20_000)
            .mapToDouble(i -> i < 10_000 ? noise[i] : noise[i + 1] - noise[i])
            .toArray();
    Result result = ANALYSIS.withMethods("dfa").analyze(x);
    assertTrue(Arrays.stream(result.method("dfa").xx().f()).max().orElseThrow() > 1.05);
    assertTrue(codes(result).contains("spectrum-shape"));
  }

  @Test
  void aFewYearsOfSeasonsAreACycleAndNoWalk() {
    for (int run = 0; run < 40; run++) {
      int phase = run;
      int period = 365 * new int[] {1, 8, 72}[run % 3];
      double[] weather = Samples.noise(period * (3 + run % 4), 977L * run);
      for (int i = 1; i < weather.length; i++) {
        weather[i] += 0.7 * weather[i - 1];
      }
      var found =
          codes(
              ANALYSIS.analyze(plus(weather, i -> 4 * Math.sin(2 * Math.PI * i / period + phase))));
      assertTrue(found.contains("periodic"), run + ": " + found);
      assertFalse(found.contains("looks-integrated"), run + ": " + found);
    }
  }

  @Test
  void aCenturyOfGrowingPricesIsAWalkAndNoCycle() {
    for (int run = 0; run < 40; run++) {
      double[] returns = plus(Samples.noise(30_000, 977L * run), i -> 0.02);
      Arrays.parallelPrefix(returns, Double::sum);
      double[] prices = Arrays.stream(returns).map(sum -> Math.exp(sum / 100)).toArray();
      var found = codes(ANALYSIS.withMethods("dfa").analyze(prices));
      assertTrue(found.contains("looks-integrated"), run + ": " + found);
    }
  }

  @Test
  void eachFaultIsNamedAndItsAdviceCuresIt() {
    checkEachFault(20);
  }

  @Test
  @Tag("long")
  void eachFaultIsNamedAndCuredInAHundredRuns() {
    checkEachFault(100);
  }

  private static void checkEachFault(int runs) {
    IntFunction<double[]> noise = run -> Samples.noise(5000, 977L * run);
    for (double period : new double[] {12, 125.664, 365}) {
      check(
          runs,
          "periodic",
          run -> plus(noise.apply(run), i -> Math.sin(2 * Math.PI * i / period + run)),
          (data, advice) ->
              ANALYSIS.analyze(
                  data.withDeseason(advice.replaceFirst(".*withDeseason\\(\"([^\"]*).*", "$1"))));
    }
    check(
        runs,
        "drift",
        run -> plus(noise.apply(run), i -> i / 5000.0),
        (data, advice) -> ANALYSIS.withMethods("centered", "dfa:order=2").analyze(data));
    check(
        runs,
        "outliers",
        run -> plus(noise.apply(run), i -> i % 2000 == 99 ? 15 : 0),
        (data, advice) -> {
          assertTrue(advice.contains("row 2100"), advice);
          return ANALYSIS.analyze(
              IntStream.range(0, 5000)
                  .filter(i -> i % 2000 != 99)
                  .mapToDouble(i -> data.values().get(0)[i])
                  .toArray());
        });
    check(
        runs,
        "looks-integrated",
        run -> walk(noise.apply(run)),
        (data, advice) ->
            ANALYSIS.analyze(
                IntStream.range(1, 5000)
                    .mapToDouble(i -> data.values().get(0)[i] - data.values().get(0)[i - 1])
                    .toArray()));
  }

  private static double[] plus(double[] x, IntToDoubleFunction term) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + term.applyAsDouble(i)).toArray();
  }

  private static void check(
      int runs, String code, IntFunction<double[]> faulty, BiFunction<Data, String, Result> cure) {
    int raised = 0;
    int cured = 0;
    for (int run = 0; run < runs; run++) {
      Data data = Data.of(faulty.apply(run));
      List<Warning> warnings = ANALYSIS.withMethods("backward").analyze(data).dataWarnings();
      if (warnings.size() == 1 && warnings.get(0).code().equals(code)) {
        raised++;
        cured += cure.apply(data, warnings.get(0).message()).warnings().isEmpty() ? 1 : 0;
      }
    }
    System.out.println(
        code + ": raised alone in " + raised + " of " + runs + ", and cured in " + cured);
    assertTrue(cured > 0.9 * runs, code + ": " + raised + " raised, " + cured + " cured");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9})
  void independentSeriesHaveNoLinkAndMemoryIsNoFault(double hurst) {
    long alone =
        LongStream.range(0, 200)
            .mapToObj(
                run ->
                    Data.of(
                        Samples.fgn(4000, hurst, 2 * run), Samples.fgn(4000, hurst, 2 * run + 1)))
            .filter(
                pair ->
                    ANALYSIS.withMethods("dfa").analyze(pair).dataWarnings().stream()
                        .map(Warning::code)
                        .toList()
                        .equals(List.of("no-link")))
            .count();
    System.out.println("H = " + hurst + ": no-link alone in " + alone + " of 200");
    assertTrue(alone > 180, alone + " of 200");
  }

  @Test
  void theBendOfDfaItselfIsNoCrossover() {
    assertEquals(
        List.of(),
        codes(
            ANALYSIS
                .withMethods("dfa", "dfa:order=2")
                .withScales(Scales.logSpaced(4, 1000, 40))
                .analyze(Samples.noise(200_000, 1))));
  }

  @Test
  void signedMomentsThatChangeSignHaveNoPowerLaw() {
    Analysis signed = ANALYSIS.withMethods("dfa").withCross(Cross.SIGNED).withQ(0, 2);
    // y moves with x at small scales, where its differences rule, and against it at large ones.
    double[] x = Samples.noise(20_000, 8);
    Result mixed =
        signed.analyze(
            x,
            IntStream.range(0, x.length)
                .mapToDouble(i -> 20 * (x[i] - x[Math.max(0, i - 1)]) - x[i])
                .toArray());
    assertTrue(codes(mixed).contains("sign-changes"));
    assertTrue(Double.isNaN(mixed.method("dfa").xy().h(2)));
    Scaling opposed =
        signed
            .analyze(Samples.noise(20_000, 8), Samples.times(Samples.partner(20_000, 8), -1))
            .method("dfa")
            .xy();
    assertEquals(0.5, opposed.h(2), 0.06);
    assertTrue(opposed.fluctuations().values()[1][0] < 0 && Double.isNaN(opposed.h(0)));
  }
}
