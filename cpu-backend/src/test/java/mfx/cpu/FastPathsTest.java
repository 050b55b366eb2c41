package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Split;
import mfx.api.Window;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Stage;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The backend's own paths for the variants and for moving windows give what the plain ones give.
 */
class FastPathsTest {
  /** Takes no variant, so that mfx runs them on its portable code. */
  private static final class Declining implements Backend {
    @Override
    public String name() {
      return "declining";
    }

    @Override
    public Status status(Config config) {
      return new Status(true, "none", List.of());
    }

    @Override
    public String run(Job<Stage> job) {
      throw new AssertionError("it takes no variant");
    }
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
  void variantsEqualThePortableCode(int order, BoxLayout layout, int controlCount, int length) {
    Data pair = Data.of(Signals.times(Signals.noise(length, 1), 1e3), Signals.partner(length, 1));
    List<double[]> controls =
        List.of(Signals.partner(length, 2), Signals.noise(length, 3)).subList(0, controlCount);
    Data data = controlCount == 0 ? pair : pair.withControls(Data.of(controls));
    for (String simd : List.of("on", "off")) {
      Analysis analysis =
          Analysis.of(
                  Config.load().with("mfx.cpu.simd", simd),
                  Plugins.installed().with(new Declining()))
              .withMethods(order == 0 ? "centered" : "dfa:order=" + order)
              .withScales(length > 1000 ? Scales.of(300, 777) : Scales.of(11, 36))
              .withQ(-3, 0, 2)
              .withBoxes(layout)
              .withSplit(Split.TREND);
      double[] expected = logs(analysis.withBackend("declining").analyze(data).headline());
      assertArrayEquals(expected, logs(analysis.withBackend("cpu").analyze(data).headline()), 1e-9);
    }
  }

  /**
   * DFA-1 of one series, and of a pair with a signed product, takes no residuals. Steep data make
   * its sums cancel.
   */
  @ParameterizedTest
  @CsvSource({"COV,0.5", "SIGNED,0.3", "COV,0.02"})
  void boxesFromRunningSumsEqualTheLiteralMethod(Cross cross, double weight) {
    double[] x =
        weight == 0.5 ? Signals.noise(1 << 15, 4) : Signals.cascade(15, weight, 1 - weight);
    double[] y = Signals.partner(1 << 15, 4);
    Analysis analysis =
        Analysis.defaults()
            .withBackend("cpu")
            .withMethods("dfa", "centered")
            .withCross(cross)
            .withMean(Mean.KEEP)
            .withQ(-4, 0, 1, 4)
            .withScales(Scales.of(5, 21, 64, 333, 2049));
    Checks.assertLiteral(analysis.analyze(x), Plugins.installed(), x, x);
    Result pair = analysis.withThreads(1).analyze(x, y);
    Checks.assertLiteral(pair, Plugins.installed(), x, y);
    assertArrayEquals(Checks.numbers(pair), Checks.numbers(analysis.withThreads(3).analyze(x, y)));
  }

  @ParameterizedTest
  @CsvSource({"0.5", "0.05"})
  void overlappingBoxesFromRunningSumsEqualThePortableCode(double weight) {
    double[] x =
        weight == 0.5 ? Signals.noise(1 << 13, 5) : Signals.cascade(13, weight, 1 - weight);
    Analysis analysis =
        Analysis.of(Config.load(), Plugins.installed().with(new Declining()))
            .withMethods("dfa")
            .withBoxes(BoxLayout.OVERLAP)
            .withScales(Scales.of(7, 90, 1500));
    Checks.assertAgree(
        analysis.withBackend("declining").analyze(x), analysis.withBackend("cpu").analyze(x));
  }

  private static double[] logs(MethodResult method) {
    return Stream.of(method, method.up().orElseThrow(), method.down().orElseThrow())
        .flatMap(group -> Stream.of(group.xy().fluctuations().values()))
        .flatMapToDouble(Arrays::stream)
        .map(Math::log)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"1,REMOVE,BOTH", "3,KEEP,FRONT"})
  void windowsThatShareBoxesEqualSingleAnalyses(int step, Mean mean, BoxLayout layout) {
    double[] x = Signals.noise(1500, 1);
    double[] y = Signals.partner(1500, 1);
    x[1300] = 900;
    Arrays.fill(x, 100, 150, 0);
    Analysis analysis =
        Analysis.defaults()
            .withMethods("dfa", "centered", "dfa:order=2")
            .withMean(mean)
            .withBoxes(layout);
    List<Window> windows = analysis.rolling(x, y, 600, step);
    for (int w = 0; w < windows.size(); w += 37) {
      Result single =
          analysis.analyze(
              Arrays.copyOfRange(x, w * step, w * step + 600),
              Arrays.copyOfRange(y, w * step, w * step + 600));
      for (MethodResult method : windows.get(w).result().orElseThrow().methods()) {
        assertArrayEquals(single.method(method.method()).xy().h(), method.xy().h(), 1e-8);
        assertArrayEquals(single.method(method.method()).xx().alpha(), method.xx().alpha(), 1e-8);
        assertArrayEquals(single.method(method.method()).rho(3), method.rho(3), 1e-8);
      }
    }
  }

  /** A long series has few large scales, and each must stay open to cancellation throughout. */
  @ParameterizedTest
  @CsvSource({"dfa,COV", "dfa,ABS", "dfa:order=2,ABS", "centered,ABS"})
  void overlappingBoxesAskOftenWhetherToStop(String method, Cross cross) {
    AtomicInteger asked = new AtomicInteger();
    Analysis analysis =
        Analysis.defaults()
            .withBackend("cpu")
            .withMethods(method)
            .withCross(cross)
            .withBoxes(BoxLayout.OVERLAP)
            .withScales(Scales.of(20_000, 30_000))
            .withThreads(1)
            .withCancellation(() -> asked.incrementAndGet() > 40);

    assertThrows(
        CancellationException.class,
        () -> analysis.analyze(Signals.noise(1 << 20, 1), Signals.noise(1 << 20, 2)));
  }
}
