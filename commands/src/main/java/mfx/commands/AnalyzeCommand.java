package mfx.commands;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Message;
import mfx.io.Input;
import mfx.report.Report;
import mfx.simulation.Qcc;
import mfx.simulation.SurrogateTest;
import mfx.study.SeriesResult;
import mfx.study.Study;

/** The command {@code analyze}, which analyses one series or a pair. */
final class AnalyzeCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Analyses two columns of one file, one column from each of two files, or one
        series alone. A FILE is delimited text, a workbook, .npy, .npz, .mat, HDF5,
        NetCDF or EDF, compressed or not; - is standard input. Two dated files are joined
        on their dates.

      mfx analyze djia.csv nasdaq.csv --transform log-return --report stocks.html
    """;
  }

  @Override
  public List<Flag> flags() {

    return Flag.all(
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        List.of(SeriesOptions.POOL),
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        TestOptions.FLAGS,
        List.of(
            new Flag(
                "qcc",
                "M",
                "Also give the cross-correlation statistic Qcc(m) for m from 1 to M, with its"
                    + " critical values."),
            Caller.QUIET),
        OutputOptions.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, 2, "one or two files");
    Analysis analysis = AnalysisOptions.analysis(args, caller);
    return analyse(
        args,
        caller,
        analysis,
        () -> args.once("reader", () -> SeriesOptions.reader(args, analysis, caller)).read(inputs));
  }

  /** Analyses series or fields. The options are checked before the data are read. */
  static Report analyse(Args args, Caller caller, Analysis analysis, Supplier<Data> reading) {
    SurrogateTest test = TestOptions.test(args, analysis);
    // The summary and the page show only the headline method's tests, so the other methods are
    // tested only for the other outputs.
    boolean all =
        caller.keepsResults()
            || args.has("output")
            || args.has("figures")
            || !"text".equalsIgnoreCase(Objects.requireNonNullElse(args.text("format"), "text"));
    Study study = TestOptions.study(args, analysis, all);
    Data data = reading.get();
    warnIfSlow(args, analysis, data, caller);
    Qcc qcc = args.has("qcc") ? Qcc.of(data, args.required("qcc")) : null;
    Function<SeriesResult, Report> report =
        found -> Report.ofSeries(qcc == null ? found : found.withQcc(qcc));
    if (test == null) {
      return report.apply(study.analyze(data));
    }
    try (Caller.Progress progress =
        caller.start(
            "surrogates",
            (long) test.count() * test.kinds(data).size() * Math.max(1, args.all("fit").size()))) {
      return report.apply(study.withProgress(progress).analyze(data));
    }
  }

  static void warnIfSlow(Args args, Analysis analysis, Data data, Caller caller) {
    // The scales are those of all the ranges, since the data may be too short for one of them
    // alone.
    analysis
        .withScalesFor(args.all("fit").stream().map(Fit::parse).toList(), data)
        .slowness(data)
        .ifPresent(slow -> caller.tell(Message.of("note: ", slow.content())));
  }
}
