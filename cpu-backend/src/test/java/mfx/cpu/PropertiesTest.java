package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Scales;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Signals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** What must hold for any data. */
class PropertiesTest {
  private static final Analysis ANALYSIS = Analysis.defaults();

  @Property(seed = "1", tries = 30)
  void aSeriesWithItselfGivesXx(
      @ForAll @IntRange(min = 60, max = 20_000) int length,
      @ForAll long seed,
      @ForAll Cross cross) {
    double[] x = Signals.partner(length, seed);
    for (MethodResult method : ANALYSIS.withCross(cross).withQ(-3, 1, 2).analyze(x, x).methods()) {
      assertArrayEquals(
          ANALYSIS
              .withQ(-3, 1, 2)
              .withMethods(method.method())
              .analyze(x)
              .methods()
              .get(0)
              .xx()
              .h(),
          method.xy().h(),
          1e-10);
      Arrays.stream(method.rho(1)).forEach(rho -> assertEquals(1, rho, 1e-12));
    }
  }

  @Property(seed = "2", tries = 30)
  void swappingChangesNothing(
      @ForAll @IntRange(min = 60, max = 20_000) int length,
      @ForAll long seed,
      @ForAll Cross cross) {
    double[] x = Signals.noise(length, seed);
    double[] y = Signals.partner(length, seed);
    List<MethodResult> xy = ANALYSIS.withCross(cross).analyze(x, y).methods();
    List<MethodResult> yx = ANALYSIS.withCross(cross).analyze(y, x).methods();
    for (int m = 0; m < xy.size(); m++) {
      assertArrayEquals(xy.get(m).xy().h(), yx.get(m).xy().h(), 1e-10);
      assertArrayEquals(xy.get(m).xx().h(), yx.get(m).yy().h(), 1e-10);
      assertArrayEquals(xy.get(m).rho(2), yx.get(m).rho(2), 1e-12);
    }
  }

  @Property(seed = "3", tries = 30)
  void unitsDoNotChangeH(
      @ForAll @IntRange(min = 60, max = 5000) int length,
      @ForAll long seed,
      @ForAll @DoubleRange(min = -150, max = 150) double decades,
      @ForAll Mean mean) {
    double[] x = Signals.noise(length, seed);
    double[] y = Signals.partner(length, seed);
    List<MethodResult> plain = ANALYSIS.withMean(mean).analyze(x, y).methods();
    List<MethodResult> scaled =
        ANALYSIS
            .withMean(mean)
            .analyze(Signals.times(x, Math.pow(10, decades)), Signals.times(y, -1e-6))
            .methods();
    for (int m = 0; m < plain.size(); m++) {
      assertArrayEquals(plain.get(m).xy().h(), scaled.get(m).xy().h(), 1e-9);
      assertArrayEquals(plain.get(m).xx().alpha(), scaled.get(m).xx().alpha(), 1e-9);
    }
  }

  @Property(seed = "4", tries = 30)
  void fNeverFallsAsQRises(
      @ForAll @IntRange(min = 60, max = 5000) int length,
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0.1, max = 7) double step) {
    for (MethodResult method :
        ANALYSIS
            .withQRange(-20, 20, step)
            .analyze(Signals.noise(length, seed), Signals.partner(length, seed))
            .methods()) {
      double[][] f = method.xy().fluctuations().values();
      for (int k = 1; k < f.length; k++) {
        for (int i = 0; i < f[k].length; i++) {
          assertTrue(f[k][i] >= f[k - 1][i] * (1 - 1e-12));
        }
      }
    }
  }

  @Property(seed = "5", tries = 60)
  void theFastPathsEqualTheLiteralMethod(
      @ForAll @IntRange(min = 100, max = 900) int length,
      @ForAll @IntRange(min = 5, max = 49) int scale,
      @ForAll @DoubleRange(max = 1) double theta,
      @ForAll long seed,
      @ForAll boolean simd,
      @ForAll @DoubleRange(min = 0.05, max = 2) double step) {
    double[] x = Signals.noise(length, seed);
    double[] y = Signals.partner(length, seed);
    Analysis analysis =
        Analysis.of(Config.load().with("mfx.cpu.simd", simd ? "on" : "off"), Plugins.installed());
    Checks.assertLiteral(
        analysis
            .withMethods("dma:theta=" + theta, "dfa", "dfa:order=3")
            .withScales(Scales.of(scale, scale + 1))
            .withQRange(-3, 3, step)
            .analyze(x, y),
        Plugins.installed(),
        x,
        y);
  }
}
