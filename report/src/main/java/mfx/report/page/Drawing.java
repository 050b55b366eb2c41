package mfx.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mfx.files.OutputFiles;
import mfx.report.document.Section;
import mfx.report.document.View;
import mfx.report.figure.Canvas;
import mfx.report.figure.Figure;
import mfx.report.figure.Style;

/** Writes a view's page and figures. */
public final class Drawing {
  private Drawing() {}

  /** Fails clearly on a server without fonts, where Java cannot measure text. */
  public static void checkFonts() {
    try {
      Style.TEXT.getStringBounds("x", new java.awt.font.FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError | java.awt.AWTError e) {
      throw new UncheckedIOException(
          "Figures need a font, and Java found none. On Debian or Ubuntu, install fontconfig,"
              + " libharfbuzz0b and fonts-dejavu-core. Or save the result as JSON, and draw it"
              + " elsewhere.",
          new IOException(e));
    }
  }

  private static List<Section> sections(View view) {
    checkFonts();
    return view.sections().stream().filter(section -> !section.figures().isEmpty()).toList();
  }

  public static void page(View view, UnaryOperator<String> wording, Path file, OutputFiles files) {
    files.write(file, out -> out.write(Page.of(view, sections(view), wording).getBytes(UTF_8)));
  }

  public static void figures(View view, Path folder, OutputFiles files) {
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
    contents.keySet().forEach(files::check);
    contents.forEach(files::write);
  }
}
