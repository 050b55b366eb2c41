package mfx.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.text.Numbers;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

/** The exponents and the warnings that follow from tables of exact power laws. */
class FitWarningsTest {
  private static final double[] Q = {-2, 0, 2, 4};
  private static final int[] SCALES = {10, 20, 40, 80, 160, 320, 640, 1280, 2560};

  private int length = 1 << 24;
  private Fit fit = Fit.ALL;
  private DoubleUnaryOperator h = q -> 0.7 - 0.03 * q;
  private DoubleUnaryOperator alpha = q -> 0.7 - 0.06 * q;
  private DoubleUnaryOperator factor = s -> 3;
  private IntUnaryOperator flat = s -> 0;
  private double meanShare;

  private double[][] table(DoubleBinaryOperator entry) {
    return Arrays.stream(Q)
        .mapToObj(q -> IntStream.of(SCALES).mapToDouble(s -> entry.applyAsDouble(q, s)).toArray())
        .toArray(double[][]::new);
  }

  private Fluctuations fluctuations() {
    DoubleBinaryOperator f = (q, s) -> factor.applyAsDouble(s) * Math.pow(s, h.applyAsDouble(q));
    return Fluctuations.of(
        table(f),
        table((q, s) -> alpha.applyAsDouble(q) * Math.log(s)),
        IntStream.of(SCALES)
            .mapToObj(
                s ->
                    new Fluctuations.Summary(
                        f.applyAsDouble(2, s),
                        0.3,
                        (double) length / s,
                        flat.applyAsInt(s),
                        meanShare * f.applyAsDouble(2, s)))
            .toList());
  }

  private MethodResult.Setup setup() {
    return MethodResult.Setup.of(
        "dfa:order=1", "cpu", "scalar", Q, Scales.of(SCALES), new int[] {length}, false);
  }

  private MethodResult result() {
    return MethodResult.of(setup(), fit, fluctuations());
  }

  private void assertWarns(String code, String start) {
    List<String> messages =
        result().warnings().stream()
            .filter(warning -> warning.code().equals(code))
            .map(Warning::message)
            .toList();
    assertEquals(1, messages.size(), result().warnings().toString());
    assertTrue(messages.get(0).startsWith(start), messages.get(0));
  }

  private void assertQuiet() {
    assertEquals(List.of(), result().warnings());
  }

  @Test
  void theSpectrumIsTheLegendreTransform() {
    Scaling found = result().xx();
    assertArrayEquals(new double[] {0.76, 0.7, 0.64, 0.58}, found.h(), 1e-12);
    assertArrayEquals(new double[] {-2.52, -1, 0.28, 1.32}, found.tau(), 1e-12);
    assertArrayEquals(new double[] {0.82, 0.7, 0.58, 0.46}, found.alpha(), 1e-12);
    assertArrayEquals(new double[] {0.88, 1, 0.88, 0.52}, found.f(), 1e-12);
    assertArrayEquals(new double[] {1, 1, 1, 1}, found.rSquared(), 1e-12);
    assertArrayEquals(new double[4], found.fitError(), 1e-7);
    assertEquals(Math.log(3), found.intercept()[1], 1e-12);
    assertEquals("h(2) = 0.6400, width 0.360", found.toString());
    assertQuiet();
  }

  @Test
  void aCrossoverHasItsScaleAndBothExponents() {
    factor = s -> Math.pow(Math.max(1, s / 160), 0.3);
    assertWarns(
        "poor-fit",
        "F_xx(2,s) has a crossover near s = 160: the exponent is 0.64 below it and 0.94 above.");
    double none = Double.NaN;
    assertArrayEquals(
        new double[] {0.64, 0.64, 0.64, 0.79, 0.94, 0.94, none, none, none},
        result().xx().localH()[2],
        1e-12);
  }

