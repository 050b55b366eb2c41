package mfx.commands;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Durations;
import mfx.api.Message;
import mfx.io.Input;
import mfx.report.Report;
import mfx.study.Study;

/** The command {@code rolling}, which analyses a moving window. */
final class RollingCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE] --window W";
  }

  @Override
  public String description() {
    return """
    Gives h(q), the spectrum's width and rho in a moving window, as mfx analyze
        would for each. With surrogates, it tests whether they are constant.

          mfx rolling a.csv b.csv --transform log-return --window 2000 --surrogates 199
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                "window",
                "W",
                "The length of a window: its points after the transform, or a duration such as 30d."
                    + " From 2000 points on, the default fit spans a decade."),
            new Flag(
                "step",
                "K",
                "The points or the duration between windows. Default: a tenth of the window."),
            new Flag(
                "surrogates",
                "N",
                "Test whether h and rho are constant, with N replicates; 199 is a good choice."),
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
    if (!args.has("window")) {
      throw args.misuse(Message.format("%s is needed.", option("window")));
    }
    if (args.has("lags")) {
      throw args.misuse(
          Message.format(
              "Moving windows have no place for %s. Give one period to %s.",
              option("lags"), Advice.command("analyze", "Analysis.analyze")));
    }

    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Study study = TestOptions.study(args, analysis, true);
    Data data = SeriesOptions.reader(args, analysis, caller).read(inputs);
    Function<String, Integer> points = text -> Durations.points(text, data.step());
    int size = requireNonNull(args.parsed("window", "a length", points));
    int step =
        Objects.requireNonNullElse(args.parsed("step", "a length", points), Math.max(1, size / 10));
    if (Durations.isDuration(args.all("window").get(0))
        && data.position(data.length() - 1) - data.position(0) >= data.length()) {
      caller.tell(
          "note: each window holds "
              + size
              + " points, so one with missing rows spans more time than was asked for.");
    }
    int count = args.integer("surrogates", 0);
    try (Caller.Progress progress =
        count > 0
            ? caller.start("surrogates", (long) count * data.values().size())
            : caller.start(
                "windows", Math.max(1, (data.length() - size) / Math.max(1, step) + 1))) {
      return Report.ofWindows(study.withProgress(progress).windows(data, size, step));
    }
  }
}
