package mfx.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.api.Window;
import mfx.cli.document.Document;
import mfx.cli.document.Rolling;
import mfx.cli.series.Dates;
import org.jspecify.annotations.Nullable;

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
            Progress.QUIET);
    return Flag.all(
        own,
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        AnalysisOptions.MATHEMATICS,
        Outputs.FLAGS,
        AnalysisOptions.PLATFORM);
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    List<String> files = args.operands(1, 2, "one or two files");
    int size = args.required("window");
    int step = args.integer("step", Math.max(1, size / 10));
    Outputs outputs = new Outputs(args, console, files);
    Analysis analysis = AnalysisOptions.analysis(args, AnalysisOptions.plugins(args), console);
    SeriesOptions.Data data = new SeriesOptions(args, console, outputs.keepsInputs()).load(files);
    List<double[]> series = data.values();
    List<Window> windows;
    try (Progress progress = new Progress("windows", args, console)) {
      Analysis watched = analysis.withProgress(progress);
      windows =
          series.size() == 1
              ? watched.rolling(series.get(0), size, step)
              : watched.rolling(series.get(0), series.get(1), size, step);
    }
    long[] times = data.series().times();
    IntFunction<@Nullable String> date = point -> times == null ? null : Dates.format(times[point]);
    Tally tally = new Tally();
    Map<String, Rolling.Entry> entries = new LinkedHashMap<>();
    for (Window window : windows) {
      Result result = window.result().orElse(null);
      tally.add(
          "to " + Objects.toString(date.apply(window.to() - 1), Integer.toString(window.to())),
          result != null
              ? result.warnings()
              : List.of(
                  new Warning(
                      "flat-run",
                      "A series is constant in the window, which was left out. Use a longer"
                          + " window.")));
      for (MethodResult method : result == null ? List.<MethodResult>of() : result.methods()) {
        List<String> codes =
            Stream.concat(
                    Objects.requireNonNull(result).dataWarnings().stream(),
                    method.warnings().stream())
                .map(Warning::code)
                .distinct()
                .toList();
        entries
            .computeIfAbsent(
                method.method(),
                name ->
                    new Rolling.Entry(
                        name,
                        method.backend(),
                        method.scales().values(),
                        method.q(),
                        new ArrayList<>()))
            .windows()
            .add(
                new Rolling.Position(
                    window.from() + 1,
                    window.to(),
                    date.apply(window.from()),
                    date.apply(window.to() - 1),
                    new double[] {method.fitMin(), method.fitMax()},
                    method.xy().h(),
                    method.xy().width(),
                    method.isPair() ? method.rho() : null,
                    codes));
      }
    }
    if (entries.isEmpty()) {
      throw new InvalidInputException(
          "A series is constant in every window. Use a longer --window.");
    }
    List<Warning> warnings =
        Stream.concat(
                data.input().warnings().stream(),
                tally.warnings(windows.size(), "windows").stream())
            .toList();
    outputs.deliver(
        new Rolling(
            Document.SCHEMA,
            "rolling",
            AnalysisOptions.invocation(args, Mean.REMOVE),
            data.input(),
            size,
            step,
            warnings,
            List.copyOf(entries.values())));
  }
}
