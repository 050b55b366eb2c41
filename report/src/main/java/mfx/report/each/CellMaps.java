package mfx.report.each;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Coordinate;
import mfx.report.document.Sentences;
import mfx.report.document.Slot;
import mfx.report.figure.Axis;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Plot;
import mfx.report.figure.Style;
import mfx.study.Estimate;
import mfx.study.Figures;
import mfx.study.Quantity;
import mfx.study.SubjectResult;
import mfx.text.MethodNames;
import mfx.text.Numbers;
import mfx.text.SeriesNames;

/** Draws the figures of a grid's cells against their coordinates. */
record CellMaps(SubjectRows rows) {
  /** Of an array with three or more other axes, or of several files, this many layers are drawn. */
  private static final int MOST_LAYERS = 4;

  private record Shown(
      String name, String title, Quantity quantity, Function<Estimate, Figures> part) {}

  private static final List<Shown> SHOWN =
      List.of(
          new Shown("h", "h(2)", Quantity.H, Estimate::x),
              new Shown("width", "width", Quantity.WIDTH, Estimate::x),
          new Shown("rho", "mean ρ", Quantity.RHO, Estimate::cross),
              new Shown("h-xy", "h_xy(2)", Quantity.H, Estimate::cross));

  /** Returns a map of each figure over the last two axes, or a plot along the only axis. */
  List<Figure> figures() {
    Map<List<Object>, List<SubjectResult>> layers = new LinkedHashMap<>();
    int[] variables = rows.variables();
    for (int i = 0; i < variables.length; i++) {
      SubjectResult row = rows.all.get(i);
      List<Coordinate> at = row.at();
      if (!at.isEmpty()) {
        layers
            .computeIfAbsent(
                List.of(
                    row.origin().file(),
                    variables[i],
                    at.stream().map(Coordinate::axis).toList(),
                    at.subList(0, Math.max(0, at.size() - 2))),
                key -> new ArrayList<>())
            .add(row);
      }
    }
    List<Figure> figures = new ArrayList<>();
    List<List<SubjectResult>> drawn = layers.values().stream().limit(MOST_LAYERS).toList();
    for (Slot slot : rows.headlines()) {
      for (int k = 0; k < drawn.size(); k++) {
        List<SubjectResult> cells = drawn.get(k);
        String place =
            layers.size() == 1
                ? ""
                : ", "
                    + (Arrays.stream(variables).anyMatch(index -> index > 0)
                        ? "from " + cells.get(0).origin().column()
                        : layer(cells.get(0)));
        for (Shown shown : SHOWN.subList(0, rows.isPair() ? 4 : 2)) {
          String name =
              "map-"
                  + shown.name
                  + (slot.severalFits() ? "-" + Style.fileName(slot.fit()) : "")
                  + (k == 0 ? "" : "-" + (k + 1));
          String caption =
              String.format(
                  "The %s of each series, by %s over the scales %s.%s",
                  shown.title,
                  MethodNames.of(slot.method()),
                  rows.scales(slot),
                  layers.size() > drawn.size()
                      ? " Only the first "
                          + drawn.size()
                          + " of "
                          + layers.size()
                          + " layers are drawn."
                      : "");
          ToDoubleFunction<SubjectResult> value =
              row -> SubjectRows.figures(row, slot, shown.part).get(shown.quantity);
          if (cells.stream().mapToDouble(value).anyMatch(Double::isFinite)) {
            String title = shown.title + slot.suffix() + place;
            figures.add(
                cells.get(0).at().size() == 1
                    ? line(name, title, caption, shown, cells, value)
                    : map(name, title, caption, shown, cells, value));
          }
        }
      }
    }
    return figures;
  }

  private static String layer(SubjectResult row) {
    List<Coordinate> at = row.at();
    return at.size() <= 2
        ? SeriesNames.ofFiles(List.of(row.origin())).getOrDefault(row.origin().file(), "")
        : at.subList(0, at.size() - 2).stream()
            .map(place -> place.axis() + " " + label(place))
            .collect(Collectors.joining(", "));
  }

