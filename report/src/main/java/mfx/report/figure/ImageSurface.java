package mfx.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws into an image in memory, and so needs no display. */
final class ImageSurface implements Surface {
  /** Image pixels for each pixel of the figure. This gives 2160 across, or 640 to the inch. */
  private static final int SCALE = 4;

  final BufferedImage image;
  private final Graphics2D canvas;
  private final Typeface typeface = new Typeface();

  ImageSurface(int height) throws IOException {
    image = new BufferedImage(SCALE * Figure.WIDTH, SCALE * height, BufferedImage.TYPE_INT_RGB);
    canvas = image.createGraphics();
    canvas.scale(SCALE, SCALE);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
  }

  /** Writes a PNG that states the resolution of a figure. */
  static void write(BufferedImage image, OutputStream out) throws IOException {
    String perMetre =
        Long.toString(Math.round(SCALE * Figure.WIDTH * 72.0 / Figure.POINTS / 0.0254));
    IIOMetadataNode size = new IIOMetadataNode("pHYs");
    size.setAttribute("pixelsPerUnitXAxis", perMetre);
    size.setAttribute("pixelsPerUnitYAxis", perMetre);
    size.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode("javax_imageio_png_1.0");
    root.appendChild(size);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    metadata.mergeTree(root.getNodeName(), root);
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static Path2D path(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
    Path2D path = new Path2D.Double();
    path.moveTo(x.applyAsDouble(0), y.applyAsDouble(0));
    for (int i = 1; i < count; i++) {
      path.lineTo(x.applyAsDouble(i), y.applyAsDouble(i));
    }
    return path;
  }

  @Override
  public void line(double[] x, double[] y, int colour, Stroke stroke) {
    canvas.setColor(new Color(colour));
    canvas.setStroke(
        new BasicStroke(
            (float) stroke.width(),
            BasicStroke.CAP_BUTT,
            BasicStroke.JOIN_ROUND,
            1,
            stroke.dashes().length > 0 ? stroke.pattern() : null,
            0));
    canvas.draw(path(x.length, i -> x[i], i -> y[i]));
  }

  @Override
  public void fill(List<double[]> polygons, int colour, int opacity) {
    canvas.setColor(new Color(colour | opacity << 24, true));
    polygons.forEach(
        polygon ->
            canvas.fill(path(polygon.length / 2, i -> polygon[2 * i], i -> polygon[2 * i + 1])));
  }

  @Override
  public void text(String text, double x, double y, Type type, double anchor, boolean upright) {
    try {
      Path2D outline = new Path2D.Double();
      double width = typeface.outline(Run.of(text, type), outline);
      canvas.setColor(Color.BLACK);
      canvas.fill(Typeface.place(x, y, width, anchor, upright).createTransformedShape(outline));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void image(BufferedImage picture, int x, int y, int width, int height) {
    canvas.drawImage(picture, x, y, width, height, null);
  }
}
