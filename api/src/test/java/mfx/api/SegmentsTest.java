package mfx.api;

import static mfx.api.Samples.assertRefused;
import static mfx.api.Samples.noise;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Series that are divided into segments. */
class SegmentsTest {
  /** The segments have 300, 7, 45, 300, 130 and 218 points. */
  private static final int[] EDGES = {0, 300, 307, 352, 652, 782, 1000};

  private static final int[] STARTS = Arrays.copyOf(EDGES, EDGES.length - 1);
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(2);

  private static double[] withOffsets(double[] values) {
    double[] moved = values.clone();
    for (int k = 0; k < STARTS.length; k++) {
      for (int i = EDGES[k]; i < EDGES[k + 1]; i++) {
        moved[i] += 10 * k * (k % 2 - 0.5);
      }
    }
    return moved;
  }

  @ParameterizedTest
  @CsvSource({"dfa, 1, BOTH", "dfa:order=2, 2, FRONT", "centered, 0, BOTH", "centered, 0, OVERLAP"})
  void theBoxesOfAllSegmentsHaveEqualWeight(String method, int order, BoxLayout layout) {
    double[] x = withOffsets(noise(1000, 1));
    double[] y = withOffsets(Samples.partner(1000, 1));
    int[] scales = {9, 31, 71};
    MethodResult found =
        DFA.withMethods(method)
            .withQ(-3, 2)
            .withBoxes(layout)
            .withScales(Scales.of(scales))
            .analyze(Data.of(x, y).withSegments(STARTS))
            .headline();

    for (int i = 0; i < scales.length; i++) {
      int size = scales[i];
      List<Double> values = new ArrayList<>();
      for (int k = 0; k < STARTS.length; k++) {
        int residuals = EDGES[k + 1] - EDGES[k] - (order > 0 ? 0 : size - 1);
        for (int start = 0; start + size <= residuals; start++) {
          if (layout == BoxLayout.OVERLAP
              || start % size == 0
              || (layout == BoxLayout.BOTH && (residuals - start) % size == 0)) {
            double[] ex =
                VariantsTest.residuals(
                    Arrays.copyOfRange(x, EDGES[k], EDGES[k + 1]), order, start, size);
            double[] ey =
                VariantsTest.residuals(
                    Arrays.copyOfRange(y, EDGES[k], EDGES[k + 1]), order, start, size);
            values.add(
                IntStream.range(0, size).mapToDouble(t -> Math.abs(ex[t] * ey[t])).sum() / size);
          }
        }
      }
      for (int k = 0; k < 2; k++) {
        double q = found.q()[k];
        double expected =
            Math.pow(
                values.stream().mapToDouble(f -> Math.pow(f, q / 2)).sum() / values.size(), 1 / q);
        assertEquals(expected, found.xy().fluctuations().values()[k][i], 1e-9 * expected);
      }
    }
  }

  @Test
  void trialsWithTheirOwnOffsetsAreWhiteNoiseAndRaiseNoWarning() {
    double[] x = noise(20_000, 2);
    double[] offsets = noise(20, 3);
    Arrays.setAll(x, i -> x[i] + 3 * offsets[i / 1000]);
    Result result =
        DFA.withMethods("dfa", "backward")
            .analyze(Data.of(x).withSegments(IntStream.range(0, 20).map(k -> 1000 * k).toArray()));

    assertEquals(0.5, result.headline().xx().hurst(), 0.03);
    assertEquals(200, result.headline().fitMax());
    assertEquals(List.of(), result.warnings());
    assertTrue(DFA.analyze(x).headline().xx().hurst() > 0.7);
  }

  @Test
  void twoCopiesOfARecordGiveItsOwnResultWithEveryVariant() {
    Data once = Data.of(noise(400, 4), Samples.partner(400, 4));
    Data twice = doubled(once);
    Analysis analysis =
        DFA.withMethods("dfa", "median").withScales(Scales.of(10, 17, 30)).withFit(Fit.ALL);

    Data control = Data.of(noise(400, 5));
    Analysis split = analysis.withSplit(Split.TREND);
    for (int m = 0; m < 2; m++) {
      assertArrayEquals(
          split.analyze(once.withControls(control)).methods().get(m).up().orElseThrow().rho(2),
          split
              .analyze(twice.withControls(doubled(control)))
              .methods()
              .get(m)
              .up()
              .orElseThrow()
              .rho(2),
          1e-12);
      assertArrayEquals(
          analysis.withLags(-3).analyze(once).methods().get(m).lags().orElseThrow().rho2()[0],
          analysis.withLags(-3).analyze(twice).methods().get(m).lags().orElseThrow().rho2()[0],
          1e-12);
      assertArrayEquals(
          analysis.matrix(once).get(m).pairs().get(0).h(),
          analysis.matrix(twice).get(m).pairs().get(0).h(),
          1e-12);
    }
    assertEquals(
        analysis.withMethods("backward").analyze(once).headline().xx().hNull(),
        analysis.withMethods("backward").analyze(twice).headline().xx().hNull(),
        1e-12);
  }

  private static Data doubled(Data data) {
    int n = data.length();
    return Data.of(
            data.values().stream()
                .map(one -> IntStream.range(0, 2 * n).mapToDouble(i -> one[i % n]).toArray())
                .toList())
        .withSegments(0, n);
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    Data data =
        Data.of(noise(1000, 6))
            .withSegments(IntStream.range(0, 30).map(k -> k * (k + 1)).toArray());
    Analysis analysis = DFA.withQ(-2, 2).withScales(Scales.of(5, 8, 12));
    assertEquals(analysis.withThreads(1).analyze(data), analysis.withThreads(3).analyze(data));
  }

  @Test
  void whatSegmentsCannotDoIsRefusedOrWarnedOf() {
    Data data = Data.of(noise(1000, 7)).withSegments(STARTS);
    assertRefused(
        () -> DFA.withScales(Scales.of(10, 301)).analyze(data), "longest segment has 300");
    assertRefused(() -> DFA.rolling(data, 200, 100), "unbroken", "6 segments");
    assertRefused(() -> data.withSegments(0, 5, 5), "must rise");

    Data oneLong =
        data.withSegments(IntStream.range(0, 16).map(k -> k == 0 ? 0 : 200 + 50 * k).toArray());
    assertEquals(
        List.of("few-boxes"),
        DFA
            .withScales(Scales.of(10, 20, 40, 120))
            .withFit(Fit.ALL)
            .analyze(oneLong)
            .warnings()
            .stream()
            .map(Warning::code)
            .toList());
  }
}
