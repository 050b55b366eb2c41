package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.cli.document.Reproduction;
import mfx.cli.reproduce.Experiments;
import mfx.cli.series.Dates;
import mfx.cli.series.Preparation;
import mfx.cli.series.Transform;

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
    Analysis analysis = AnalysisOptions.platform(args, AnalysisOptions.plugins(args), console);
    Preparation papers =
        new Preparation(
            Dates.parse("1971-02-05", false),
            Dates.parse("2011-01-25", true),
            Preparation.Missing.DROP,
            Transform.LOG_RETURN);
    SeriesOptions.Data data =
        files.isEmpty() ? null : new SeriesOptions(args, console, true, papers).load(files);
    if (data != null && Math.abs(data.input().length() - 10_084) > 50) {
      throw new InvalidInputException(
          "The files share "
              + data.input().length()
              + " returns from 1971-02-05 to 2011-01-25, but the paper has 10084. Give files that"
              + " cover that span.");
    }
    Reproduction reproduction;
    try (Progress progress = new Progress("experiments", args, console)) {
      reproduction =
          new Experiments(
                  analysis, AnalysisOptions.invocation(args, Mean.KEEP), args.has("full"), progress)
              .run(
                  data == null ? List.of() : data.input().series(),
                  data == null ? List.of() : data.values());
    }
    outputs.deliver(reproduction);
  }
}
