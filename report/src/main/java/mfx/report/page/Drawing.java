package mfx.report.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mfx.files.OutputFiles;
import mfx.files.OutputKind;
import mfx.report.document.Section;
import mfx.report.document.View;
import mfx.report.figure.Canvas;
import mfx.report.figure.Figure;

/** Writes a view's page and figures. */
public final class Drawing {
  public static final OutputKind PAGE =
      OutputKind.of(
          "a report", "<!DOCTYPE html>\n<html lang=\"en\"><head>", "<p>Computed with mfx ");
  private static final OutputKind SVG =
      OutputKind.of("a figure", " role=\"img\" style=\"image-rendering:pixelated\" width=\"540\"");

  /** A PNG is known by its width of 2160 and its height, which its header holds. */
  private static final OutputKind PNG =
      OutputKind.of(
          "a figure",
          "IHDR"
              + new String(
                  ByteBuffer.allocate(8).putInt(4 * Figure.WIDTH).putInt(4 * Figure.HEIGHT).array(),
                  ISO_8859_1)
              + "\b\2");

  private Drawing() {}

  private static OutputKind kind(Path figure) {
    return figure.toString().endsWith(".svg") ? SVG : PNG;
  }

  /** Fails clearly on a server without fonts, where Java cannot measure text. */
  public static void checkFonts() {
    try {
      Canvas.tryFonts();
    } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
      throw new UncheckedIOException(
          "PNG figures need a font, and Java found none. On Debian or Ubuntu, install fontconfig,"
              + " libharfbuzz0b and fonts-dejavu-core. Or save the result as JSON, and draw it"
              + " elsewhere.",
          new IOException(e));
    }
  }

  private static List<Section> sections(View view) {
    return view.sections().stream().filter(section -> !section.figures().isEmpty()).toList();
  }

  public static void page(View view, UnaryOperator<String> wording, Path file, OutputFiles files) {
    files.write(
        file, PAGE, out -> out.write(Page.of(view, sections(view), wording).getBytes(UTF_8)));
  }

  public static void figures(View view, Path folder, OutputFiles files) {
    checkFonts();
    Map<Path, OutputFiles.Content> contents = new LinkedHashMap<>();
    for (Section section : sections(view)) {
      for (Figure figure : section.figures()) {
        String name = section.prefix() + figure.name();
        contents.put(
            folder.resolve(name + ".svg"), out -> out.write(Canvas.svg(figure).getBytes(UTF_8)));
        contents.put(folder.resolve(name + ".png"), out -> Canvas.png(figure, out));
      }
    }
    files.makeFolder(folder);
    contents.keySet().forEach(file -> files.check(file, kind(file)));
    contents.forEach((file, content) -> files.write(file, kind(file), content));
  }
}
