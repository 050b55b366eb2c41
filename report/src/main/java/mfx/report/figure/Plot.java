package mfx.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Lines, points and bands on two axes, drawn by XChart, inside our own labels and above a legend
 * that wraps.
 */
public final class Plot implements Figure {
  public static final BasicStroke SOLID =
      new BasicStroke(1.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  public static final BasicStroke THIN =
      new BasicStroke(1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  public static final BasicStroke DASHED =
      new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);
  private static final Color GRID = new Color(0xE4E4E4);
  private static final int TOP = 36;
  private static final int KEY_WIDTH = 30;
  private static final int LEGEND_LINE = 20;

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
    return traces.stream().allMatch(trace -> trace.x.length == 0);
  }

  /** Adds an entry to the legend alone. */
  public void key(String label, Color colour, BasicStroke stroke) {
    traces.add(new Trace(label, colour, stroke, null, new double[0], new double[0]));
  }

  public void line(String label, Color colour, BasicStroke stroke, double[] x, double[] y) {
    add(label, colour, stroke, x.length == 1 ? MARKERS.get(0) : null, x, y);
  }

  public void points(
      String label,
      Color colour,
      int marker,
      @Nullable BasicStroke stroke,
      double[] x,
      double[] y) {
    add(label, colour, stroke, MARKERS.get(marker % MARKERS.size()), x, y);
  }

  public void band(
      String label, Color colour, int opacity, double[] x, double[] low, double[] high) {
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
              Arrays.stream(drawable).mapToDouble(i -> xAxis.position(x[i])).toArray(),
              Arrays.stream(drawable).mapToDouble(i -> yAxis.position(y[i])).toArray()));
    }
  }

  /** Returns the span of the traces along one axis, with a margin. */
  private double[] span(Function<Trace, double[]> positions) {
    var extremes =
        traces.stream()
            .flatMapToDouble(trace -> Arrays.stream(positions.apply(trace)))
            .summaryStatistics();
    // Differences that are only rounding must not fill the plot.
    double margin =
        Math.max(
            0.04 * (extremes.getMax() - extremes.getMin()),
            extremes.getMax() == 0 ? 1e-300 : 1e-9 * Math.abs(extremes.getMax()));
    margin =
        extremes.getMax() - extremes.getMin() < margin
            ? Math.max(0.05 * Math.abs(extremes.getMax()), extremes.getMax() == 0 ? 1 : 0)
            : margin;
    return new double[] {extremes.getMin() - margin, extremes.getMax() + margin};
  }

  @Override
  public void paint(Graphics2D canvas) {
    int legendTop = HEIGHT - LEGEND_LINE * legend(canvas, -1) - 4;
    double[] xs = span(Trace::x);
    double[] ys = span(Trace::y);
    List<Axis.Tick> xTicks =
        xAxis.ticks(
            xs[0],
            xs[1],
            xAxis.position(xAxis == Axis.LOG ? 9000 : 1e5) < xs[1] && xAxis != Axis.DATES ? 6 : 9);
    List<Axis.Tick> yTicks = yAxis.ticks(ys[0], ys[1], 8);
    ToIntFunction<String> width = text -> canvas.getFontMetrics().stringWidth(text);
    int left = 36 + yTicks.stream().map(Axis.Tick::label).mapToInt(width).max().orElse(0);
    int bottom = legendTop - 46;
    XYChart chart = new XYChart(WIDTH - 22 - left, bottom - TOP);
    XYStyler style = chart.getStyler();
    style
        .setLegendVisible(false)
        .setChartTitleVisible(false)
        .setChartBackgroundColor(Color.WHITE)
        .setPlotBorderColor(Style.GREY)
        .setChartPadding(0)
        .setPlotContentSize(1)
        .setMarkerSize(7);
    style
        .setAxisTicksVisible(false)
        .setAxisTitlesVisible(false)
        .setPlotGridLinesVisible(false)
        .setPlotTicksMarksVisible(false)
        .setPlotMargin(0)
        .setXAxisMin(0.0)
        .setXAxisMax(1.0)
        .setYAxisMin(0.0)
        .setYAxisMax(1.0);
    xTicks.forEach(
        tick ->
            add(
                chart,
                new Trace(
                    "", GRID, THIN, null, new double[] {tick.position(), tick.position()}, ys),
                xs,
                ys));
    yTicks.forEach(
        tick ->
            add(
                chart,
                new Trace(
                    "", GRID, THIN, null, xs, new double[] {tick.position(), tick.position()}),
                xs,
                ys));
    traces.stream().filter(trace -> trace.x.length > 0).forEach(trace -> add(chart, trace, xs, ys));
    Style.transformed(
        canvas,
        AffineTransform.getTranslateInstance(left, TOP),
        () -> chart.paint(canvas, chart.getWidth(), chart.getHeight()));
    canvas.setColor(Color.BLACK);
    for (Axis.Tick tick : xTicks) {
      Style.centred(
          canvas,
          Style.SMALL,
          tick.label(),
          left + chart.getScreenXFromChart(share(tick.position(), xs)),
          bottom + 18);
    }
    for (Axis.Tick tick : yTicks) {
      canvas.drawString(
          tick.label(),
          left - 6 - width.applyAsInt(tick.label()),
          (int) (TOP + 5.5 + chart.getScreenYFromChart(share(tick.position(), ys))));
    }
    Style.centred(canvas, Style.TITLE, Style.label(title, 46), WIDTH / 2.0, 24);
    Style.centred(canvas, Style.TEXT, xLabel, left + chart.getWidth() / 2.0, bottom + 38);
    Style.transformed(
        canvas,
        AffineTransform.getQuadrantRotateInstance(-1),
        () -> Style.centred(canvas, Style.TEXT, yLabel, -(TOP + bottom) / 2.0, 19));
    legend(canvas, legendTop);
  }

  private static double share(double position, double[] span) {
    return (position - span[0]) / (span[1] - span[0]);
  }

  private static void add(XYChart chart, Trace trace, double[] xs, double[] ys) {
    XYSeries series =
        chart.addSeries(
            Integer.toString(chart.getSeriesMap().size()),
            Arrays.stream(trace.x).map(x -> share(x, xs)).toArray(),
            Arrays.stream(trace.y).map(y -> share(y, ys)).toArray());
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
        .setLineStyle(trace.stroke == null ? SeriesLines.NONE : trace.stroke)
        .setFillColor(trace.colour);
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
