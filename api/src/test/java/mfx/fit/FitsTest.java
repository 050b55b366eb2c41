package mfx.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lines, ranges, noise and crossovers, on curves that are given exactly. */
class FitsTest {
  /** Ten to a decade, from 10 to 100,000. */
  private static final double[] SCALES =
      IntStream.rangeClosed(10, 50).mapToDouble(i -> Math.pow(10, i / 10.0)).toArray();

  private static final FitRange ALL = FitRange.of(SCALES, new int[] {0, SCALES.length});

  record Boxes(double rms, double spread, double independentBoxes) implements Curve.Boxes {}

  /** Returns the curve whose ln F is a function of ln s, for a series of so many points. */
  private static Curve curve(FitRange range, double length, DoubleUnaryOperator logs) {
    return new Curve(
        range,
        Arrays.stream(range.scales())
            .mapToObj(s -> new Boxes(Math.exp(logs.applyAsDouble(Math.log(s))), 0.3, length / s))
            .toList());
  }

  /** Returns the term that raises the slope from the scale with this index on. */
  private static double bend(double logScale, int index, double change) {
    return change * Math.max(0, logScale - Math.log(SCALES[index]));
  }

  @Test
  void aLineIsTheLeastSquaresOneOfThePointsThatExist() {
    double[] x = {9, 1, 2, 4, 5, 7, 8, 9};
    double[] y = {9, 3.1, 2.2, Double.NaN, 6.3, 5.9, 9.5, 0};
    SimpleRegression expected = new SimpleRegression();
    IntStream.of(1, 2, 4, 5, 6).forEach(i -> expected.addData(x[i], y[i]));
    Line line = Line.fit(x, y, 1, 7);
    assertEquals(expected.getSlope(), line.slope(), 1e-12);
    assertEquals(expected.getIntercept(), line.intercept(), 1e-12);
    assertEquals(expected.getRSquare(), line.rSquared(), 1e-12);
    assertEquals(expected.getSlopeStdErr(), line.error(), 1e-12);
    assertEquals(new Line(0, 2, 1, Double.NaN), Line.fit(x, new double[] {2, 2}, 0, 2));
    assertEquals(Line.NONE, Line.fit(x, y, 2, 4));
    assertEquals(Line.NONE, Line.fit(new double[] {3, 3}, y, 0, 2));
  }

  @Test
  void aPowerLawMayBeNegativeButNotChangeSign() {
    double[] values = Arrays.stream(SCALES).map(s -> -3 * Math.pow(s, 0.7)).toArray();
    values[1] = 1;
    values[2] = 0;
    Line line = ALL.part(2, 9).powerLaw(values);
    assertEquals(0.7, line.slope(), 1e-12);
    assertEquals(Math.log(3), line.intercept(), 1e-12);
    assertEquals(Line.NONE, ALL.part(1, 9).powerLaw(values));
    assertFalse(ALL.part(1, 3).changesSign(values));
    assertEquals(5, ALL.part(1, 4).mean(new double[] {9, 2, 3, 10, 9}));
  }

  private static List<Integer> ends(FitRange range) {
    return List.of(range.from(), range.to() - 1);
  }

  @Test
  void thePartsBetweenCrossoversLeaveOutTheBendsWhileFiveScalesRemain() {
    List<Integer> cuts = List.of(12, 18, 33);
    assertEquals(List.of(0, 10), ends(ALL.between(cuts, 0)));
    assertEquals(List.of(13, 17), ends(ALL.between(cuts, 1)));
    assertEquals(List.of(20, 31), ends(ALL.between(cuts, 2)));
    assertEquals(List.of(35, 40), ends(ALL.between(cuts, 3)));
    assertEquals(List.of(20, 31), ends(ALL.longestBetween(cuts)));
    assertEquals(List.of(0, 18), ends(ALL.longestBetween(List.of(20))));
    assertEquals(List.of(21, 40), ends(ALL.longestBetween(List.of(19))));
  }

  @Test
  void theNoiseOfASlopeIsThatOfItsCorrelatedPoints() {
    FitRange range = ALL.part(3, 20);
    Curve curve = curve(range, 1e4, x -> 0.7 * x);
    double[] weights = curve.slopeWeights(3, 20);
    double variance = 0;
    for (int i = 3; i < 20; i++) {
      double[] impulse = new double[SCALES.length];
      impulse[i] = 1;
      assertEquals(range.line(impulse).slope(), weights[i], 1e-12);
      for (int j = 3; j < 20; j++) {
        double correlation = Math.pow(10, -0.075 * Math.abs(i - j));
        variance +=
            weights[i] * weights[j] * correlation * 0.09 * Math.sqrt(SCALES[i] * SCALES[j]) / 1e4;
      }
    }
    assertEquals(Math.sqrt(variance), curve.slopeNoise(), 1e-12);
    assertEquals(2 * Math.sqrt(variance), curve.slopeNoise(0.6), 1e-12);
  }

