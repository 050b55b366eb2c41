package mfx.io.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import mfx.io.array.ModelCalendar;
import mfx.text.Dates;
import mfx.text.Numbers;

/**
 * The time of each row of a table.
 *
 * @param micros since 1970 if it is dated, and otherwise since some start
 * @param declared whether a name or the user says that it is a time, and not only its values
 * @param columns the indexes of the columns that make it up, each with what it holds
 * @param unit whether the unit of the times is stated, assumed or unknown
 * @param calendar the calendar of the dates
 */
public record TimeAxis(
    long[] micros,
    boolean dated,
    boolean declared,
    Map<Integer, String> columns,
    Unit unit,
    ModelCalendar calendar) {
  /** What is known about the unit of a time axis. */
  public enum Unit {
    /** The axis holds dates, or the file states its unit. */
    STATED,
    /** A column named "time" has fractions and no unit, and is taken for seconds. */
    ASSUMED,
    /** The axis only places the rows, as a depth or a count does. */
    UNKNOWN
  }

  /** Creates an axis of ISO dates, or an undated one whose unit is unknown. */
  public TimeAxis(long[] micros, boolean dated, boolean declared, Map<Integer, String> columns) {
    this(
        micros,
        dated,
        declared,
        columns,
        dated ? Unit.STATED : Unit.UNKNOWN,
        ModelCalendar.PROLEPTIC);
  }

  public TimeAxis withMicros(long[] times) {
    return new TimeAxis(times, dated, declared, columns, unit, calendar);
  }

  TimeAxis withUnit(Unit known) {
    return new TimeAxis(micros, dated, declared, columns, known, calendar);
  }

  /**
   * Returns the times in which steps are measured. They differ from the dates only in another
   * calendar.
   */
  public long[] elapsed() {
    return calendar == ModelCalendar.PROLEPTIC
        ? micros
        : Arrays.stream(micros).map(calendar::elapsed).toArray();
  }

  /** Returns a time of this axis for a message. It has a unit only if the axis has one. */
  public String text(long time) {
    return dated
        ? Dates.format(time)
        : Numbers.exact(time / 1e6) + (unit == Unit.UNKNOWN ? "" : " s");
  }

  public static final long SECOND = 1_000_000;
  public static final long HOUR = 3600 * SECOND;
  public static final long DAY = 24 * HOUR;

  public static LocalDate day(long micros) {
    return LocalDate.ofEpochDay(Math.floorDiv(micros, DAY));
  }

  public static long of(LocalDate day) {
    return day.toEpochDay() * DAY;
  }

  /** Returns how many of the times are repeats of an earlier one. */
  public static int repeats(long[] times) {
    long[] sorted = times;
    int repeats = 0;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] < sorted[i - 1]) {
        sorted = times.clone();
        Arrays.sort(sorted);
        return repeats(sorted);
      }
      repeats += sorted[i] == sorted[i - 1] ? 1 : 0;
    }
    return repeats;
  }
}
