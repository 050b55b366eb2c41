package mfx.api;

import static mfx.api.Samples.noise;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Many series in one call, and the figures that tables of them print. */
class BatchesTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(-3, 0, 2);

  @Test
  void eachAttemptIsWhatItsOwnCallGives() {
    double[] spiked = noise(500, 1);
    spiked[7] = 50;
    List<Data> all =
        List.of(
            Data.of(spiked),
            Data.of(new double[500]),
            Data.of(noise(9, 2)),
            Data.of(noise(500, 3), noise(500, 4)),
            Data.of(noise(500, 5)),
            Data.of(noise(500, 5)).withSegments(0, 200));
    List<Attempt> found = DFA.attemptAll(all);

    for (int i : new int[] {0, 3, 4, 5}) {
      assertEquals(DFA.analyze(all.get(i)), found.get(i).orElseThrow());
    }
    for (int i : new int[] {1, 2}) {
      assertEquals(
          assertThrows(InvalidInputException.class, () -> DFA.analyze(all.get(i))).getMessage(),
          found.get(i).error().orElseThrow().getMessage());
    }
  }

  @Test
  void aRememberedPlanServesOnlyItsOwnSettings() {
    double[] x = noise(600, 6);
    DFA.analyze(x);
    assertEquals(
        Analysis.defaults().withMethods("backward").withQ(2).analyze(x).headline().xx().hNull(),
        DFA.withMethods("backward").analyze(x).headline().xx().hNull());
    assertEquals(
        0.5,
        DFA.withMethods("backward").withMean(Mean.KEEP).analyze(x).headline().xx().hNull(),
        0.03);
    assertEquals(
        Scales.of(10, 30), DFA.withScales(Scales.of(10, 30)).analyze(x).headline().scales());
  }

  @Test
  void tabulatedFiguresFollowTheirDefinitions() {
    List<double[]> pair = List.of(Samples.cascade(10, 0.3, 0.7), Samples.cascade(10, 0.4, 0.6));
    Scaling xy = DFA.analyze(Data.of(pair)).headline().xy();
    double[] sorted = Arrays.stream(xy.h()).sorted().toArray();
    assertEquals(sorted[2] - sorted[0], xy.deltaH());
    assertEquals((xy.h(-3) - 0.5 + xy.h(2) - 0.5) / 2, xy.deficiency(), 1e-15);
    assertEquals(xy.width(), DFA.matrix(pair).get(0).pairs().get(0).width(), 1e-12);
  }
}
