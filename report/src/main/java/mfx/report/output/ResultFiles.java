package mfx.report.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.Map;
import mfx.api.InvalidInputException;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;

/** Saves a result in the format that a file's extension names. */
public final class ResultFiles {
  private static final OutputKind JSON =
      OutputKind.of("a result", "\"schema\"", "\"kind\"", "\"run\"", "\"warnings\"");
  private static final OutputKind TABLE = OutputKind.of("a table");
  private static final Map<String, OutputKind> KINDS =
      Map.of("json", JSON, "csv", TABLE, "xlsx", TABLE, "html", Page.KIND, "htm", Page.KIND);

  private ResultFiles() {}

  /** Throws if a file could not be written. One with an unknown extension is taken for a page. */
  public static void check(Path file, OutputFiles files) {
    files.check(file, KINDS.getOrDefault(OutputFiles.extension(file), Page.KIND));
  }

  /** Writes a file whole or not at all, in the format of an extension. */
  public static void write(Rendering result, Path file, String extension, OutputFiles files) {
    OutputKind kind = KINDS.get(extension);
    if (kind == null) {
      throw new InvalidInputException(
          file + " names no format of a result. End the name in .json, .csv, .xlsx or .html.");
    }
    files.write(
        file,
        kind,
        out -> {
          switch (extension) {
            case "json" -> result.writeJson(new OutputStreamWriter(out, UTF_8));
            case "csv" -> result.writeCsv(new OutputStreamWriter(out, UTF_8));
            case "xlsx" -> result.writeWorkbook(out);
            default -> out.write(result.html().getBytes(UTF_8));
          }
        });
  }
}
