package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.cells.DateWords;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.time.Course;
import mfx.io.time.TimeAxis;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** A table's rows, divided by the values of one column. */
record RowGroups(Heading heading, List<String> names, int[] codes) {
  /** Groups with fewer rows than this, on average, are not taken for separate series. */
  private static final int FEWEST_ROWS = 10;

  static RowGroups of(ColumnTable table, Column column) {
    if (column instanceof Column.Labels labels) {
      return new RowGroups(column.heading(), labels.words(), labels.codes());
    }
    Map<Double, Integer> known = new LinkedHashMap<>();
    int[] codes =
        Arrays.stream(table.numbers(column).values())
            .mapToInt(
                value -> {
                  known.putIfAbsent(value, known.size());
                  return requireNonNull(known.get(value));
                })
            .toArray();
    return new RowGroups(
        column.heading(), known.keySet().stream().map(Numbers::exact).toList(), codes);
  }

  /** Throws if a row has no name, since it could belong to any series. */
  RowGroups requireNames(ColumnTable table) {
    for (int row = 0; row < codes.length; row++) {
      String name = names.get(codes[row]);
      if (name.isBlank() || name.equals(Numbers.exact(Double.NaN))) {
        throw InvalidInputException.of(
            "%s: the cell is empty, but must name the row's series. Fill it in, or choose"
                + " another column using %s.",
            heading.at(table.lines()[row]), option("by"));
      }
    }
    return this;
  }

  /** Returns the rows of each group. */
  int[][] rows() {
    int[] counts = new int[names.size()];
    for (int code : codes) {
      counts[code]++;
    }
    int[][] rows = new int[counts.length][];
    Arrays.setAll(rows, group -> new int[counts[group]]);
    for (int row = codes.length - 1; row >= 0; row--) {
      rows[codes[row]][--counts[codes[row]]] = row;
    }
    return rows;
  }

  int named(String wanted) {
    int found = names.indexOf(wanted);
    for (int i = 0; found < 0 && i < names.size(); i++) {
      // A numeric name such as 007 was stored as 7.
      found =
          names.get(i).equalsIgnoreCase(wanted.strip())
                  || names.get(i).equals(wanted.replaceFirst("^0+", ""))
              ? i
              : -1;
    }
    if (found < 0) {
      throw new InvalidInputException(
          String.format(
              "In %s, %s is never '%s'. Give one of: %s.",
              heading.file(), heading.name(), wanted, Words.list(names, 30)));
    }
    return found;
  }

  /**
   * Refuses or warns of a table that stacks the rows of several subjects or stations, which must
   * not be read as one series.
   */
  static void checkStacking(
      ColumnTable table, List<Role> roles, @Nullable TimeAxis axis, ReadingLog log) {
    int repeats = axis == null ? 0 : TimeAxis.repeats(axis.micros());
    boolean shared = 5L * repeats >= table.rows() && repeats > 0;
    for (Column column : table.columns()) {
      Role.Kind kind = roles.get(column.heading().index()).kind();
      boolean key =
          column instanceof Column.Labels
              || (column instanceof Column.Numbers numbers
                  && (kind == Role.Kind.LABEL
                      || (shared
                          && kind == Role.Kind.VALUE
                          && !column.heading().isSeries()
                          && Course.of(numbers.values()).whole())));
      RowGroups groups = key && kind != Role.Kind.TIME ? of(table, column) : null;
      if (groups != null
          && groups.names.size() > 1
          && groups.names.size() * FEWEST_ROWS <= table.rows()
          && !groups.isCalendar()) {
        String found =
            String.format(
                "%s holds %s series, one for each %s (%s)",
                table.label(),
                groups.names.size(),
                column.heading().name(),
                Words.list(groups.names, 5));
        Heading heading = column.heading();
        Advice cure =
            option(
                "by",
                heading.names().isEmpty() ? Integer.toString(heading.index() + 1) : heading.name());
        if (axis != null && shared && 100L * groups.repeatsWithin(axis.micros()) <= repeats) {
          throw InvalidInputException.of(
              "%s. Use %s, and name them using %s and %s; or use %s to read it as one.",
              found, cure, option("x"), option("y"), option("time", "none", ""));
        }
        if (groups.inBlocks()
            ? axis == null || !axis.dated() || repeats > 0
            : axis == null && groups.takeTurns()) {
          log.warn(
              "stacked",
              Message.format(
                  "%s, it seems, but was read as one. Their joins then pass for structure. To keep"
                      + " them apart, use %s.",
                  found, cure));
          return;
        }
      }
    }
    for (int row = 1; axis != null && shared && row < table.rows(); row++) {
      if (axis.micros()[row] == axis.micros()[0] && axis.micros()[row - 1] != axis.micros()[0]) {
        throw InvalidInputException.of(
            "%s: the times start again on line %s, so it holds several series, one below"
                + " another. Name the column that tells them apart using %s, or use %s to read"
                + " it as one. If they are trials of one series, name that column using %s.",
            table.label(),
            table.lines()[row],
            option("by"),
            option("time", "none", ""),
            option("pool"));
      }
    }
  }

  private boolean isCalendar() {
    return names.stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .allMatch(name -> DateWords.isWeekday(name) || DateWords.month(name) > 0);
  }

  private int repeatsWithin(long[] times) {
    return Arrays.stream(rows())
        .mapToInt(
            rows -> TimeAxis.repeats(Arrays.stream(rows).mapToLong(row -> times[row]).toArray()))
        .sum();
  }

  private boolean inBlocks() {
    return IntStream.range(1, codes.length).allMatch(row -> codes[row] >= codes[row - 1]);
  }

  private boolean takeTurns() {
    return IntStream.range(0, codes.length).allMatch(row -> codes[row] == row % names.size());
  }
}
