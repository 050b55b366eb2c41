package mfx.report.figure;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Renders figures as SVG and PNG. */
public final class Canvas {
  private Canvas() {}

  private static void paint(Figure figure, Surface surface) {
    surface.fill(List.of(Style.rectangle(0, 0, Figure.WIDTH, Figure.HEIGHT)), 0xFFFFFF, 255);
    figure.paint(surface);
  }

  /** Throws whatever Java does on a server without fonts. */
  public static void tryFonts() {
    new java.awt.Font(java.awt.Font.SANS_SERIF, java.awt.Font.PLAIN, 12)
        .getStringBounds("x", new java.awt.font.FontRenderContext(null, true, true));
  }

  public static void png(Figure figure, OutputStream out) throws IOException {
    ImageSurface surface = new ImageSurface();
    paint(figure, surface);
    ImageSurface.write(surface.image, out);
  }

  /** Returns an svg element, fit for a page or a file. */
  public static String svg(Figure figure) {
    SvgSurface surface = new SvgSurface(figure.caption());
    paint(figure, surface);
    return surface.finish();
  }
}
