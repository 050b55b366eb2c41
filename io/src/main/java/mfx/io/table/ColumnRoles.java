package mfx.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mfx.io.table.Cell.Content;

/** Tells columns of values from dates and counters, by their names and some rows of data. */
final class ColumnRoles {
  private static final Set<String> COUNTERS =
      Set.of(
          "index",
          "idx",
          "id",
          "unnamed: 0",
          "row",
          "no",
          "no.",
          "nr",
          "#",
          "t",
          "time",
          "sample",
          "year");

  private final List<List<Cell>> body;
  private final Content[] types;

  ColumnRoles(List<List<Cell>> body, Content[] types) {
    this.body = body;
    this.types = types;
  }

  private Cell cell(int row, int column) {
    return Cell.at(body.get(row), column);
  }

  Column.Kind kind(int column, List<String> names, boolean hasHeader) {
    String name = names.isEmpty() ? "" : names.get(0).toLowerCase(Locale.ROOT);
    Content type = column < types.length ? types[column] : Content.EMPTY;
    if (type != Content.NUMBER) {
      // A named column may only begin after the rows that were sampled.
      return type == Content.DATE
          ? Column.Kind.DATE
          : type == Content.TIME
              ? Column.Kind.TIME
              : type == Content.TEXT
                  ? Column.Kind.TEXT
                  : type == Content.MISSING
                      ? Column.Kind.VALUE
                      : name.isEmpty() ? Column.Kind.EMPTY : Column.Kind.BLANK;
    }
    boolean timeName =
        name.contains("date")
            || name.contains("time")
            || name.equals("day")
            || name.equals("ts")
            || name.equals("epoch")
            || name.equals("unix");
    if ((timeName || (column == 0 && isMonotone(column))) && holdsCompactDates(column)) {
      return Column.Kind.DATE;
    }
    double count = cell(body.size() - 1, column).value();
    if (timeName
        && isMonotone(column)
        && (count >= 1e8 || (name.contains("date") && count >= 1e4 && count < 1e5))) {
      return Column.Kind.EPOCH;
    }
    boolean counter =
        timeName || COUNTERS.contains(name) || (hasHeader && column == 0 && name.isEmpty());
    return types.length > 1 && ((column == 0 && counts(column)) || (counter && isMonotone(column)))
        ? Column.Kind.INDEX
        : Column.Kind.VALUE;
  }

  private double[] steps(int column) {
    double[] steps = new double[body.size() - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = cell(i + 1, column).value() - cell(i, column).value();
    }
    Arrays.sort(steps);
    return steps;
  }

  boolean isMonotone(int column) {
    double[] steps = steps(column);
    return steps.length > 1
        && steps[0] * steps[steps.length - 1] >= 0
        && steps[0] + steps[steps.length - 1] != 0;
  }

  /** Whether a column moves by one constant step. */
  boolean counts(int column) {
    double[] steps = steps(column);
    return steps.length > 1 && steps[steps.length - 1] - steps[0] < 1e-6 * Math.abs(steps[0]);
  }

  private boolean holdsCompactDates(int column) {
    DateParser parser = new DateParser();
    for (int row = 0; row < body.size(); row++) {
      String text = cell(row, column).text();
      if (text.indexOf('.') >= 0
          || !parser.parse(text.toCharArray(), 0, text.length())
          || parser.parts[0] < 1600
          || parser.parts[0] > 2200) {
        return false;
      }
    }
    return true;
  }
}
