package mfx.io.time;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;
import static mfx.io.time.TimeAxis.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import mfx.api.InvalidInputException;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds a table's time axis: the coarsest column first, and then the columns that refine it. */
public final class TimeFinder {
  private final ColumnTable table;
  private final List<Column> candidates;
  private final boolean asked;

  private TimeFinder(ColumnTable table, List<Column> candidates, boolean asked) {
    this.table = table;
    this.candidates = candidates;
    this.asked = asked;
  }

  /** Returns the axis among some of a table's columns, or null if there is none. */
  public static @Nullable TimeAxis find(ColumnTable table, List<Column> candidates) {
    return table.columns().size() == 1 ? null : new TimeFinder(table, candidates, false).find();
  }

  /** Returns the axis that these columns make up. */
  public static TimeAxis of(ColumnTable table, List<Column> columns) {
    TimeAxis axis = new TimeFinder(table, columns, true).find();
    for (Column column : columns) {
      if (axis == null || !axis.columns().containsKey(column.heading().index())) {
        throw column instanceof Column.Faulty faulty
            ? faulty.fault()
            : InvalidInputException.of(
                "In %s, %s cannot be read as a time, or as the next part of one. Give %s"
                    + " columns with no empty cell, in the order year, month, day, hour.",
                table.label(), column.heading().name(), option("time"));
      }
    }
    return requireNonNull(axis);
  }

  /** Returns a column as elapsed time, in whatever order it is; or null if it cannot be that. */
  public static @Nullable TimeAxis elapsed(Column.Numbers column) {
    return new NumericTimes(column).elapsed(true);
  }

  private @Nullable TimeAxis find() {
    for (Column column : candidates) {
      if (column instanceof Column.Times times && times.dated()) {
        return refine(
            new TimeAxis(
                times.micros(),
                true,
                true,
                Map.of(column.heading().index(), "dates"),
                TimeAxis.Unit.STATED,
                times.calendar()));
      }
      if (column instanceof Column.Clock clock && clock.what().equals(Column.Clock.RECORDING)) {
        return axis(clock);
      }
      if (column instanceof Column.Faulty faulty && faulty.expected() == Cell.Content.DATE) {
        throw faulty.fault();
      }
    }
    TimeAxis best = null;
    List<NumericTimes> numeric = new ArrayList<>();
    for (Column column : candidates) {
      if (column instanceof Column.Numbers numbers && mayBeTime(numbers)) {
        numeric.add(new NumericTimes(numbers));
        TimeAxis dates = numeric.get(numeric.size() - 1).dates(asked, table.from1904());
        dates = dates == null ? oneYear(numbers) : refine(dates);
        if (dates != null
            && (best == null
                || TimeAxis.repeats(dates.micros()) < TimeAxis.repeats(best.micros()))) {
          best = dates;
        }
      }
    }
    for (Column column : candidates) {
      best = best == null && column instanceof Column.Clock clock ? axis(clock) : best;
    }
    for (int i = 0; best == null && i < numeric.size(); i++) {
      best = numeric.get(i).elapsed(asked);
      best = best != null && !best.declared() && allRise() ? null : best;
    }
    return best != null ? best : timeOfDay();
  }

  private static TimeAxis axis(Column.Clock clock) {
    return new TimeAxis(
            clock.micros(), clock.dated(), true, Map.of(clock.heading().index(), clock.what()))
        .withUnit(
            clock.what().equals(Column.Clock.INDEX) ? TimeAxis.Unit.UNKNOWN : TimeAxis.Unit.STATED);
  }

  private boolean mayBeTime(Column.Numbers column) {
    Heading heading = column.heading();
    return asked
        || ((heading.index() == 0
                || TimeNames.namesTime(heading.key())
                || (heading.index() == 1 && table.columns().get(0) instanceof Column.Labels))
            && !Course.isMeasured(column.values()))
        || NumericTimes.spellsDates(column);
  }

  /** Returns whether every column rises, in which case the first is no likelier to be the time. */
  private boolean allRise() {
    return table.columns().stream()
            .allMatch(
                column ->
                    column instanceof Column.Numbers numbers
                        && Course.of(numbers.values()).strictlyRising())
        && !Course.of(((Column.Numbers) table.columns().get(0)).values()).even();
  }

  /** Returns a column as years if finer parts of a date follow it, or null. */
  private @Nullable TimeAxis oneYear(Column.Numbers column) {
    Course course = Course.of(column.values());
    if (!course.whole()
        || course.count() < table.rows()
        || !course.within(1600, 2200)
        || (course.max() - course.min() > 1 && !course.ordered())) {
      return null;
    }
    long[] years =
        Arrays.stream(column.values())
            .mapToLong(year -> TimeAxis.of(LocalDate.of((int) year, 1, 1)))
            .toArray();
    TimeAxis refined =
        refine(new TimeAxis(years, true, true, Map.of(column.heading().index(), "years")));
    return refined != null && refined.columns().size() > 1 ? refined : null;
  }

