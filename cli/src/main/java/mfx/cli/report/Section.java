package mfx.cli.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.cli.document.Document;
import mfx.cli.document.Matrix;
import mfx.cli.document.Numbers;
import mfx.cli.document.Orders;
import mfx.cli.document.Reproduction;
import mfx.cli.document.Rolling;
import mfx.cli.document.Study;
import mfx.cli.series.Dates;

/** Figures under one heading. */
record Section(String heading, List<Figure> figures) {
  private static final int MOST_WINDOWS = 1000;

  /** Returns a document's figures, without those that have nothing to show. */
  static List<Section> of(Document document) {
    List<Section> sections = new ArrayList<>();
    BiConsumer<String, List<? extends Figure>> add =
        (heading, figures) ->
            sections.add(
                new Section(
                    heading,
                    figures.stream()
                        .filter(figure -> !(figure instanceof Plot plot && plot.isEmpty()))
                        .<Figure>map(figure -> figure)
                        .toList()));
    if (document instanceof Study study) {
      StudyFigures figures = new StudyFigures(study, new double[0]);
      add.accept("Data", figures.inputs());
      add.accept("Fluctuation functions", figures.fluctuations());
      add.accept("Exponents and spectra", figures.spectra());
      add.accept("Surrogates", figures.bands());
    } else if (document instanceof Matrix matrix) {
      add.accept("Heat maps", heatMaps(matrix));
    } else if (document instanceof Rolling rolling) {
      add.accept("Against time", timeLines(rolling));
    } else {
      for (Reproduction.Example example : ((Reproduction) document).examples()) {
        StudyFigures figures = new StudyFigures(example.study(), example.theory());
        add.accept(
            example.title(),
            Stream.concat(figures.fluctuations().stream(), figures.spectra().stream()).toList());
      }
    }
    sections.removeIf(section -> section.figures.isEmpty());
    return sections;
  }

  private static List<Figure> heatMaps(Matrix matrix) {
    List<Figure> maps = new ArrayList<>();
    for (Matrix.Entry entry : matrix.results()) {
      Matrix.Pair first = entry.pairs().get(0);
      maps.add(heatMap(entry, "rho", "ρ at q = 2", true, pair -> pair.meanRho(entry.scales())));
      if (first.partial() != null) {
        maps.add(
            heatMap(entry, "partial", "Partial ρ", true, pair -> pair.meanPartial(entry.scales())));
      }
      if (first.h().length > 0) {
        maps.add(
            heatMap(
                entry,
                "h",
                "h_xy(" + Numbers.exact(entry.q()[Orders.nearest(entry.q(), 2)]) + ")",
                false,
                pair -> pair.mainH(entry.q())));
      }
    }
    return maps;
  }

  private static Figure heatMap(
      Matrix.Entry entry,
      String name,
      String quantity,
      boolean signed,
      ToDoubleFunction<Matrix.Pair> value) {
    Map<String, Integer> places = new LinkedHashMap<>();
    entry
        .pairs()
        .forEach(
            pair ->
                Stream.of(pair.x(), pair.y())
                    .forEach(column -> places.putIfAbsent(column, places.size())));
    List<String> names = List.copyOf(places.keySet());
    boolean oneAgainstRest = entry.pairs().size() == names.size() - 1;
    // Beyond this a cell is smaller than a pixel, so neighbours share one.
    int block = (names.size() - 1) / 300 + 1;
    int side = (names.size() - 1) / block + 1;
    double[][] cells = new double[oneAgainstRest ? 1 : side][side];
    double[][] counts = new double[cells.length][side];
    for (Matrix.Pair pair : entry.pairs()) {
      int x = places.getOrDefault(pair.x(), 0) / block;
      int y = places.getOrDefault(pair.y(), 0) / block;
      for (int[] cell : oneAgainstRest ? new int[][] {{x, y}} : new int[][] {{x, y}, {y, x}}) {
        cells[cell[0]][cell[1]] += value.applyAsDouble(pair);
        counts[cell[0]][cell[1]]++;
      }
    }
    IntStream.range(0, cells.length * side)
        .forEach(i -> cells[i / side][i % side] /= counts[i / side][i % side]);
    String caption =
        quantity
            + " of each pair by "
            + entry.method()
            + (signed ? ", averaged over the fitted scales" : "")
            + ". Grey cells have no value."
            + (block > 1 ? " Each cell is the mean of " + block + " by " + block + " pairs." : "");
    return new Picture(
        name + "-" + StudyFigures.fileName(entry.method()),
        quantity + ": " + Style.name(entry.method()),
        caption,
        cells,
        oneAgainstRest ? names.subList(0, 1) : names,
        names,
        signed);
  }

  private static List<Plot> timeLines(Rolling rolling) {
    double[] q = rolling.results().get(0).q();
    List<Plot> plots = new ArrayList<>();
    for (int k : Orders.landmarks(q)) {
      plots.add(
          timeLine(
              rolling,
              "h" + Numbers.exact(q[k]),
              "h(" + Numbers.exact(q[k]) + ")",
              (entry, window) -> window.h()[k]));
    }
    plots.add(timeLine(rolling, "width", "width", (entry, window) -> window.width()));
    plots.add(timeLine(rolling, "rho", "mean ρ", (entry, window) -> window.meanRho(entry)));
    return plots;
  }

  private static Plot timeLine(
      Rolling rolling,
      String name,
      String quantity,
      BiFunction<Rolling.Entry, Rolling.Position, Double> value) {
    boolean dated = rolling.input().from() != null;
    Plot plot =
        new Plot(
                "rolling-" + name,
                quantity + " in a moving window",
                "Each value is drawn at the end of its window of " + rolling.window() + " points.")
            .axes("end of the window", dated ? Axis.DATES : Axis.LINEAR, quantity, Axis.LINEAR);
    List<String> methods = rolling.results().stream().map(Rolling.Entry::method).toList();
    for (Rolling.Entry entry : rolling.results()) {
      int every = (entry.windows().size() - 1) / MOST_WINDOWS + 1;
      List<Rolling.Position> windows =
          IntStream.iterate(0, i -> i < entry.windows().size(), i -> i + every)
              .mapToObj(entry.windows()::get)
              .toList();
      double[] ends =
          windows.stream()
              .mapToDouble(
                  window ->
                      window.to() == null ? window.end() : Dates.parse(window.to(), false) / 1e3)
              .toArray();
      plot.line(
          Style.name(entry.method()),
          Style.colour(Style.slot(entry.method(), methods)),
          Plot.SOLID,
          ends,
          windows.stream().mapToDouble(window -> value.apply(entry, window)).toArray());
    }
    return plot;
  }
}
