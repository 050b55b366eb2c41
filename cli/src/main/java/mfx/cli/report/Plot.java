package mfx.cli.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Lines, points and bands on two axes, drawn by XChart, above a legend that wraps. */
final class Plot implements Figure {
  static final BasicStroke SOLID =
      new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  static final BasicStroke THIN = new BasicStroke(1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);
  private static final int KEY_WIDTH = 30;
  private static final int LEGEND_LINE = 20;

  /** How an axis is spaced. Dates are milliseconds since 1970. */
  enum Axis {
    LINEAR,
    LOG,
    DATES
  }

  /**
   * With neither stroke nor marker, a trace is a filled outline. An empty label keeps it out of the
   * legend.
   */
  private record Trace(
      String label,
      Color colour,
      @Nullable BasicStroke stroke,
      @Nullable Marker marker,
      double[] x,
      double[] y) {}

  private final String name;
  private final String title;
  private final String caption;
  private final List<Trace> traces = new ArrayList<>();
  private String xLabel = "";
  private String yLabel = "";
  private Axis xAxis = Axis.LINEAR;
  private Axis yAxis = Axis.LINEAR;

  Plot(String name, String title, String caption) {
    this.name = name;
    this.title = title;
    this.caption = caption;
  }

  Plot axes(String horizontal, Axis horizontalKind, String vertical, Axis verticalKind) {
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

  boolean isEmpty() {
    return traces.stream().allMatch(trace -> trace.x.length == 0);
  }

  /** Adds an entry to the legend alone. */
  void key(String label, Color colour, BasicStroke stroke) {
    traces.add(new Trace(label, colour, stroke, null, new double[0], new double[0]));
  }

  void line(String label, Color colour, BasicStroke stroke, double[] x, double[] y) {
    add(label, colour, stroke, x.length == 1 ? MARKERS.get(0) : null, x, y);
  }

  void points(
      String label,
      Color colour,
      int marker,
      @Nullable BasicStroke stroke,
      double[] x,
      double[] y) {
    add(label, colour, stroke, MARKERS.get(marker % MARKERS.size()), x, y);
  }

  void band(String label, Color colour, int opacity, double[] x, double[] low, double[] high) {
    int n = x.length;
    IntUnaryOperator there = i -> i < n ? i : 2 * n - 1 - i;
    add(
        label,
        new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity),
        null,
        null,
        IntStream.range(0, 2 * n).mapToDouble(i -> x[there.applyAsInt(i)]).toArray(),
        IntStream.range(0, 2 * n)
            .mapToDouble(i -> (i < n ? low : high)[there.applyAsInt(i)])
            .toArray());
  }

  private void add(
      String label,
      Color colour,
      @Nullable BasicStroke stroke,
      @Nullable Marker marker,
      double[] x,
      double[] y) {
    int[] drawable =
        IntStream.range(0, x.length)
            .filter(
                i ->
                    Double.isFinite(x[i])
                        && Double.isFinite(y[i])
                        && (yAxis != Axis.LOG || y[i] > 0))
            .toArray();
    if (drawable.length > 0) {
      traces.add(
          new Trace(
              Style.label(label, 40),
              colour,
              stroke,
              marker,
              Arrays.stream(drawable).mapToDouble(i -> x[i]).toArray(),
              Arrays.stream(drawable).mapToDouble(i -> y[i]).toArray()));
    }
  }

  @Override
  public void paint(Graphics2D canvas) {
    int legendHeight = LEGEND_LINE * legend(canvas, -1) + 4;
    XYChart chart = new XYChart(WIDTH, HEIGHT - legendHeight);
    chart.setTitle(Style.label(title, 46));
    chart.setXAxisTitle(xLabel);
    chart.setYAxisTitle(yLabel);
    style(chart.getStyler());
    for (Trace trace : traces.stream().filter(drawn -> drawn.x.length > 0).toList()) {
      String key = Integer.toString(chart.getSeriesMap().size());
      XYSeries series =
          xAxis == Axis.DATES
              ? chart.addSeries(
                  key,
                  Arrays.stream(trace.x).mapToObj(Plot::date).toList(),
                  Arrays.stream(trace.y).boxed().toList())
              : chart.addSeries(key, trace.x, trace.y);
      boolean filled = trace.stroke == null && trace.marker == null;
      series.setXYSeriesRenderStyle(
          filled
              ? XYSeries.XYSeriesRenderStyle.PolygonArea
              : trace.stroke == null
                  ? XYSeries.XYSeriesRenderStyle.Scatter
                  : XYSeries.XYSeriesRenderStyle.Line);
      series
          .setMarker(trace.marker == null ? SeriesMarkers.NONE : trace.marker)
          .setMarkerColor(trace.colour);
      series
          .setLineColor(trace.colour)
          .setLineStyle(
              trace.stroke == null ? org.knowm.xchart.style.lines.SeriesLines.NONE : trace.stroke)
          .setFillColor(trace.colour);
    }
    Graphics2D inner = (Graphics2D) canvas.create();
    chart.paint(inner, WIDTH, HEIGHT - legendHeight);
    inner.dispose();
    legend(canvas, HEIGHT - legendHeight);
  }

