package mfx.opencl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import mfx.api.Config;
import mfx.testkit.support.Child;
import mfx.testkit.support.Prerequisites;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What crosses to and from the device, as PoCL's own trace counts it. */
class TrafficTest {
  private static final Pattern SIZE = Pattern.compile("size=(\\d+)");

  @ParameterizedTest
  @CsvSource({
    "pair,centered,60,20,256000",
    "pair,dfa,60,20,256000",
    "batch,centered,60,20,",
    "short-records,dfa,20,20,",
    "matrix,dfa,,,1000000"
  })
  void staysWithinItsBounds(
      String job,
      String method,
      Integer launches,
      Integer transfers,
      Long bytesBack,
      @TempDir Path folder)
      throws Exception {
    Prerequisites.require(
        Prerequisites.backend("opencl")
            .status(Config.load().with("mfx.opencl.device", "pthread"))
            .usable(),
        "PoCL is not installed");
    Path trace = folder.resolve("trace");
    Child.run(
        job,
        Map.of(
            "MFX_BACKEND",
            "opencl",
            "MFX_OPENCL_DEVICE",
            "pthread",
            "POCL_TRACING",
            "text",
            "POCL_TRACING_OPT",
            trace.toString()),
        "",
        "-Druns=2",
        "-Dmethod=" + method);
    List<String> events =
        Files.readAllLines(trace).stream().filter(line -> line.contains("| complete |")).toList();
    long kernels = events.stream().filter(line -> line.contains("ndrange_kernel")).count();
    long back =
        events.stream()
            .filter(line -> line.contains("read_buffer"))
            .flatMap(line -> SIZE.matcher(line).results())
            .mapToLong(size -> Long.parseLong(size.group(1)))
            .sum();
    String counts =
        kernels
            + " launches, "
            + (events.size() - kernels)
            + " transfers and "
            + back
            + " bytes back in two runs";
    assertTrue(kernels > 0 && back > 0, counts);
    assertTrue(launches == null || kernels <= 2 * launches, counts);
    assertTrue(transfers == null || events.size() - kernels <= 2 * transfers, counts);
    assertTrue(bytesBack == null || back <= 2 * bytesBack, counts);
  }
}
