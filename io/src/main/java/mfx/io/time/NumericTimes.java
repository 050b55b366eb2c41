package mfx.io.time;

import static mfx.io.time.TimeAxis.DAY;
import static mfx.io.time.TimeAxis.SECOND;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import mfx.io.layout.Heading;
import mfx.io.table.Column;
import org.jspecify.annotations.Nullable;

/** Reads one column of numbers as times, by its name and all its values. */
public final class NumericTimes {
  /**
   * The serial number of 1970-01-01 in a spreadsheet, as a modified and a full Julian date, and in
   * MATLAB.
   */
  private static final double SHEET = 25_569;

  private static final double MODIFIED_JULIAN = 40_587;
  private static final double JULIAN = 2_440_587.5;
  private static final double MATLAB = 719_529;

  private final Heading heading;
  private final String key;
  private final double[] values;
  private final Course course;

  public NumericTimes(Column.Numbers column) {
    heading = column.heading();
    key = heading.key();
    values = column.values();
    course = Course.of(values);
  }

  private TimeAxis axis(boolean dated, boolean declared, String what, IntToLongFunction time) {
    long[] micros = new long[values.length];
    Arrays.setAll(micros, time);
    return new TimeAxis(micros, dated, declared, Map.of(heading.index(), what));
  }

  /**
   * Returns the column as dates, or null if it is none.
   *
   * @param asked whether the user named it as the time
   */
  public @Nullable TimeAxis dates(boolean asked, boolean from1904) {
    boolean named = asked || TimeNames.namesTime(key);
    boolean sure = asked || TimeNames.namesDates(key) || TimeNames.namesYears(key);
    boolean bare = key.isEmpty();
    if (course.count() < values.length
        || course.min() == course.max()
        || !(sure || course.ordered())) {
      return null;
    }
    TimeAxis compact = course.whole() && course.min() >= 100 ? compact(sure) : null;
    if (compact != null || !(named || bare || (heading.index() == 0 && course.runsOneWay()))) {
      return compact;
    }
    double size = Math.max(course.max(), -course.min());
    double perSecond = size < 1e11 ? 1 : size < 1e14 ? 1e3 : size < 1e17 ? 1e6 : 1e9;
    if (size < 1e19
        && (named
            ? size >= 1e8 && (sure || course.min() >= 1e8)
            : course.within(6e8 * perSecond, 4.2e9 * perSecond))) {
      return axis(
          true,
          true,
          "Unix time",
          i ->
              perSecond == 1e9
                  ? (Math.round(values[i]) + 500) / 1000
                  : Math.round(values[i] * (SECOND / perSecond)));
    }
    if (!(named || bare)) {
      return null;
    }
    double zero =
        key.equals("mjd") && size < 1e5
            ? MODIFIED_JULIAN
            : (key.equals("jd") || key.contains("date")) && course.within(2.3e6, 2.6e6)
                ? JULIAN
                : key.contains("date") && course.within(6.5e5, 8e5)
                    ? MATLAB
                    : (key.contains("date") || key.equals("datum"))
                            && course.min() > 0
                            && size >= 1e4
                            && size < 1e5
                        ? SHEET - (from1904 ? 1462 : 0)
                        : Double.NaN;
    if (!Double.isNaN(zero)) {
      return axis(
          true, true, "serial days", i -> Math.round((values[i] - zero) * 86_400_000) * 1000);
    }
    boolean years =
        TimeNames.namesYears(key)
            ? course.within(-9999, 9999) && course.max() >= 1000
            : !TimeNames.namesElapsed(key)
                && course.within(asked || bare || sure ? 1000 : 1600, 2105)
                && course.max() >= 1900
                && (sure || course.max() - course.min() >= 1);
    return !years
        ? null
        : course.whole()
            ? axis(true, true, "years", i -> TimeAxis.of(LocalDate.of((int) values[i], 1, 1)))
            : decimalYears();
  }

  /**
   * Returns whether a column holds dates such as 20240131, whatever its name and place. A
   * measurement would not keep rising while its digits always form a valid month and day.
   */
  public static boolean spellsDates(Column.Numbers column) {
    double[] values = column.values();
    if (!(values[0] >= 160_001 && values[0] % 1 == 0)) {
      return false;
    }
    NumericTimes times = new NumericTimes(column);
    Course course = times.course;
    return course.whole()
        && course.count() == values.length
        && course.ordered()
        && course.rises() + course.falls() > 20
        && Long.toString((long) course.max()).length() != 7
        && times.compact(false) != null;
  }

