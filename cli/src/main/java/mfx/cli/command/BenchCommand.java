package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.report.json.JsonOutput;
import mfx.text.Numbers;

/** The command {@code bench}, which times a backend on this machine. */
public final class BenchCommand implements Tool {
  private static final long WARM_UP_NANOS = 3_000_000_000L;
  private static final long MEASURE_NANOS = 1_000_000_000L;
  private static final int FEWEST_RUNS = 5;
  private static final int MAX_LENGTH = 1 << 26;

  private enum Format {
    TEXT,
    JSON
  }

  /** The timing as it is printed in JSON. */
  public record Timing(
      double median_ms,
      double min_ms,
      int runs,
      String method,
      int length,
      int scales,
      String backend,
      String device) {}

  @Override
  public String operands() {
    return "";
  }

  @Override
  public String description() {
    return """
    Times one whole analysis of two noise series through the public API, with the default scales
    and orders, once the JVM is warm. Nothing is kept between runs.

      mfx bench --method dfa --length 1048576
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        List.of(
            new Flag("method", "METHOD", "As for mfx analyze. Default: centered."),
            new Flag("length", "N", "Default: 1048576."),
            AnalysisOptions.SEED,
            new Flag("format", "FORMAT", "text (default) or json.")),
        AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    args.operands(0, 0, "no file");
    Format format = args.choice("format", Format.TEXT);
    int length = args.integer("length", 1 << 20);
    if (length < 1 || length > MAX_LENGTH) {
      throw new InvalidInputException(
          "--length is " + length + ", but must be from 1 to " + MAX_LENGTH + ".");
    }
    Analysis analysis =
        AnalysisOptions.platform(args, console)
            .withMethods(Objects.requireNonNullElse(args.text("method"), "centered"));
    Random random = new Random(args.seed());
    double[] x = DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    double[] y = DoubleStream.generate(random::nextGaussian).limit(length).toArray();
    MethodResult result = analysis.analyze(x, y).methods().get(0);
    time(() -> analysis.analyze(x, y), WARM_UP_NANOS, 2);
    double[] millis = time(() -> analysis.analyze(x, y), MEASURE_NANOS, FEWEST_RUNS);
    Timing timing =
        new Timing(
            millis[millis.length / 2],
            millis[0],
            millis.length,
            result.method(),
            length,
            result.scales().count(),
            result.backend(),
            result.device());
    if (format == Format.JSON) {
      JsonOutput.write(timing, console.out());
    } else {
      console
          .out()
          .write(
              String.format(
                  "%s, 2 x %s points, %s scales, %s (%s): median %s ms of %s runs\n",
                  timing.method,
                  length,
                  timing.scales,
                  timing.backend,
                  timing.device,
                  Numbers.fixed(timing.median_ms, 2),
                  timing.runs));
    }
  }

  /** Returns the milliseconds of each run, ascending. */
  static double[] time(Supplier<?> work, long nanos, int fewest) {
    DoubleStream.Builder millis = DoubleStream.builder();
    long end = System.nanoTime() + nanos;
    for (int runs = 0; runs < fewest || System.nanoTime() - end < 0; runs++) {
      long start = System.nanoTime();
      Objects.requireNonNull(work.get());
      millis.add((System.nanoTime() - start) / 1e6);
    }
    return millis.build().sorted().toArray();
  }
}
