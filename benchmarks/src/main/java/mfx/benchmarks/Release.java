package mfx.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import mfx.api.Field;

/**
 * The working tree beside a released commit. Each measurement is a process of its own, and the two
 * take turns.
 *
 * @param checkout the release, built
 * @param stocks two files of daily prices, or none
 */
record Release(Path checkout, List<String> stocks, Path scratch) {
  private static final int ROUNDS = 3;

  private List<Path> trees() {
    return List.of(checkout, Path.of("."));
  }

  void warm() {
    Timing.heading("Warm job", "Release, ms", "Now, ms", "Ratio");
    for (String job : WarmJobs.ALL) {
      double[] millis =
          Timing.inTurns(
              ROUNDS,
              trees().stream()
                  .<DoubleSupplier>map(
                      tree ->
                          () ->
                              Timing.output(
                                      List.of(
                                          Path.of(System.getProperty("java.home"), "bin", "java")
                                              .toString(),
                                          "--add-modules",
                                          "jdk.incubator.vector",
                                          "-XX:+UseTransparentHugePages",
                                          "-cp",
                                          "benchmarks/target/classes:"
                                              + tree.resolve("cli/target/lib")
                                              + "/*",
                                          WarmJobs.class.getName(),
                                          job))
                                  .map(Double::parseDouble)
                                  .orElse(Double.NaN))
                  .toList());
      if (!Double.isNaN(millis[0] + millis[1])) {
        Timing.row(job, millis[0], millis[1], Timing.times(millis[0] / millis[1]));
      }
    }
  }

  private String npy(String name, long seed, int... shape) throws IOException {
    try (OutputStream out =
        new java.io.BufferedOutputStream(Files.newOutputStream(scratch.resolve(name)))) {
      mfx.io.FieldReader.writeNpy(
          Field.of(
              Workloads.noise(Arrays.stream(shape).reduce(1, Math::multiplyExact), seed), shape),
          out);
    }
    return scratch.resolve(name).toString();
  }

  void whole() throws IOException {
    Timing.heading("Whole process", "Release, s", "Now, s", "Ratio", "Release, MB", "Now, MB");
    if (!stocks.isEmpty()) {

      process(
          "rolling --window 1000 --step 5",
          "rolling",
          stocks.get(0),
          stocks.get(1),
          "--transform",
          "log-return",
          "--window",
          "1000",
          "--step",
          "5");
    }
    String pair = npy("short.npy", 1, 1 << 17, 2);
    for (String format : List.of("text", "json")) {
      process(
          "analyze --surrogates 199, an .npy pair of 2^17, as " + format,
          "analyze",
          pair,
          "--surrogates",
          "199",
          "--format",
          format);
    }
    process("analyze, the example", "analyze", "examples/synthetic-pair.csv");
    process(
        "each --method dfa, 1,000 series of 10,000",
        "each",
        npy("many.npy", 1, 10_000, 1000),
        "--method",
        "dfa");
    process(
        "field, two .npy of 2048²",
        "field",
        npy("x.npy", 1, 2048, 2048),
        npy("y.npy", 2, 2048, 2048));
    process("analyze, an .npy pair of 2^20", "analyze", npy("pair.npy", 1, 1 << 20, 2));
  }

  /** GNU time gives the peak memory. */
  private void process(String title, String... arguments) throws IOException {
    List<DoubleSupplier> runs = new ArrayList<>();
    for (Path tree : trees()) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "/usr/bin/time",
                  "-f",
                  "%M",
                  "-o",
                  scratch.resolve("peak" + runs.size()).toString(),
                  tree.resolve("mfx").toString()));
      command.addAll(List.of(arguments));
      runs.add(
          () ->
              Timing.once(
                      () ->
                          Timing.output(command)
                              .orElseThrow(() -> new IllegalStateException(command + " failed")))
                  / 1000);
    }
    double[] seconds = Timing.inTurns(ROUNDS, runs);
    Timing.row(
        title, seconds[0], seconds[1], Timing.times(seconds[0] / seconds[1]), peak(0), peak(1));
  }

  private long peak(int tree) throws IOException {
    return Long.parseLong(Files.readString(scratch.resolve("peak" + tree)).strip()) / 1000;
  }
}
