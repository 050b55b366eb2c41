package mfx.report.figure;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a figure is drawn: as SVG, as PDF or into an image. Coordinates are pixels from the top
 * left.
 */
public interface Surface {
  /**
   * How a line is drawn. The dashes are lengths that are drawn and left out in turn; none for a
   * solid line.
   */
  record Stroke(double width, double[] dashes) {
    static final Stroke THIN = new Stroke(1.2, new double[0]);

    float[] pattern() {
      float[] pattern = new float[dashes.length];
      IntStream.range(0, pattern.length).forEach(i -> pattern[i] = (float) dashes[i]);
      return pattern;
    }
  }

  /** A run of text that is either all on the baseline or all a subscript. */
  record Run(String text, double size, double drop) {
    /**
     * Splits text into runs. In a symbol such as h_xx, the letters after the underscore become a
     * subscript.
     */
    static List<Run> of(String text, Type type) {
      List<Run> runs = new ArrayList<>();
      int from = 0;
      for (Matcher subscript = Pattern.compile("(?<=\\b[hF])_(xx|xy|yy)\\b").matcher(text);
          subscript.find();
          from = subscript.end()) {
        runs.add(new Run(text.substring(from, subscript.start()), type.size, 0));
        runs.add(new Run(subscript.group(1), type.size - 3, 4));
      }
      runs.add(new Run(text.substring(from), type.size, 0));
      return runs;
    }
  }

  /** The sizes of text, in pixels. The smallest is over seven points on paper. */
  enum Type {
    TEXT(18),
    SMALL(16);

    final int size;

    Type(int size) {
      this.size = size;
    }
  }

  void line(double[] x, double[] y, int colour, Stroke stroke);

  /** Fills each of some polygons, given as x, y, x, y and so on. The opacity runs to 255. */
  void fill(List<double[]> polygons, int colour, int opacity);

  /**
   * Draws text. The anchor is the share of its width that lies before the point: 0, 0.5 or 1. If it
   * is upright, it is turned to read from bottom to top.
   */
  void text(String text, double x, double y, Type type, double anchor, boolean upright);

  void image(BufferedImage image, int x, int y, int width, int height);

  /** Draws several elements as one group, with attributes that the page's script reads. */
  default void group(Map<String, String> data, Runnable drawing) {
    drawing.run();
  }
}
