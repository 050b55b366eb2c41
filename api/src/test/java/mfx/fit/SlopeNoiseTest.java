package mfx.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Samples;
import mfx.api.Scales;
import mfx.api.Scaling;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model behind hError, against a slow evaluation and against simulated noise. */
class SlopeNoiseTest {
  private static final double[] SCALES = {5, 12, 13, 20, 31, 47};
  private static final double LENGTH = 100;

  private static Curve curve(int axes) {
    return new Curve(
        FitRange.of(SCALES, new int[] {1, SCALES.length}),
        Arrays.stream(SCALES)
            .mapToObj(s -> new FitsTest.Boxes(s, 0.3, Math.pow(LENGTH / s, axes)))
            .toList());
  }

  private static double[] starts(double scale, String layout) {
    return switch (layout) {
      case "front" -> new double[] {0};
      case "both" -> new double[] {0, LENGTH % scale};
      default -> DoubleStream.of(1, 3, 5, 7).map(eighths -> eighths * scale / 8).toArray();
    };
  }

  /** Integrates, in small steps, over the places that the boxes of both scales cover. */
  private static double overlap(SlopeNoise noise, double a, double b, String layout) {
    double step = 1 / 64.0;
    double shared = 0;
    double pairs = 0;
    for (double fromA : starts(a, layout)) {
      for (double fromB : starts(b, layout)) {
        double lengthA = a * Math.floor((LENGTH - fromA) / a);
        double lengthB = b * Math.floor((LENGTH - fromB) / b);
        pairs += lengthA * lengthB;
        for (double t = Math.max(fromA, fromB) + step / 2;
            t < Math.min(fromA + lengthA, fromB + lengthB);
            t += step) {
          double phase = 2 * Math.PI * ((t - fromA) / a - (t - fromB) / b);
          shared +=
              step
                  * (1 + noise.grid() * (Math.cos(phase) + noise.overtone() * Math.cos(2 * phase)));
        }
      }
    }
    return shared / pairs * Math.sqrt(a * b);
  }

  @ParameterizedTest
  @CsvSource({"front, 1", "both, 1", "overlap, 1", "both, 2"})
  void theErrorAddsUpTheCovariancesOfAllPairsOfScales(String layout, int axes) {
    SlopeNoise noise = new SlopeNoise(0.3, 1.2, 0.7, 0.4, 0.3, 0.5, -0.6, 0.55, 9);
    Curve curve = curve(axes);
    double[] weights = curve.slopeWeights(1, SCALES.length);
    double[] factors = new double[SCALES.length];
    double bias = 0;
    for (int i = 1; i < SCALES.length; i++) {
      double box = (0.3 + 1.2 / SCALES[i]) / Math.pow(1 + 0.5 * SCALES[i] / LENGTH, axes);
      double own = box * Math.pow(overlap(noise, SCALES[i], SCALES[i], layout), axes);
      factors[i] = weights[i] / 2 * Math.pow(1 + own, -0.6) * Math.sqrt(box);
      bias += 0.55 * weights[i] * own;
    }
    double variance = bias * bias;
    for (int i = 1; i < SCALES.length; i++) {
      for (int j = 1; j < SCALES.length; j++) {
        double fading = Math.pow(Math.cosh(0.7 * Math.log(SCALES[i] / SCALES[j])), -2);
        variance +=
            factors[i]
                * factors[j]
                * Math.pow(overlap(noise, SCALES[i], SCALES[j], layout) * fading, axes)
                * (i == j ? 1 + 9 / (SCALES[i] * SCALES[i]) : 1);
      }
    }
    double tails = 1 + 2 / Math.pow(LENGTH / SCALES[1], 2 * axes);
    assertEquals(1, noise.of(curve, axes, layout) / (Math.sqrt(variance) * tails), 1e-5);
  }

  /** Over 1,000 runs, chance moves a true 95% by 0.7 points. */
  @ParameterizedTest
  @ValueSource(strings = {"dfa:order=0", "dfa", "dfa:order=3", "backward", "wma", "centered", "sg"})
  void theIntervalHoldsTheTrueSlope(String method) {
    Analysis analysis =
        Analysis.defaults()
            .withMethods(method)
            .withQ(2)
            .withScales(Scales.of(11, 15, 21, 31, 45))
            .withFit(Fit.ALL)
            .withScreening(false);
    for (double hurst : new double[] {0.25, 0.8}) {
      List<Scaling> runs =
          analysis
              .analyzeAll(
                  LongStream.range(0, 1000)
                      .mapToObj(run -> Data.of(Samples.fgn(250, hurst, run)))
                      .toList())
              .stream()
              .map(result -> result.headline().xx())
              .toList();
      double[] meanSquares = new double[5];
      for (Scaling run : runs) {
        double[] f = run.fluctuations().values()[0];
        Arrays.setAll(meanSquares, i -> meanSquares[i] + f[i] * f[i]);
      }
      double truth =
          FitRange.of(new double[] {11, 15, 21, 31, 45}, new int[] {0, 5})
                  .powerLaw(meanSquares)
                  .slope()
              / 2;
      long held =
          runs.stream().filter(run -> Math.abs(run.hurst() - truth) <= 1.96 * run.hError()).count();
      assertEquals(950, (double) held, 30, "H = " + hurst);
    }
  }

  /** Independent cells have the spread 0.23 under DFA and 0.28 under DMA. */
  @ParameterizedTest
  @CsvSource({
    "dfa:order=1, 0.23, 1",
    "dfa:order=1, 0.115, 0.125",
    "dfa:order=2, 0.9, 1.728",
    "dma:theta=0.5, 0.56, 2"
  })
  void aFieldsErrorFollowsTheSpreadOfItsBoxes(String method, double spread, double ratio) {
    assertEquals(
        ratio,
        SlopeNoise.ofField(curve(2), 2, method, spread)
            / SlopeNoise.ofField(curve(2), 2, method, Double.NaN),
        1e-12);
  }
}
