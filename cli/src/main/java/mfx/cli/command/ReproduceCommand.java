package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.flags.AnalysisOptions;
import mfx.flags.Args;
import mfx.flags.Flag;
import mfx.flags.SeriesOptions;
import mfx.io.Transform;
import mfx.report.Report;
import mfx.report.Reproduction;

/** {@code mfx reproduce}. */
final class ReproduceCommand implements Command {
  @Override
  public String operands() {
    return "[DJIA_FILE NASDAQ_FILE]";
  }

  @Override
  public String description() {
    return """
    Reruns the experiments of Jiang & Zhou (2011), and prints each claim beside theory and our
    figure, with a verdict. Two files of daily closing prices add the stock experiments.
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag("full", "", "The paper's 100 runs, not 30, and more cases."),
            new Flag("x", "COLUMN", "The DJIA's closing price, if it is not obvious."),
            new Flag("y", "COLUMN", "The NASDAQ's."),
            AnalysisOptions.SEED,
            Progress.QUIET);
    return Flag.all(own, Outputs.FLAGS, AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(0, 2, "no file or two");
    if (files.size() == 1) {
      throw args.misuse("The stock experiments need two files, the DJIA's and the NASDAQ's.");
    }
    Outputs outputs = new Outputs(args, console, files);
    Analysis analysis = AnalysisOptions.platform(args, console::tell);
    Data stocks =
        files.isEmpty()
            ? null
            : SeriesOptions.reader(args, outputs.keepsInputs())
                .withFrom(Reproduction.FIRST_DAY)
                .withTo(Reproduction.LAST_DAY)
                .withTransform(Transform.LOG_RETURN)
                .read(console.inputs(files));
    Report report;
    try (Progress progress =
        new Progress("experiments", Reproduction.experiments(args.has("full")), args, console)) {
      report = Reproduction.run(analysis, args.has("full"), args.seed(), stocks, progress);
    }
    outputs.deliver(report);
  }
}
