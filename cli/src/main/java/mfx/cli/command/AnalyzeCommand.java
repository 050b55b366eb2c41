package mfx.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.PluginException;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.cli.document.Document;
import mfx.cli.document.Preview;
import mfx.cli.document.Study;
import mfx.simulation.Significance;
import mfx.simulation.SurrogateTest;

/** {@code mfx analyze}. */
final class AnalyzeCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Analyses two columns of one file, one column from each of two files, or one series alone.
    A FILE is delimited text, .xlsx or .npy, gzipped or not; - is standard input. Two dated
    files are joined on their dates.

      mfx analyze djia.csv nasdaq.csv --transform log-return --report stocks.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> tests =
        List.of(
            new Flag(
                "surrogates",
                "N",
                "Test significance with N surrogates of each kind; 199 is a good choice."),
            AnalysisOptions.SEED,
            Progress.QUIET);
    return Flag.all(
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        tests,
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  /** While the files are read, loads and compiles the analysis's code on throwaway noise. */
  private static void warmUp(Analysis analysis, Background<?> reading) {
    Analysis rehearsal = analysis.withThreads(1).withCancellation(reading::isDone);
    try {
      for (int length = 1 << 10; length <= 1 << 17 && !reading.isDone(); length *= 3) {
        double[] noise = new double[length];
        for (int i = 0; i < length; i++) {
          noise[i] = i * i * 0x9E3779B9;
        }
        rehearsal.analyze(noise, noise);
      }
    } catch (InvalidInputException | PluginException | CancellationException e) {
      // The real run reports whatever is wrong with the real data.
    }
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, 2, "one or two files");
    Outputs outputs = new Outputs(args, console, files);
    SeriesOptions options = new SeriesOptions(args, console, outputs.keepsInputs());
    Background<SeriesOptions.Data> reading = new Background<>(() -> options.load(files));
    Analysis analysis = AnalysisOptions.analysis(args, AnalysisOptions.plugins(args), console);
    Document.Invocation run = AnalysisOptions.invocation(args, Mean.REMOVE);
    SurrogateTest test =
        args.integer("surrogates", 0) == 0
            ? null
            : SurrogateTest.of(analysis, args.integer("surrogates", 0), args.seed());
    warmUp(analysis, reading);
    SeriesOptions.Data data = reading.get();
    List<double[]> series = data.values();
    Result result =
        series.size() == 1
            ? analysis.analyze(series.get(0))
            : analysis.analyze(series.get(0), series.get(1));
    List<Significance> tests = List.of();
    if (test != null) {
      try (Progress progress = new Progress("surrogates", args, console)) {
        tests = test.withProgress(progress).run(series);
      }
    }
    List<Preview> previews = new ArrayList<>();
    for (int i = 0; outputs.keepsInputs() && i < series.size(); i++) {
      previews.add(Preview.ofSeries(series.get(i)));
    }
    List<Warning> warnings = new ArrayList<>(data.input().warnings());
    if (!tests.isEmpty() && tests.get(0).count() < SurrogateTest.ENOUGH) {
      warnings.add(
          new Warning(
              "few-surrogates",
              "With "
                  + tests.get(0).count()
                  + " surrogates no two-sided p can reach 0.05, and a band is just their range. Use"
                  + " at least "
                  + SurrogateTest.ENOUGH
                  + "."));
    }
    outputs.deliver(Study.of(run, data.input().with(warnings), result, tests, previews));
  }
}
