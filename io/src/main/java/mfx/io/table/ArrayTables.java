package mfx.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.io.array.Variable;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;
import mfx.io.layout.Layout;

/**
 * Arrays as tables: one for each length, the longest first. Series run along an array's longer
 * axis.
 */
final class ArrayTables {
  private ArrayTables() {}

  static List<Table> of(String file, List<Variable> variables, Needs needs) {
    Map<Integer, List<Variable>> byLength = new TreeMap<>(Comparator.reverseOrder());
    for (Variable variable : variables) {
      int[] sides = variable.sides();
      if (sides.length <= 2) {
        byLength
            .computeIfAbsent(Arrays.stream(sides).max().orElse(1), length -> new ArrayList<>())
            .add(variable);
      }
    }
    if (byLength.isEmpty()) {
      throw new InvalidInputException(
          String.format(
              "%s has %s axes, but a table has one or two. For a volume, use %s.",
              file, variables.get(0).sides().length, Advice.command("field", "a FieldReader")));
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

  private static int width(Variable variable) {
    int[] sides = variable.sides();
    return sides.length < 2 ? 1 : Math.min(sides[0], sides[1]);
  }

  private static boolean byRow(Variable variable) {
    return variable.sides().length == 2 && variable.sides()[0] < variable.sides()[1];
  }

  private static Table table(String file, int length, List<Variable> group, Needs needs) {
    List<Heading> headings = new ArrayList<>();
    for (Variable variable : group) {
      String name = variable.name();
      for (int i = 1, width = width(variable); i <= width; i++) {
        headings.add(
            new Heading(
                file,
                headings.size(),
                name.isEmpty()
                    ? (byRow(variable) ? List.of("row " + i) : List.of())
                    : width == 1 ? List.of(name) : List.of(name + " " + i, name)));
      }
    }
    Predicate<Heading> needed = needs.among(headings);
    List<Column> columns = new ArrayList<>();
    for (Variable variable : group) {
      int width = width(variable);
      boolean byRow = byRow(variable);
      // A recording has its own times, so no other signal can matter.
      boolean skipped = variable.seconds() != null && !needed.test(headings.get(columns.size()));
      double[] cells = skipped ? new double[0] : variable.cells().get();
      for (int i = 0; i < width; i++) {
        Heading heading = headings.get(columns.size());
        columns.add(
            skipped
                ? new Column.Unread(heading)
                : column(
                    heading,
                    width == 1
                        ? cells
                        : line(cells, length, byRow ? i * length : i, byRow ? 1 : width)));
      }
    }
    Supplier<double[]> seconds = group.get(0).seconds();
    if (seconds != null) {
      columns.add(
          new Column.Numbers(
              new Heading(file, columns.size(), List.of("time (s)", "time")), seconds.get(), 0));
    }
    int[] lines = IntStream.rangeClosed(1, length).toArray();
    return new Table(file, "", columns, lines, List.of(), List.of(), List.of(), false);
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
