package mfx.simulation;

import static mfx.simulation.Confounders.LENGTH;
import static mfx.simulation.Confounders.WEEKEND;
import static mfx.simulation.Confounders.plus;
import static mfx.simulation.Confounders.sine;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Panel;
import mfx.api.Scaling;
import mfx.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Verdicts on records with calendars, trends, steps and segments. */
class ConfoundersTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(2);
  private static final Processes.Model WHITE = Processes.fgn(0.5);

  static List<Confounders.Case> usual() {
    return Confounders.USUAL;
  }

  private static List<String> codes(Inference found) {
    return found.result().warnings().stream().map(Warning::code).toList();
  }

  private static Inference linkOf(Data data) {
    return SurrogateTest.of(DFA, 39, 1).withTests(Surrogate.UNLINKED).infer(data);
  }

  @ParameterizedTest
  @MethodSource("usual")
  void theAnswerIsMostlyTrue(Confounders.Case record) {
    // An error rate of one in ten gives five errors or more in twelve runs once in 200 times.
    assertEquals(record.truth() ? 1 : 0, Calibration.saysYes(record, 12), 4.5 / 12, record.name());
  }

  /** Returns how the first pair that is not linked by chance names a pattern. */
  private static String named(IntToDoubleFunction pattern) {
    Inference found =
        IntStream.range(0, 5)
            .mapToObj(run -> linkOf(Confounders.pair(WHITE, 0, run, pattern).withStep(86_400)))
            .filter(one -> !one.verdict().linked())
            .findFirst()
            .orElseThrow();
    assertTrue(codes(found).contains("shared-pattern") && !codes(found).contains("no-link"));
    return found.link().orElseThrow().patternWords();
  }

  @Test
  void whatIsSharedIsNamed() {
    assertEquals("their shared cycle of 7 days", named(t -> 2 * WEEKEND.applyAsDouble(t)));
    assertEquals("their shared trend", named(t -> 40.0 * t / LENGTH));
    assertEquals("their shared step at row 1501", named(t -> t >= 1500 ? 8 : 0));
    assertEquals(
        "their shared cycle of 30.5 days and trend",
        named(t -> 3 * sine(t, 30.5) + 20.0 * t / LENGTH));
  }

  @Test
  void aLinkWhoseSignAPatternHidesIsQuotedWithoutIt() {
    Inference found = linkOf(Confounders.pair(WHITE, -0.4, 0, t -> 4 * WEEKEND.applyAsDouble(t)));
    assertTrue(found.verdict().linked() && found.result().headline().meanRho() > 0);
    String message =
        found.result().warnings().stream()
            .filter(warning -> warning.code().equals("shared-pattern"))
            .findFirst()
            .orElseThrow()
            .message();
    assertEquals(-0.4, Double.parseDouble(message.replaceAll(".* it is (\\S+), .*", "$1")), 0.1);
    assertEquals(List.of(), codes(linkOf(Confounders.pair(WHITE, -0.4, 0, t -> 0))));
  }

  @Test
  void aSharedCycleKeepsItsDurationInARegularSelectionOfRows() {
    Data midnights =
        Confounders.pair(WHITE, 0, 0, t -> 2 * WEEKEND.applyAsDouble(t))
            .withPositions(IntStream.range(0, LENGTH).map(day -> 24 * day).toArray())
            .withStep(3600);
    assertEquals(
        "their shared cycle of 7 days", linkOf(midnights).link().orElseThrow().patternWords());
  }

  @Test
  void noLinkNeverContradictsTheTest() {
    int corrected = 0;
    for (int run = 0; run < 30; run++) {
      Data data = Calibration.pair(WHITE, 1000, 0.13, run);
      Inference found = linkOf(data);
      assertEquals(
          !found.verdict().linked() && !codes(found).contains("shared-pattern"),
          codes(found).contains("no-link"));
      corrected +=
          codes(found).contains("no-link")
                  == codes(Inference.untested(DFA.analyze(data))).contains("no-link")
              ? 0
              : 1;
    }
    assertTrue(corrected > 0);
  }

  @Test
  void seriesThatAreNothingButPatternsAreNotLinked() {
    double[] step = plus(new double[1000], t -> t < 403 ? 0 : 1);
    assertEquals(1, linkOf(Data.of(step, plus(step, t -> t / 500.0))).linkP());
  }

  @Test
  void drawsInPartsGiveTheSameInference() {
    Data data =
        Confounders.withHoles(
            Confounders.pair(WHITE, 0.1, 1, WEEKEND).slice(0, 1000), 0.05, Randomness.stream(1));
    SurrogateTest test = SurrogateTest.of(DFA, 39, 3);
    Map<Surrogate, List<double[]>> draws = new EnumMap<>(Surrogate.class);
    for (Surrogate kind : test.kinds(data)) {
      List<double[]> rows = new ArrayList<>(test.draw(data, kind, 20, 39));
      rows.addAll(test.draw(data, kind, 0, 20));
      draws.put(kind, rows);
    }
    assertEquals(test.infer(data).link(), test.infer(data, draws).link());
    assertEquals(test.infer(data).verdict(), test.infer(data, draws).verdict());
  }

  @Test
  void surrogatesOfSegmentsIgnoreTheirOffsetsAndTheOtherTestsAreNamed() {
    Data plain = Calibration.pair(Processes.fgn(0.7), 3000, 0.5, 1).withSegments(0, 700, 703, 1900);
    Data moved =
        plain.withValues(
            plain.values().stream()
                .map(x -> plus(x, t -> t < 700 ? 50 : t < 1900 ? 0 : -20))
                .toList());
    SurrogateTest test = SurrogateTest.of(DFA, 39, 1);
    Inference found = test.infer(moved);

    assertEquals(List.of(Surrogate.UNLINKED, Surrogate.SIGNS, Surrogate.INTERVAL), found.kinds());
    assertEquals(
        List.of(Surrogate.SHUFFLED, Surrogate.IAAFT, Surrogate.SHORT_MEMORY), found.skipped());
    assertEquals(new Verdict(null, null, true, null), found.verdict());
    Inference expected = test.infer(plain);
    for (Surrogate kind : found.kinds()) {
      assertEquals(
          expected.bands(kind, "dfa", Statistic.HURST).get(0).median(),
          found.bands(kind, "dfa", Statistic.HURST).get(0).median(),
          1e-9);
    }
    assertEquals(
        List.of(Surrogate.SHORT_MEMORY),
        test.withTests(Surrogate.SHORT_MEMORY).infer(moved).skipped());
    assertTrue(
        assertThrows(
                InvalidInputException.class, () -> test.withTests(Surrogate.IAAFT).infer(moved))
            .getMessage()
            .contains("unbroken"));
  }

  @Test
  void aMatrixMarksTheLinkedPairAndNotTheSharedWeekend() {
    List<double[]> series = new ArrayList<>(Confounders.pair(WHITE, 0.4, 1, WEEKEND).values());
    IntStream.range(10, 14).forEach(run -> series.add(plus(WHITE.sample(LENGTH, run), WEEKEND)));
    Data data = Data.of(series);
    List<PairLink> links = SurrogateTest.of(DFA, 99, 1).pairs().of(data).get(0);

    assertEquals(new PairLink(0.01, 0.01), links.get(0));
    assertFalse(links.subList(1, 15).stream().anyMatch(link -> link.pAdjusted() <= 0.01));
    assertTrue(links.stream().allMatch(link -> link.pAdjusted() >= link.p()));
    assertEquals(links, SurrogateTest.of(DFA.withThreads(1), 99, 1).pairs().of(data).get(0));

    List<PairLink> against =
        SurrogateTest.of(DFA, 99, 1).pairs().of(data.select(2, 0), data.select(3, 1, 4)).get(0);
    assertEquals(
        List.of(4),
        IntStream.range(0, 6).filter(i -> against.get(i).pAdjusted() <= 0.01).boxed().toList());

    Panel panel =
        new Panel(
            data.names(),
            data.origins(),
            List.of(0, 1, 0, 1, 1, 0),
            members -> data.select(members.stream().mapToInt(i -> i).toArray()));
    List<PairLink> inBlocks =
        SurrogateTest.of(DFA, 99, 1)
            .pairs()
            .of(panel, panel.pairs(DFA, 0, true, share -> {}))
            .get(0);
    assertEquals(
        List.of(0),
        IntStream.range(0, 15).filter(i -> inBlocks.get(i).pAdjusted() <= 0.01).boxed().toList());
  }

  @Test
  void theMeanSpectrumIsThatOfTheSurrogates() {
    Analysis two = DFA.withMethods("backward", "dfa", "forward").withQ(-2, 0, 3);
    double[] x = Processes.STUDENT.sample(800, 1);
    MeanSpectrum mean =
        SurrogateTest.of(two, 5, 7)
            .withTests(Surrogate.SHUFFLED)
            .infer(Data.of(x))
            .meanSpectrum(Surrogate.SHUFFLED, "dfa")
            .orElseThrow();
    double[] sums = new double[5];
    for (int i = 0; i < 5; i++) {
      Scaling one =
          two.analyze(Surrogate.SHUFFLED.of(List.of(x), 7).apply(i).get(0)).method("dfa").xx();
      double[] own = {one.h()[0], one.alpha()[2], one.f()[0], one.deltaH(), one.width()};
      Arrays.setAll(sums, k -> sums[k] + own[k] / 5);
    }
    assertArrayEquals(
        sums,
        new double[] {
          mean.h().get(0), mean.alpha().get(2), mean.f().get(0), mean.deltaH(), mean.width()
        },
        1e-12);
  }

  @Test
  void qccFollowsItsDefinition() {
    Data data = Calibration.pair(Processes.ARMA, 300, 0.5, 1);
    double[] x = Standardised.of(data.values().get(0));
    double[] y = Standardised.of(data.values().get(1));
    Qcc found = Qcc.of(data, 10);
    double total = 0;
    for (int m = 1; m <= 10; m++) {
      int lag = m;
      total +=
          Math.pow(IntStream.range(m, 300).mapToDouble(t -> x[t] * y[t - lag]).sum() / 300, 2)
              / (300 - m);
      assertEquals(300 * 300 * total, found.statistic().get(m - 1), 1e-9);
    }
    assertEquals(3.841459, found.critical().get(0), 1e-6);
    assertEquals(18.307038, found.critical().get(9), 1e-6);
    assertThrows(InvalidInputException.class, () -> Qcc.of(data, 300));
  }
}
