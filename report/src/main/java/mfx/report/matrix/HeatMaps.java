package mfx.report.matrix;

import static mfx.text.Numbers.exact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.report.figure.Style;
import mfx.study.Quantity;
import mfx.text.MethodNames;

/** Draws a figure of every pair of a matrix as a heat map. */
final class HeatMaps {
  /** With more series than this a cell would be smaller than a pixel, so neighbours share one. */
  private static final int MOST_CELLS = 300;

  private HeatMaps() {}

  static List<Figure> of(Matrix matrix) {
    List<Figure> maps = new ArrayList<>();
    for (Matrix.Entry entry : Style.headlineFirst(matrix.results(), Matrix.Entry::method)) {
      Matrix.Pair first = entry.pairs().get(0);
      maps.add(
          map(entry, "rho", "ρ at q = 2", true, pair -> pair.figures(entry).get(Quantity.RHO)));
      if (first.partial() != null) {
        maps.add(
            map(entry, "partial", "Partial ρ", true, pair -> pair.meanPartial(entry.scales())));
      }
      if (first.h().length > 0) {
        maps.add(
            map(
                entry,
                "h",
                "h_xy(" + exact(entry.q()[entry.two()]) + ")",
                false,
                pair -> pair.h()[entry.two()]));
      }
      if (entry.pairs().stream().anyMatch(pair -> pair.figures(entry).get(Quantity.WIDTH) > 0)) {
        maps.add(
            map(entry, "width", "Width", false, pair -> pair.figures(entry).get(Quantity.WIDTH)));
      }
    }
    return maps;
  }

  private static Figure map(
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
    int block = (names.size() - 1) / MOST_CELLS + 1;
    int side = (names.size() - 1) / block + 1;
    double[][] cells = new double[oneAgainstRest ? 1 : side][side];
    double[][] counts = new double[cells.length][side];
    boolean marked = name.equals("rho") && block == 1 && entry.pairs().get(0).pAdjusted() != null;
    List<int[]> marks = new ArrayList<>();
    for (Matrix.Pair pair : entry.pairs()) {
      int x = places.getOrDefault(pair.x(), 0) / block;
      int y = places.getOrDefault(pair.y(), 0) / block;
      for (int[] cell : oneAgainstRest ? new int[][] {{x, y}} : new int[][] {{x, y}, {y, x}}) {
        cells[cell[0]][cell[1]] += value.applyAsDouble(pair);
        counts[cell[0]][cell[1]]++;
        if (marked && pair.isLinked()) {
          marks.add(cell);
        }
      }
    }
    IntStream.range(0, cells.length * side)
        .forEach(i -> cells[i / side][i % side] /= counts[i / side][i % side]);
    String caption =
        String.format(
            "%s of each pair by %s%s. Grey cells have no value.%s%s",
            quantity,
            MethodNames.of(entry.method()),
            signed ? ", averaged over the fitted scales" : "",
            block > 1 ? " Each cell is the mean of " + block + " by " + block + " pairs." : "",
            marked ? " A dot marks a link, whose adjusted p is at most 0.05." : "");
    return new Picture(
        name + "-" + Style.fileName(entry.method()),
        quantity + ": " + MethodNames.of(entry.method()),
        caption,
        cells,
        oneAgainstRest ? names.subList(0, 1) : names,
        names,
        signed,
        List.of(),
        marks);
  }
}
