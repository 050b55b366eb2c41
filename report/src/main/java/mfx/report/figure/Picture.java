package mfx.report.figure;

import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A table of numbers as colours, embedded as one small image so that a large one stays a small
 * file. Missing numbers are grey.
 *
 * @param signed whether the scale runs from -1 to 1; otherwise it spans the values, in logarithm if
 *     they span decades
 * @param marks the row and the column of each cell that gets a dot
 * @param axes the names of the horizontal and the vertical axis, or none
 */
public record Picture(
    String name,
    String title,
    String caption,
    double[][] cells,
    List<String> rowLabels,
    List<String> columnLabels,
    boolean signed,
    List<String> axes,
    List<int[]> marks)
    implements Figure {
  /** Creates a picture without marks. */
  public Picture(
      String name,
      String title,
      String caption,
      double[][] cells,
      List<String> rowLabels,
      List<String> columnLabels,
      boolean signed,
      List<String> axes) {
    this(name, title, caption, cells, rowLabels, columnLabels, signed, axes, List.of());
  }

  private static final int[] SEQUENTIAL = {0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
  private static final int[] DIVERGING = {0x2166AC, 0x92C5DE, 0xF7F7F7, 0xF4A582, 0xB2182B};
  private static final int LABEL_SPACE = 100;
  private static final int LABEL_HEIGHT = 19;

  @Override
  public Record data() {
    return this;
  }

  @Override
  public void paint(Surface surface) {
    double[] sorted =
        Arrays.stream(cells)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    // The colour scale leaves out the top and bottom 0.5% of the cells, so that a few extreme ones
    // do not flatten the rest.
    double low = signed || sorted.length == 0 ? -1 : sorted[sorted.length / 200];
    double high =
        signed || sorted.length == 0 ? 1 : sorted[sorted.length - 1 - sorted.length / 200];
    boolean log = low > 0 && high > 100 * low;
    int rows = cells.length;
    int columns = cells[0].length;
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < rows * columns; i++) {
      double value = cells[i / columns][i % columns];
      image.setRGB(
          i % columns,
          i / columns,
          Double.isNaN(value)
              ? 0xBBBBBB
              : colour(
                  log
                      ? Math.log(Math.max(value, low) / low) / Math.log(high / low)
                      : (value - low) / (high - low)));
    }
    int margin = rowLabels.isEmpty() ? 14 : LABEL_SPACE;
    double across = (WIDTH - margin - 110.0) / columns;
    double down = (HEIGHT - 44.0 - margin) / rows;
    // The cells of an image or a matrix are drawn square. A map over two different axes is
    // stretched to fill the figure.
    boolean square = axes.isEmpty();
    int width = Math.max(24, (int) ((square ? Math.min(across, down) : across) * columns));
    int height = Math.max(24, (int) ((square ? Math.min(across, down) : down) * rows));
    int left = margin + (WIDTH - margin - 110 - width) / 2;
    surface.image(image, left, 40, width, height);
    double radius =
        Math.min(3.5, 0.25 * Math.min((double) width / columns, (double) height / rows));
    for (int[] mark : marks) {
      double x = left + (mark[1] + 0.5) * width / columns;
      double y = 40 + (mark[0] + 0.5) * height / rows;
      surface.fill(
          List.of(new double[] {x - radius, y, x, y - radius, x + radius, y, x, y + radius}),
          Math.abs(cells[mark[0]][mark[1]]) > 0.7 ? 0xFFFFFF : 0,
          255);
    }
    surface.text(Style.label(title, WIDTH - 80), WIDTH / 2.0, 24, Surface.Type.TEXT, 0.5, false);
    labels(
        rowLabels,
        height,
        (label, at) -> surface.text(label, left - 5, 40 + at, Surface.Type.SMALL, 1, false));
    labels(
        columnLabels,
        width,
        (label, at) -> surface.text(label, left + at, 45 + height, Surface.Type.SMALL, 1, true));
    if (!square) {
      surface.text(axes.get(0), left + width / 2.0, height + 112, Surface.Type.TEXT, 0.5, false);
      surface.text(axes.get(1), left - 64, 40 + height / 2.0, Surface.Type.TEXT, 0.5, true);
    }
    scale(
        surface,
        left + width + 16,
        Math.max(height, 120),
        List.of(high, log ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2, low));
  }

  /** Draws as many of the labels as fit along a side. */
  private static void labels(List<String> labels, int length, ObjIntConsumer<String> draw) {
    for (int i = 0; i < labels.size(); i += (labels.size() * LABEL_HEIGHT - 1) / length + 1) {
      String label = Style.label(labels.get(i), LABEL_SPACE - 8);
      draw.accept(label, (int) ((i + 0.5) * length / labels.size()) + 5);
    }
  }

  private void scale(Surface surface, int left, int height, List<Double> ticks) {
    BufferedImage bar = new BufferedImage(1, 128, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < 128; i++) {
      bar.setRGB(0, i, colour(1 - i / 127.0));
    }
    surface.image(bar, left, 40, 14, height);
    for (int i = 0; i < ticks.size(); i++) {
      surface.text(
          Style.tick(new BigDecimal(ticks.get(i)).round(new MathContext(3)).doubleValue()),
          left + 19,
          51 + i * (height - 12) / 2.0,
          Surface.Type.SMALL,
          0,
          false);
    }
  }

  private int colour(double share) {
    int[] stops = signed ? DIVERGING : SEQUENTIAL;
    double position =
        (Double.isNaN(share) ? 0.5 : Math.max(0, Math.min(0.9999, share))) * (stops.length - 1);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[(int) position] >> shift) & 255;
      int to = (stops[(int) position + 1] >> shift) & 255;
      rgb |= (int) (from + (to - from) * (position % 1)) << shift;
    }
    return rgb;
  }
}
