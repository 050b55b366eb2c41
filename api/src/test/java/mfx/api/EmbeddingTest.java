package mfx.api;

import static mfx.api.Samples.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.MovingFilter;
import mfx.spi.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an application meets beside the arithmetic. */
class EmbeddingTest {
  private static final double[] X = Samples.noise(1000, 1);
  private static final Analysis ANALYSIS = Analysis.defaults();
  private static final Path STORED = Path.of("src/test/resources/format-1/mfx.properties");

  @Test
  void pluginsAreFoundOnAThreadThatCannotSeeThem() throws Exception {
    FutureTask<Result> task = new FutureTask<>(() -> Analysis.defaults().analyze(X));
    Thread blind = new Thread(task);
    blind.setContextClassLoader(ClassLoader.getPlatformClassLoader());
    blind.start();
    assertEquals(ANALYSIS.analyze(X), task.get());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dma:theta=1.0|dma:theta=1",
        "forward|dma:theta=1",
        "DMA: theta=1e0, mirror=false|dma:theta=1",
        "dma:mirror=true|dma:theta=0.25,mirror=true",
        "dma:mirror=true,theta=.250|dma:theta=0.25,mirror=true",
        "dma:theta=0.25|dma:theta=0.25",
        "dfa:order=2.0|dfa:order=2",
        "dfa|dfa:order=2"
      })
  void aMethodIsFoundHoweverItIsSpelled(String asked, String found) {
    Result result =
        ANALYSIS
            .withMethods(
                "dma:theta=0.25,mirror=true", "dma:theta=1", "dma:theta=0.25", "dfa:order=2")
            .analyze(X);
    assertEquals(found, result.method(asked).method());
    assertRefused(() -> result.method("dma"), "does not name one");
    assertRefused(() -> result.method("dfa:order=1"), "dfa:order=2");
  }

  @Test
  void settingsAndResultsAreValues() {
    Supplier<Analysis> build =
        () ->
            Analysis.defaults()
                .withMethods("dfa")
                .withScales(Scales.parse("10,20,40"))
                .withQ(2, -2)
                .withMean(Mean.KEEP);
    Analysis analysis = build.get();
    assertEquals(analysis, build.get());
    assertEquals(analysis.hashCode(), build.get().hashCode());
    assertEquals(
        "Analysis[methods [dfa], scales 10,20,40, q -2,2, fit default, cross abs, mean keep,"
            + " backend auto]",
        analysis.toString());
    assertEquals(Optional.of(Scales.of(40, 10, 20)), analysis.settings().scales());
    for (Analysis other :
        List.of(
            analysis.withQ(2),
            analysis.withBackend("portable"),
            analysis.withCross(Cross.COV),
            analysis.withFit(Fit.ALL))) {
      assertNotEquals(analysis, other);
    }
    Result result = analysis.analyze(X);
    assertEquals(Set.of(result), new HashSet<>(List.of(result, analysis.analyze(X))));
    assertNotEquals(result, result.refit(Fit.between(10, 20)));
    assertNotEquals(result, analysis.analyze(Samples.noise(1000, 2)));
    assertTrue(
        result
            .toString()
            .contains(String.format(Locale.ROOT, "h(2) = %.4f", result.method("dfa").xx().h(2))),
        result.toString());
    List<double[]> pair = List.of(X, Samples.partner(1000, 1));
    assertEquals(analysis.matrix(pair), analysis.matrix(pair));
    assertNotEquals(analysis.matrix(pair), analysis.correlations(pair));
  }

  @Test
  void warningsAdviseTheLibrarysOwnMethods() {
    double[] walk = X.clone();
    Arrays.parallelPrefix(walk, (a, b) -> a + b);
    List<Warning> warnings = new ArrayList<>(ANALYSIS.analyze(walk).warnings());
    warnings.addAll(ANALYSIS.analyze(Samples.cascade(10, 0.2, 0.8)).warnings());
    assertTrue(
        warnings.toString().contains("withMean(Mean.KEEP)") && !warnings.toString().contains("--"),
        warnings.toString());
  }

  private static String logOf(Runnable work) {
    Logger logger = Logger.getLogger("mfx");
    StringBuilder lines = new StringBuilder();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            lines.append(entry.getLevel() + " " + entry.getMessage() + "\n");
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    logger.setLevel(Level.FINE);
    logger.addHandler(handler);
    try {
      work.run();
    } finally {
      logger.removeHandler(handler);
    }
    return lines.toString();
  }

  @Test
  void theLogSaysWhichBackendRanAndWhyNotAnother() {
    Backend absent =
        new Backend() {
          @Override
          public String name() {
            return "absent";
          }

          @Override
          public int rank(long work, Config config) {
            return 50;
          }

          @Override
          public Status status(Config config) {
            return new Status(false, "no driver", List.of());
          }

          @Override
          public String run(Job<Stage> job) {
            throw new AssertionError();
          }
        };
    String log =
        logOf(() -> Analysis.of(Config.load(), Plugins.installed().with(absent)).analyze(X));
    assertTrue(
        log.contains("Using the backend portable") && log.contains("Passed over absent: no driver"),
        log);
  }

  @Test
  void aStoredConfigOpensAndItsSlipIsWarnedOf() {
    Config config = Config.load(STORED);
    Map.of(
            "mfx.backend",
            "cpu",
            "mfx.threads",
            "2",
            "mfx.cpu.simd",
            "off",
            "mfx.opencl.memory",
            "1073741824",
            "mfx.my-plugin.depth",
            "3")
        .forEach((key, value) -> assertEquals(Optional.of(value), config.get(key)));
    Plugins plugins =
        Plugins.installed()
            .with(new Samples.Custom("my-plugin", scale -> MovingFilter.average(1, 1)));
    assertEquals(
        "WARNING The setting mfx.cpu.smid has no effect: nothing that is installed reads it. Did"
            + " you mean mfx.cpu.simd?\n",
        logOf(() -> Analysis.of(config, plugins)));
    assertEquals(2, Plugins.installed().unknownKeys(config).size());
  }

  @Test
  void theDefaultScalesEndWhereAWideWindowLeavesNoBox() {
    Analysis wide =
        Analysis.of(
                Config.load(),
                Plugins.installed()
                    .with(
                        new Samples.Custom(
                            "wide", scale -> MovingFilter.average(3 * scale, 3 * scale))))
            .withMethods("wide");
    // A box of s residuals takes 7 s points.
    assertEquals(
        Scales.of(20, 25, 32, 40, 50, 63, 79, 100, 126), wide.analyze(X).methods().get(0).scales());
    assertRefused(() -> wide.withScales(Scales.of(20, 200)).analyze(X), "1400 points");
  }

  @Test
  void theBuilderGivesTheSumsOfItsDefinition() {
    double[] q = {-3, -1, 0, 0.5, 1, 4};
    double[] boxes = {0.25, -4, 0, 9e-8};
    Moments.Builder builder = Moments.builder(q);
    Arrays.stream(boxes).forEach(builder::add);
    Moments moments = builder.build();
    assertEquals(List.of(4L, 1L), List.of(moments.boxes(), moments.flat()));
    for (int k : new int[] {0, 1, 3, 4, 5}) {
      double order = q[k];
      double direct =
          Arrays.stream(boxes)
              .filter(f -> f != 0)
              .map(f -> Math.signum(f) * Math.pow(Math.abs(f), order / 2))
              .sum();
      assertEquals(
          1,
          moments.powers()[k]
              * Math.exp(order * (order > 0 ? moments.high() : moments.low()))
              / direct,
          1e-13);
    }
  }

  @Test
  void autoFinishesAJobThatItsFirstChoiceDropsMidway() {
    Backend failing =
        new Backend() {
          @Override
          public String name() {
            return "failing";
          }

          @Override
          public int rank(long work, Config config) {
            return 50;
          }

          @Override
          public Status status(Config config) {
            return new Status(true, "ready", List.of());
          }

          @Override
          public String run(Job<Stage> job) {
            Moments.Builder wrong = Moments.builder(job.q());
            wrong.add(1);
            job.acceptSeries(0, 0, wrong.build());
            throw new IllegalStateException("the device was lost");
          }
        };
    Analysis analysis = Analysis.of(Config.load(), Plugins.installed().with(failing));
    Result result = analysis.analyze(X);
    assertEquals(ANALYSIS.analyze(X).methods(), result.methods());
    assertTrue(
        result.warnings().stream()
            .anyMatch(
                warning ->
                    warning.code().equals("backend-failed")
                        && warning.message().contains("the device was lost")));
    assertThrows(PluginException.class, () -> analysis.withBackend("failing").analyze(X));
    assertTrue(
        analysis.matrix(List.of(X, Samples.noise(X.length, 9))).get(0).warnings(0).stream()
            .anyMatch(warning -> warning.code().equals("backend-failed")));
  }
}
