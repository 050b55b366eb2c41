package mfx.io.table;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mfx.api.Coordinate;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.array.ArrayCells;
import mfx.io.array.Dimension;
import mfx.io.array.Variable;
import mfx.io.cells.Cell;
import mfx.io.container.InputLimits;
import mfx.io.layout.Heading;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one array into the series that run along one of its axes. They follow the other axes in
 * row-major order.
 */
final class ArrayColumns {
  /** About this many cells are transposed at once, which keeps them in the processor's cache. */
  private static final int BLOCK = 1 << 18;

  /**
   * The least number of points that a series gets at once, so that whole cache lines are written.
   */
  private static final int FEWEST_POINTS = 16;

  final Variable variable;
  final SeriesAxis.Choice choice;
  final int length;
  private final int width;

  ArrayColumns(String file, Variable variable, SeriesAxis.Choice choice) {
    this.variable = variable;
    this.choice = choice;
    length = variable.shape()[choice.axis()];
    double count = variable.size() / length;
    // Each series also costs some hundred bytes for its name and its coordinates.
    InputLimits.checkMemory(variable.describe() + " in " + file, count * (8.0 * length + 1000));
    width = (int) count;
  }

  /**
   * Returns the name of the axis along which the series run, or an empty string if the file names
   * none.
   */
  String axisName() {
    return variable.dimensions().isEmpty() ? "" : variable.axis(choice.axis()).name();
  }

  /**
   * Returns a sentence that says which way the array was read, if only the lengths of its axes
   * decided.
   */
  Optional<String> guess(String file) {
    return width > 1 && variable.isData() && choice.basis() == SeriesAxis.Basis.LENGTH
        ? Optional.of(
            String.format(
                "In %s, %s was read as %s series of %s points, along its axis %s.",
                file, variable.describe(), width, length, choice.axis() + 1))
        : Optional.empty();
  }

  /** Returns a heading for each series. The first is the column with the given index. */
  List<Heading> headings(String file, int first, @Nullable String pool) {
    int[] others =
        IntStream.range(0, width == 1 ? 0 : variable.shape().length)
            .filter(axis -> axis != choice.axis())
            .toArray();
    List<List<Coordinate>> coordinates =
        IntStream.of(others)
            .mapToObj(variable::axis)
            .map(axis -> IntStream.range(0, axis.length()).mapToObj(axis::at).toList())
            .toList();
    List<List<String>> texts =
        coordinates.stream().map(axis -> axis.stream().map(Dimension::text).toList()).toList();
    int pooled = Math.max(-1, Arrays.binarySearch(others, variable.axisNamed(pool)));
    boolean gridded = variable.sides().length > 2;
    boolean labelled =
        width > 1
            && variable.isData()
            && (gridded
                || pooled >= 0
                || !variable.dimensions().isEmpty()
                || choice.basis() == SeriesAxis.Basis.ASKED);
    List<Heading> headings = new ArrayList<>(width);
    for (int series = 0; series < width; series++) {
      Coordinate[] at = new Coordinate[others.length];
      String place = "";
      String label = null;
      for (int i = others.length - 1, rest = series; i >= 0; rest /= coordinates.get(i--).size()) {
        int index = rest % coordinates.get(i).size();
        at[i] = coordinates.get(i).get(index);
        if (labelled && at[i].length() > 1) {
          place = place.isEmpty() ? texts.get(i).get(index) : texts.get(i).get(index) + " " + place;
          label = gridded ? null : at[i].label();
        }
      }
      headings.add(
          new Heading(
              file,
              first + series,
              names(series, place, label, gridded),
              new Heading.ArrayPart(
                  variable.name(), variable.purpose(), List.of(at), pooled, labelled)));
    }
    return headings;
  }

  /** Returns the words that choose a series. The first is its name. */
  private List<String> names(int series, String place, @Nullable String label, boolean gridded) {
    String name = variable.name();
    if (width == 1) {
      return name.isEmpty() ? List.of() : List.of(name);
    }
    String placed = name.isEmpty() ? place : name + " " + place;
    if (gridded) {
      return name.isEmpty() ? List.of(placed) : List.of(placed, name);
    }
    List<String> names = new ArrayList<>(4);
    if (label != null) {
      names.add(name.isEmpty() ? label : name + " " + label);
    }
    if (!name.isEmpty()) {
      names.add(name + " " + (series + 1));
      names.add(name);
    } else if (variable.shape()[0] != length || choice.axis() > 0) {
      names.add("row " + (series + 1));
    }
    if (!place.isEmpty() && !names.isEmpty()) {
      names.add(placed);
    }
    if (label != null && !name.isEmpty()) {
      names.add(label);
    }
    return names;
  }

  /** Reads the series. */
  List<Column> columns(List<Heading> headings) {
    double[][] series = width == 1 ? new double[][] {variable.cells().all()} : split();
    List<Column> columns = new ArrayList<>(width);
    for (int i = 0; i < width; i++) {
      columns.add(
          variable.kind() == NamedArray.Kind.VALUES
              ? numbers(headings.get(i), series[i])
              : times(headings.get(i), series[i]));
    }
    return columns;
  }

  /** Moves the cells straight into their series, so that the whole array is never held twice. */
  private double[][] split() {
    ArrayCells.Cursor cells = variable.cells().cursor();
    int inner = Arrays.stream(variable.shape()).skip(choice.axis() + 1L).reduce(1, (a, b) -> a * b);
    int points = Math.min(length, Math.max(FEWEST_POINTS, BLOCK / inner));
    double[] block = new double[inner == 1 ? 0 : points * inner];
    double[][] series = new double[width][length];
    for (int first = 0; first < width; first += inner) {
      if (inner == 1) {
        cells.read(series[first], 0, length);
        continue;
      }
      for (int start = 0; start < length; start += points) {
        int count = Math.min(points, length - start);
        cells.read(block, 0, count * inner);
        for (int i = 0; i < inner; i++) {
          gather(block, i, inner, series[first + i], start, count);
        }
      }
    }
    return series;
  }

  private static void gather(
      double[] block, int first, int stride, double[] into, int from, int count) {
    for (int i = 0; i < count; i++) {
      into[from + i] = block[first + i * stride];
    }
  }

  private Column times(Heading heading, double[] times) {
    boolean dated = variable.kind() == NamedArray.Kind.DATES;
    long[] micros = new long[times.length];
    for (int i = 0; i < times.length; i++) {
      double time = dated ? times[i] : 1e6 * times[i];
      if (!(Math.abs(time) < 4e18)) {
        return new Column.Faulty(
            heading,
            InvalidInputException.of(
                "%s: the time is missing or out of range. Remove the row, or take the rows in their"
                    + " order using %s.",
                heading.at(i + 1), option("time", "none", "")),
            Cell.Content.DATE);
      }
      micros[i] = Math.round(time);
    }
    return dated
        ? new Column.Times(heading, micros, true, variable.calendar())
        : new Column.Clock(
            heading,
            micros,
            false,
            variable.kind() == NamedArray.Kind.SECONDS ? Column.Clock.ELAPSED : Column.Clock.INDEX);
  }

  private static Column numbers(Heading heading, double[] series) {
    for (int i = 0; i < series.length; i++) {
      if (Math.abs(series[i]) > Double.MAX_VALUE) {
        return new Column.Faulty(
            heading,
            InvalidInputException.of(
                "%s: %s is not a finite number. Correct it, or make it NaN to mark it as missing.",
                heading.at(i + 1), series[i]),
            Cell.Content.NUMBER);
      }
    }
    return new Column.Numbers(heading, series, 0);
  }
}
