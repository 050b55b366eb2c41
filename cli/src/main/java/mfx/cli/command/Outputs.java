package mfx.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Warning;
import mfx.cli.document.Document;
import mfx.cli.io.OutputFiles;
import mfx.cli.output.CsvOutput;
import mfx.cli.output.JsonOutput;
import mfx.cli.output.TextOutput;
import mfx.cli.report.Report;
import org.jspecify.annotations.Nullable;

/** Where a document goes. Constructing this checks the destinations, before any work is done. */
final class Outputs {
  static final List<Flag> FLAGS =
      List.of(
          new Flag("format", "FORMAT", "text (default) for a summary; json or csv for everything."),
          new Flag("report", "FILE.html", "Also write one self-contained page with the plots."),
          new Flag("figures", "DIR", "Also write each plot as SVG and PNG."));

  enum Format {
    TEXT,
    JSON,
    CSV
  }

  private final Console console;
  private final Format format;
  private final OutputFiles files;
  private final @Nullable Path page;
  private final @Nullable Path folder;

  Outputs(Args args, Console console, List<String> inputs) {
    this.console = console;
    format = args.choice("format", Format.TEXT);
    List<String> read = new ArrayList<>(inputs);
    read.addAll(args.all("config"));
    files = new OutputFiles(read);
    String report = args.text("report");
    String figures = args.text("figures");
    page = report == null ? null : files.check(Path.of(report));
    folder = figures == null ? null : files.checkFolder(Path.of(figures));
    if (draws()) {
      Report.checkFonts();
    }
  }

  boolean draws() {
    return page != null || folder != null;
  }

  /** Returns whether checksums and previews will be shown or saved. */
  boolean keepsInputs() {
    return format == Format.JSON || draws();
  }

  void deliver(Document document) throws IOException {
    // Files first: they must not be lost to a reader that closes the pipe early.
    try {
      if (draws()) {
        Report.write(document, page, folder, files);
      }
    } finally {
      print(document);
    }
  }

  private void print(Document document) throws IOException {
    if (format == Format.JSON) {
      JsonOutput.write((Record) document, console.out());
    } else if (format == Format.CSV) {
      TextOutput.describe(document).forEach(console::tell);
      CsvOutput.write(document, console.out());
    } else {
      TextOutput.write(document, console.out());
    }
    console.out().flush();
    for (Warning warning : document.warnings()) {
      console.tell("warning " + warning.code() + ": " + warning.message());
    }
  }
}
