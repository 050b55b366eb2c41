package mfx.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mfx.files.OutputFiles;
import mfx.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * The files that a result is written to. Constructing this checks them, before any work is done.
 */
public final class Outputs {
  public static final Flag FORCE =
      new Flag("force", "", "Let an output replace any file but an input.");
  public static final List<Flag> FLAGS =
      List.of(
          new Flag("format", "FORMAT", "text (default) for a summary; json or csv for everything."),
          new Flag("report", "FILE.html", "Also write one self-contained page with the plots."),
          new Flag("figures", "DIR", "Also write each plot as SVG and PNG."),
          FORCE);

  private final Args args;
  private final @Nullable Path page;
  private final @Nullable Path folder;

  public Outputs(Args args) {
    this.args = args;
    List<String> read = new ArrayList<>(args.operands());
    read.addAll(args.all("config"));
    args.all("control").forEach(control -> read.add(SeriesOptions.controlFile(args, control)));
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

  /** Returns a result that knows the command that made it, and speaks of its flags. */
  public Report labelled(Report report) {
    return report
        .withCommand(args.words, args.seed())
        .withAdvice(FlagWording.MFX)
        .withForce(args.has("force"));
  }

  public void write(Report report) {
    if (folder != null) {
      report.writeFigures(folder);
    }
    if (page != null) {
      report.writeHtml(page);
    }
  }
}
