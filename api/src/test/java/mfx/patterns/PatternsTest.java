package mfx.patterns;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import mfx.api.Samples;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The finder of cycles and the regression on patterns, on signals whose parts are known. */
class PatternsTest {
  private static int[] places(int span, double missing) {
    Random random = new Random(span);
    return IntStream.range(0, span).filter(t -> t == 0 || random.nextDouble() >= missing).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void theResidualsAreThoseOfOrdinaryLeastSquares(double missing) {
    int[] at = places(700, missing);
    double[] x = Samples.fgn(at.length, 0.8, 1);
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        x,
        IntStream.range(0, x.length)
            .mapToObj(
                i -> {
                  double t = at[i] / 700.0;
                  return new double[] {
                    t,
                    t * t,
                    t * t * t,
                    Math.sin(0.3 * at[i]),
                    Math.cos(0.3 * at[i]),
                    i >= 101 ? 1 : 0,
                    i >= 333 ? 1 : 0
                  };
                })
            .toArray(double[][]::new));

    // The repeated frequency, and the step at the start of a segment, add nothing.
    double frequency = 0.3 / (2 * Math.PI);
    Regressors terms =
        Regressors.of(Clock.of(x.length, i -> at[i], 0, 101), 3, frequency, frequency)
            .withStep(101)
            .withStep(333);
    assertArrayEquals(regression.estimateResiduals(), terms.without(x), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(ints = {130, 777, 1850})
  void aStepIsFoundAtItsPoint(int point) {
    double[] x = Samples.fgn(2000, 0.5, 2);
    Arrays.setAll(x, t -> x[t] + t / 50.0 + (t >= point ? 8 : 0));
    assertEquals(point, Regressors.of(Clock.even(2000), 7).bestStep(x));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void cyclesAreFoundUnderLongMemory(double missing) {
    int[] at = places(5000, missing);
    double[] noise = Samples.fgn(5000, 0.85, 3);
    double[] x =
        Arrays.stream(at)
            .mapToDouble(
                t ->
                    noise[t]
                        + 2 * Math.sin(2 * Math.PI * t / 24.3)
                        + 0.4 * Math.cos(2 * Math.PI * t / 7))
            .toArray();
    double[] found = CycleFinder.cycles(x, Clock.of(x.length, i -> at[i], 0), 2);
    assertArrayEquals(new double[] {1 / 24.3, 1 / 7.0}, found, 0.1 / 5000);
  }

  @Test
  void noiseSeldomHasACycle() {
    long withCycle =
        IntStream.range(0, 100)
            .filter(
                run ->
                    CycleFinder.cycles(
                                Samples.fgn(1000, 0.3 + run * 0.006, run), Clock.even(1000), 1)
                            .length
                        > 0)
            .count();
    assertTrue(withCycle < 25, withCycle + " of 100");
  }

  @Test
  void harmonicsStopAtOneHalfAndAreNotRepeated() {
    assertArrayEquals(
        new double[] {0.15, 0.3, 0.45},
        CycleFinder.withHarmonics(new double[] {0.15, 0.3}, 8, 12, Clock.even(1000)),
        1e-15);
  }

  @Test
  void aLongSeriesGetsItsFastHarmonicsOnlyIfTheSearchWasCutShort() {
    assertEquals(
        2, CycleFinder.withHarmonics(new double[] {0.03}, 8, 12, Clock.even(100_000)).length);
    assertEquals(
        12, CycleFinder.withHarmonics(new double[] {0.03}, 1, 12, Clock.even(100_000)).length);
  }

  @Test
  void aStrayTimeDoesNotStretchTheClock() {
    Clock clock = Clock.of(100, i -> i < 99 ? 2 * i : Integer.MAX_VALUE, 0);
    assertEquals(196, clock.place(98));
    assertTrue(clock.span() <= 800);
  }
}
