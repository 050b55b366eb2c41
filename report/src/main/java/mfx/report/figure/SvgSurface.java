package mfx.report.figure;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mfx.text.Numbers;

/** Draws as SVG text. It needs no fonts: the viewer lays the text out. */
final class SvgSurface implements Surface {
  private final StringBuilder svg = new StringBuilder();

  SvgSurface(String description, int height) {
    svg.append(
        String.format(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                + " role=\"img\" style=\"image-rendering:pixelated\" width=\"%spt\" height=\"%spt\""
                + " viewBox=\"0 0 %s %s\" font-family=\"'Liberation"
                + " Sans',Arial,Helvetica,sans-serif\"><desc>%s</desc>",
            Figure.POINTS,
            pixels((double) height * Figure.POINTS / Figure.WIDTH),
            Figure.WIDTH,
            height,
            Markup.escape(description)));
  }

  String finish() {
    return svg.append("</svg>").toString();
  }

  static String pixels(double value) {
    long tenths = Math.round(10 * Math.abs(value));
    return (value < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }

  private static String hex(int colour) {
    return "#" + Integer.toHexString(colour | 1 << 24).substring(1);
  }

  @Override
  public void line(double[] x, double[] y, int colour, Stroke stroke) {
    svg.append("<path fill=\"none\" stroke-linejoin=\"round\" stroke=\"")
        .append(hex(colour))
        .append("\" stroke-width=\"")
        .append(pixels(stroke.width()))
        .append(
            stroke.dashes().length == 0
                ? ""
                : Arrays.stream(stroke.dashes())
                    .mapToObj(SvgSurface::pixels)
                    .collect(Collectors.joining(" ", "\" stroke-dasharray=\"", "")))
        .append("\" d=\"M");
    for (int i = 0; i < x.length; i++) {
      svg.append(pixels(x[i])).append(',').append(pixels(y[i])).append(' ');
    }
    svg.append("\"/>");
  }

  @Override
  public void fill(List<double[]> polygons, int colour, int opacity) {
    svg.append("<path fill=\"")
        .append(hex(colour))
        .append(opacity < 255 ? "\" fill-opacity=\"" + Numbers.fixed(opacity / 255.0, 2) : "")
        .append("\" d=\"");
    for (double[] polygon : polygons) {
      svg.append('M');
      for (double coordinate : polygon) {
        svg.append(pixels(coordinate)).append(' ');
      }
      svg.append('z');
    }
    svg.append("\"/>");
  }

  @Override
  public void text(String text, double x, double y, Type type, double anchor, boolean upright) {
    svg.append("<text font-size=\"")
        .append(type.size)
        .append(anchor == 0 ? "" : anchor == 1 ? "\" text-anchor=\"end" : "\" text-anchor=\"middle")
        .append(upright ? "\" transform=\"rotate(-90 " + pixels(x) + " " + pixels(y) + ")" : "")
        .append("\" x=\"")
        .append(pixels(x))
        .append("\" y=\"")
        .append(pixels(y))
        .append("\">");
    double drop = 0;
    for (Run run : Run.of(text, type)) {
      String words = Markup.escape(run.text());
      svg.append(
          run.drop() == drop
              ? words
              : "<tspan dy=\""
                  + pixels(run.drop() - drop)
                  + "\" font-size=\""
                  + pixels(run.size())
                  + "\">"
                  + words
                  + "</tspan>");
      drop = run.drop();
    }
    svg.append("</text>");
  }

  @Override
  public void image(BufferedImage image, int x, int y, int width, int height) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageSurface.write(image, png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    svg.append(
            "<image preserveAspectRatio=\"none\" x=\""
                + x
                + "\" y=\""
                + y
                + "\" width=\""
                + width
                + "\" height=\""
                + height
                + "\" xlink:href=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png.toByteArray()))
        .append("\"/>");
  }

  @Override
  public void group(Map<String, String> data, Runnable drawing) {
    svg.append("<g");
    new TreeMap<>(data)
        .forEach(
            (name, value) ->
                svg.append(" data-")
                    .append(name)
                    .append("=\"")
                    .append(Markup.escape(value))
                    .append('"'));
    svg.append('>');
    drawing.run();
    svg.append("</g>");
  }
}
