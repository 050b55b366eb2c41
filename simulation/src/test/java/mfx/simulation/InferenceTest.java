package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.testkit.support.Signals;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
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
  void theIntermittencyOfAWalkIsItsOwn() {
    assertEquals(
        0.02,
        IntStream.range(0, 10)
            .mapToDouble(
                run ->
                    Intermittency.of(
                            List.of(Processes.WALK.sample(16_384, run)),
                            20,
                            1,
                            1,
                            Analysis.defaults())
                        .get(0)
                        .lambda2())
            .average()
            .orElseThrow(),
        0.003);
  }

  /**
   * Evaluates the score's definition term by term, with a direct transform and a general solver.
   */
  private static double literalScore(double[] x) {
    int n = x.length;
    double[] omega =
        IntStream.rangeClosed(1, (n - 1) / 2).mapToDouble(j -> 2 * Math.PI * j / n).toArray();
    double[] power =
        Arrays.stream(omega)
            .map(
                w ->
                    Math.pow(
                            IntStream.range(0, n).mapToDouble(t -> x[t] * Math.cos(w * t)).sum(), 2)
                        + Math.pow(
                            IntStream.range(0, n).mapToDouble(t -> x[t] * Math.sin(w * t)).sum(),
                            2))
            .toArray();
    ToDoubleFunction<DoubleUnaryOperator> cost =
        shape -> {
          double[] g = Arrays.stream(omega).map(shape).toArray();
          double[] r =
              IntStream.rangeClosed(0, 12)
                  .mapToDouble(
                      k ->
                          IntStream.range(0, g.length)
                              .mapToDouble(j -> power[j] * Math.cos(k * omega[j]) / g[j])
                              .average()
                              .orElseThrow())
                  .toArray();
          return Arrays.stream(g).map(Math::log).sum()
              + IntStream.rangeClosed(0, 12)
                  .mapToDouble(
                      p -> {
                        double[][] matrix =
                            IntStream.range(0, p)
                                .mapToObj(
                                    i ->
                                        IntStream.range(0, p)
                                            .mapToDouble(j -> r[Math.abs(i - j)])
                                            .toArray())
                                .toArray(double[][]::new);
                        double[] a =
                            p == 0
                                ? new double[0]
                                : org.apache.commons.math3.linear.MatrixUtils.inverse(
                                        new Array2DRowRealMatrix(matrix))
                                    .operate(Arrays.copyOfRange(r, 1, p + 1));
                        return g.length
                                * Math.log(
                                    r[0]
                                        - IntStream.range(0, p)
                                            .mapToDouble(i -> a[i] * r[i + 1])
                                            .sum())
                            + Math.log(Math.abs(1 - Arrays.stream(a).sum()))
                            + p * Math.log(n) / 2;
                      })
                  .min()
                  .orElseThrow();
        };
    return IntStream.rangeClosed(-60, 60)
            .mapToDouble(i -> Math.tanh(i * 0.05))
            .map(theta -> cost.applyAsDouble(w -> 1 + theta * theta + 2 * theta * Math.cos(w)))
            .min()
            .orElseThrow()
        - IntStream.rangeClosed(0, 50)
            .mapToDouble(i -> cost.applyAsDouble(w -> Math.pow(2 * Math.sin(w / 2), -0.04 * i)))
            .min()
            .orElseThrow();
  }

  @Test
  void theMemoryScoreFollowsItsDefinition() {
    for (int length : new int[] {300, 501, 3000}) {
      for (Processes.Model process : List.of(Processes.ARMA, Processes.STEEP)) {
        double[] x = process.sample(length, 1);
        assertEquals(literalScore(x), MemoryScore.of(x, 20), length < 1000 ? 1e-6 : 0.02);
      }
    }
    double[] x = Processes.STEEP.sample(900, 1);
    assertEquals(
        literalScore(
            IntStream.range(0, 300)
                .mapToDouble(i -> x[3 * i] + x[3 * i + 1] + x[3 * i + 2])
                .toArray()),
        MemoryScore.of(x, 63),
        1e-6);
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
  void hErrorHoldsAtAnyScales(String method, double hurst, int length, String scales) {
    assertBetween(0.92, Calibration.errorHolds(method, hurst, length, scales, 3000), 0.98);
  }

  @Test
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
