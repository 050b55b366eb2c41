package mfx.api;

import static mfx.api.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The library's promises to an application. */
class AnalysisTest {
  private static final Analysis ANALYSIS = Analysis.defaults();
  private static final double[] X = Samples.noise(2000, 1);
  private static final double[] Y = Samples.partner(2000, 1);

  @Test
  void theDefaultsAreThoseOfTheMethod() {
    Result result = ANALYSIS.analyze(X, Y);
    assertEquals(
        List.of("dma:theta=0", "dma:theta=0.5", "dma:theta=1", "dfa:order=1"),
        result.methods().stream().map(MethodResult::method).toList());
    MethodResult dfa = result.method("dfa");
    assertArrayEquals(
        new double[] {20, 25, 32, 40, 50, 63, 79, 100, 126, 158, 200, 251, 316, 398},
        dfa.scales().values());
    assertEquals(List.of(20.0, 200.0, 33), List.of(dfa.fitMin(), dfa.fitMax(), dfa.q().length));
    MethodResult small = ANALYSIS.analyze(Arrays.copyOf(X, 150)).method("centered");
    assertEquals(List.of(8.0, 32.0), List.of(small.fitMin(), small.fitMax()));
  }

  @Test
  void alphaIsTheDerivativeOfTauWhateverTheGrid() {
    double[] x = Samples.cascade(12, 0.3, 0.7);
    Scaling fine =
        ANALYSIS
            .withMethods("dfa")
            .withQ(-1e-4, 1e-4, 1.9999, 2.0001)
            .analyze(x)
            .method("dfa")
            .xx();
    Scaling coarse = ANALYSIS.withMethods("dfa").withQ(0, 2).analyze(x).method("dfa").xx();
    double[] tau = fine.tau();
    assertArrayEquals(
        new double[] {(tau[1] - tau[0]) / 2e-4, (tau[3] - tau[2]) / 2e-4}, coarse.alpha(), 1e-7);
    assertArrayEquals(new double[] {1, 2 * coarse.alpha()[1] - coarse.tau()[1]}, coarse.f(), 1e-12);
    assertEquals(coarse.alpha()[0] - coarse.alpha()[1], coarse.width());
  }

  @Test
  void fitQualityEqualsAnIndependentRegression() {
    MethodResult result = ANALYSIS.withQ(3).withFit(Fit.ALL).analyze(X, Y).method("forward");
    var regression = new SimpleRegression();
    for (int i = 0; i < result.scales().count(); i++) {
      regression.addData(
          Math.log(result.scales().values()[i]),
          Math.log(result.xy().fluctuations().values()[0][i]));
    }
    Scaling xy = result.xy();
    assertArrayEquals(
        new double[] {
          regression.getSlope(),
          regression.getIntercept(),
          regression.getRSquare(),
          regression.getSlopeStdErr()
        },
        new double[] {xy.h(3), xy.intercept()[0], xy.rSquared()[0], xy.fitError()[0]},
        1e-12);
  }

  @Test
  void aResultCannotBeChangedAndCanBeRefitted() {
    Result result = ANALYSIS.analyze(X, Y);

    result.method("dfa").xy().fluctuations().values()[0][0] = 0;
    result.method("dfa").rho()[32][0] = 9;
    assertEquals(ANALYSIS.analyze(X, Y), result);
    Fit fit = Fit.between(30, 400);
    assertArrayEquals(
        ANALYSIS.withFit(fit).analyze(X, Y).method("dfa").xy().alpha(),
        result.refit(fit).method("dfa").xy().alpha());
  }

  @Test
  void badDataAreNamed() {
    double[] holed = X.clone();
    holed[1234] = Double.NaN;
    assertRefused(() -> ANALYSIS.analyze(X, holed), "y[1234] is NaN");
    holed[7] = Double.NEGATIVE_INFINITY;
    assertRefused(() -> ANALYSIS.analyze(holed), "x[7] is -Infinity");
    assertRefused(() -> ANALYSIS.analyze(X, new double[1999]), "2000", "1999");
    assertRefused(() -> ANALYSIS.analyze(new double[500]), "constant");

    assertRefused(
        () -> ANALYSIS.analyze(Field.of(X, 40, 50), Field.of(Y, 50, 40)), "40x50", "50x40");
    assertRefused(() -> Field.of(X, 40, 51), "40x51", "2000");
  }

