package mfx.opencl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Detrender;
import mfx.spi.PlainTrend;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Child;
import mfx.testkit.support.OddTrends;
import mfx.testkit.support.Prerequisites;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a device can get wrong. */
class OpenClTest {
  private static final Analysis CPU = Analysis.defaults().withBackend("cpu");

  @BeforeEach
  void needsADevice() {
    Prerequisites.openCl();
  }

  private static Analysis with(String key, String value) {
    return Analysis.of(Config.load().with(key, value), Plugins.installed()).withBackend("opencl");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 256})
  @Tag("long")
  void anyWorkGroupSizeAgrees(int size) {
    Function<Analysis, Result> test =
        a ->
            a.withMethods("centered", "dfa")
                .withScales(Scales.of(20, 300, 5000))
                .analyze(Signals.noise(30_000, 1), Signals.partner(30_000, 1));
    Checks.assertAgree(
        test.apply(CPU), test.apply(with("mfx.opencl.workgroup", Integer.toString(size))));
  }

  /**
   * The session refuses to allocate past the limit, so these pass only in pieces: the input alone
   * is larger.
   */
  @Test
  void aJobLargerThanMemoryRunsInPieces() {
    Analysis small = with("mfx.opencl.memory", "600000");
    double[] x = Signals.noise(60_001, 2);
    double[] y = Signals.partner(60_001, 2);
    List<Function<Analysis, Result>> cases =
        List.of(
            a ->
                a.withMethods("centered", "dfa:order=2", "wma", "median")
                    .withScales(Scales.of(20, 101, 1000))
                    .analyze(x, y),
            a ->
                a.withMethods("centered", "dfa")
                    .withScales(Scales.of(5, 8))
                    .analyze(
                        Field.of(Arrays.copyOf(x, 60_000), 600, 100),
                        Field.of(Arrays.copyOf(y, 60_000), 600, 100)),
            a ->
                a.analyzeEach(
                        IntStream.range(0, 100).mapToObj(i -> Signals.noise(1000, i)).toList())
                    .get(99));
    cases.forEach(test -> Checks.assertAgree(test.apply(CPU), test.apply(small)));
    assertTrue(
        assertThrows(InvalidInputException.class, () -> small.analyze(x, y))
            .getMessage()
            .contains("limit is 600000"));
  }

  @Test
  void theDeviceIsChosenByIndexTypeOrName() {
    double[] x = Signals.noise(100, 1);
    String label = with("mfx.opencl.device", "0").analyze(x).methods().get(0).device();
    String type = label.replaceAll(".*\\((\\w+) device\\).*", "$1");
    for (String choice : List.of(type, label.substring(0, 6).toUpperCase(Locale.ROOT))) {
      assertEquals(label, with("mfx.opencl.device", choice).analyze(x).methods().get(0).device());
    }
    assertTrue(
        assertThrows(PluginException.class, () -> with("mfx.opencl.device", "abacus").analyze(x))
            .getMessage()
            .contains(label.replaceFirst(", \\w+ precision", "")));
    assertTrue(
        type.equals("gpu")
            || Prerequisites.backend("opencl")
                    .rank(Long.MAX_VALUE, Config.load().with("mfx.opencl.device", "0"))
                < 0);
  }

  @Test
  void autoPassesOverASlowDeviceThatCallsItselfAGpu() throws Exception {
    Prerequisites.require(
        Prerequisites.backend("opencl")
            .status(Config.load().with("mfx.opencl.device", "llvmpipe"))
            .usable(),
        "rusticl is not installed");
    assertEquals(
        "(gpu device), rank -1",
        Child.run("rank", Map.of("RUSTICL_DEVICE_TYPE", "gpu", "MFX_OPENCL_DEVICE", "llvmpipe"), "")
            .strip()
            .replaceAll("(?s).*(\\(\\w+ device\\)).*(, rank)", "$1$2"));
  }

  /** Mesa ends a work item's loops after 65,535 turns, and says nothing. */
  @Test
  @Tag("long")
  void longSeriesAndFieldsAreRightOnMesa() {
    Prerequisites.require(
        Prerequisites.backend("opencl")
            .status(Config.load().with("mfx.opencl.device", "llvmpipe"))
            .usable(),
        "rusticl is not installed");
    double[] x = Signals.noise(1 << 22, 1);
    List<Function<Analysis, Result>> cases =
        List.of(
            a ->
                a.withMethods("centered", "dfa")
                    .withScales(Scales.of(17, 1_000_001))
                    .withQ(-2, 2)
                    .analyze(x),
            a ->
                a.withMethods("backward", "dfa")
                    .withScales(Scales.of(300, 70_000))
                    .analyze(Field.of(Arrays.copyOf(x, 300_000), 300_000)));
    cases.forEach(
        test ->
            Checks.assertAgree(test.apply(CPU), test.apply(with("mfx.opencl.device", "llvmpipe"))));
  }

  /** The device gets other residuals than the host's check then finds. */
  @Test
  void aBoxThatDiffersFromTheHostsFailsTheJob() {
    AtomicInteger calls = new AtomicInteger();
    Detrender drifting =
        new OddTrends(
            "drifting",
            scale ->
                PlainTrend.of(
                    0, profile -> Signals.times(profile, 1 + 1e-4 * calls.incrementAndGet())));
    Analysis analysis =
        Analysis.of(Config.load(), Plugins.installed().with(drifting))
            .withBackend("opencl")
            .withMethods("drifting");
    String message =
        assertThrows(PluginException.class, () -> analysis.analyze(Signals.noise(1000, 1)))
            .getMessage();
    assertTrue(message.contains("where the host finds"), message);
    Checks.assertAgree(
        CPU.analyze(Signals.noise(1000, 1)),
        analysis
            .withMethods(Analysis.defaults().settings().methods().toArray(String[]::new))
            .analyze(Signals.noise(1000, 1)));
  }

  @Test
  void heavyKernelsHaveManyGroupsAndShortLoops() {
    Logger logger = Logger.getLogger("mfx.opencl");
    List<String> launches = new ArrayList<>();
    logger.setLevel(Level.ALL);
    logger.setFilter(line -> !launches.add(line.getMessage()));
    try {
      with("mfx.opencl.workgroup", "64")
          .withMethods("centered", "dfa", "sg")
          .withScales(Scales.of(21, 60_001))
          .analyze(Signals.noise(1 << 18, 1), Signals.partner(1 << 18, 1));
    } finally {
      logger.setLevel(null);
      logger.setFilter(null);
    }
    for (String kernel :
        List.of("scanBlocks", "carryStates", "filterAxis", "fitPieces", "sumPieces", "sumChunks")) {
      List<String[]> own =
          launches.stream()
              .filter(line -> line.startsWith(kernel))
              .map(line -> line.split(" "))
              .toList();
      assertTrue(
          !own.isEmpty()
              && own.stream()
                  .allMatch(
                      words ->
                          Integer.parseInt(words[1]) >= 32 && Integer.parseInt(words[3]) <= 4096),
          kernel + " in " + launches);
    }
  }

  /** A leak of 10 kB an analysis would show; each takes about a megabyte of device memory. */
  @Test
  void aThousandAnalysesDoNotGrowMemory() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "memory is read from /proc");
    String growth =
        Child.run(
            "repeat",
            Map.of("MFX_BACKEND", "opencl"),
            "",
            "-Xms32m",
            "-Xmx32m",
            "-XX:+AlwaysPreTouch",
            "-XX:TieredStopAtLevel=1");
    System.out.println("Growth in kB: " + growth);
    assertTrue(Long.parseLong(growth.strip()) < 10_000, growth);
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", ""})
  void oclgrindFindsNoRaceAndNoBadAccess(String groupSize, @TempDir Path vendors) throws Exception {
    Path library = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");
    Prerequisites.require(Files.exists(library), "oclgrind is not installed");
    Files.writeString(vendors.resolve("oclgrind.icd"), library + "\n");
    String output =
        Child.run(
            "every-kernel",
            Map.of(
                "OCL_ICD_VENDORS",
                vendors.toString(),
                "OCLGRIND_DATA_RACES",
                "1",
                "OCLGRIND_CHECK_API",
                "1",
                "MFX_BACKEND",
                "opencl",
                "MFX_OPENCL_WORKGROUP",
                groupSize),
            "");
    assertEquals(
        Collections.nCopies(6, "ran on opencl, Oclgrind Simulator (cpu device), double precision"),
        output.lines().toList());
  }
}