  /**
   * Adds the finer parts of a date that other columns hold. Returns null if they make a date that
   * does not exist, as in a model's calendar of 360 days.
   */
  private @Nullable TimeAxis refine(TimeAxis base) {
    for (long time : base.micros()) {
      if (time % DAY != 0) {
        return base;
      }
    }
    String what = base.columns().values().iterator().next();
    List<CalendarPart> next =
        what.equals("years")
            ? List.of(
                CalendarPart.MONTH,
                CalendarPart.DAY_OF_YEAR,
                CalendarPart.QUARTER,
                CalendarPart.WEEK)
            : List.of(what.endsWith("yyyymm") ? CalendarPart.DAY : CalendarPart.HOUR);
    TimeAxis axis;
    try {
      axis = withParts(base, next, true);
    } catch (DateTimeException e) {
      return null;
    }
    if (axis.columns().size() == 1
        && (asked || (what.equals("years") && TimeAxis.repeats(base.micros()) > 0))) {
      try {
        TimeAxis guess = withParts(base, next, false);
        axis = asked || 100L * TimeAxis.repeats(guess.micros()) <= table.rows() ? guess : base;
      } catch (DateTimeException e) {
        // The columns after the year are not its parts.
      }
    }
    return axis.columns().containsValue("hour") ? axis : withClock(axis);
  }

  /** Adds one part after another, each found by its name or else by its place after the last. */
  private TimeAxis withParts(TimeAxis axis, List<CalendarPart> next, boolean byName) {
    boolean repeats = asked || TimeAxis.repeats(axis.micros()) > 0;
    int last = Collections.max(axis.columns().keySet());
    for (CalendarPart part : next) {
      for (Column column : candidates) {
        int index = column.heading().index();
        boolean fits =
            !axis.columns().containsKey(index)
                && (byName
                    ? part.isNamedBy(column, repeats)
                    : asked || (repeats && index == last + 1));
        double[] values = fits ? part.read(column) : null;
        if (values != null) {
          return withParts(
              extend(
                  axis,
                  index,
                  Words.of(part).replace('-', ' '),
                  i -> part.add(axis.micros()[i], values[i])),
              part.finer(),
              byName);
        }
      }
    }
    return axis;
  }

  private static TimeAxis extend(TimeAxis axis, int column, String what, IntToLongFunction time) {
    long[] micros = new long[axis.micros().length];
    Arrays.setAll(micros, time);
    Map<Integer, String> columns = new LinkedHashMap<>(axis.columns());
    columns.put(column, what);
    return new TimeAxis(micros, true, true, columns, axis.unit(), axis.calendar());
  }

  private TimeAxis withClock(TimeAxis days) {
    for (Column column : candidates) {
      int index = column.heading().index();
      if (column instanceof Column.Times times && !times.dated()) {
        return extend(days, index, "times of day", i -> days.micros()[i] + times.micros()[i]);
      }
      if (column instanceof Column.Faulty faulty && faulty.dates()) {
        throw faulty.fault();
      }
      if (column instanceof Column.Numbers numbers
          && !days.columns().containsKey(index)
          && (asked
              || Set.of("time", "hhmm", "hhmmss", "hour", "hrmn")
                  .contains(column.heading().key()))) {
        Course course = Course.of(numbers.values());
        try {
          if (course.whole()
              && course.count() == table.rows()
              && course.min() >= 0
              && TimeAxis.repeats(days.micros()) > 0) {
            return extend(
                days,
                index,
                "times of day",
                i ->
                    days.micros()[i]
                        + NumericTimes.clock(
                            ((long) numbers.values()[i]) * (course.max() <= 2400 ? 100 : 1)));
          }
        } catch (DateTimeException e) {
          // It is a time of another kind, such as a duration.
        }
      }
    }
    return days;
  }

  /** Returns times of day as elapsed time that runs on past midnight, or null. */
  private @Nullable TimeAxis timeOfDay() {
    for (Column column : candidates) {
      if (column instanceof Column.Times times) {
        long[] micros = times.micros().clone();
        for (int i = 1; i < micros.length; i++) {
          micros[i] += Math.max(0, Math.floorDiv(micros[i - 1] - micros[i] + DAY / 2, DAY)) * DAY;
        }
        return new TimeAxis(micros, false, true, Map.of(column.heading().index(), "times of day"))
            .withUnit(TimeAxis.Unit.STATED);
      }
    }
    return null;
  }
}