  @SuppressWarnings("JavaUtilDate") // XChart's date axis takes nothing newer.
  private static java.util.Date date(double millis) {
    return new java.util.Date((long) millis);
  }

  private void style(XYStyler style) {
    style
        .setLegendVisible(false)
        .setChartBackgroundColor(Color.WHITE)
        .setPlotBorderColor(Style.GREY)
        .setChartTitleFont(Style.TITLE)
        .setChartPadding(10)
        .setPlotContentSize(0.94)
        .setMarkerSize(7);
    style
        .setAxisTitleFont(Style.TEXT)
        .setAxisTickLabelsFont(Style.SMALL)
        .setAxisTicksLineVisible(false)
        .setPlotMargin(0)
        .setPlotGridLinesColor(new Color(0xE4E4E4))
        .setPlotGridLinesStroke(THIN)
        .setPlotTicksMarksVisible(false)
        .setLocale(Locale.ROOT)
        .setTimezone(java.util.TimeZone.getTimeZone("UTC"));
    style.setXAxisLogarithmic(xAxis == Axis.LOG).setYAxisLogarithmic(yAxis == Axis.LOG);
    double[] xs =
        traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.x)).sorted().toArray();
    double[] ys =
        traces.stream().flatMapToDouble(trace -> Arrays.stream(trace.y)).sorted().toArray();
    if (xAxis == Axis.DATES) {
      double days = (xs[xs.length - 1] - xs[0]) / 86_400_000;
      style.setDatePattern(
          days > 3000 ? "yyyy" : days > 250 ? "yyyy-MM" : days > 8 ? "MM-dd" : "HH:mm");
    } else {
      style.setxAxisTickLabelsFormattingFunction(value -> tick(value, xs));
    }
    style.setyAxisTickLabelsFormattingFunction(value -> tick(value, ys));
  }

  /** Rounding can leave a tick at zero just beside it. */
  private String tick(double value, double[] sorted) {
    return Style.tick(
        sorted[0] < 1e-12 * Math.abs(value)
                && Math.abs(value) < 1e-12 * (sorted[sorted.length - 1] - sorted[0])
            ? 0
            : value);
  }

  /**
   * Lays the legend out, draws it unless {@code top} is negative, and returns its number of lines.
   */
  private int legend(Graphics2D canvas, int top) {
    canvas.setFont(Style.SMALL);
    int lines = 0;
    int left = WIDTH;
    for (Trace trace : traces.stream().filter(candidate -> !candidate.label.isEmpty()).toList()) {
      int width = KEY_WIDTH + canvas.getFontMetrics().stringWidth(trace.label) + 16;
      if (left + width > WIDTH + 8) {
        lines++;
        left = 24;
      }
      if (top >= 0) {
        drawKey(canvas, trace, left, top + LEGEND_LINE * lines - 10);
      }
      left += width;
    }
    return lines;
  }

  private static void drawKey(Graphics2D canvas, Trace trace, int left, int middle) {
    canvas.setColor(trace.colour);
    if (trace.stroke != null) {
      canvas.setStroke(trace.stroke);
      canvas.drawLine(left, middle, left + KEY_WIDTH - 6, middle);
    }
    if (trace.marker != null) {
      trace.marker.paint(canvas, left + 12, middle, 8);
    } else if (trace.stroke == null) {
      canvas.fillRect(left, middle - 6, KEY_WIDTH - 6, 12);
    }
    canvas.setColor(Color.BLACK);
    canvas.drawString(trace.label, left + KEY_WIDTH, middle + 5);
  }
}
