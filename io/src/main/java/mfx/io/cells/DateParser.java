package mfx.io.cells;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Reads one cell as a date, a time or both. Which number is the day is left to the column. */
public final class DateParser {

  public static final long MICROS_PER_SECOND = 1_000_000;

  /** The date's numbers as written or, if {@link #ordered}, as year, month and day. */
  public final int[] parts = new int[3];

  public boolean ordered;
  public boolean shortYear;
  public boolean hasDate;
  boolean hasTime;
  public long timeMicros;
  public int offsetSeconds;

  private final int[] lengths = new int[3];
  private char[] chars = new char[0];
  private int at;
  private int end;
  private int count;
  private int month;
  private int digits;

  /**
   * The zone that the text names, such as Europe/London, and the last instant that was placed by
   * one.
   */
  private @Nullable ZoneId zone;

  private long lastZoned;
  private boolean hasOffset;

  /**
   * The letter of a period, as in 2020Q1, 1950M01 or 2020-W05, or d for a day of the year, or zero.
   */
  private char period;

  /** Whether a text such as 10.10.10 is taken for a time of day, although it could be a date. */
  public boolean prefersClock;

  /** Whether the next number may start a time of day that is written with full stops. */
  private boolean dottedClock;

  /** Returns whether the text is a date, a time, or both. */
  public boolean parse(char[] text, int from, int to) {
    return parse(text, from, to, prefersClock)
        || (!prefersClock && to - from >= 7 && to - from <= 8 && parse(text, from, to, true));
  }

  private boolean parse(char[] text, int from, int to, boolean clockFirst) {
    dottedClock = clockFirst;
    chars = text;
    at = from;
    end = to;
    count = 0;
    month = 0;
    period = 0;
    hasTime = false;
    timeMicros = 0;
    offsetSeconds = 0;
    zone = null;
    hasOffset = false;
    while (at < end) {
      char c = chars[at];
      if (hasTime && count > 0 && endsInZone()) {
        break;
      } else if (isDigit()) {
        if (!number()) {
          return false;
        }
      } else if (Character.isLetter(c)) {
        if (!word()) {
          return false;
        }
      } else if (hasTime && (c == '+' || c == '-')) {
        at++;
        long offset = digits();
        long minutes =
            digits > 2
                ? offset / 100 * 60 + offset % 100
                : offset * 60 + (skip(':') ? digits() : 0);
        offsetSeconds = (int) (c == '-' ? -60 * minutes : 60 * minutes);
        hasOffset = true;
        if (digits == 0 || minutes > 18 * 60) {
          return false;
        }
      } else if (c == '-'
          || c == '/'
          || c == '.'
          || c == ','
          || c == '\''
          || c == '_'
          || (c == ':' && count == 1 && lengths[0] == 4)
          || Row.isBlank(c)) {
        at++;
      } else {
        return false;
      }
    }
    hasDate = count > 0 || month > 0;
    return (period != 0 ? arrangePeriod() : hasDate ? arrange() : hasTime)
        && (zone == null || place(zone));
  }

  /**
   * Returns whether the rest of the text is a zone's name, in brackets or not. After an offset, any
   * name will do.
   */
  private boolean endsInZone() {
    char c = chars[at];
    if (end - at < 3
        || !(c == '[' || c == '(' || (Character.isUpperCase(c) && (hasOffset || end - at > 6)))) {
      return false;
    }
    String name = new String(chars, at, end - at).replaceAll("^[\\[(]|[])]$", "");
    if (hasOffset) {
      return !name.matches(".*\\d{4}");
    }
    try {
      zone = name.matches("UTC|\\w+/[\\w/+-]+") ? ZoneId.of(name) : null;
    } catch (DateTimeException e) {
      return false;
    }
    return zone != null;
  }

  /**
   * Sets the offset from the zone. In the hour that comes twice, it takes the instant nearest to
   * the last, but not that one.
   */
  private boolean place(ZoneId where) {
    try {
      LocalDateTime local =
          LocalDate.of(parts[0], parts[1], parts[2])
              .atStartOfDay()
              .plusSeconds(timeMicros / MICROS_PER_SECOND);
      ToLongFunction<ZoneOffset> instant =
          offset ->
              local.toEpochSecond(offset) * MICROS_PER_SECOND + timeMicros % MICROS_PER_SECOND;
      ZoneOffset offset =
          where.getRules().getValidOffsets(local).stream()
              .min(
                  Comparator.comparingLong(
                      one ->
                          instant.applyAsLong(one) == lastZoned
                              ? Long.MAX_VALUE
                              : Math.abs(instant.applyAsLong(one) - lastZoned)))
              .orElse(where.getRules().getOffset(local));
      offsetSeconds = offset.getTotalSeconds();
      lastZoned = instant.applyAsLong(offset);
      return ordered && !shortYear;
    } catch (DateTimeException e) {
      return false;
    }
  }

  private boolean isDigit() {
    return at < end && chars[at] >= '0' && chars[at] <= '9';
  }

  private boolean skip(char c) {
    boolean present = at < end && chars[at] == c;
    at += present ? 1 : 0;
    return present;
  }

