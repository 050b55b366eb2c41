package mfx.io.time;

import static mfx.io.time.TimeAxis.DAY;
import static mfx.io.time.TimeAxis.HOUR;
import static mfx.io.time.TimeAxis.SECOND;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mfx.api.InvalidInputException;
import mfx.text.Numbers;

/** A length of time: so many microseconds, or so many calendar months. One of the two is zero. */
public record TimeStep(long micros, int months) {
  private static final List<String> UNITS = List.of("w", "d", "h", "min", "s", "ms");
  private static final long[] SIZES = {7 * DAY, DAY, HOUR, 60 * SECOND, SECOND, 1000};

  /** 1970 began on a Thursday, and weeks begin on Monday. */
  private static final long MONDAY = -3 * DAY;

  public static TimeStep parse(String text) {
    Matcher match = Pattern.compile("([1-9]\\d{0,4})? ?(w|d|h|min|s|ms|mo|y)").matcher(text);
    if (!match.matches()) {
      throw new InvalidInputException(
          "'"
              + text
              + "' must be a whole number and one of ms, s, min, h, d, w, mo and y, as in 5min.");
    }
    int count = match.group(1) == null ? 1 : Integer.parseInt(match.group(1));
    int unit = UNITS.indexOf(match.group(2));
    return unit >= 0
        ? new TimeStep(count * SIZES[unit], 0)
        : new TimeStep(0, match.group(2).equals("y") ? 12 * count : count);
  }

  /**
   * Returns the median step between different times. All the steps are used, because a sample of
   * them could fall in phase with the weekends.
   */
  public static TimeStep usual(long[] times, boolean dated) {
    long[] steps = new long[times.length];
    int count = 0;
    for (int i = 1; i < times.length; i++) {
      if (times[i] > times[i - 1]) {
        steps[count++] = times[i] - times[i - 1];
      }
    }
    Arrays.sort(steps, 0, count);
    long median = count == 0 ? SECOND : steps[(count - 1) / 2];
    int months = (int) Math.round(median / (30.436875 * DAY));
    return dated && months > 0 && Math.abs(median - months * 30.436875 * DAY) < 4.5 * DAY
        ? new TimeStep(0, months)
        : new TimeStep(median, 0);
  }

  public double length() {
    return (double) micros + months * 30.436875 * DAY;
  }

  /** Returns the number of the period of this length that holds a time. */
  public long period(long time) {
    if (months == 0) {
      return Math.floorDiv(time - origin(), micros);
    }
    LocalDate day = TimeAxis.day(time);
    return Math.floorDiv(12L * day.getYear() + day.getMonthValue() - 1, months);
  }

  public long start(long period) {
    return months == 0
        ? period * micros + origin()
        : TimeAxis.of(LocalDate.of(0, 1, 1).plusMonths(period * months));
  }

  private long origin() {
    return micros % (7 * DAY) == 0 ? MONDAY : 0;
  }

  @Override
  public String toString() {
    if (months > 0) {
      return months % 12 == 0 ? months / 12 + "y" : months + "mo";
    }
    for (int unit = 0; unit < SIZES.length; unit++) {
      if (micros % SIZES[unit] == 0) {
        return micros / SIZES[unit] + UNITS.get(unit);
      }
    }
    return Numbers.rounded(micros / 1000.0) + "ms";
  }

  /** Returns this step along an axis for a message. It has a unit only if the axis has one. */
  public String along(TimeAxis axis) {
    return axis.unit() == TimeAxis.Unit.UNKNOWN ? Numbers.exact(length() / 1e6) : toString();
  }
}
