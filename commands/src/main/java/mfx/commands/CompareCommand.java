package mfx.commands;

import static mfx.api.Advice.option;

import java.util.List;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Message;
import mfx.io.Input;
import mfx.report.Report;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import mfx.study.Study;

/** The command {@code compare}, which tests the differences between periods. */
final class CompareCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE] --at WHEN";
  }

  @Override
  public String description() {
    return """
    Gives h, the spectrum's width and rho for each period of a series or a pair,
    and each difference with its interval and p.

      mfx compare djia.csv nasdaq.csv --transform log-return --at 2008-09-15
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                    "at",
                    "WHEN,...",
                    "The first date, or the number of the first row, of each new period.")
                .list()
                .repeated(),
            new Flag(
                "surrogates",
                "N",
                "The number of replicates behind each interval and p. Default: 199."),
            new Flag(
                    "tests",
                    "KIND,...",
                    "Also test each period with some of signs, short-memory, shuffled, iaaft and"
                        + " unlinked.")
                .list()
                .repeated(),
            AnalysisOptions.SEED,
            Caller.QUIET);
    return Flag.all(
        own,
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        OutputOptions.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, 2, "one or two files");
    if (!args.has("at")) {
      throw args.misuse(
          Message.format("%s is needed, to say where a new period starts.", option("at")));
    }
    int count = args.integer("surrogates", 199);
    Surrogate[] kinds =
        Stream.concat(Stream.of(Surrogate.INTERVAL), Stream.of(TestOptions.kinds(args)))
            .toArray(Surrogate[]::new);
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Study study =
        TestOptions.untested(args, analysis)
            .withTests(own -> SurrogateTest.of(own, count, args.seed()).withTests(kinds));
    Data data = SeriesOptions.reader(args, analysis, caller).read(inputs);
    String[] starts = args.items("at");
    if (data.times().length > 0
        && Stream.of(starts).anyMatch(start -> start.matches("(19|20)\\d\\d"))) {
      caller.tell(
          Message.format(
              "note: a plain number in %s counts rows. For the start of a year, write it as"
                  + " 2008-01-01.",
              option("at")));
    }
    try (Caller.Progress progress = caller.start("surrogates", count * (starts.length + 2L))) {
      return Report.ofPeriods(study.withProgress(progress).periods(data, starts));
    }
  }
}
