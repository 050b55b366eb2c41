package mfx.commands;

import static mfx.api.Advice.option;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.files.OutputFiles;
import mfx.io.Input;
import mfx.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * The files that a result is written to. Constructing this checks them, before any work is done.
 */
public final class Outputs {

  /** Extensions that name a format. A file under one of these must be of that format. */
  private static final List<String> FORMATS =
      List.of(
          "html", "htm", "json", "csv", "xlsx", "npy", "pdf", "svg", "png", "eps", "jpg", "jpeg",
          "tif", "tiff", "xls", "ods", "doc", "docx", "odt", "rtf", "tex", "md", "txt", "tsv",
          "xml", "mat", "npz", "parquet", "h5", "nc", "zip", "gz");

  private final Args args;
  private final @Nullable Path page;
  private final @Nullable Path folder;
  private final List<String> formats;

  public Outputs(Args args) {
    this.args = args;
    List<String> read = new ArrayList<>(args.operands());
    read.addAll(args.all("config"));
    read.addAll(args.all("groups"));
    args.all("control").forEach(control -> read.add(SeriesOptions.controlFile(args, control)));
    read.add(SeriesOptions.againstFile(args));
    read.removeIf(args::isGiven);
    OutputFiles files = new OutputFiles(read);
    String report = args.text("report");
    String figures = args.text("figures");
    page = report == null ? null : Path.of(report);
    if (page != null) {
      files.checkNotAnInput(page);
      requireFormat(
          page,
          List.of("html", "htm"),
          Message.format(
              "%s writes a page: end the name in .html. For PDF figures use %s with %s, and for"
                  + " tables %s.",
              option("report"),
              option("figures"),
              option("figure-format", "pdf"),
              option("output")));
    }
    for (String name : args.all("output")) {
      if (!List.of("json", "csv", "xlsx").contains(OutputFiles.extension(Path.of(name)))) {
        throw InvalidInputException.of(
            "%s takes its format from the name, which must end in .json, .csv or .xlsx, but is"
                + " %s. For a page use %s, and for plots %s.",
            option("output"), name, option("report"), option("figures"));
      }
    }
    for (Path file :
        Stream.concat(Stream.ofNullable(page), args.all("output").stream().map(Path::of))
            .toList()) {
      files.checkNotAnInput(file);
      Report.requireWritable(file, args.has("force"));
    }
    folder = figures == null ? null : files.checkFolder(Path.of(figures));
    formats =
        args.has("figure-format") ? List.of(args.items("figure-format")) : List.of("svg", "png");
    if (args.has("figure-format")
        && (folder == null
            || !formats.stream().allMatch(format -> format.matches("(?i)svg|png|pdf")))) {
      throw args.misuse(
          Message.format(
              "%s takes some of svg, png and pdf, and needs %s.",
              option("figure-format"), option("figures")));
    }
  }

  /** Throws if a file's extension names a format that is not among these. */
  public static void requireFormat(Path file, List<String> own, Message cure) {
    String extension = OutputFiles.extension(file);
    if (FORMATS.contains(extension) && !own.contains(extension)) {
      throw InvalidInputException.of(
          "%s would not be the .%s file that its name says. %s", file, extension, cure);
    }
  }

  /** Opens the saved result that the command was given, and refits it if that is asked for. */
  public static Report reopen(Args args) {
    Fit fit = AnalysisOptions.fit(args);
    Input input = args.inputs(1, 1, "one saved result").get(0);
    try {
      Report report = Report.read(new ByteArrayInputStream(input.unpacked()), input.toString());
      return args.has("fit") ? report.refit(fit) : report;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the report with the command that made it, and with its advice spelled as flags. */
  public Report labelled(Report report) {
    return report
        .withCommand(args.words, args.seed())
        .withAdvice(FlagWording.MFX)
        .withForce(args.has("force"));
  }

  /** Returns the warning that PNG or PDF figures show boxes for some characters, if they do. */
  public Optional<String> fontWarning(Report report) {
    String missing =
        folder == null || formats.stream().allMatch("svg"::equalsIgnoreCase)
            ? ""
            : report.undrawable();
    return missing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "warning: no font here has the characters "
                + missing
                + ", so PNG and PDF figures show boxes for them. Install a font such as Noto Sans,"
                + " or use the SVG figures.");
  }

  public void write(Report report) {
    args.all("output").forEach(file -> report.write(Path.of(file)));
    if (folder != null) {
      report.writeFigures(folder, formats);
    }
    if (page != null) {
      report.writeHtml(page);
    }
  }
}