  @Test
  void aCurveWithAHoleHasNoLineAndNoCrossover() {
    Curve holed = curve(ALL, 1e12, x -> x > 11.5 ? Double.NaN : bend(x, 15, 1));
    assertEquals(Line.NONE, holed.line());
    assertEquals(List.of(), Crossovers.find(holed));
    assertEquals(1, holed.part(15, 40).line().slope(), 1e-12);
  }

  @Test
  void eachBendIsFoundOnceAndInItsPlace() {
    for (int index : new int[] {3, 15, 37}) {
      assertEquals(
          List.of(index), Crossovers.find(curve(ALL, 1e12, x -> 2 + x - bend(x, index, 0.5))));
    }
    assertEquals(
        List.of(10, 30), Crossovers.find(curve(ALL, 1e12, x -> bend(x, 10, 5) - bend(x, 30, 0.2))));
    assertEquals(
        List.of(10, 30), Crossovers.find(curve(ALL, 1e12, x -> bend(x, 10, 0.2) - bend(x, 30, 5))));
    double middle = Math.log(SCALES[20]);
    assertEquals(
        List.of(20),
        Crossovers.find(curve(ALL, 1e12, x -> Math.log1p(Math.exp(3 * (x - middle))) / 6)));
  }

  @Test
  void aBendMustBeLargeAndBeyondNoiseAndAboveTheSmallestScales() {
    assertEquals(List.of(), Crossovers.find(curve(ALL, 1e12, x -> x + bend(x, 15, 0.11))));
    assertEquals(List.of(15), Crossovers.find(curve(ALL, 1e12, x -> x + bend(x, 15, 0.13))));
    // In seven scales only the middle one can be a bend.
    FitRange seven = ALL.part(12, 19);
    double[] contrast = new double[SCALES.length];
    Curve straight = curve(seven, 2000, x -> x);
    Arrays.setAll(
        contrast, i -> straight.slopeWeights(15, 19)[i] - straight.slopeWeights(12, 16)[i]);
    double sigma = straight.deviation(contrast);
    assertEquals(List.of(), Crossovers.find(curve(seven, 2000, x -> bend(x, 15, 4.4 * sigma))));
    assertEquals(List.of(15), Crossovers.find(curve(seven, 2000, x -> bend(x, 15, 4.6 * sigma))));
    FitRange small =
        FitRange.of(Arrays.stream(SCALES).map(s -> s / 5).toArray(), new int[] {0, 41});
    assertEquals(List.of(), Crossovers.find(curve(small, 1e12, x -> Math.min(x, Math.log(8)))));
  }

  private static double[] clearSigns(double spread, double boxes, double... rho) {
    List<Boxes> all = Collections.nCopies(rho.length, new Boxes(1, spread, boxes));
    return LinkNoise.clearSigns(rho, all, all);
  }

  /** The limit solves |ρ| √(n / (1 - 0.9 ρ²)) = 3.3 σ. */
  @ParameterizedTest
  @CsvSource({"0.4, 100, 0.5657", "0.1, 20, 0.4", "0.9, 400, 0.8", "0.1, 10, 0.56"})
  void rhoIsClearBeyondItsNoise(double spread, double boxes, double sigma) {
    double limit = 1 / Math.sqrt(boxes / Math.pow(3.3 * sigma, 2) + 0.9);
    assertArrayEquals(
        new double[] {0, 1, -1, Double.NaN},
        clearSigns(spread, boxes, 0.999 * limit, 1.001 * limit, -1.001 * limit, Double.NaN));
  }

  @Test
  void rhoCrossesZeroOnlyBetweenClearSigns() {
    double[] rho = {0.6, 0.1, -0.3, -0.9, 0.1, -0.5, 0, 0.5, -0.5};
    double[] signs = {1, 0, 0, -1, 0, -1, 0, 1, -1};
    assertArrayEquals(
        new double[] {Math.pow(10, 1.125), SCALES[6]},
        LinkNoise.crossings(rho, signs, ALL.part(0, 8)),
        1e-9);
  }
}
