package mfx.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The variants against their definitions, evaluated box by box with no shared arithmetic. */
class VariantsTest {
  private static final double[] Q = {-3, 2};

  /**
   * Returns the residuals of the box at a start, by a plain average or a least-squares polynomial.
   */
  static double[] residuals(double[] values, int order, int start, int size) {
    double mean = Arrays.stream(values).sum() / values.length;
    double[] z = new double[order > 0 ? size : 2 * size - 1];
    IntStream.range(1, z.length).forEach(i -> z[i] = z[i - 1] + values[start + i] - mean);
    return order > 0
        ? regress(
                z,
                IntStream.range(0, size)
                    .mapToObj(
                        i ->
                            IntStream.rangeClosed(1, order)
                                .mapToDouble(k -> Math.pow(2.0 * i / size - 1, k))
                                .toArray()))
            .estimateResiduals()
        : IntStream.range(0, size)
            .mapToDouble(i -> z[i + size / 2] - Arrays.stream(z, i, i + size).sum() / size)
            .toArray();
  }

  private static OLSMultipleLinearRegression regress(double[] y, Stream<double[]> x) {
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(y, x.toArray(double[][]::new));
    return fit;
  }

  /** Returns F_xy at each order, for the boxes that pass a test of their slope. */
  private static double[] expected(
      List<double[]> pair,
      List<double[]> controls,
      int order,
      int size,
      BoxLayout layout,
      DoublePredicate slope) {
    int count = pair.get(0).length - (order > 0 ? 0 : size - 1);
    int past = order > 0 ? 0 : size / 2;
    double[] values =
        IntStream.rangeClosed(0, count - size)
            .filter(
                start ->
                    layout == BoxLayout.OVERLAP
                        || start % size == 0
                        || (layout == BoxLayout.BOTH && (count - start) % size == 0))
            .filter(
                start ->
                    slope.test(
                        IntStream.range(1, size)
                            .mapToDouble(k -> pair.get(0)[start + past + k] * k * (size - k))
                            .sum()))
            .mapToDouble(
                start -> {
                  double[][] e =
                      pair.stream()
                          .map(
                              series -> {
                                double[] own = residuals(series, order, start, size);
                                for (int k = 0; k < controls.size(); k++) {
                                  double b =
                                      regress(
                                              Arrays.copyOfRange(
                                                  series, start + past, start + past + size),
                                              IntStream.range(0, size)
                                                  .mapToObj(
                                                      i ->
                                                          controls.stream()
                                                              .mapToDouble(z -> z[start + past + i])
                                                              .toArray()))
                                          .estimateRegressionParameters()[k + 1];
                                  double[] control = residuals(controls.get(k), order, start, size);
                                  Arrays.setAll(own, i -> own[i] - b * control[i]);
                                }
                                return own;
                              })
                          .toArray(double[][]::new);
                  return IntStream.range(0, size)
                          .mapToDouble(i -> Math.abs(e[0][i] * e[1][i]))
                          .sum()
                      / size;
                })
            .toArray();
    return Arrays.stream(Q)
        .map(
            q ->
                Math.pow(
                    Arrays.stream(values).map(f -> Math.pow(f, q / 2)).average().orElseThrow(),
                    1 / q))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "0,FRONT,0,700",
    "0,OVERLAP,0,700",
    "1,OVERLAP,0,700",
    "3,OVERLAP,0,700",
    "0,BOTH,1,700",
    "1,FRONT,1,700",
    "2,BOTH,2,700",
    "0,OVERLAP,2,400",
    "0,BOTH,1,17000",
    "1,BOTH,1,17000"
  })
  void layoutControlsAndSplitCombine(int order, BoxLayout layout, int controlCount, int length) {
    List<double[]> pair =
        List.of(Samples.times(Samples.noise(length, 1), 1e3), Samples.partner(length, 1));
    List<double[]> controls =
        List.of(Samples.partner(length, 2), Samples.noise(length, 3)).subList(0, controlCount);
    Data data = controlCount == 0 ? Data.of(pair) : Data.of(pair).withControls(Data.of(controls));
    int[] scales = length > 1000 ? new int[] {300, 777} : new int[] {11, 36};
    MethodResult found =
        Analysis.defaults()
            .withMethods(order == 0 ? "centered" : "dfa:order=" + order)
            .withScales(Scales.of(scales))
            .withQ(Q)
            .withBoxes(layout)
            .withSplit(Split.TREND)
            .analyze(data)
            .headline();
    Map<DoublePredicate, MethodResult> groups =
        Map.of(
            slope -> true,
            found,
            slope -> slope > 0,
            found.up().orElseThrow(),
            slope -> slope <= 0,
            found.down().orElseThrow());
    groups.forEach(
        (slope, group) -> {
          for (int i = 0; i < scales.length; i++) {
            double[] expected = expected(pair, controls, order, scales[i], layout, slope);
            for (int k = 0; k < Q.length; k++) {
              assertEquals(1, group.xy().fluctuations().values()[k][i] / expected[k], 1e-9);
            }
          }
        });
  }

  @Test
  void overlappingFitsWithoutAPassAgreeWithThoseThatTakeOne() {
    double[] x = Samples.cascade(11, 0.2, 0.8);
    Analysis analysis =
        Analysis.defaults()
            .withMethods("dfa:order=2")
            .withBoxes(BoxLayout.OVERLAP)
            .withCross(Cross.COV);
    Scaling fast = analysis.analyze(x, x.clone()).headline().xy();
    Scaling slow = analysis.withCross(Cross.ABS).analyze(x, x.clone()).headline().xy();
    assertArrayEquals(slow.h(), fast.h(), 1e-9);
    assertTrue(analysis.caution(Data.of(new double[100_000], new double[100_000])).isEmpty());
    assertTrue(
        analysis
            .withCross(Cross.ABS)
            .caution(Data.of(new double[100_000], new double[100_000]))
            .orElseThrow()
            .contains("billion"));
  }

  @Test
  void theLeadTheCoefficientsAndTheLocalSlopeAreThoseBuiltIn() {
    double[] source = Samples.noise(20_005, 1);
    double[] x = Arrays.copyOfRange(source, 5, 20_005);
    double[] z = Samples.noise(20_000, 2);
    Analysis dfa = Analysis.defaults().withMethods("dfa");
    Lags lags =
        dfa.withLags(-5, 0, 5)
            .analyze(x, Arrays.copyOf(source, 20_000))
            .headline()
            .lags()
            .orElseThrow();
    assertEquals(1, lags.rho2()[2][0], 1e-12);
    assertEquals(0, lags.rho2()[0][0], 0.3);
    Regression regression =
        dfa.correlations(
                List.of(
                    x,
                    IntStream.range(0, x.length).mapToDouble(i -> 2 * x[i] - 300 * z[i]).toArray(),
                    z))
            .get(0)
            .regress(1);
    assertArrayEquals(
        new double[] {2, -300, 1},
        new double[] {regression.beta()[0][3], regression.beta()[1][3], regression.rSquared()[3]},
        1e-8);
    // F² = (s² - 4) / 15s for white noise.
    assertEquals(
        Math.log(396 / 20.0 / 3) / Math.log(5) / 2,
        dfa.withScales(Scales.of(4, 20)).withQ(2).analyze(x).headline().xx().localH()[0][0],
        0.015);
  }

  @Test
  void badInputIsNamed() {
    double[] x = Samples.noise(2000, 1);
    double[] z = Samples.noise(2000, 2);
    Analysis analysis = Analysis.defaults();
    Map.<String, Runnable>of(
            "collinear",
                () -> analysis.analyze(Data.of(x).withControls(Data.of(z, Samples.times(z, 3)))),
            "x equals a control", () -> analysis.analyze(Data.of(x, z).withControls(Data.of(x))),
            "too few boxes are down",
                () ->
                    analysis
                        .withSplit(Split.TREND)
                        .analyze(Arrays.stream(x).map(Math::abs).toArray()),
            "A lag of 2000", () -> analysis.withLags(0, 2000).analyze(x, z),
            "out of a matrix", () -> analysis.withSplit(Split.TREND).matrix(List.of(x, z)),
            "for a field", () -> analysis.withBoxes(BoxLayout.FRONT).analyze(Field.of(x, 40, 50)))
        .forEach(
            (words, run) ->
                assertTrue(
                    assertThrows(InvalidInputException.class, run::run)
                        .getMessage()
                        .contains(words),
                    words));
  }
}
