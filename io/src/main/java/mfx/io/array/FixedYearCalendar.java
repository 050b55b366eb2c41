package mfx.io.array;

import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.util.Arrays;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * A calendar of climate models whose years all have days that real years lack, such as 30 February.
 * Times in it are counted in seconds since the year 0. Its days cannot all be given dates, but its
 * months can, so a record with at most one time in each month is dated.
 */
enum FixedYearCalendar {
  /** Every month has 30 days. */
  DAYS_360(360),
  /** Every year is a leap year. */
  ALL_LEAP(366);

  private static final double DAY = 86_400;

  /** Later or earlier times than this many years from the year 0 get no date. */
  private static final int MOST_YEARS = 100_000;

  private final int daysOfYear;

  FixedYearCalendar(int daysOfYear) {
    this.daysOfYear = daysOfYear;
  }

  /** Returns the calendar of a CF name in lower case, or null if the name means another. */
  static @Nullable FixedYearCalendar named(String name) {
    return switch (name) {
      case "360_day", "360" -> DAYS_360;
      case "all_leap", "366_day" -> ALL_LEAP;
      default -> null;
    };
  }

  private int daysBefore(int month) {
    return this == DAYS_360 ? 30 * (month - 1) : Month.of(month).firstDayOfYear(true) - 1;
  }

  /** Returns the seconds from the year 0 to the start of a day. */
  double seconds(int year, int month, int day) {
    return DAY * (daysOfYear * year + daysBefore(month) + day - 1);
  }

  /** Returns the length of a unit in seconds. A month is a twelfth of a year, as in CF. */
  double seconds(Tick unit) {
    return unit.micros > 0 ? unit.micros / 1e6 : DAY * daysOfYear / (unit == Tick.YEAR ? 1 : 12);
  }

  private boolean isInRange(double seconds) {
    return Math.abs(seconds) < DAY * daysOfYear * MOST_YEARS;
  }

  private YearMonth month(double seconds) {
    int day = (int) Math.floor(seconds / DAY);
    int month = 12;
    while (daysBefore(month) > Math.floorMod(day, daysOfYear)) {
      month--;
    }
    return YearMonth.of(Math.floorDiv(day, daysOfYear), month);
  }

  /** Returns whether no two of these times fall in the same month. */
  boolean areMonthsApart(double[] seconds) {
    double[] known = Arrays.stream(seconds).filter(this::isInRange).toArray();
    return Arrays.stream(known).mapToObj(this::month).distinct().count() == known.length;
  }

  /**
   * Returns the date that is written like a time, in microseconds since 1970, or NaN. A day that
   * the real month lacks becomes its last day.
   */
  double date(double seconds) {
    if (!isInRange(seconds)) {
      return Double.NaN;
    }
    YearMonth month = month(seconds);
    double intoMonth = seconds - seconds(month.getYear(), month.getMonthValue(), 1);
    LocalDate day = month.atDay(Math.min(month.lengthOfMonth(), 1 + (int) (intoMonth / DAY)));
    return day.toEpochDay() * Dates.MICROS_PER_DAY + Math.rint(intoMonth % DAY * 1e6);
  }
}
