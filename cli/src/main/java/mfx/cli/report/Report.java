package mfx.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mfx.cli.document.Document;
import mfx.cli.document.Reproduction;
import mfx.cli.io.OutputFiles;
import org.jspecify.annotations.Nullable;

/** Writes a document's page and figures. */
public final class Report {
  private Report() {}

  /** Fails early and clearly on a server without fonts, where Java cannot measure text. */
  public static void checkFonts() {
    System.setProperty("java.awt.headless", "true");
    try {
      Style.TEXT.getStringBounds("x", new java.awt.font.FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new UncheckedIOException(
          "Figures need a font, and Java found none. On Debian or Ubuntu, install fontconfig,"
              + " libharfbuzz0b and fonts-dejavu-core. Or save --format json, and run mfx report"
              + " elsewhere.",
          new IOException(e));
    }
  }

  public static void write(
      Document document, @Nullable Path page, @Nullable Path folder, OutputFiles files)
      throws IOException {
    List<Section> sections = Section.of(document);
    Map<String, Figure> named = new LinkedHashMap<>();
    for (int i = 0; i < sections.size(); i++) {
      for (Figure figure : sections.get(i).figures()) {
        // The examples of a reproduction each have the same panels.
        named.put(
            (document instanceof Reproduction ? "example" + (i + 1) + "-" : "") + figure.name(),
            figure);
      }
    }
    if (folder != null) {
      named
          .keySet()
          .forEach(
              name ->
                  Stream.of(".svg", ".png")
                      .forEach(ending -> files.checkNotAnInput(folder.resolve(name + ending))));
      Files.createDirectories(folder);
      for (Map.Entry<String, Figure> entry : named.entrySet()) {
        files.write(
            folder.resolve(entry.getKey() + ".svg"),
            out -> out.write(Canvas.svg(entry.getValue()).getBytes(StandardCharsets.UTF_8)));
        files.write(
            folder.resolve(entry.getKey() + ".png"), out -> Canvas.png(entry.getValue(), out));
      }
    }
    if (page != null) {
      files.write(
          page, out -> out.write(Page.of(document, sections).getBytes(StandardCharsets.UTF_8)));
    }
  }
}
