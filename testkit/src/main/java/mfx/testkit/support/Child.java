package mfx.testkit.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Mean;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;

/** Runs a scenario in a JVM of its own, for what depends on the environment or the class path. */
public final class Child {
  private Child() {}

  /** Returns what the scenario printed, after checking that it ended well. */
  public static String run(
      String scenario, Map<String, String> environment, String withoutModule, String... flags)
      throws IOException, InterruptedException {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> withoutModule.isEmpty() || !entry.contains(withoutModule))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                classPath));
    command.addAll(List.of(flags));
    command.addAll(List.of(Child.class.getName(), scenario));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }

  public static void main(String[] args) throws IOException {
    try {
      switch (args[0]) {
        case "series" ->
            System.out.println(describe(Analysis.defaults().analyze(Signals.noise(500, 1))));
        case "field" ->
            System.out.println(
                describe(Analysis.defaults().analyze(Field.of(Signals.noise(1600, 1), 40, 40))));
        case "every-kernel" -> everyKernel();
        case "every-loop" -> everyLoop();
        case "rank" ->
            Plugins.installed().backends().stream()
                .filter(found -> found.name().equals("opencl"))
                .forEach(
                    found ->
                        System.out.println(
                            found.plugin().status(Config.load()).summary()
                                + ", rank "
                                + found.plugin().rank(Long.MAX_VALUE, Config.load())));
        case "repeat" -> repeat();
        case "pair", "batch", "matrix" -> large(args[0]);
        case "short-records" -> shortRecords();
        default -> throw new IllegalArgumentException(args[0]);
      }
    } catch (PluginException e) {
      System.out.println("refused: " + e.getMessage());
    }
  }

  private static String describe(Result result) {
    return "ran on " + result.methods().get(0).backend() + ", " + result.methods().get(0).device();
  }

  /**
   * Cases long enough for the CPU backend's tiles and sweeps, each compared with its scalar path.
   */
  private static void everyLoop() {
    double[] x = Signals.noise(20_001, 1);
    double[] y = Signals.partner(20_001, 1);
    Data controlled = Data.of(x, y).withControls(Data.of(Signals.noise(20_001, 2)));
    List<Function<Analysis, Result>> cases =
        List.of(
            a ->
                a.withMethods(
                        "centered",
                        "dfa:order=1",
                        "dfa:order=3",
                        "dfa:order=5",
                        "wma",
                        "sg:order=2")
                    .analyze(x, y),
            a -> a.withMethods("centered", "dfa").analyze(controlled),
            a ->
                a.withMethods("centered", "dfa")
                    .withScales(Scales.of(6, 13, 30))
                    .analyze(
                        Field.of(Arrays.copyOf(x, 131 * 127), 131, 127),
                        Field.of(Arrays.copyOf(y, 131 * 127), 131, 127)));
    Analysis tested = Analysis.defaults().withScales(Scales.of(7, 21, 100, 603, 3001));
    Analysis scalar =
        Analysis.of(Config.load().with("mfx.cpu.simd", "off"), Plugins.installed())
            .withScales(Scales.of(7, 21, 100, 603, 3001));
    for (Function<Analysis, Result> test : cases) {
      Result result = test.apply(tested);
      Checks.assertAgree(test.apply(scalar), result);
      System.out.println(describe(result));
    }
    List<double[]> many =
        IntStream.range(0, 9).mapToObj(seed -> Signals.noise(12_004, seed)).toList();
    assertArrayEquals(
        scalar.withMethods("dfa").matrix(many).get(0).pairs().get(7).h(),
        tested.withMethods("dfa").matrix(many).get(0).pairs().get(7).h(),
        1e-9);
    assertArrayEquals(
        scalar.withMethods("dfa").correlations(many).get(0).pairs().get(7).rho2(),
        tested.withMethods("dfa").correlations(many).get(0).pairs().get(7).rho2(),
        1e-9);
  }

  /** Small cases that reach every kernel, each compared with the scalar CPU path. */
  private static void everyKernel() {
    Plugins plugins = OddTrends.added(Plugins.installed());
    Analysis tested = Analysis.of(Config.load(), plugins);
    Analysis scalar =
        Analysis.of(Config.load().with("mfx.cpu.simd", "off"), plugins).withBackend("cpu");
    double[] x = Signals.noise(600, 1);
    double[] y = Signals.partner(600, 1);
    Arrays.fill(x, 100, 140, 1);
    List<Function<Analysis, Result>> cases =
        List.of(
            a ->
                a.withMethods("centered", "dfa:order=1", "dfa:order=4", "kit-plain")
                    .withScales(Scales.of(7, 290))
                    .analyze(x, y),
            a ->
                a.withMethods("wma", "kit-tabulated")
                    .withScales(Scales.of(9, 40))
                    .analyze(Arrays.copyOf(y, 120)),
            a ->
                a.withMethods("dfa")
                    .withMean(Mean.KEEP)
                    .withScales(Scales.of(8, 70))
                    .analyze(Signals.cascade(8, 0.001, 0.999)),
            a ->
                a.withMethods("centered", "kit-tabulated", "dfa:order=2")
                    .withScales(Scales.of(4, 7))
                    .analyze(
                        Field.of(Arrays.copyOf(y, 380), 19, 20),
                        Field.of(Signals.noise(380, 2), 19, 20)),
            a ->
                a.withMethods("dfa")
                    .withScales(Scales.of(40, 1100))
                    .analyze(Signals.noise(2300, 3)),
            a -> a.withScales(Scales.of(2, 3)).analyze(Field.of(Arrays.copyOf(y, 336), 6, 7, 8)));
    for (Function<Analysis, Result> test : cases) {
      Result result = test.apply(tested.withQ(-2, 0, 2));
      Checks.assertAgree(test.apply(scalar.withQ(-2, 0, 2)), result);
      System.out.println(describe(result));
    }
  }

  /**
   * Prints how far the process's memory grows, in kB, over 1,000 analyses, of which every tenth is
   * cancelled midway.
   */
  private static void repeat() throws IOException {
    double[] x = Signals.noise(8000, 1);
    Analysis analysis =
        Analysis.defaults().withMethods("centered", "dfa").withScales(Scales.of(50, 400)).withQ(2);
    long before = 0;
    for (int run = -300; run < 1000; run++) {
      before = run == 0 ? residentKb() : before;
      if (run % 10 == 0) {
        AtomicBoolean started = new AtomicBoolean();
        assertThrows(
            CancellationException.class,
            () ->
                analysis
                    .withProgress(share -> started.set(true))
                    .withCancellation(started::get)
                    .analyze(x, x));
      } else {
        analysis.analyze(x, x);
      }
    }
    System.out.println(residentKb() - before);
  }

  private static long residentKb() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmRSS"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }

  /** Analyses a thousand series of 500 points, as often as the property {@code runs} says. */
  private static void shortRecords() {
    List<double[]> series =
        IntStream.range(0, 1000).mapToObj(seed -> Signals.noise(500, seed)).toList();
    Analysis analysis = Analysis.defaults().withMethods(System.getProperty("method"));
    for (int run = 0; run < Integer.getInteger("runs"); run++) {
      System.out.println(analysis.analyzeEach(series).size());
    }
  }

  /** Runs a large job so many times as the property {@code runs} says. */
  private static void large(String job) {
    List<double[]> series =
        IntStream.range(0, job.equals("pair") ? 2 : job.equals("batch") ? 400 : 60)
            .mapToObj(seed -> Signals.noise(job.equals("pair") ? 1 << 20 : 10_000, seed))
            .toList();
    Analysis analysis = Analysis.defaults().withMethods(System.getProperty("method"));
    for (int run = 0; run < Integer.getInteger("runs"); run++) {
      int half = series.size() / 2;
      System.out.println(
          (job.equals("matrix")
                  ? analysis.correlations(series)
                  : analysis.analyzeEach(
                      series.subList(0, half), series.subList(half, series.size())))
              .size());
    }
  }
}
