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
      List<TableJson> tables,
      List<String> notes,
      List<Warning> warnings,
      @Nullable List<String> series,
      Data.@Nullable History history,
      @Nullable String problem,
      List<Inspection.VariableFacts> variables) {}

  /** The JSON form of one table. */
  public record TableJson(
      String file,
      int rows,
      int firstLine,
      int lastLine,
      List<ColumnJson> columns,
      Inspection.@Nullable TimeFacts time) {
    static TableJson of(Inspection.TableFacts table) {
      return new TableJson(
          table.file(),
          table.rows(),
          table.firstLine(),
          table.lastLine(),
          table.columns().stream().map(ColumnJson::of).toList(),
          table.time());
    }
  }

  /** The JSON form of one column. */
  public record ColumnJson(
      int number, String name, String role, String reason, int missing, boolean used) {
    static ColumnJson of(Inspection.ColumnFacts column) {
      return new ColumnJson(
          column.number(),
          column.name(),
          column.role(),
          column.reason(),
          column.missing(),
          column.used());
    }
  }

  @Override
  public String operands() {
    return "FILE [FILE]";
  }

  @Override
  public String description() {
    return """
    Shows how files are read, and why. It lists the variables of a file of arrays, the role of each column, the span, the step, the gaps and the rows that are left out. It takes the reading options of mfx analyze.

      mfx inspect djia.csv nasdaq.csv --transform log-return --format csv > returns.csv
    """;
  }

  @Override
  public List<Flag> flags() {
    return Flag.all(
        SeriesOptions.COLUMNS,
        SeriesOptions.ROWS,
        List.of(
            SeriesOptions.POOL,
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
                  found.tables().stream().map(TableJson::of).toList(),
                  found.notes(),
                  found.warnings(),
                  data == null ? null : data.names(),
                  data == null ? null : data.history(),
                  found.problem(),
                  found.variables()),
              console.out());
    }
    console.out().flush();
    console.warn(found.warnings());
  }
}
