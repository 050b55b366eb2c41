package mfx.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mfx.api.Warning;
import mfx.files.OutputFiles;
import mfx.flags.Args;
import mfx.flags.Flag;
import mfx.flags.FlagWording;
import mfx.flags.SeriesOptions;
import mfx.report.Report;
import org.jspecify.annotations.Nullable;

/** Where a document goes. Constructing this checks the destinations, before any work is done. */
final class Outputs {
  static final Flag FORCE = new Flag("force", "", "Let an output replace any file but an input.");

  static final List<Flag> FLAGS =
      List.of(
          new Flag("format", "FORMAT", "text (default) for a summary; json or csv for everything."),
          new Flag("report", "FILE.html", "Also write one self-contained page with the plots."),
          new Flag("figures", "DIR", "Also write each plot as SVG and PNG."),
          FORCE);

  enum Format {
    TEXT,
    JSON,
    CSV
  }

  private final Args args;
  private final Console console;
  private final Format format;

  private final @Nullable Path page;
  private final @Nullable Path folder;

  Outputs(Args args, Console console, List<String> inputs) {
    this.args = args;
    this.console = console;
    format = args.choice("format", Format.TEXT);
    List<String> read = new ArrayList<>(inputs);
    read.addAll(args.all("config"));
    for (String control : args.all("control")) {
      read.add(SeriesOptions.controlFile(control));
    }
    OutputFiles files = new OutputFiles(read);
    String report = args.text("report");
    String figures = args.text("figures");
    page = report == null ? null : Path.of(report);
    if (page != null) {
      files.checkNotAnInput(page);
      Report.requireWritable(page, args.has("force"));
    }
    folder = figures == null ? null : files.checkFolder(Path.of(figures));
    if (folder != null) {
      Report.requireFonts();
    }
  }

  /** Returns whether checksums will be shown or saved. */
  boolean keepsInputs() {
    return format == Format.JSON || page != null || folder != null;
  }

  void deliver(Report plain) throws IOException {
    Report report =
        plain
            .withCommand(args.words, args.seed())
            .withWording(FlagWording::of)
            .withForce(args.has("force"));
    // A fault in the result itself must come before any output.
    List<Warning> warnings = report.warnings();
    // Files first: they must not be lost to a reader that closes the pipe early.
    try {
      if (folder != null) {
        report.writeFigures(folder);
      }
      if (page != null) {
        report.writeHtml(page);
      }
    } finally {
      if (format == Format.JSON) {
        report.writeJson(console.out());
      } else if (format == Format.CSV) {
        report.description().forEach(console::tell);
        report.writeCsv(console.out());
      } else {
        report.writeText(console.out());
      }
      console.warn(warnings);
    }
  }
}
