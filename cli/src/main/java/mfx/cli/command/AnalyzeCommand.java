package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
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

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, 2, "one or two files");
    Outputs outputs = new Outputs(args, console, files);
    SeriesReader reader = SeriesOptions.reader(args, outputs.keepsInputs());
    Background<Data> reading = new Background<>(() -> reader.read(console.inputs(files)));
    Analysis analysis = AnalysisOptions.analysis(args, console::tell);
    SurrogateTest test = TestOptions.test(args, analysis);
    outputs.deliver(Analyses.report(analysis, test, reading.rehearsing(analysis), args, console));
  }
}
