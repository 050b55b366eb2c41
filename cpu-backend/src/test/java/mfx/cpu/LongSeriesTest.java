package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Fluctuations;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Scales;
import mfx.api.Split;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The short cuts that only a long series takes: bins, blocks of cubic sums, and bands of tiles. */
class LongSeriesTest {
  private static final int LENGTH = 100_003;

  private static Analysis analysis(String simd) {
    return Analysis.of(Config.load().with("mfx.cpu.simd", simd), Plugins.installed())
        .withBackend("cpu");
  }

  private static Analysis binned() {
    return analysis("off").withMethods("centered", "dfa").withScales(Scales.of(8, 21));
  }

  private static void assertLiteral(Analysis analysis, double[] x, double[] y) {
    Checks.assertLiteral(analysis.analyze(x, y), Plugins.installed(), x, y);
  }

  @ParameterizedTest
  @EnumSource(Cross.class)
  void binsGiveTheLiteralMoments(Cross cross) {
    assertLiteral(
        binned().withCross(cross).withQ(-10, -4, 0, 0.7, 1.2, 1.7, 10),
        Signals.noise(LENGTH, 1),
        Signals.partner(LENGTH, 1));
  }

  @Test
  void boxesOutsideTheBinsStillCount() {
    assertLiteral(
        binned().withMean(Mean.KEEP).withQ(-4, 0, 2),
        Signals.cascade(16, 0.02, 0.98),
        Signals.cascade(16, 0.2, 0.8));
  }

  /** An order past 10 turns the bins off. */
  @ParameterizedTest
  @EnumSource(Cross.class)
  void binsAgreeWithSingleBoxesToTwelveDigits(Cross cross) {
    double[] x = Signals.noise(LENGTH, 2);
    double[] y = Signals.partner(LENGTH, 2);
    Arrays.fill(x, 500, 900, 0.25);
    Analysis analysis = binned().withMethods("dfa").withCross(cross).withSplit(Split.TREND);
    MethodResult bins = analysis.withQ(-4, 0, 2, 4).analyze(x, y).methods().get(0);
    MethodResult boxes = analysis.withQ(-4, 0, 2, 4, 11).analyze(x, y).methods().get(0);
    assertAgree(boxes.xx().fluctuations(), bins.xx().fluctuations(), 0);
    // Signs cancel in the sums at q < 0, and digits with them.
    assertAgree(boxes.xy().fluctuations(), bins.xy().fluctuations(), cross == Cross.SIGNED ? 1 : 0);
    assertAgree(
        boxes.up().orElseThrow().yy().fluctuations(),
        bins.up().orElseThrow().yy().fluctuations(),
        0);
  }

  private static void assertAgree(Fluctuations expected, Fluctuations actual, int firstOrder) {
    for (int k = firstOrder; k < actual.values().length; k++) {
      assertArrayEquals(expected.values()[k], actual.values()[k], 1e-12);
      assertArrayEquals(expected.weightedLogs()[k], actual.weightedLogs()[k], 1e-12);
    }
    for (int i = 0; i < actual.summaries().size(); i++) {
      Fluctuations.Summary want = expected.summaries().get(i);
      assertEquals(want.rms(), actual.summaries().get(i).rms(), 1e-12);
      assertEquals(want.spread(), actual.summaries().get(i).spread(), 1e-12);
      assertEquals(want.flatBoxes(), actual.summaries().get(i).flatBoxes());
    }
  }

  @Test
  void binsGiveTheSameBitsOnAnyNumberOfThreads() {
    double[] x = Signals.noise(LENGTH, 3);
    double[] y = Signals.partner(LENGTH, 3);
    assertArrayEquals(
        Checks.numbers(binned().withThreads(1).analyze(x, y)),
        Checks.numbers(binned().withThreads(3).analyze(x, y)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void cubicsFromBlocksAreLiteral(String simd) {
    assertLiteral(
        analysis(simd)
            .withMethods("dfa:order=2", "dfa:order=3")
            .withScales(Scales.of(383, 384, 512, 641, 8192, 20_011))
            .withQ(-3, 2),
        Signals.noise(41_000, 4),
        Signals.partner(41_000, 4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"on", "off"})
  void slopedAndCurvedFiltersShareTiles(String simd) {
    assertLiteral(
        analysis(simd)
            .withMethods("wma", "sg:order=2")
            .withScales(Scales.of(9, 31, 99, 121, 499))
            .withQ(-3, 2),
        Signals.noise(41_000, 5),
        Signals.partner(41_000, 5));
  }
}