  private @Nullable TimeAxis compact(boolean sure) {
    int digits = Long.toString((long) course.max()).length();
    if (digits >= 6
        && digits <= 14
        && course.within(
            (sure ? 1000 : 1600) * Math.pow(10, digits - 4), 2201 * Math.pow(10, digits - 4))
        && (digits % 2 == 0 || digits == 7)) {
      try {
        return axis(
            true,
            true,
            "dates as " + (digits == 7 ? "yyyyddd" : "yyyymmddhhmmss".substring(0, digits)),
            i -> compact((long) values[i], digits));
      } catch (DateTimeException e) {
        // Some value is no such date, so the digits mean something else.
      }
    }
    if (digits <= 6 && sure && !TimeNames.namesYears(key)) {
      try {
        return axis(
            true,
            true,
            "dates as yymmdd",
            i -> compact((long) values[i] + (values[i] < 690_000 ? 20_000_000 : 19_000_000), 8));
      } catch (DateTimeException e) {
        // Here too, the digits are not dates.
      }
    }
    return null;
  }

  private static long compact(long number, int digits) {
    if (digits == 7) {
      return TimeAxis.of(LocalDate.ofYearDay((int) (number / 1000), (int) (number % 1000)));
    }
    long full =
        digits == 6 ? (100 * number + 1) * 1_000_000 : number * (long) Math.pow(10, 14 - digits);
    return TimeAxis.of(
            LocalDate.of(
                (int) (full / 10_000_000_000L),
                (int) (full / 100_000_000 % 100),
                (int) (full / 1_000_000 % 100)))
        + clock(full % 1_000_000);
  }

  /** Returns the microseconds of a time written hhmmss. */
  static long clock(long digits) {
    if (digits > 240_000 || digits / 100 % 100 > 59 || digits % 100 > 59) {
      throw new DateTimeException("no time of day");
    }
    return (digits / 10_000 * 3600 + digits / 100 % 100 * 60 + digits % 100) * SECOND;
  }

  /**
   * Returns decimal years as dates, each moved to the start of the month or day that it stands for.
   */
  private TimeAxis decimalYears() {
    double[] steps =
        IntStream.range(1, values.length)
            .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    double step = steps[steps.length / 2];
    boolean yearDotMonth =
        Arrays.stream(values)
            .map(value -> 100 * (value - Math.floor(value)))
            .allMatch(
                month -> month > 0.5 && month < 12.5 && Math.abs(month - Math.rint(month)) < 1e-6);
    if (yearDotMonth && step < 0.02) {
      return axis(
          true,
          true,
          "years and months, as 1950.01",
          i ->
              TimeAxis.of(
                  LocalDate.of(
                      (int) Math.floor(values[i]),
                      (int) Math.rint(100 * (values[i] - Math.floor(values[i]))),
                      1)));
    }
    int parts =
        step > 0.9
            ? 1
            : Math.abs(4 * step - 1) < 0.05 ? 4 : Math.abs(12 * step - 1) < 0.25 ? 12 : 0;
    DoubleUnaryOperator position =
        value ->
            (value - Math.floor(value))
                * (parts > 0 ? parts : Year.of((int) Math.floor(value)).length());
    // A value marks either the start of its period or its middle.
    double slack =
        Arrays.stream(values)
                    .map(position)
                    .map(at -> Math.abs(at - Math.rint(at)))
                    .average()
                    .orElse(0)
                < 0.24
            ? 0.5
            : 0;
    return axis(
        true,
        true,
        "decimal years",
        i -> {
          LocalDate start = LocalDate.of((int) Math.floor(values[i]), 1, 1);
          double at = position.applyAsDouble(values[i]);
          return parts > 0
              ? TimeAxis.of(start.plusMonths(((long) (at + slack)) * (12 / parts)))
              : TimeAxis.of(start)
                  + (step * 365 > 0.8
                      ? ((long) (at + slack)) * DAY
                      : Math.round(at * 1440) * 60 * SECOND);
        });
  }

  /**
   * Returns the column as time since some start, in the unit of its name or else in seconds; or
   * null.
   */
  @Nullable TimeAxis elapsed(boolean asked) {
    boolean named = asked || TimeNames.namesTime(key);
    if (course.count() < values.length
        || !course.within(-9e8, 9e8)
        || course.max() - course.min() < 1e-5 * values.length
        || !(asked
            || (named
                ? course.ordered() && course.rises() > course.falls()
                : key.isEmpty() && course.strictlyRising()))) {
      return null;
    }
    String name = heading.name().toLowerCase(Locale.ROOT);
    double unit =
        name.matches(".*(\\b|_)(ms|msec|millis\\w*)\\b.*")
            ? 1e3
            : name.matches(".*(\\b|_)min(utes?)?\\b.*")
                ? 60e6
                : name.matches(".*(\\b|_)(h|hours?)\\b.*")
                    ? 3600e6
                    : name.matches(".*(\\b|_)days?\\b.*") && course.within(-1e7, 1e7)
                        ? 86_400e6
                        : 1e6;
    boolean stated = unit != 1e6 || name.matches("(.*[\\W_])?(s|secs?|seconds?)[])]?");
    boolean assumed = !course.whole() && name.matches("t|time|elapsed|elapsed[ _]time|timestamps?");
    return axis(false, named, "elapsed time", i -> Math.round(values[i] * unit))
        .withUnit(
            stated
                ? TimeAxis.Unit.STATED
                : assumed ? TimeAxis.Unit.ASSUMED : TimeAxis.Unit.UNKNOWN);
  }
}
