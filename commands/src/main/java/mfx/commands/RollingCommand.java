package mfx.commands;

import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.MethodResult;
import mfx.api.Window;
import mfx.io.Input;
import mfx.report.Report;

/** {@code mfx rolling}. */
final class RollingCommand implements Command {
  @Override
  public String operands() {
    return "FILE [FILE] --window W";
  }

  @Override
  public String description() {
    return """
    Gives h(q), the spectrum's width and rho in a moving window, as mfx analyze would for each.

      mfx rolling djia.csv nasdaq.csv --transform log-return --window 2000 --step 50 --report time.html
    """;
  }

  @Override
  public List<Flag> flags() {
    List<Flag> own =
        List.of(
            new Flag(
                "window",
                "W",
                "Points in a window, after the transform. From 2000 on, the default fit spans a"
                    + " decade."),
            new Flag("step", "K", "Points between windows. Default: a tenth of the window."),
            Caller.QUIET);
    return Flag.all(
        own,
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        AnalysisOptions.VARIANTS,
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public Report run(Args args, Caller caller) {
    List<Input> inputs = args.inputs(1, 2, "one or two files");
    int size = args.required("window");
    int step = args.integer("step", Math.max(1, size / 10));

    Analysis analysis = AnalysisOptions.analysis(args, caller);
    Data data = SeriesOptions.reader(args, analysis, caller).read(inputs);
    List<Window> windows;
    try (Caller.Progress progress =
        caller.start("windows", Math.max(1, (data.length() - size) / Math.max(1, step) + 1))) {
      windows = analysis.withProgress(progress).rolling(data, size, step);
    }
    // The fits behind the warnings are made on first use, and here all threads can share them.
    analysis.forEach(
        windows.size(),
        i ->
            windows
                .get(i)
                .result()
                .ifPresent(result -> result.methods().forEach(MethodResult::warnings)));
    return Report.ofWindows(windows, step, data);
  }
}
