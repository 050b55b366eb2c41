package mfx.cli.command;

import java.io.IOException;
import java.util.List;
import mfx.api.Data;
import mfx.api.Warning;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.FlagWording;
import mfx.commands.SeriesOptions;
import mfx.io.Inspection;
import mfx.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/** {@code mfx inspect}. */
public final class InspectCommand implements Tool {
  /** The JSON form. */
  public record Facts(
      List<Inspection.TableFacts> tables,
      List<String> notes,
      List<Warning> warnings,
      @Nullable List<String> series,
      Data.@Nullable History history,
      @Nullable String problem) {}

  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Shows how files are read, and why: the role of each column, the span, the step, gaps, and the
    rows left out. It takes the reading options of mfx analyze.

      mfx inspect djia.csv nasdaq.csv --transform log-return --format csv > returns.csv
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        List.of(
            AnalysisOptions.VARIANTS.get(1),
            new Flag(
                "format",
                "FORMAT",
                "text (default) or json; or csv for the series just as an analysis gets them.")));
  }

  @Override
  public void run(Args args, Console console) throws IOException {
    Console.Format format = args.choice("format", Console.Format.TEXT);
    Inspection found =
        SeriesOptions.reader(args, false)
            .inspect(args.inputs(1, 2, "one or two files"))
            .withAdvice(FlagWording.MFX);
    Data data = found.data();
    switch (format) {
      case CSV -> found.writeCsv(console.out());
      case TEXT -> console.out().write(found.toString());
      case JSON ->
          JsonOutput.write(
              new Facts(
                  found.tables(),
                  found.notes(),
                  found.warnings(),
                  data == null ? null : data.names(),
                  data == null ? null : data.history(),
                  found.problem()),
              console.out());
    }
    console.out().flush();
    console.warn(found.warnings());
  }
}