  private static String label(Coordinate place) {
    return Objects.requireNonNullElse(
        place.label(), Numbers.exact(Math.rint(place.value() * 1e4) / 1e4));
  }

  private static Figure line(
      String name,
      String title,
      String caption,
      Shown shown,
      List<SubjectResult> cells,
      ToDoubleFunction<SubjectResult> value) {
    Coordinate first = cells.get(0).at().get(0);
    boolean named = first.label() != null;
    List<SubjectResult> drawn =
        IntStream.iterate(0, i -> i < cells.size(), i -> i + cells.size() / 1000 + 1)
            .mapToObj(cells::get)
            .toList();
    Plot plot =
        new Plot(
                name,
                title + " by " + first.axis(),
                caption + (drawn.size() < cells.size() ? " An evenly spaced sample is drawn." : ""))
            .axes(first.axis(), Axis.LINEAR, shown.title, Axis.LINEAR);
    plot.points(
        shown.title,
        0,
        drawn.stream()
            .map(row -> row.at().get(0))
            .mapToDouble(place -> named ? place.index() + 1 : place.value())
            .toArray(),
        drawn.stream().mapToDouble(value).toArray());
    return named && cells.size() == first.length() && cells.size() <= 12
        ? plot.categories(cells.stream().map(row -> label(row.at().get(0))).toList())
        : plot;
  }

  private static Figure map(
      String name,
      String title,
      String caption,
      Shown shown,
      List<SubjectResult> cells,
      ToDoubleFunction<SubjectResult> value) {
    int last = cells.get(0).at().size() - 1;
    // Longitude runs across the page and latitude up it, in whichever order the file stores them.
    boolean swapped = isNorthward(cells.get(0).at().get(last));
    int down = swapped ? last : last - 1;
    int across = swapped ? last - 1 : last;
    List<Coordinate> rowPlaces = places(cells, down);
    List<Coordinate> columnPlaces = places(cells, across);
    Map<Integer, Integer> rowOf = positions(rowPlaces);
    Map<Integer, Integer> columnOf = positions(columnPlaces);
    double[][] values = new double[rowPlaces.size()][columnPlaces.size()];
    Stream.of(values).forEach(line -> Arrays.fill(line, Double.NaN));
    for (SubjectResult row : cells) {
      values[rowOf.getOrDefault(row.at().get(down).index(), 0)][
              columnOf.getOrDefault(row.at().get(across).index(), 0)] =
          value.applyAsDouble(row);
    }
    long blank = cells.stream().mapToDouble(value).filter(Double::isNaN).count();
    return new Picture(
        name,
        title,
        caption
            + (blank == 0
                ? ""
                : " The " + Sentences.count(blank) + " grey cells are empty, or have no value."),
        values,
        rowPlaces.stream().map(CellMaps::label).toList(),
        columnPlaces.stream().map(CellMaps::label).toList(),
        shown.quantity == Quantity.RHO,
        List.of(columnPlaces.get(0).axis(), rowPlaces.get(0).axis()));
  }

  private static boolean isNorthward(Coordinate place) {
    return place.axis().matches("(?i)r?lat(itude)?|y|northing");
  }

  /**
   * Returns the distinct places along an axis: from north to south for a latitude, and else as
   * stored.
   */
  private static List<Coordinate> places(List<SubjectResult> cells, int axis) {
    return cells.stream()
        .map(row -> row.at().get(axis))
        .distinct()
        .sorted(
            Comparator.comparingDouble(
                place -> isNorthward(place) ? -place.value() : place.index()))
        .toList();
  }

  private static Map<Integer, Integer> positions(List<Coordinate> places) {
    Map<Integer, Integer> positions = new HashMap<>();
    places.forEach(place -> positions.put(place.index(), positions.size()));
    return positions;
  }
}
