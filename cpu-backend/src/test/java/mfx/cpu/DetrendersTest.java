package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Detrender;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;
import mfx.testkit.DetrenderContract;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Literal;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our own detrenders pass the contract, and each does what it is for. */
class DetrendersTest {
  abstract static class BuiltIn extends DetrenderContract {
    private final List<String> methods;

    BuiltIn(String... methods) {
      this.methods = List.of(methods);
    }

    @Override
    protected Detrender detrender() {
      return Plugins.installed().detrenders().stream()
          .filter(found -> methods.get(0).equals(found.name()))
          .findFirst()
          .orElseThrow()
          .plugin();
    }

    @Override
    protected List<String> methods() {
      return methods;
    }
  }

  @Nested
  class Dma extends BuiltIn {
    Dma() {
      super("dma", "backward", "forward", "dma:theta=0.3,mirror=true");
    }
  }

  @Nested
  class Dfa extends BuiltIn {
    Dfa() {
      super("dfa", "dfa:order=3");
    }
  }

  @Nested
  class Sg extends BuiltIn {
    Sg() {
      super("sg", "sg:order=4");
    }
  }

  @Nested
  class Wma extends BuiltIn {
    Wma() {
      super("wma");
    }
  }

  @Nested
  class Median extends BuiltIn {
    Median() {
      super("median");
    }
  }

  private static Trend trend(String method, int scale) {
    return Checks.trend(Plugins.installed(), method, scale);
  }

  @ParameterizedTest
  @CsvSource({"2,5", "2,8", "4,6", "4,21", "4,40"})
  void sgIsTheValueOfTheWindowsPolynomial(int order, int scale) {
    double[][] design =
        IntStream.range(0, scale)
            .mapToObj(
                i ->
                    IntStream.rangeClosed(0, order)
                        .mapToDouble(n -> Math.pow(i - scale / 2.0, n))
                        .toArray())
            .toArray(double[][]::new);
    double[] impulse = new double[scale];
    impulse[scale / 2] = 1;
    double[] residuals = Literal.leastSquares(design).apply(impulse);
    MovingFilter filter = (MovingFilter) trend("sg:order=" + order, scale);
    assertEquals(scale / 2, filter.past());
    assertArrayEquals(
        IntStream.range(0, scale).mapToDouble(i -> impulse[i] - residuals[i]).toArray(),
        filter.weights().toArray(),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "4,3"})
  void sgRecoversHUnderATrendThatDefeatsDma(int order, int degree) {
    double[] noise = Signals.fractional(1 << 15, 0.2, 1);
    double[] x =
        IntStream.range(0, noise.length)
            .mapToDouble(i -> noise[i] + 2000 * Math.pow((double) i / noise.length, degree))
            .toArray();
    Result result =
        Analysis.defaults()
            .withMethods("sg:order=" + order)
            .withScales(Scales.of(41, 64, 101, 160, 251, 400, 631, 1000))
            .analyze(x);
    assertEquals(0.7, result.method("sg").xx().h(2), 0.05);
    // Odd windows are centred DMA at its best: even ones also let a constant through.
    assertTrue(
        Analysis.defaults()
                .withMethods("centered")
                .withScales(Scales.of(41, 101, 251, 631))
                .analyze(x)
                .method("dma")
                .xx()
                .h(2)
            > 1.5);
  }

  @Test
  void wmaLagsATrendLessThanTheBackwardAverage() {
    MovingFilter wma = (MovingFilter) trend("wma", 4);
    assertArrayEquals(new double[] {0.1, 0.2, 0.3, 0.4}, wma.weights().toArray(), 1e-15);
    assertEquals(99 / 3.0, ((MovingFilter) trend("wma", 100)).rampResidual(), 1e-12);
    assertEquals(99 / 2.0, ((MovingFilter) trend("dma:theta=0", 100)).rampResidual());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 9, 32})
  void medianEqualsSortingEachWindow(int scale) {
    double[] profile =
        Arrays.stream(Signals.noise(200, scale)).map(value -> Math.rint(3 * value)).toArray();
    double[] expected =
        IntStream.rangeClosed(0, profile.length - scale)
            .mapToDouble(
                i -> {
                  double[] sorted = Arrays.stream(profile, i, i + scale).sorted().toArray();
                  return profile[i + scale / 2] - (sorted[(scale - 1) / 2] + sorted[scale / 2]) / 2;
                })
            .toArray();
    assertArrayEquals(expected, ((PlainTrend) trend("median", scale)).apply(profile), 1e-15);
  }

  @Test
  void medianIgnoresOutliersThatSwampTheMean() {
    double[] clean = Signals.noise(20_000, 5);
    double[] spiked = clean.clone();
    spiked[5000] = 1000;
    spiked[15_000] = -1000;
    Analysis analysis =
        Analysis.defaults()
            .withMethods("median", "centered")
            .withScales(Scales.of(21, 51, 101))
            .withQ(2);
    ToDoubleFunction<String> growth =
        method ->
            analysis.analyze(spiked).method(method).xx().fluctuations().values()[0][2]
                / analysis.analyze(clean).method(method).xx().fluctuations().values()[0][2];
    assertEquals(1, growth.applyAsDouble("median"), 0.1);
    assertTrue(growth.applyAsDouble("centered") > 5);
  }

  @Test
  void thetaIsFlooredAsInExactArithmetic() {
    assertEquals(29, ((MovingFilter) trend("dma:theta=0.29", 101)).future());
  }
}
