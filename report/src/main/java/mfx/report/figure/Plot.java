package mfx.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mfx.report.figure.Surface.Stroke;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Lines, points and bands on two axes, above a legend that wraps. */
public final class Plot implements Figure {

  /** A marker is a regular polygon: its corners, and the angle of the first in turns. */
  private static final double[][] MARKERS = {{10, 0}, {4, 0.125}, {3, 0.75}, {4, 0}, {3, 0.25}};

  private static final int GRID = 0xE4E4E4;
  private static final int TOP = 36;
  private static final int RIGHT = WIDTH - 22;
  private static final int KEY_WIDTH = 42;
  private static final int LEGEND_LINE = 22;
  private static final int BAND_OPACITY = 55;

  /**
   * A line, some points or a band. Traces with one label share a key in the legend.
   *
   * @param marker -1 for none
   * @param opacity above zero for a filled outline, up to 255
   */
  public record Trace(
      String label,
      int colour,
      @Nullable Stroke stroke,
      int marker,
      int opacity,
      double[] x,
      double[] y) {}

  /**
   * A whole plot as data, for another program to draw. An axis is "linear", "log" or "dates". If
   * the horizontal axis has categories, {@code xNames} labels its positions 1, 2 and so on.
   */
  public record Content(
      String name,
      String title,
      String caption,
      String xLabel,
      String xAxis,
      List<String> xNames,
      String yLabel,
      String yAxis,
      List<Trace> traces) {}

  /** Maps the positions along an axis to pixels, given both at the axis's two ends. */
  private record Ruler(Axis axis, double[] span, double start, double end) {
    double pixel(double position) {
      return start + (position - span[0]) / (span[1] - span[0]) * (end - start);
    }

    double[] pixels(double[] values) {
      return Arrays.stream(values).map(value -> pixel(axis.position(value))).toArray();
    }
  }

  private final String name;
  private final String title;
  private final String caption;
  private final List<Trace> traces = new ArrayList<>();
  private String xLabel = "";
  private String yLabel = "";
  private Axis xAxis = Axis.LINEAR;
  private Axis yAxis = Axis.LINEAR;
  private List<String> xNames = List.of();

  public Plot(String name, String title, String caption) {
    this.name = name;
    this.title = title;
    this.caption = caption;
  }