  @Test
  void aScatteredCurveIsAPoorFit() {
    length = 20_000;
    h = q -> 0.01;
    alpha = h;
    factor = s -> s == 160 ? 1.05 : 1;
    double explained = 60 * Math.pow(0.01 * Math.log(2), 2);
    double rSquared = explained / (explained + Math.pow(Math.log(1.05), 2) * 8 / 9);
    assertWarns(
        "poor-fit", "F_xx(2,s) is not close to a power law: R^2 is " + Numbers.rounded(rSquared));
  }

  @Test
  void aRangeIsShortUnderADecadeAndCutIfTheScalesMissItsEnds() {
    fit = Fit.between(20, 160);
    assertQuiet();
    fit = Fit.between(320, 1e9);
    assertWarns("short-range", "The fit spans the scales 320 to 2560, less than a decade.");
    fit = Fit.between(8, 3300);
    assertQuiet();
    fit = Fit.between(7, 3300);
    assertWarns("fit-cut", "The fit range is " + fit + ", but the scales cover only 10");
    fit = Fit.between(8, 3400);
    assertWarns("fit-cut", "The fit range is " + fit);
    // Such ends mean "from the first scale" and "to the last".
    fit = Fit.between(1, 1e9);
    assertQuiet();
  }

  @Test
  void theLargestScaleNeedsFourBoxes() {
    length = 4 * 2560;
    assertQuiet();
    length = 1000 * 4;
    assertWarns(
        "few-boxes",
        "The data hold under four boxes of the largest fitted scale, 2560, so F is rough there, and"
            + " h is rough and reads low. End the fit at 1000 or less");
  }

  @Test
  void flatBoxesAreCountedOverTheScales() {
    flat = s -> s == 10 ? 1 : 0;
    assertWarns("flat-run", "1 box of xx, at scales up to 10, had no fluctuation");
    flat = s -> 40 / s;
    assertWarns("flat-run", "7 boxes of xx, at scales up to 40, had no fluctuation");
  }

  @Test
  void aSpectrumMayRiseOnlyWithinItsNoise() {
    h = q -> q == 4 ? 0.7 : 0.7 - 0.03 * q;
    assertWarns("spectrum-shape", "h_xx(q) rises by 0.06 from q = 2 to q = 4.");
    length = 1 << 14;
    double noise = result().xx().curve().slopeNoise();
    for (double share : new double[] {0.97, 1.03}) {
      h = q -> q == 4 ? 0.64 + share * (0.02 + 2 * noise) : 0.7 - 0.03 * q;
      assertEquals(share > 1, !result().warnings().isEmpty());
    }
    h = q -> 0.7;
    for (double share : new double[] {0.97, 1.03}) {
      alpha = q -> q == 4 ? 0.7 + share * (0.02 + 16 * noise) / 4 : 0.7;
      assertEquals(share > 1, !result().warnings().isEmpty());
    }
    alpha = q -> 0.7 + 0.05 * q;
    assertWarns("spectrum-shape", "f(alpha) of xx reaches 1.8 at q = 4, above the dimension 1.");
  }

  @Test
  void aKeptMeanDominatesAboveHalfOfF() {
    meanShare = 0.5;
    assertQuiet();
    meanShare = 0.6;
    assertWarns(
        "mean-dominates",
        "The kept mean of x adds to every residual a term 0.6 times the size of F(2,s) at s ="
            + " 2560");
  }

