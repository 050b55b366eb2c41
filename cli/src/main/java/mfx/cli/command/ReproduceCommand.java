package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Caller;
import mfx.commands.Flag;
import mfx.commands.OutputOptions;
import mfx.commands.SeriesOptions;
import mfx.io.Input;
import mfx.io.Transform;
import mfx.report.Report;
import mfx.report.Reproduction;

/** The command {@code reproduce}, which reruns the experiments of the paper. */
final class ReproduceCommand implements Tool {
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
            new Flag("full", "", "Make the paper's 100 runs instead of 30, and more cases."),
            new Flag("x", "COLUMN", "The DJIA's closing price, if it is not obvious."),
            new Flag("y", "COLUMN", "The NASDAQ's closing price, if it is not obvious."),
            AnalysisOptions.SEED,
            Caller.QUIET);
    return Flag.all(own, OutputOptions.FLAGS, AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    console.deliver(args, () -> reproduce(args, console));
  }

  private static Report reproduce(Args args, Caller caller) {
    List<Input> files = args.inputs(0, 2, "no file or two");
    if (files.size() == 1) {
      throw args.misuse("The stock experiments need two files, the DJIA's and the NASDAQ's.");
    }
    Analysis analysis = AnalysisOptions.platform(args, caller);
    Data stocks =
        files.isEmpty()
            ? null
            : SeriesOptions.reader(args, analysis, caller)
                .withFrom(Reproduction.FIRST_DAY)
                .withTo(Reproduction.LAST_DAY)
                .withTransform(Transform.LOG_RETURN)
                .read(files);
    try (Caller.Progress progress =
        caller.start("experiments", Reproduction.experiments(args.has("full")))) {
      return Reproduction.run(analysis, args.has("full"), args.seed(), stocks, progress);
    }
  }
}