  public Plot axes(String horizontal, Axis horizontalKind, String vertical, Axis verticalKind) {
    xLabel = horizontal;
    xAxis = horizontalKind;
    yLabel = vertical;
    yAxis = verticalKind;
    return this;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String caption() {
    return caption;
  }

  @Override
  public boolean isEmpty() {
    return traces.isEmpty();
  }

  /** Labels the places 1, 2 and so on of the horizontal axis by name. */
  public Plot categories(List<String> names) {
    xNames = names;
    return this;
  }

  @Override
  public Record data() {
    return new Content(
        name, title, caption, xLabel, Words.of(xAxis), xNames, yLabel, Words.of(yAxis), traces);
  }

  @Override
  public int height() {
    return HEIGHT
        - LEGEND_LINE
        + LEGEND_LINE * layOutLegend().stream().mapToInt(key -> key[2]).max().orElse(0);
  }

  /** Adds a line. Its slot is the number of its colour and dashes in {@link Style}. */
  public void curve(String label, int slot, double[] x, double[] y) {
    add(
        new Trace(
            label,
            Style.colour(slot),
            Style.stroke(slot),
            x.length == 1 ? slot % MARKERS.length : -1,
            0,
            x,
            y));
  }

  /** Adds a thin dark line, such as a fit. */
  public void guide(String label, double[] x, double[] y) {
    add(new Trace(label, 0x222222, Stroke.THIN, -1, 0, x, y));
  }

  /** Adds a thin pale line in the colour of a slot, beneath the other lines. */
  public void faint(String label, int slot, double[] x, double[] y) {
    int pale = (Style.colour(slot) >> 2 & 0x3F3F3F) + 0xB4B4B4;
    add(new Trace(label, pale, Stroke.THIN, -1, 0, x, y));
  }

  public void points(String label, int slot, double[] x, double[] y) {
    add(new Trace(label, Style.colour(slot), null, Math.floorMod(slot, MARKERS.length), 0, x, y));
  }

  /** Adds points with a line through them. */
  public void marked(String label, int slot, double[] x, double[] y) {
    add(new Trace(label, Style.colour(slot), Style.stroke(slot), slot % MARKERS.length, 0, x, y));
  }

  public void band(String label, int slot, double[] x, double[] low, double[] high) {
    int n = x.length;
    IntUnaryOperator there = i -> i < n ? i : 2 * n - 1 - i;
    add(
        new Trace(
            label,
            Style.colour(slot),
            null,
            -1,
            BAND_OPACITY,
            IntStream.range(0, 2 * n).mapToDouble(i -> x[there.applyAsInt(i)]).toArray(),
            IntStream.range(0, 2 * n)
                .mapToDouble(i -> (i < n ? low : high)[there.applyAsInt(i)])
                .toArray()));
  }

  private void add(Trace all) {
    int[] drawable =
        IntStream.range(0, all.x.length)
            .filter(i -> Double.isFinite(all.x[i]) && Double.isFinite(yAxis.position(all.y[i])))
            .toArray();
    if (drawable.length > 0) {
      traces.add(
          new Trace(
              Style.label(all.label, WIDTH - 80),
              all.colour,
              all.stroke,
              all.marker,
              all.opacity,
              Arrays.stream(drawable).mapToDouble(i -> all.x[i]).toArray(),
              Arrays.stream(drawable).mapToDouble(i -> all.y[i]).toArray()));
    }
  }

  /** Returns the span of the traces along one axis, with a margin. */
  private double[] span(Axis axis, Function<Trace, double[]> values) {
    var extremes =
        traces.stream()
            .flatMapToDouble(trace -> Arrays.stream(values.apply(trace)))
            .map(axis::position)
            .summaryStatistics();
    double size = Math.abs(extremes.getMax());
    double length = extremes.getMax() - extremes.getMin();
    // Values that differ only by rounding are treated as equal, so that their noise is not
    // magnified to fill the plot.
    double margin = length > 1e-9 * size ? 0.04 * length : size == 0 ? 1 : 0.05 * size;
    return new double[] {extremes.getMin() - margin, extremes.getMax() + margin};
  }

  @Override
  public void paint(Surface surface) {
    List<int[]> keys = layOutLegend();
    int legendTop = HEIGHT - LEGEND_LINE - 4;
    int bottom = legendTop - 52;
    Ruler down = new Ruler(yAxis, span(yAxis, Trace::y), bottom, TOP);
    List<Axis.Tick> yTicks = yAxis.ticks(down.span[0], down.span[1], 8);
    int left = 40 + yTicks.stream().map(Axis.Tick::label).mapToInt(Style::width).max().orElse(0);
    Ruler across =
        new Ruler(
            xAxis,
            xNames.isEmpty() ? span(xAxis, Trace::x) : new double[] {0.5, xNames.size() + 0.5},
            left,
            RIGHT);
    for (Axis.Tick tick : ticksAcross(across)) {
      double x = across.pixel(tick.position());
      surface.line(new double[] {x, x}, new double[] {TOP, bottom}, GRID, Stroke.THIN);
      surface.text(tick.label(), x, bottom + 20, Surface.Type.SMALL, 0.5, false);
    }
    for (Axis.Tick tick : yTicks) {
      double y = down.pixel(tick.position());
      surface.line(new double[] {left, RIGHT}, new double[] {y, y}, GRID, Stroke.THIN);
      surface.text(tick.label(), left - 6, y + 5, Surface.Type.SMALL, 1, false);
    }
    surface.line(
        new double[] {left, RIGHT, RIGHT, left, left},
        new double[] {TOP, TOP, bottom, bottom, TOP},
        Style.GREY,
        Stroke.THIN);

    for (Trace trace : traces.stream().sorted(Comparator.comparingInt(Plot::layer)).toList()) {
      double[] x = across.pixels(trace.x);
      double[] y = down.pixels(trace.y);
      surface.group(
          Map.of(
              "trace",
              trace.label,
              "axes",
              xLabel + "|" + yLabel,
              "points",
              trace.opacity > 0 ? "" : pointer(trace, x, y)),
          () -> draw(surface, trace, x, y));
    }
    surface.text(Style.label(title, WIDTH - 80), WIDTH / 2.0, 24, Surface.Type.TEXT, 0.5, false);
    surface.text(xLabel, (left + RIGHT) / 2.0, bottom + 43, Surface.Type.TEXT, 0.5, false);
    surface.text(yLabel, 20, (TOP + bottom) / 2.0, Surface.Type.TEXT, 0.5, true);
    keys.forEach(
        key -> drawKey(surface, traces.get(key[0]), key[1], legendTop + LEGEND_LINE * key[2] - 10));
  }

  private List<Axis.Tick> ticksAcross(Ruler across) {
    if (!xNames.isEmpty()) {
      int room = Math.max(20, (int) (across.end - across.start) / xNames.size() - 6);
      return IntStream.range(0, xNames.size())
          .mapToObj(i -> new Axis.Tick(i + 1, Style.label(xNames.get(i), room)))
          .toList();
    }
    boolean longLabels =
        xAxis != Axis.DATES && across.span[1] > xAxis.position(xAxis == Axis.LOG ? 9000 : 1e5);
    return xAxis.ticks(across.span[0], across.span[1], longLabels ? 5 : 8);
  }

  /** Returns each point's pixels and values, for the page to show under the pointer. */
  private String pointer(Trace trace, double[] x, double[] y) {
    StringJoiner points = new StringJoiner(";");
    for (int i = 0; i < x.length; i++) {
      points.add(
          Math.round(x[i])
              + " "
              + Math.round(y[i])
              + " "
              + xAxis.label(trace.x[i])
              + " "
              + yAxis.label(trace.y[i]));
    }
    return points.toString();
  }

  private static void draw(Surface surface, Trace trace, double[] x, double[] y) {
    if (trace.opacity > 0) {
      surface.fill(
          List.of(
              IntStream.range(0, 2 * x.length)
                  .mapToDouble(i -> (i % 2 == 0 ? x : y)[i / 2])
                  .toArray()),
          trace.colour,
          trace.opacity);
    }
    if (trace.stroke != null) {
      surface.line(x, y, trace.colour, trace.stroke);
    }
    if (trace.marker >= 0) {
      surface.fill(
          IntStream.range(0, x.length)
              .mapToObj(i -> marker(MARKERS[trace.marker], x[i], y[i]))
              .toList(),
          trace.colour,
          255);
    }
  }

  private static double[] marker(double[] shape, double x, double y) {
    double radius = 3.5 + 6 / shape[0];
    double[] corners = new double[2 * (int) shape[0]];
    for (int i = 0; i < corners.length; i += 2) {
      double angle = 2 * Math.PI * (shape[1] + (double) i / corners.length);
      corners[i] = x + radius * Math.cos(angle);
      corners[i + 1] = y + radius * Math.sin(angle);
    }
    return corners;
  }

  /**
   * Lays out the legend. For each entry, it returns the index of its trace, its left edge and its
   * line.
   */
  private List<int[]> layOutLegend() {
    List<int[]> keys = new ArrayList<>();
    Set<String> shown = new HashSet<>();
    for (int i = 0, line = 0, left = WIDTH; i < traces.size(); i++) {
      int width = KEY_WIDTH + Style.width(traces.get(i).label) * 9 / 8 + 10;
      if (shown.add(traces.get(i).label)) {
        if (left + width > WIDTH + 8) {
          line++;
          left = 24;
        }
        keys.add(new int[] {i, left, line});
        left += width;
      }
    }
    return keys;
  }

  private static void drawKey(Surface surface, Trace trace, double left, double middle) {
    surface.group(
        Map.of("key", trace.label),
        () -> {
          double right = left + KEY_WIDTH - 6;
          surface.fill(
              List.of(Style.rectangle(left, middle - 6, right, middle + 6)),
              trace.colour,
              trace.opacity);
          if (trace.stroke != null) {
            surface.line(
                new double[] {left, right},
                new double[] {middle, middle},
                trace.colour,
                trace.stroke);
          }
          if (trace.marker >= 0) {
            surface.fill(
                List.of(marker(MARKERS[trace.marker], (left + right) / 2, middle)),
                trace.colour,
                255);
          }
          surface.text(trace.label, left + KEY_WIDTH, middle + 5, Surface.Type.SMALL, 0, false);
        });
  }

  /** Returns when a trace is drawn: bands first, then pale lines, and then the rest. */
  private static int layer(Trace trace) {
    return trace.opacity > 0 ? 0 : (trace.colour & 0x808080) == 0x808080 ? 1 : 2;
  }
}