  @Test
  void aPairsWarningsNameThePartThatTheyAreAbout() {
    Fluctuations x = fluctuations();
    flat = s -> s == 10 ? 2 : 0;
    meanShare = 0.7;
    Fluctuations y = fluctuations();
    flat = s -> 5;
    meanShare = 0.9;
    factor = s -> s < 100 ? 1 : -1;
    MethodResult pair =
        MethodResult.of(setup(), fit, x, fluctuations(), y, table((q, s) -> s < 100 ? 0.5 : -0.5));
    assertEquals(
        Map.of(
            "flat-run",
                "2 boxes of yy, at scales up to 10, had no fluctuation and were left out for q <="
                    + " 0",
            "sign-changes",
                "F_xy changes sign inside the fit range, so there is no power law for q = -2, 0, 2,"
                    + " 4",
            "mean-dominates",
                "The kept mean of y adds to every residual a term 0.7 times the size of F(2,s) at s"
                    + " = 2560, which drives h towards 1 whatever the correlations",
            "rho-changes-sign",
                "rho is clearly positive at some fitted scales and clearly negative at others, so"
                    + " its mean misleads"),
        pair.warnings().stream()
            .collect(
                Collectors.toMap(
                    Warning::code, warning -> warning.message().split("\\. ", -1)[0])));
    assertArrayEquals(new double[] {Math.sqrt(80 * 160)}, pair.rhoSignChanges(), 1e-9);
    assertEquals(Double.NaN, pair.xy().width());
    assertEquals(Double.NaN, pair.xy().hError());
  }

  @Test
  void aScaleWithNoBoxLeftIsSaidToBeMissing() {
    flat = s -> s == 10 ? 9 : 0;
    factor = s -> s == 10 ? Double.NaN : 1;
    assertTrue(
        result().warnings().get(0).message().contains("Where no box is left, F is missing."));
  }

  /** A signed moment has no q = 0. */
  @Test
  void theWidthNeedsEveryOrderButZero() {
    h = q -> q == 0 ? Double.NaN : 0.7;
    assertEquals(0.36, result().xx().width(), 1e-12);
    h = q -> q == 4 ? Double.NaN : 0.7;
    assertEquals(Double.NaN, result().xx().width());
  }

  @Test
  void theErrorOfAScatteredFitIsThatOfItsLine() {
    factor = s -> s == 40 ? 1.1 : 1;
    SimpleRegression line = new SimpleRegression();
    IntStream.of(SCALES)
        .forEach(
            s -> line.addData(Math.log(s), Math.log(factor.applyAsDouble(s)) + 0.64 * Math.log(s)));
    assertEquals(line.getSlopeStdErr(), result().xx().fitError()[2], 1e-10);
    assertEquals(line.getSlope(), result().xx().hurst(), 1e-10);
  }

  @Test
  void scalingsAreEqualIfTheirTablesAndRangesAre() {
    Scaling first = result().xx();
    assertEquals(first, result().xx());
    assertEquals(first.hashCode(), result().xx().hashCode());
    for (Fit other : List.of(Fit.between(20, 2560), Fit.between(10, 1280))) {
      assertNotEquals(first, MethodResult.of(setup(), other, fluctuations()).xx());
    }
    factor = s -> 2;
    assertNotEquals(first, result().xx());
  }

  @Test
  void aTableMustHaveTheResultsScales() {
    MethodResult.Setup fewer =
        MethodResult.Setup.of(
            "dfa:order=1", "cpu", "scalar", Q, Scales.of(10, 20), new int[] {length}, false);
    Samples.assertRefused(() -> MethodResult.of(fewer, fit, fluctuations()), "2 scales");
  }

  @Test
  void theBaselineIsTheSlopeOfIndependentPointsWhereThoseAreKnown() {
    double[] independent = IntStream.of(SCALES).mapToDouble(s -> 2 * Math.pow(s, 0.55)).toArray();
    Fluctuations known = fluctuations().withReference(BoxLayout.BOTH, 0, () -> independent);
    Scaling found = MethodResult.of(setup(), fit, known).xx();

    assertEquals(0.55, found.hNull(), 1e-12);
    assertEquals(0.58, found.h(4), 1e-12);
    assertEquals(Double.NaN, result().xx().hNull());
  }

  @Test
  void aTableMustHaveAColumnForEachScale() {
    MethodResult.Setup fewer =
        MethodResult.Setup.of(
            "dfa:order=1", "cpu", "scalar", Q, Scales.of(10, 20, 40), new int[] {length}, false);

    assertThrows(InvalidInputException.class, () -> MethodResult.of(fewer, fit, fluctuations()));
  }
}
