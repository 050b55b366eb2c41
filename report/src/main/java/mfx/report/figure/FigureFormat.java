package mfx.report.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The formats in which a figure is saved. */
public enum FigureFormat {
  SVG(" role=\"img\" style=\"image-rendering:pixelated\" width=\""),
  /** A PNG file that mfx wrote is recognised by the width of 2160 pixels in its header. */
  PNG("IHDR\0\0\bp"),
  PDF("/Creator (mfx figure)");

  /**
   * The text by which a file in this format is recognised as an earlier figure, which may be
   * replaced.
   */
  public final String mark;

  FigureFormat(String mark) {
    this.mark = mark;
  }

  public void write(Figure figure, OutputStream out) throws IOException {
    if (this == SVG) {
      out.write(svg(figure).getBytes(UTF_8));
    } else if (this == PDF) {
      PdfSurface.write(figure, out);
    } else {
      ImageSurface surface = new ImageSurface(figure.height());
      paint(figure, surface);
      ImageSurface.write(surface.image, out);
    }
  }

  /** Returns an svg element, fit for a page or a file. */
  public static String svg(Figure figure) {
    SvgSurface surface = new SvgSurface(figure.caption(), figure.height());
    paint(figure, surface);
    return surface.finish();
  }

  private static void paint(Figure figure, Surface surface) {
    surface.fill(List.of(Style.rectangle(0, 0, Figure.WIDTH, figure.height())), 0xFFFFFF, 255);
    figure.paint(surface);
  }
}