  private long digits() {
    long value = 0;
    for (digits = 0; isDigit(); at++, digits++) {
      value = digits < 18 ? 10 * value + chars[at] - '0' : value;
    }
    return value;
  }

  private boolean number() {
    long value = digits();
    if (!hasTime && digits <= 2 && skip(':')) {
      long minutes = digits();
      return digits == 2 && time(value, minutes, skip(':') ? digits() : 0);
    }
    boolean dateIsWhole = count + (month > 0 ? 1 : 0) == 3;
    if (!hasTime && digits <= 2 && (dateIsWhole || (dottedClock && count == 0)) && skip('.')) {
      long minutes = digits();
      boolean hasMinutes = digits == 2;
      long seconds = skip('.') ? digits() : dateIsWhole ? 0 : -1;
      return hasMinutes && seconds >= 0 && digits == 2 && time(value, minutes, seconds);
    }
    if (count == 3 && !hasTime && (digits == 6 || digits == 4)) {
      return digits == 6
          ? time(value / 10_000, value / 100 % 100, value % 100)
          : time(value / 100, value % 100, 0);
    }
    if (count == 1 && lengths[0] == 4 && digits == 3 && month == 0 && chars[at - 4] == '-') {
      period = 'd';
      return push(value, digits);
    }
    if (count == 0 && (digits == 8 || digits == 14)) {
      long date = digits == 8 ? value : value / 1_000_000;
      push(date / 10_000, 4);
      push(date / 100 % 100, 2);
      push(date % 100, 2);
      return digits == 8 || time(value / 10_000 % 100, value / 100 % 100, value % 100);
    }
    return count < 3 && (digits <= 2 || digits == 4) && push(value, digits);
  }

  private boolean push(long value, int length) {
    parts[count] = (int) value;
    lengths[count++] = length;
    return true;
  }

  private boolean time(long hours, long minutes, long seconds) {
    hasTime = true;
    timeMicros = ((hours * 60 + minutes) * 60 + seconds) * MICROS_PER_SECOND;
    if (skip('.') || skip(',')) {
      for (long unit = MICROS_PER_SECOND / 10; isDigit(); unit /= 10) {
        timeMicros += (chars[at++] - '0') * unit;
      }
    }
    return hours <= 24 && minutes < 60 && seconds <= 60;
  }

  private boolean word() {
    int start = at;
    while (at < end && Character.isLetter(chars[at])) {
      at++;
    }
    String word = new String(chars, start, at - start).toLowerCase(Locale.ROOT);
    if (hasTime && (word.equals("am") || word.equals("pm"))) {
      long halfDay = 12 * 3600 * MICROS_PER_SECOND;
      timeMicros = timeMicros % halfDay + (word.equals("pm") ? halfDay : 0);
      return true;
    }
    if (period == 0 && !hasTime && word.length() == 1 && "qmwh".contains(word)) {
      period = word.charAt(0);
      return true;
    }
    if (hasTime && DateWords.zoneHours(word) != 0) {
      offsetSeconds = 3600 * DateWords.zoneHours(word);
      return true;
    }
    if (month == 0 && DateWords.month(word) > 0) {
      month = DateWords.month(word);
      return true;
    }
    return DateWords.isFiller(word);
  }

  /** Sets the date to the first day of the period, and returns whether there is such a period. */
  private boolean arrangePeriod() {
    boolean yearFirst = lengths[0] == 4;
    if (month > 0 || count < 2 || (count == 3 && period != 'w') || yearFirst == (lengths[1] == 4)) {
      return false;
    }
    int year = parts[yearFirst ? 0 : 1];
    int number = parts[yearFirst ? 1 : 0];
    try {
      LocalDate day =
          switch (period) {
            case 'd' -> LocalDate.ofYearDay(year, number);
            case 'w' ->
                LocalDate.of(year, 1, 4)
                    .with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, number)
                    .with(DayOfWeek.of(count == 3 ? parts[2] : 1));
            default ->
                LocalDate.of(
                    year, 1 + (number - 1) * (period == 'm' ? 1 : period == 'q' ? 3 : 6), 1);
          };
      parts[0] = day.getYear();
      parts[1] = day.getMonthValue();
      parts[2] = day.getDayOfMonth();
    } catch (DateTimeException e) {
      return false;
    }
    ordered = true;
    shortYear = false;
    return true;
  }

  private boolean arrange() {
    int last = Math.max(0, count - 1);
    boolean yearFirst = count > 0 && lengths[0] == 4;
    shortYear = !yearFirst && lengths[last] != 4;
    ordered = month > 0 || yearFirst || count < 3;
    if (count + (month > 0 ? 1 : 0) > 3
        || count == 0
        || (month == 0 && count < 3 && (count == 1 || shortYear))) {
      return false;
    }
    if (ordered) {
      int year = yearFirst ? parts[0] : parts[last];
      int other = yearFirst ? parts[1] : parts[0];
      parts[2] = count == 3 ? parts[2] : month > 0 && count == 2 ? other : 1;
      parts[1] = month > 0 ? month : other;
      parts[0] = year;
    }
    return ordered
        ? parts[1] >= 1 && parts[1] <= 12 && parts[2] >= 1 && parts[2] <= 31
        : parts[1] >= 1 && parts[1] <= 31 && parts[0] < 100;
  }
}
