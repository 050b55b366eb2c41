package mfx.cli.command;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.PluginException;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.Version;
import mfx.text.Words;

/** The command {@code check}, which tests and times an OpenCL device beside the CPU backend. */
final class CheckCommand implements Tool {
  private static final double PROMISED = 1e-8;

  private record Case(String name, String method, Mean mean, Data data) {}

  @Override
  public String operands() {
    return "";
  }

  @Override
  public String description() {
    return """
    Checks a backend's accuracy against the CPU backend, times both, and prints a table for a bug
    report. The default is the backend opencl. It ends with code 1 if any case is not exact enough.

      MFX_OPENCL_PRECISION=paired mfx check
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(
            new Flag("length", "N", "The points of each series, from 4096 up. Default: 1048576.")),
        AnalysisOptions.PLATFORM);
  }

  private static List<Case> cases(int length) {
    SeriesPair pair = FractionalNoise.of(0.6, 0.8, 0.5).sample(length, 1);
    Data noise = Data.of(pair.x(), pair.y());
    int side = (int) Math.sqrt(length) / 2 + 20;
    Data fields =
        Data.of(
            Field.of(Arrays.copyOf(pair.x(), side * side), side, side),
            Field.of(Arrays.copyOf(pair.y(), side * side), side, side));
    Data cascades =
        Data.of(Cascade.binomial(0.2).field(14).cells(), Cascade.binomial(0.3).field(14).cells());
    List<Case> cases = new ArrayList<>();
    for (String method : List.of("centered", "dfa")) {
      cases.addAll(
          List.of(
              new Case("noise", method, Mean.REMOVE, noise),
              new Case("steep cascades", method, Mean.KEEP, cascades),
              new Case("fields", method, Mean.REMOVE, fields)));
    }
    // The check uses the default scales, because the largest of them make a device's loops run
    // longest.
    Stream.of("dfa:order=2", "wma", "sg")
        .forEach(method -> cases.add(new Case("noise", method, Mean.REMOVE, noise)));
    return cases;
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    args.operands(0, 0, "no file");
    int length = args.integer("length", 1 << 20);
    if (length < 4096 || length > 1 << 24) {
      throw args.misuse("--length must be from 4096 to 16777216.");
    }
    Analysis platform = AnalysisOptions.platform(args, console);
    Analysis tested = args.has("backend") ? platform : platform.withBackend("opencl");
    Writer out = console.out();
    boolean exact = true;
    boolean first = true;
    for (Case one : cases(length)) {
      Supplier<MethodResult> device =
          () -> tested.withMethods(one.method).withMean(one.mean).analyze(one.data).headline();
      Supplier<MethodResult> cpu =
          () ->
              platform
                  .withBackend("cpu")
                  .withMethods(one.method)
                  .withMean(one.mean)
                  .analyze(one.data)
                  .headline();
      MethodResult found = device.get();
      if (first) {
        out.write(
            Words.printable(
                String.format(
"""
mfx %s, Java %s, %s %s
%s: %s
cpu: %s, %s threads

| Case | Method | Largest difference in F | Exact | %s, ms | cpu, ms |
|---|---|---|---|---|---|
""",
                    Version.current(),
                    System.getProperty("java.version"),
                    System.getProperty("os.name"),
                    System.getProperty("os.arch"),
                    found.backend(),
                    found.device(),
                    cpu.get().device(),
                    platform.settings().threads(),
                    found.backend())));
      }
      first = false;
      double difference = difference(found, cpu.get());
      exact &= difference <= PROMISED;
      out.write(
          String.format(
              "| %s, %s | %s | %s | %s | %s | %s |\n",
              one.name,
              Numbers.shape(one.data.shape()),
              MethodNames.of(found.method()),
              String.format(Locale.ROOT, "%.0e", difference),
              difference <= PROMISED ? "yes" : "NO",
              Numbers.rounded(millis(device)),
              Numbers.rounded(millis(cpu))));
      out.flush();
    }
    if (!exact) {
      throw new PluginException(
          "This device misses the promised 1e-8. Use the backend cpu, and please report the"
              + " table.");
    }
  }

  private static double difference(MethodResult found, MethodResult expected) {
    Function<MethodResult, double[]> all =
        method ->
            Stream.of(method.xx(), method.xy(), method.yy())
                .flatMap(scaling -> Stream.of(scaling.fluctuations().values()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    double[] a = all.apply(found);
    double[] b = all.apply(expected);
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] / b[i] - 1))
        .max()
        .orElse(Double.NaN);
  }

  /**
   * Repeats a job for a second, and returns its shortest time. Taking the shortest leaves out the
   * slow runs before the JVM has compiled the code.
   */
  private static double millis(Supplier<MethodResult> work) {
    return BenchCommand.time(work, 1_000_000_000L, 2)[0];
  }
}
