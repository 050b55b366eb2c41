package mfx.io.series;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import mfx.api.Message;
import mfx.io.array.Variable;
import mfx.io.cells.Cell;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import mfx.io.table.ColumnTable;
import mfx.io.time.CalendarPart;
import mfx.io.time.Course;
import mfx.io.time.NumericTimes;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeNames;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What a column is for, and why mfx thinks so. Only a column of values is taken as a series without
 * being named.
 */
record Role(Kind kind, Message reason) {
  Role(Kind kind, String reason) {
    this(kind, Message.of(reason));
  }

  private static final Role NUMBERS = new Role(Kind.VALUE, "numbers");

  enum Kind {
    VALUE,
    TIME,
    CALENDAR,
    COUNTER,
    POSITION,
    COORDINATE,
    CONSTANT,
    LABEL,
    FLAG,
    EMPTY
  }

  private static final Set<String> COUNTERS =
      Set.of(
          "index",
          "idx",
          "id",
          "unnamed0",
          "row",
          "no",
          "nr",
          "n",
          "sample",
          "samples",
          "record",
          "count",
          "frame",
          "step",
          "beat",
          "trial",
          "obs");
  private static final Set<String> ENTITIES =
      Set.of(
          "id",
          "subject",
          "subj",
          "participant",
          "patient",
          "station",
          "site",
          "permno",
          "gvkey",
          "sensor",
          "run",
          "session");

  private static final String AXES =
      "(.*depth|age|dist(ance)?|pos(ition)?|height|altitude|elevation|wavelength|freq(uency)?|lat(itude)?|lon(gitude)?)(k?m|cm|ka|ma|bp|yr|.*bp)?";
  private static final int MOST_FLAGS = 10;

  /** Returns whether a column of numbers with this role might have been meant as a series. */
  boolean isGuess() {
    return kind == Kind.POSITION
        || kind == Kind.CONSTANT
        || kind == Kind.LABEL
        || kind == Kind.FLAG;
  }

  /**
   * Returns whether a column is a running total, whose differences are data. Such a column only
   * rises, and neither its name, its steps nor its digits mark it as a time or a position.
   */
  static boolean isRunningTotal(Column column) {
    if (column.heading().isSeries() || column.heading().purpose() != Variable.Purpose.DATA) {
      return false;
    }
    String key = column.heading().key();
    if (!(column instanceof Column.Numbers numbers)
        || Course.isMeasured(numbers.values())
        || TimeNames.namesTime(key)
        || (COUNTERS.contains(key) && !key.equals("count"))
        || namesEntity(column.heading())
        || key.matches(AXES)
        || CalendarPart.isAny(column)) {
      return false;
    }
    Course course = Course.of(numbers.values());
    return course.falls() == 0
        && course.rises() > MOST_FLAGS
        && !Course.isMostlyEven(numbers.values())
        && !NumericTimes.spellsDates(numbers)
        && !(key.isEmpty() && new NumericTimes(numbers).dates(false, false) != null);
  }

  /** Returns whether a column numbers the samples one by one, but leaves some numbers out. */
  static boolean skipsSamples(Column.Numbers column) {
    if (!column.heading().key().matches("(sample|frame|step)(index|idx|number|num|no|nr)?")) {
      return false;
    }
    double[] values = column.values();
    Course course = Course.of(values);
    long single =
        IntStream.range(1, values.length).filter(i -> values[i] - values[i - 1] == 1).count();
    return course.whole()
        && course.strictlyRising()
        && single < values.length - 1
        && 2 * single > values.length;
  }

  /** Returns whether a column that is not the time axis may have been meant as one. */
  boolean looksLikeTime(Column column) {
    String key = column.heading().key();
    if (column instanceof Column.Labels labels) {
      return TimeNames.namesDates(key)
          || TimeNames.namesYears(key)
          || labels.words().stream()
                  .limit(20)
                  .filter(
                      word ->
                          word.length() < 80
                              && word.matches(
                                  "(\\w+,? )?(\\d{1,4}[-/. ]\\w{1,9}[-/."
                                      + " ]\\d{2,4}|.*\\d:\\d\\d).*"))
                  .count()
              > MOST_FLAGS;
    }
    return TimeNames.namesDates(key)
        || TimeNames.namesYears(key)
        || (kind != Kind.VALUE && kind != Kind.EMPTY && TimeNames.namesTime(key))
        || column instanceof Column.Times
        || (column instanceof Column.Faulty faulty
            && (faulty.dates() || (kind == Kind.LABEL && column.heading().index() == 0)));
  }

  /** Returns whether a column was meant as a series, but is constant or has no values. */
  boolean isDead(Column column) {
    return kind == Kind.CONSTANT
        ? column.heading().isSeries()
            || !(namesEntity(column.heading())
                || TimeNames.namesTime(column.heading().key())
                || CalendarPart.isAny(column))
        : kind == Kind.EMPTY
            && !(column instanceof Column.Numbers numbers && numbers.mayBePadding());
  }

