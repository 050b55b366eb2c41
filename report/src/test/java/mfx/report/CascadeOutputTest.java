package mfx.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.simulation.Cascade;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CSV, the table and the plots of two binomial measures, whose spectrum has a closed form. */
class CascadeOutputTest {
  private static final double[] Q = {-4, -2, 0, 2, 4};

  /**
   * Over these scales DFA-1 reads every exponent 0.0029 too low, and so τ by up to four times that.
   */
  private static final double BIAS = 0.004;

  private static final Data DATA =
      Data.of(Cascade.binomial(0.3).field(16).cells(), Cascade.binomial(0.4).field(16).cells());
  private static final Result RESULT =
      Analysis.defaults()
          .withMethods("dfa")
          .withMean(Mean.KEEP)
          .withQ(Q)
          .withFit(Fit.ALL)
          .withScales(Scales.logSpaced(256, 32768, 8))
          .analyze(DATA);
  private static final Report REPORT = Report.of(RESULT, DATA);

  private record Theory(double p, double r) {
    double tau(double q) {
      return -Math.log(Math.pow(p * r, q / 2) + Math.pow((1 - p) * (1 - r), q / 2)) / Math.log(2);
    }

    double alpha(double q) {
      return (tau(q + 1e-5) - tau(q - 1e-5)) / 2e-5;
    }

    double h(double q) {
      return q == 0 ? alpha(0) : (tau(q) + 1) / q;
    }

    double f(double q) {
      return q * alpha(q) - tau(q);
    }
  }

  private static final Theory XY = new Theory(0.3, 0.4);

  private static double[] byOrder(DoubleUnaryOperator formula) {
    return Arrays.stream(Q).map(formula).toArray();
  }

  @ParameterizedTest
  @CsvSource({"xx,0.3,0.3", "xy,0.3,0.4", "yy,0.4,0.4"})
  void eachQuantityOfTheCsvIsTheOneThatItNames(String pair, double p, double r) {
    Theory theory = new Theory(p, r);
    var rows = Shown.csv(REPORT);
    Function<String, double[]> column =
        name -> Shown.values(rows, "pair=" + pair, "quantity=" + name);
    assertArrayEquals(byOrder(theory::h), column.apply("h"), 2 * BIAS);
    assertArrayEquals(byOrder(theory::tau), column.apply("tau"), 8 * BIAS);
    assertArrayEquals(byOrder(theory::alpha), column.apply("alpha"), 2 * BIAS);
    assertArrayEquals(byOrder(theory::f), column.apply("f_alpha"), 1e-6);
    assertArrayEquals(
        new double[] {theory.alpha(-4) - theory.alpha(4)}, column.apply("width"), 1e-6);
    assertArrayEquals(byOrder(q -> 1), column.apply("r2"), 1e-3);
    assertArrayEquals(byOrder(q -> 0), column.apply("fit_error"), 0.005);
    double[] f = Shown.values(rows, "pair=" + pair, "quantity=F", "q=-2");
    assertEquals(theory.h(-2), Math.log(f[7] / f[0]) / Math.log(128), 3 * BIAS);
    // Five times a scale is still among the scales up to 4096.
    double[] local = Shown.values(rows, "pair=" + pair, "quantity=local_h", "q=4");
    assertArrayEquals(DoubleStream.generate(() -> theory.h(4)).limit(5).toArray(), local, 0.03);
  }

  @Test
  void theCsvGivesTheFitRangeAndRhoAtPositiveOrdersAlone() {
    var rows = Shown.csv(REPORT);
    assertEquals(
        List.of("method", "pair", "quantity", "q", "scale", "value"),
        List.copyOf(rows.get(0).keySet()));
    assertArrayEquals(new double[] {256}, Shown.values(rows, "quantity=fit_min"));
    assertArrayEquals(new double[] {32768}, Shown.values(rows, "quantity=fit_max"));
    assertEquals(16, Shown.values(rows, "quantity=rho").length);
    assertArrayEquals(
        RESULT.headline().rho(4), Shown.values(rows, "pair=xy", "quantity=rho", "q=4"));
  }

  @Test
  void eachPlotHasItsQuantitiesOnTheAxesThatNameThem() {
    List<Shown.Curve> curves = Shown.curves(REPORT);
    Shown.Curve spectrum = Shown.curve(curves, "α|f(α)", "DFA-1");
    assertArrayEquals(byOrder(XY::alpha), spectrum.x(), BIAS);
    assertArrayEquals(byOrder(XY::f), spectrum.y(), 1e-3);
    Shown.Curve h = Shown.curve(curves, "q|h_xy(q)", "DFA-1");
    assertArrayEquals(Q, h.x());
    assertArrayEquals(byOrder(XY::h), h.y(), BIAS);
    assertArrayEquals(byOrder(XY::tau), Shown.curve(curves, "q|τ(q)", "DFA-1").y(), 4 * BIAS);
    Shown.Curve f = Shown.curve(curves, "scale s (points)|F_xy(q,s)", "q = 4");
    assertArrayEquals(new double[] {256, 512, 1024, 2048, 4096, 8192, 16384, 32768}, f.x());
    assertEquals(XY.h(4), Math.log(f.y()[7] / f.y()[0]) / Math.log(128), 2 * BIAS);
    for (String own : List.of("F_xx, x", "F_yy, y")) {
      double[] sizes = Shown.curve(curves, "scale s (points)|F(2,s)", own).y();
      assertEquals(
          (own.endsWith("x") ? new Theory(0.3, 0.3) : new Theory(0.4, 0.4)).h(2),
          Math.log(sizes[7] / sizes[0]) / Math.log(128),
          2 * BIAS);
    }
    assertArrayEquals(
        RESULT.headline().rho(2), Shown.curve(curves, "scale s (points)|ρ", "DFA-1").y(), 1e-3);
  }

  @Test
  void aLargerValueIsDrawnFurtherRightAndHigher() {
    for (Shown.Curve curve : Shown.curves(REPORT)) {
      int last = curve.points().size() - 1;
      for (int axis = 0; axis < 2; axis++) {
        double[] values = axis == 0 ? curve.x() : curve.y();
        double pixels =
            Double.parseDouble(curve.points().get(last)[axis])
                - Double.parseDouble(curve.points().get(0)[axis]);
        assertTrue(pixels * (values[last] - values[0]) * (axis == 0 ? 1 : -1) >= 0, curve.axes());
      }
    }
  }
}
