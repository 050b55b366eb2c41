package mfx.io.table;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.io.NamedArray;
import mfx.io.array.Variable;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;
import mfx.io.layout.Layout;

/**
 * Arrays as tables: one for each length, the longest first. Series run along the axis that has
 * dates, or else along the longer one.
 */
final class ArrayTables {
  private ArrayTables() {}

  static List<Table> of(String file, List<Variable> variables, Needs needs) {
    Map<Integer, List<Variable>> byLength = new TreeMap<>(Comparator.reverseOrder());
    List<Integer> dated =
        variables.stream()
            .filter(
                variable ->
                    variable.kind() == NamedArray.Kind.DATES && variable.sides().length == 1)
            .map(variable -> variable.sides()[0])
            .toList();
    for (Variable variable : variables) {
      int[] sides = variable.sides();
      if (sides.length <= 2) {
        byLength
            .computeIfAbsent(
                Arrays.stream(sides)
                    .filter(dated::contains)
                    .findFirst()
                    .orElse(Arrays.stream(sides).max().orElse(1)),
                length -> new ArrayList<>())
            .add(variable);
      }
    }
    byLength
        .values()
        .removeIf(
            group ->
                variables.size() > 1
                    && group.stream()
                        .allMatch(variable -> variable.kind() != NamedArray.Kind.VALUES));
    if (byLength.isEmpty()) {
      throw new InvalidInputException(
          String.format(
              "%s has %s axes, but a table has one or two. For a volume, use %s.",
              file,
              variables.stream().mapToInt(variable -> variable.sides().length).max().orElse(0),
              Advice.command("field", "a FieldReader")));
    }
    List<Table> tables = new ArrayList<>();
    byLength.forEach(
        (length, group) -> {
          if (tables.isEmpty() || length >= Layout.FEWEST_ROWS) {
            tables.add(table(file, length, group, needs));
          }
        });
    return tables;
  }

  private static int width(Variable variable, int length) {
    int[] sides = variable.sides();
    return sides.length < 2 ? 1 : sides[sides[0] == length ? 1 : 0];
  }

  private static Table table(String file, int length, List<Variable> group, Needs needs) {
    List<Heading> headings = new ArrayList<>();
    for (Variable variable : group) {
      String name = variable.name();
      for (int i = 1, width = width(variable, length); i <= width; i++) {
        headings.add(
            new Heading(
                file,
                headings.size(),
                name.isEmpty()
                    ? (variable.sides()[0] != length ? List.of("row " + i) : List.of())
                    : width == 1 ? List.of(name) : List.of(name + " " + i, name)));
      }
    }
    Predicate<Heading> needed = needs.among(headings);
    List<Column> columns = new ArrayList<>();
    for (Variable variable : group) {
      List<Heading> own =
          headings.subList(columns.size(), columns.size() + width(variable, length));
      try {
        // A recording has its own times, so no other signal can matter.
        columns.addAll(
            variable.recording() != null && !needed.test(own.get(0))
                ? List.of(new Column.Unread(own.get(0)))
                : columns(variable, own, length));
      } catch (InvalidInputException e) {
        if (variable.name().isEmpty() || variable.kind() != NamedArray.Kind.VALUES) {
          throw e;
        }
        // A signal without a range is a channel that was not in use.
        own.forEach(
            heading ->
                columns.add(
                    new Column.Faulty(
                        heading,
                        e,
                        variable.recording() == null
                            ? Cell.Content.NUMBER
                            : Cell.Content.MISSING)));
      }
    }
    Variable.Recording recording = group.get(0).recording();
    if (recording != null) {
      double[] seconds = recording.seconds().get();
      columns.add(
          new Column.Numbers(
              new Heading(file, columns.size(), List.of("time (s)", "time", "elapsed")),
              seconds,
              0));
      columns.add(
          new Column.Clock(
              new Heading(file, columns.size(), List.of("clock")),
              Arrays.stream(seconds)
                  .mapToLong(
                      time ->
                          recording.start()
                              + Math.round(Math.max(-1e11, Math.min(1e11, time)) * 1e6))
                  .toArray(),
              recording.dated(),
              Column.Clock.RECORDING));
    }
    int[] lines = new int[length];
    Arrays.setAll(lines, row -> row + 1);
    return new Table(file, "", "", columns, lines, List.of(), List.of(), List.of(), false);
  }

  private static List<Column> columns(Variable variable, List<Heading> headings, int length) {
    double[] cells = variable.cells().get();
    int width = headings.size();
    boolean byRow = variable.sides()[0] != length;
    return IntStream.range(0, width)
        .mapToObj(
            i -> {
              double[] series =
                  width == 1
                      ? cells
                      : line(cells, length, byRow ? i * length : i, byRow ? 1 : width);
              return variable.kind() == NamedArray.Kind.VALUES
                  ? column(headings.get(i), series)
                  : times(headings.get(i), series, variable.kind() == NamedArray.Kind.DATES);
            })
        .toList();
  }

  private static Column times(Heading heading, double[] times, boolean dated) {
    long[] micros = new long[times.length];
    for (int i = 0; i < times.length; i++) {
      double time = dated ? times[i] : 1e6 * times[i];
      if (!(Math.abs(time) < 4e18)) {
        return new Column.Faulty(
            heading,
            new InvalidInputException(
                String.format(
                    "%s: the time is missing or out of range. Remove the row, or take the rows in"
                        + " their order using %s.",
                    heading.at(i + 1), option("time", "none", ""))),
            Cell.Content.DATE);
      }
      micros[i] = Math.round(time);
    }
    return dated
        ? new Column.Times(heading, micros, true)
        : new Column.Clock(heading, micros, false, Column.Clock.INDEX);
  }

  private static double[] line(double[] cells, int length, int start, int stride) {
    double[] series = new double[length];
    for (int i = 0; i < length; i++) {
      series[i] = cells[start + i * stride];
    }
    return series;
  }

  private static Column column(Heading heading, double[] series) {
    for (int i = 0; i < series.length; i++) {
      if (Double.isInfinite(series[i])) {
        return new Column.Faulty(
            heading,
            new InvalidInputException(
                String.format(
                    "%s: %s is not a finite number. Correct it, or make it NaN to mark it as"
                        + " missing.",
                    heading.at(i + 1), series[i])),
            Cell.Content.NUMBER);
      }
    }
    return new Column.Numbers(heading, series, 0);
  }
}