  @Test
  void badSettingsAreNamed() {
    assertRefused(
        () -> ANALYSIS.withMethods("emd").analyze(X), "'emd'", "dfa, dma, median, sg, wma");
    assertRefused(() -> ANALYSIS.withBackend("cuda").analyze(X), "'cuda'", "portable");
    assertRefused(
        () -> ANALYSIS.withMethods("dma:theta=2").analyze(X), "theta is '2'", "from 0 to 1");
    assertRefused(() -> ANALYSIS.withMethods("dma:thta=0").analyze(X), "'thta'", "theta, mirror");
    assertRefused(() -> ANALYSIS.withMethods("dma:theta=0x1").analyze(X), "1 axis");
    assertRefused(() -> ANALYSIS.withMethods("sg:order=3").analyze(X), "2 or 4");
    assertRefused(
        () -> ANALYSIS.withMethods("dfa:order=5").withScales(Scales.of(6, 30)).analyze(X),
        "at least 7");
    assertRefused(() -> ANALYSIS.withScales(Scales.of(10, 1500)).analyze(X), "2000 points", "2999");
    assertRefused(
        () -> ANALYSIS.withScales(Scales.of(10, Integer.MAX_VALUE)).analyze(X), "2000 points");
    assertRefused(() -> ANALYSIS.withFit(Fit.between(21, 26)).analyze(X), "holds 1");
    assertRefused(() -> ANALYSIS.withQ(101), "101");
    assertRefused(() -> ANALYSIS.withQRange(-4, 4, 1e-9), "2001");
    assertRefused(() -> Scales.logSpaced(10, 100, 1_000_000), "1000");
    assertRefused(() -> ANALYSIS.withThreads(0), "at least 1");
  }

  @Test
  void everyShortLengthGivesAResultOrOneMessage() {
    for (int length = 0; length <= 100; length++) {
      double[] x = Arrays.copyOf(X, length);
      if (length < 52) {
        assertRefused(() -> ANALYSIS.analyze(x), "has " + length + " points", "at least 52");
      } else {
        ANALYSIS
            .analyze(x)
            .methods()
            .forEach(
                method -> assertTrue(Arrays.stream(method.xx().h()).allMatch(Double::isFinite)));
      }
    }
  }

  @Test
  void aBrokenDetrenderIsNamedAndTheOthersWork() {
    Plugins plugins =
        Plugins.installed()
            .with(
                new Samples.Custom(
                    "throws",
                    scale -> {
                      throw new ArithmeticException("boom");
                    }))
            .with(
                new Samples.Custom(
                    "nan",
                    scale -> PlainTrend.of(0, profile -> Samples.times(profile, Double.NaN))))
            .with(new Samples.Custom("nan-weights", scale -> MovingFilter.of(0, 1, Double.NaN)))
            .with(new Samples.Custom("short", scale -> PlainTrend.of(0, profile -> new double[3])))
            .with(new Samples.Custom("wma", scale -> MovingFilter.average(1, 1)));
    Analysis analysis = Analysis.of(Config.load(), plugins);
    Map.of(
            "throws",
            "boom",
            "nan",
            "NaN",
            "nan-weights",
            "NaN",
            "short",
            "3 residuals",
            "wma",
            "Two plugins")
        .forEach(
            (name, cause) -> {
              String message =
                  assertThrows(PluginException.class, () -> analysis.withMethods(name).analyze(X))
                      .getMessage();
              assertTrue(
                  message.contains("'" + name + "'")
                      && message.contains(" in ")
                      && message.contains(cause),
                  message);
            });
    assertEquals(4, analysis.analyze(X).methods().size());
  }

