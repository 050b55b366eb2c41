package mfx.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.MethodResult;
import mfx.api.Result;

/** mfx beside other programs, each run here and now on the same numbers. */
record Peers(List<String> pythons, Path scratch) {
  private static final String SCRIPT = "benchmarks/src/main/python/peers.py";
  private static final double AGREEMENT = 1e-6;

  private record Peer(String name, String computes, String method, int length, boolean pair) {}

  private static final List<Peer> ALL =
      List.of(
          new Peer("numpy", "centred DMA: xx, xy, yy", "centered", 1 << 20, true),
          new Peer("numpy-dfa", "DFA-1: xx, xy, yy", "dfa", 1 << 20, true),
          new Peer("MFDFA", "DFA-1 of one series, without q = 0", "dfa", 1 << 20, false),
          new Peer("fathon", "DFA-1: xy only", "dfa", 1 << 16, true),
          // It skips the last box of a scale that divides the length, so this is a prime.
          new Peer("MFDFALIB", "DFA-1 of one series, without q = 0", "dfa", 1_048_573, false));

  private Path csv(int length) throws IOException {
    double[] x = Workloads.noise(length, 1);
    double[] y = Workloads.noise(length, 2);
    return Files.write(
        scratch.resolve(length + ".csv"),
        Stream.concat(Stream.of("x,y"), IntStream.range(0, length).mapToObj(i -> x[i] + "," + y[i]))
            .toList());
  }

  void all() throws IOException {
    packages();
    processes();
  }

  /** Runs the table of short records in the first interpreter, with the checkout's own package. */
  void shortRecords(String release, List<String> options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                pythons.get(0),
                "benchmarks/src/main/python/short_records.py",
                "--release",
                release));
    command.addAll(options);
    ProcessBuilder builder = Timing.builder(command).inheritIO();
    builder.environment().put("PYTHONPATH", Path.of("python").toAbsolutePath().toString());
    if (builder.start().onExit().join().exitValue() != 0) {
      throw new IOException(
          "The benchmark of short records failed. It needs NumPy, pandas and JPype in "
              + pythons.get(0)
              + ".");
    }
  }

  private void packages() throws IOException {
    Timing.heading(
        "Peer", "It computes", "Points", "Largest difference in F", "Peer, ms", "mfx, ms", "Ratio");
    for (Peer peer : ALL) {
      int length = peer.length;
      String file = csv(length).toString();
      Optional<String> answer =
          pythons.stream()
              .flatMap(python -> Timing.output(List.of(python, SCRIPT, peer.name, file)).stream())
              .findFirst();
      if (answer.isEmpty()) {
        Timing.row(peer.name, "not installed", "", "", "", "", "");
        continue;
      }
      Analysis analysis = Analysis.defaults().withBackend("cpu").withMethods(peer.method);
      double[] x = Workloads.noise(length, 1);
      Supplier<Result> ours =
          peer.pair ? Workloads.series(analysis, length) : () -> analysis.analyze(x);
      List<double[]> lines =
          answer
              .get()
              .lines()
              .map(
                  line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
              .toList();
      double difference = difference(ours.get().methods().get(0), lines.subList(1, lines.size()));
      String shown = String.format(Locale.ROOT, "%.0e", difference);
      if (difference < AGREEMENT) {
        double millis = Timing.warm(ours);
        Timing.row(
            peer.name,
            peer.computes,
            peer.length,
            shown,
            lines.get(0)[0],
            millis,
            Timing.times(lines.get(0)[0] / millis));
      } else {
        Timing.row(
            peer.name,
            peer.computes,
            peer.length,
            shown,
            "the answers differ, so the times are not compared",
            "",
            "");
      }
    }
  }

  /**
   * Returns the largest relative difference in F. Each of the peer's rows is q, then F at every
   * scale.
   */
  private static double difference(MethodResult ours, List<double[]> rows) {
    double[][] values = ours.xy().fluctuations().values();
    return rows.stream()
        .flatMapToDouble(
            row -> {
              double[] own = values[Arrays.binarySearch(ours.q(), row[0])];
              return IntStream.range(0, own.length)
                  .mapToDouble(i -> Math.abs(row[i + 1] / own[i] - 1));
            })
        .max()
        .orElse(Double.NaN);
  }

  /** Times whole processes, from a CSV file to the answer, beside the NumPy baseline. */
  private void processes() throws IOException {
    Timing.heading("Rows", "NumPy, ms", "mfx, ms", "Ratio");
    // Asking for the interpreter itself keeps a version manager's shim out of the baseline's time.
    String python =
        Timing.output(List.of(pythons.get(0), "-c", "import sys; print(sys.executable)"))
            .orElseThrow();
    for (int length : new int[] {10_000, 1 << 20}) {
      String file = csv(length).toString();
      List<List<String>> commands =
          List.of(
              List.of(python, SCRIPT, "numpy", file, "1"),
              List.of("./mfx", "analyze", file, "--method", "centered"));
      double[] millis =
          Timing.inTurns(
              9,
              commands.stream()
                  .<DoubleSupplier>map(
                      command -> () -> Timing.once(() -> Timing.output(command).orElseThrow()))
                  .toList());
      Timing.row(length, millis[0], millis[1], Timing.times(millis[0] / millis[1]));
    }
  }
}
