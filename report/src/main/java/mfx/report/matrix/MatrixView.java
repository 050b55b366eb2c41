package mfx.report.matrix;

import static mfx.text.Numbers.exact;
import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Message;
import mfx.report.document.Grid;
import mfx.report.document.Landmarks;
import mfx.report.document.Methods;
import mfx.report.document.Section;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.document.TidyCsv;
import mfx.report.document.View;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Style;
import mfx.text.MethodNames;
import mfx.text.Numbers;

/** How a matrix is shown. */
public record MatrixView(Matrix document) implements View {
  private static final int MOST_ROWS = 40;

  @Override
  public String title() {
    return "Cross-correlation of many series";
  }

  @Override
  public List<String> description() {
    Matrix.Entry first = document.results().get(0);
    return Sentences.description(
        document.input(),
        document.run(),
        false,
        first.backend() + (first.device() == null ? "" : " (" + first.device() + ")"));
  }

  @Override
  public List<Message> answer() {
    return List.of(
        Message.of(
            "No pair was tested for significance; among many pairs, some are strong by chance."));
  }

  @Override
  public List<Grid> tables() {
    return Stream.concat(
            RegressionView.all(document).stream().map(RegressionView::table),
            Stream.of(pairs(document)))
        .toList();
  }

  @Override
  public List<Section> sections() {
    return List.of(
        Section.of(
            "Regression by scale",
            RegressionView.all(document).stream().flatMap(view -> view.plots().stream()).toList()),
        Section.of("Heat maps", heatMaps(document)));
  }

  @Override
  public Methods methods() {
    Matrix.Entry first = document.results().get(0);
    return new Methods(document.run())
        .data(document.input())
        .analysis(labels(), first.scales(), first.q(), true, false)
        .add(
            (first.pairs().get(0).scales() == null
                    ? ""
                    : "Each pair was joined on its own times, and those figures are of the longest"
                        + " pair. ")
                + "Coefficients were averaged over the fitted scales.");
  }

  private List<String> labels() {
    return document.results().stream().map(Matrix.Entry::method).toList();
  }

  @Override
  public List<Sheet<?>> sheets() {
    List<Matrix.Pair> pairs = document.results().get(0).pairs();
    Sheet<Integer> sheet =
        Sheet.ofIndexes("pairs", pairs.size())
            .column("x", i -> pairs.get(i).x())
            .column("y", i -> pairs.get(i).y());
    for (Slot slot : Slot.all(labels(), null)) {
      Matrix.Entry entry = document.results().get(slot.index());
      List<Matrix.Pair> own = List.copyOf(entry.pairs());
      sheet
          .column(slot.heading("rho"), i -> own.get(i).meanRho(entry.scales()))
          .column(
              slot.heading("partial"),
              i -> own.get(i).partial() == null ? null : own.get(i).meanPartial(entry.scales()))
          .column(
              slot.heading("h"),
              i -> own.get(i).h().length == 0 ? null : own.get(i).mainH(entry.q()));
    }
    return List.of(
        sheet
            .column("points", i -> pairs.get(i).points())
            .column("error", i -> pairs.get(i).error()));
  }

  @Override
  public void write(TidyCsv csv) {
    csv.header(false, "method", "x", "y");
    RegressionView.all(document).forEach(view -> view.write(csv));
    for (Matrix.Entry entry : document.results()) {
      for (Matrix.Pair pair : entry.pairs()) {
        csv.keys(entry.method(), pair.x(), pair.y());
        csv.byOrder("h", entry.q(), pair.h());
        csv.rho(entry.q(), pair.scalesOr(entry.scales()), pair.rho());
        csv.byScale(
            "partial",
            2,
            entry.scales(),
            Objects.requireNonNullElse(pair.partial(), new double[0]));
      }
    }
  }

  private static Grid pairs(Matrix matrix) {
    Matrix.Entry first = matrix.results().get(0);
    boolean exponents = first.pairs().get(0).h().length > 0;
    boolean partial = first.pairs().get(0).partial() != null;
    int shown = Math.max(10, MOST_ROWS / matrix.results().size());
    List<String> headings = new ArrayList<>(List.of("method", "x", "y", "rho"));
    headings.addAll(partial ? List.of("partial") : List.of());
    headings.addAll(
        exponents
            ? List.of("h_xy(" + exact(first.q()[Landmarks.nearest(first.q(), 2)]) + ")")
            : List.of());
    boolean own = first.pairs().get(0).scales() != null;
    headings.addAll(own ? List.of("points") : List.of());
    Grid grid =
        new Grid(
            headings,
            new ArrayList<>(),
            3,
            "Coefficients are at q = 2, averaged over the fitted scales."
                + (first.pairs().size() > shown
                    ? " These are the "
                        + shown
                        + " strongest of "
                        + first.pairs().size()
                        + " pairs; the CSV and the JSON have all."
                    : ""));
    for (Matrix.Entry entry : matrix.results()) {
      ToDoubleFunction<Matrix.Pair> weakness = pair -> -Math.abs(pair.meanRho(entry.scales()));
      for (Matrix.Pair pair :
          entry.pairs().size() > shown
              ? entry.pairs().stream()
                  .sorted(Comparator.comparingDouble(weakness))
                  .limit(shown)
                  .toList()
              : entry.pairs()) {
        List<String> row =
            new ArrayList<>(
                List.of(
                    MethodNames.of(entry.method()),
                    pair.x(),
                    pair.y(),
                    fixed(pair.meanRho(entry.scales()), 3)));
        row.addAll(partial ? List.of(fixed(pair.meanPartial(entry.scales()), 3)) : List.of());
        row.addAll(exponents ? List.of(fixed(pair.mainH(entry.q()), 4)) : List.of());
        row.addAll(own ? List.of(Objects.toString(pair.points(), "-")) : List.of());
        grid.rows().add(row);
      }
    }
    return grid;
  }

  private static List<Figure> heatMaps(Matrix matrix) {
    List<Figure> maps = new ArrayList<>();
    for (Matrix.Entry entry : Style.headlineFirst(matrix.results(), Matrix.Entry::method)) {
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
                "h_xy(" + Numbers.exact(entry.q()[Landmarks.nearest(entry.q(), 2)]) + ")",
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
        String.format(
            "%s of each pair by %s%s. Grey cells have no value.%s",
            quantity,
            MethodNames.of(entry.method()),
            signed ? ", averaged over the fitted scales" : "",
            block > 1 ? " Each cell is the mean of " + block + " by " + block + " pairs." : "");
    return new Picture(
        name + "-" + Style.fileName(entry.method()),
        quantity + ": " + MethodNames.of(entry.method()),
        caption,
        cells,
        oneAgainstRest ? names.subList(0, 1) : names,
        names,
        signed,
        List.of());
  }
}