  @Test
  @Timeout(60)
  void theCallersExecutorIsUsedAndCannotDeadlock() throws Exception {
    double[] x = Samples.noise(200_000, 2);
    ExecutorService single = Executors.newSingleThreadExecutor();
    AtomicInteger submitted = new AtomicInteger();
    Analysis analysis =
        ANALYSIS
            .withThreads(4)
            .withExecutor(
                task -> {
                  submitted.incrementAndGet();
                  single.execute(task);
                });
    assertEquals(ANALYSIS.analyze(x), single.submit(() -> analysis.analyze(x)).get());
    assertTrue(submitted.get() > 0);
    single.shutdown();
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> ANALYSIS.analyze(X));
    assertTrue(Thread.interrupted());
  }

  @Test
  void configComesFromTheStrongestSource(@TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("mfx.properties"),
            "\uFEFFMFX.Test.Key = \"file\"  # why\r\n".getBytes(StandardCharsets.UTF_16LE));
    Config config = Config.load(file);
    assertEquals(Optional.of("file"), config.get("mfx.test.key"));
    System.setProperty("mfx.test.key", "property");
    try {
      assertEquals(Optional.of("property"), config.get("mfx.test.key"));
      assertEquals(Optional.of("code"), config.with("mfx.test.key", "code").get("mfx.test.key"));
    } finally {
      System.clearProperty("mfx.test.key");
    }
    Files.writeString(file, "mfx.backnd=cpu");
    assertRefused(() -> Config.load(file), "mfx.backnd");
  }

  @Test
  void windowsEqualSingleCallsAndSkipConstantOnes() {
    double[] x = X.clone();
    Arrays.fill(x, 600, 1000, 2);
    List<Window> windows = ANALYSIS.rolling(x, Y, 400, 300);
    assertEquals(
        List.of(0, 300, 600, 900, 1200, 1500), windows.stream().map(Window::from).toList());
    assertTrue(windows.get(2).result().isEmpty());
    for (Window window : List.of(windows.get(1), windows.get(5))) {
      assertEquals(
          ANALYSIS.analyze(Data.of(x, Y).slice(window.from(), window.to())),
          window.result().orElseThrow());
    }
  }

  @Test
  void blocksOfAMatrixCoverEachPairOnce() {
    List<double[]> series = IntStream.range(0, 25).mapToObj(i -> Samples.noise(300, i)).toList();
    // So many orders and scales leave room for only a few series in a block.
    Analysis analysis =
        ANALYSIS
            .withMethods("dfa")
            .withQRange(-5, 5, 0.01)
            .withScales(Scales.of(IntStream.range(60, 100).toArray()));
    List<PairMatrix.Entry> pairs = analysis.matrix(series).get(0).pairs();
    assertEquals(
        300,
        pairs.stream()
            .filter(pair -> pair.x() < pair.y())
            .map(pair -> List.of(pair.x(), pair.y()))
            .distinct()
            .count());
    assertEquals(300, pairs.size());
    PairMatrix.Entry against =
        analysis.matrix(series.subList(0, 1), series.subList(1, 25)).get(0).pairs().get(23);
    assertEquals(List.of(0, 23), List.of(against.x(), against.y()));
    assertArrayEquals(
        analysis.analyze(series.get(0), series.get(24)).method("dfa").xy().h(),
        pairs.get(23).h(),
        1e-9);
    assertArrayEquals(pairs.get(23).h(), against.h(), 1e-9);
  }

  @Test
  void thePartialCoefficientRemovesACommonDriver() {
    double[] market = Samples.noise(30_000, 1);
    IntFunction<double[]> stock =
        seed -> {
          double[] own = Samples.noise(market.length, seed);
          return IntStream.range(0, own.length).mapToDouble(i -> market[i] + own[i]).toArray();
        };
    PairMatrix matrix =
        ANALYSIS
            .withMethods("dfa")
            .correlations(List.of(stock.apply(2), stock.apply(3), market))
            .get(0);
    double[] rho = matrix.pairs().stream().mapToDouble(pair -> pair.rho2()[0]).toArray();
    assertEquals(0.5, rho[0], 0.04);
    assertEquals(0, matrix.partial(0)[0][1], 0.04);
    assertEquals(
        (rho[0] - rho[1] * rho[2]) / Math.sqrt((1 - rho[1] * rho[1]) * (1 - rho[2] * rho[2])),
        matrix.partial(0)[1][0],
        1e-12);
    assertRefused(
        () -> ANALYSIS.correlations(List.of(X, Y, Samples.times(X, 2))).get(0).partial(0),
        "singular",
        "series 3");
  }
}
