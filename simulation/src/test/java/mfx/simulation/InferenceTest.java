package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A short calibration. With 150 runs a true 5% has a standard deviation of 1.8 points. */
class InferenceTest {
  private static final int RUNS = 150;

  private static void assertBetween(double low, double share, double high) {
    assertTrue(low <= share && share <= high, share + " is not from " + low + " to " + high);
  }

  @Test
  void clusteredVolatilityIsNeitherMemoryNorALink() {
    double[] rates = Calibration.verdicts(Processes.GARCH, 2000, RUNS);
    assertBetween(0.9, rates[2], 1);
    assertBetween(0, rates[3], 0.1);
    assertBetween(0, Calibration.linked(Processes.GARCH, 2000, 0, RUNS), 0.1);
    assertBetween(0.9, Calibration.linked(Processes.fgn(0.5), 2000, 0.4, 30), 1);
  }

  @Test
  void longMemoryIsToldFromShort() {
    assertBetween(0.82, Calibration.verdicts(Processes.fgn(0.7), 4096, 40)[0], 1);
    assertBetween(0.82, Calibration.verdicts(Processes.STEEP, 4096, 40)[0], 1);
    double[] arma = Calibration.verdicts(Processes.ARMA, 4096, 40);
    assertBetween(0, arma[0], 0.1);
    assertBetween(0.9, arma[3], 1);
  }

  @Test
  void aStepIsNotMultifractalAndAWalkIs() {
    assertBetween(0, Calibration.verdicts(Processes.STEP, 4096, 40)[1], 0.1);
    assertBetween(0.82, Calibration.verdicts(Processes.WALK, 4096, 40)[1], 1);
  }

  @Test
  void shortMemoryAloneStillFindsNegativeMemory() {
    assertEquals(
        Verdict.Memory.NEGATIVE,
        SurrogateTest.of(Analysis.defaults().withMethods("dfa"), 39, 1)
            .withTests(Surrogate.SHORT_MEMORY)
            .infer(Data.of(Processes.fgn(0.2).sample(2000, 1)))
            .verdict()
            .x());
  }

  /** With 3,000 runs, chance moves a true 95% by 0.4 points. */
  @ParameterizedTest
  @CsvSource({
    "dfa, 0.5, 70, 16:64",
    "dfa, 0.8, 120, 4:16",
    "dfa, 0.5, 2000, 20:200:11",
    "centered, 0.5, 300, 20:100:8",
    "backward, 0.5, 600, 16:64:7",
    "dfa:order=2, 0.5, 200, 30:200:6"
  })
  @Tag("long")
  void hErrorHoldsAtAnyScales(String method, double hurst, int length, String scales) {
    assertBetween(0.92, Calibration.errorHolds(method, hurst, length, scales, 3000), 0.98);
  }

  @Test
  @Tag("long")
  void periodsAndWindowsChangeOnlyWhereTheDataDo() {
    Arrays.stream(Calibration.periods(Processes.STUDENT, 1500, 600, 2 * RUNS))
        .forEach(share -> assertBetween(0, share, 0.11));
    Arrays.stream(Calibration.moving(run -> Calibration.pair(Processes.GARCH, 3200, 0.6, run), 60))
        .forEach(share -> assertBetween(0, share, 0.14));
    IntFunction<Data> changing =
        run -> {
          Data first = Calibration.pair(Processes.fgn(0.85), 4000, 0, run);
          Data second = Calibration.pair(Processes.fgn(0.45), 4000, 0.8, run);
          return Data.of(
              IntStream.range(0, 2)
                  .mapToObj(
                      m ->
                          DoubleStream.concat(
                                  Arrays.stream(first.values().get(m)),
                                  Arrays.stream(second.values().get(m)))
                              .toArray())
                  .toList());
        };
    Arrays.stream(Calibration.moving(changing, 10)).forEach(share -> assertBetween(0.8, share, 1));
  }

  @Test
  void theFiltersUndoThemselves() {
    double[] x = Signals.noise(1001, 1);
    for (Whitening filter :
        List.of(new Whitening.Fractional(0.3, x.length), new Whitening.Autoregression(0.5, -0.2))) {
      assertArrayEquals(x, filter.colour(filter.whiten(x)), 1e-12);
    }
    assertEquals(x[500] - x[499], new Whitening.Fractional(1, x.length).whiten(x)[500], 1e-12);
  }

  @Test
  void aVerdictHasOnlyWhatWasTested() {
    SeriesPair pair = FractionalNoise.of(0.2, 0.5, 0.5).sample(4000, 1);
    SurrogateTest test =
        SurrogateTest.of(Analysis.defaults().withMethods("backward", "dfa"), 39, 1);
    assertEquals(
        new Verdict(null, null, true, null),
        test.withTests(Surrogate.UNLINKED).infer(Data.of(pair.x(), pair.y())).verdict());
    assertEquals(
        new Verdict(Verdict.Memory.NEGATIVE, null, null, null),
        test.withTests(Surrogate.SIGNS).infer(Data.of(pair.x())).verdict());
  }
}
