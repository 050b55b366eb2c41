package mfx.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws into an image, with no display. */
final class ImageSurface implements Surface {
  /** 2160 pixels across: 300 to the inch at a page's full width. */
  private static final int SCALE = 4;

  final BufferedImage image =
      new BufferedImage(SCALE * Figure.WIDTH, SCALE * Figure.HEIGHT, BufferedImage.TYPE_INT_RGB);
  private final Graphics2D canvas = image.createGraphics();

  ImageSurface() {
    canvas.scale(SCALE, SCALE);
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
  }

  static void write(BufferedImage image, OutputStream out) throws IOException {
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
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
            stroke.dashed() ? new float[] {6, 4} : null,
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
    Graphics2D placed = (Graphics2D) canvas.create();
    placed.setColor(Color.BLACK);
    // Java's usual sans-serif is a tenth wider than the one that the layout allows for.
    placed.setFont(
        new Font(Font.SANS_SERIF, type == Type.TITLE ? Font.BOLD : Font.PLAIN, type.size - 1));
    placed.translate(x, y);
    placed.rotate(upright ? -Math.PI / 2 : 0);
    placed.drawString(text, (float) (-anchor * placed.getFontMetrics().stringWidth(text)), 0);
    placed.dispose();
  }

  @Override
  public void image(BufferedImage picture, int x, int y, int width, int height) {
    canvas.drawImage(picture, x, y, width, height, null);
  }

  @Override
  public void group(Map<String, String> data, Runnable drawing) {
    drawing.run();
  }
}