  private static boolean namesEntity(Heading heading) {
    return ENTITIES.contains(heading.key()) || heading.name().matches("(?i).*[ _.](id|no)");
  }

  static Role of(ColumnTable table, Column column, @Nullable TimeAxis axis) {
    String part = axis == null ? null : axis.columns().get(column.heading().index());
    if (part != null) {
      return new Role(Kind.TIME, part);
    }
    if (column.heading().purpose() != Variable.Purpose.DATA
        && !(column instanceof Column.Times || column instanceof Column.Clock)) {
      return new Role(Kind.COORDINATE, column.heading().purpose().words);
    }
    if (column instanceof Column.Numbers numbers) {
      return column.heading().isSeries()
          ? ofSeries(numbers.values())
          : Course.isMeasured(numbers.values()) ? NUMBERS : of(table, numbers);
    }
    if (column instanceof Column.Faulty faulty) {
      return new Role(
          faulty.dates()
              ? Kind.CALENDAR
              : faulty.expected() == Cell.Content.MISSING
                  ? Kind.EMPTY
                  : faulty.expected() == Cell.Content.TEXT ? Kind.LABEL : Kind.VALUE,
          Message.of("unreadable: ", faulty.fault().content()));
    }
    return column instanceof Column.Labels labels
        ? new Role(Kind.LABEL, "text, of " + labels.words().size() + " kinds")
        : column instanceof Column.Times || column instanceof Column.Clock
            ? new Role(Kind.CALENDAR, "further dates or times")
            : NUMBERS;
  }

  /**
   * Returns the role of a column that is known to be a series, though it may be empty or constant.
   */
  private static Role ofSeries(double[] values) {
    double first = Double.NaN;
    for (double value : values) {
      if (Double.isNaN(first)) {
        first = value;
      } else if (value < first || value > first) {
        return NUMBERS;
      }
    }
    return Double.isNaN(first)
        ? new Role(Kind.EMPTY, "no value in any row")
        : new Role(Kind.CONSTANT, "always " + Numbers.exact(first));
  }

  private static Role of(ColumnTable table, Column.Numbers column) {
    Course course = Course.of(column.values());
    Heading heading = column.heading();
    String key = heading.key();
    if (course.count() == 0) {
      return new Role(Kind.EMPTY, "no value in any row");
    }
    if (table.columns().stream()
            .filter(other -> !(other instanceof Column.Clock || other instanceof Column.Times))
            .limit(2)
            .count()
        == 1) {
      return new Role(Kind.VALUE, "the only column");
    }
    if (course.min() == course.max()) {
      return new Role(Kind.CONSTANT, "always " + Numbers.exact(course.min()));
    }
    if (CalendarPart.isAny(column)
        || NumericTimes.spellsDates(column)
        || ((key.isEmpty() || TimeNames.namesTime(key))
            && new NumericTimes(column).dates(false, table.from1904()) != null)) {
      return new Role(Kind.CALENDAR, "a date, or a part of one");
    }
    boolean counterName =
        TimeNames.namesTime(key)
            || COUNTERS.contains(key)
            || (key.isEmpty()
                && heading.index() == 0
                && !table.columns().get(1).heading().names().isEmpty());
    if ((course.even() && (heading.index() == 0 || course.whole()))
        || (counterName && course.ordered())) {
      return new Role(Kind.COUNTER, "it only counts on");
    }

    if (course.whole() && Course.wrapsAround(column.values())) {
      return new Role(Kind.COUNTER, "it counts on and wraps around");
    }
    int changes = course.rises() + course.falls();
    if (course.whole()
        && (namesEntity(heading)
            || (heading.index() == 0
                && 50L * changes < course.count()
                && Math.min(course.rises(), course.falls()) == 0))) {
      return new Role(Kind.LABEL, "an identifier");
    }
    if (heading.index() == 0 && course.runsOneWay() && othersTurn(table)) {
      return new Role(Kind.POSITION, "it runs one way throughout, as a time or a depth does");
    }
    if (course.whole() && isFlag(heading.name(), column.values())) {
      return new Role(Kind.FLAG, "it marks the quality of other values");
    }
    return NUMBERS;
  }

  /** Returns whether some column both rises and falls. If none does, all may be running totals. */
  private static boolean othersTurn(ColumnTable table) {
    for (Column column : table.columns()) {
      Course course = column instanceof Column.Numbers numbers ? Course.of(numbers.values()) : null;
      if (column instanceof Column.Unread
          || (course != null && Math.min(course.rises(), course.falls()) > 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether a column has the name of a quality flag and few different values. The name
   * alone is not enough, since Q is also a river's discharge.
   */
  private static boolean isFlag(String name, double[] values) {
    return name.matches("(?i)qn?_.*|(.*[ _.])?(qc|qa|qf|quality|status)([ _.].*)?|.*flags?\\b.*")
        && Arrays.stream(values).distinct().limit(MOST_FLAGS + 1).count() <= MOST_FLAGS;
  }
}
