package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.flags.AnalysisOptions;
import mfx.flags.Args;
import mfx.flags.Flag;
import mfx.flags.SeriesOptions;
import mfx.flags.TestOptions;
import mfx.io.SeriesReader;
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
    A FILE is delimited text, .xlsx, .npy, .npz, .mat or EDF, packed or not; - is standard input.
    Two dated files are joined on their dates.

      mfx analyze djia.csv nasdaq.csv --transform log-return --report stocks.html
    """;
  }

  @Override
  public List<Flag> flags() {

    return Flag.all(
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(Progress.QUIET),
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  /** While the files are read, loads and compiles the analysis's code on throwaway noise. */
  private static void warmUp(Analysis analysis, Background<?> reading) {
    Analysis rehearsal =
        analysis.withThreads(1).withScreening(false).withCancellation(reading::isDone);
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
    SeriesReader reader = SeriesOptions.reader(args, outputs.keepsInputs());
    Background<Data> reading = new Background<>(() -> reader.read(console.inputs(files)));
    Analysis analysis = AnalysisOptions.analysis(args, console::tell);
    SurrogateTest test = TestOptions.test(args, analysis);
    warmUp(analysis, reading);
    outputs.deliver(Analyses.report(analysis, test, reading.get(), args, console));
  }
}
