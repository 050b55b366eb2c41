package mfx.report.single;

import static mfx.text.Numbers.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.report.document.Headings;
import mfx.report.document.Sentences;
import mfx.report.document.Sheet;
import mfx.report.document.Slot;
import mfx.report.figure.Figure;
import mfx.report.figure.Picture;
import mfx.study.Figures;

/** Shows the results of a window that moved over a field. */
record LocalMaps(Single document) {
  private record Shown(String name, String title, ToDoubleFunction<Entry.Patch> value) {}

  private static final List<Shown> SHOWN =
      List.of(
          new Shown("h", "h(2)", Entry.Patch::hurst),
          new Shown("width", "width", Entry.Patch::width),
          new Shown("rho", "mean ρ", patch -> Objects.requireNonNullElse(patch.rho(), Double.NaN)));

  private List<Entry.Patch> patches() {
    return document.findings().headline().patches();
  }

  Optional<String> answer() {
    List<String> sentences = new ArrayList<>();
    for (Shown shown : SHOWN) {
      double[] sorted =
          patches().stream().mapToDouble(shown.value).filter(Double::isFinite).sorted().toArray();
      if (sorted.length > 0 && sorted[0] < sorted[sorted.length - 1]) {
        sentences.add(
            String.format(
                "The local %s has a median of %s, and 90%% of the windows lie from %s to %s.",
                shown.title,
                fixed(OrderTables.quantile(sorted, 0.5), 2),
                fixed(OrderTables.quantile(sorted, 0.05), 2),
                fixed(OrderTables.quantile(sorted, 0.95), 2)));
      }
    }
    long empty = patches().stream().filter(patch -> Double.isNaN(patch.hurst())).count();
    sentences.add(
        String.format(
            "There are %s windows of %s cells a side, %s cells apart%s. Noise alone moves a small"
                + " window's figures, and their spread was not tested.",
            Sentences.count(patches().size()),
            document.window(),
            document.step(),
            empty == 0
                ? ""
                : ", of which " + Sentences.count(empty) + " are flat and have no exponent"));
    return patches().isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  /** Returns a row for each window. Its start on each axis is a cell's index from one. */
  Sheet<Integer> sheet() {
    List<Entry.Patch> patches = patches();
    Sheet<Integer> sheet = Sheet.ofIndexes("windows", patches.size());
    IntStream.range(0, document.findings().input().shape().length)
        .forEach(axis -> sheet.column("start " + (axis + 1), i -> patches.get(i).start()[axis]));
    for (Slot slot : document.findings().slots()) {
      List<Entry.Patch> own = document.findings().results().get(slot.index()).patches();
      sheet.figures(
          Headings.ALL,
          quantity -> slot.heading(quantity.heading()),
          i -> own.isEmpty() ? Figures.NONE : own.get(i).figures());
    }
    return sheet;
  }

  /** Returns a map of each figure, from the middle layer of windows in a volume. */
  List<Figure> figures() {
    if (patches().isEmpty()) {
      return List.of();
    }
    int axes = patches().get(0).start().length;
    int columns = count(axes - 1);
    int rows = axes > 1 ? count(axes - 2) : 1;
    int first = patches().size() / (rows * columns) / 2 * rows * columns;
    List<Figure> maps = new ArrayList<>();
    for (Shown shown : SHOWN) {
      double[][] cells = new double[rows][columns];
      IntStream.range(0, rows * columns)
          .forEach(
              i ->
                  cells[i / columns][i % columns] =
                      shown.value.applyAsDouble(patches().get(first + i)));
      if (Stream.of(cells).flatMapToDouble(Arrays::stream).anyMatch(Double::isFinite)) {
        maps.add(
            new Picture(
                "windows-" + shown.name,
                "Local "
                    + shown.title
                    + (axes > 2 ? ", middle layer: " : ": ")
                    + document.findings().headline().name(),
                String.format(
                    "The %s in windows of %s cells a side, laid out as the image is.%s Grey windows"
                        + " have no value.",
                    shown.title, document.window(), axes > 2 ? " This is the middle layer." : ""),
                cells,
                List.of(),
                List.of(),
                shown.name.equals("rho"),
                List.of()));
      }
    }
    return maps;
  }

  private int count(int axis) {
    return (int) patches().stream().mapToInt(patch -> patch.start()[axis]).distinct().count();
  }
}
