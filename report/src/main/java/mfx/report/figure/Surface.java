package mfx.report.figure;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;

/** Where a figure is drawn: as SVG or into an image. Coordinates are pixels from the top left. */
public interface Surface {
  /** How a line is drawn. */
  record Stroke(double width, boolean dashed) {}

  /** Text by its size in pixels. */
  enum Type {
    TITLE(17),
    TEXT(15),
    SMALL(14);

    final int size;

    Type(int size) {
      this.size = size;
    }
  }

  void line(double[] x, double[] y, int colour, Stroke stroke);

  /** Fills each of some polygons, given as x, y, x, y and so on. The opacity runs to 255. */
  void fill(List<double[]> polygons, int colour, int opacity);

  /**
   * Draws text. The anchor is the share of the text that lies before the point: 0, 0.5 or 1.
   * Upright text reads upwards.
   */
  void text(String text, double x, double y, Type type, double anchor, boolean upright);

  void image(BufferedImage image, int x, int y, int width, int height);

  /** Draws what belongs together, with attributes that the page's script reads. */
  void group(Map<String, String> data, Runnable drawing);
}
