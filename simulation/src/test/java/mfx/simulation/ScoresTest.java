package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.patterns.Clock;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoint;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The memory score and the intermittency, against their definitions. */
class ScoresTest {
  @Test
  void theIntermittencyOfAWalkIsItsOwn() {
    assertEquals(
        0.02,
        IntStream.range(0, 10)
            .mapToDouble(
                run ->
                    Intermittency.of(
                            List.of(Processes.WALK.sample(16_384, run)),
                            Clock.even(16_384),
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

  /** Returns ln(f) / 2 of each box of DFA-1, with the absolute product, or NaN for a flat box. */
  private static double[] logSizes(double[] x, double[] y, int box) {
    double[] logs = new double[x.length / box];
    for (int v = 0; v < logs.length; v++) {
      double[] products = new double[box];
      Arrays.fill(products, 1);
      for (double[] series : List.of(x, y)) {
        double[] profile = Arrays.copyOfRange(series, v * box, (v + 1) * box);
        Arrays.parallelPrefix(profile, Double::sum);
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, box).forEach(i -> line.addData(i, profile[i]));
        Arrays.setAll(products, i -> products[i] * Math.abs(profile[i] - line.predict(i)));
      }
      double mean = Arrays.stream(products).average().orElseThrow();
      logs[v] = mean < 1e-12 ? Double.NaN : Math.log(mean) / 2;
    }
    return logs;
  }

  @ParameterizedTest
  @CsvSource({"1000, 10, 8, 8", "3000, 21, 10, 15", "9000, 24, 12, 32"})
  void theIntermittencyFollowsItsDefinition(int length, double smallest, int box, int longest) {
    double[] x = Processes.WALK.sample(length, 1);
    double[] y = Processes.WALK.sample(length, 2);
    Arrays.fill(y, 20 * box, 23 * box, 0.5);
    double[] logs = logSizes(x, y, box);
    double[] variogram = new double[longest - 1];
    List<WeightedObservedPoint> points = new ArrayList<>();
    for (int lag = 2; lag <= longest; lag++) {
      int k = lag;
      variogram[k - 2] =
          IntStream.range(k, logs.length)
              .mapToDouble(v -> Math.pow(logs[v] - logs[v - k], 2) / 2)
              .filter(Double::isFinite)
              .average()
              .orElseThrow();
      points.add(new WeightedObservedPoint(1.0 / k, Math.log(k), variogram[k - 2]));
    }
    List<Intermittency> found =
        Intermittency.of(List.of(x, y), Clock.even(x.length), smallest, 1, 1, Analysis.defaults());
    assertEquals(3, found.size());
    Intermittency pair = found.get(1);
    assertEquals(box, pair.box());
    assertArrayEquals(variogram, pair.variogram().stream().mapToDouble(v -> v).toArray(), 1e-10);
    assertEquals(PolynomialCurveFitter.create(1).fit(points)[1], pair.lambda2(), 1e-10);
  }

  @Test
  void aLongWalkRanksAboveEveryOrderOfItsBoxesAndAShortOneHasNoFigures() {
    double[] x = Processes.WALK.sample(30_000, 1);
    assertEquals(
        0.005,
        Intermittency.of(List.of(x), Clock.even(x.length), 20, 1, 1, Analysis.defaults())
            .get(0)
            .p());
    assertEquals(
        new Intermittency(Double.NaN, Double.NaN, 10, List.of()),
        Intermittency.of(
                List.of(Arrays.copyOf(x, 80)), Clock.even(80), 20, 1, 1, Analysis.defaults())
            .get(0));
    assertEquals(Double.NaN, MemoryScore.of(Arrays.copyOf(x, 26), 20));
  }
}
