package mfx.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Dates as microseconds since 1970. */
public final class Dates {
  public static final long MICROS_PER_DAY = 86_400_000_000L;

  private Dates() {}

  /** Returns ISO 8601, without the time at midnight. */
  public static String format(long micros) {
    String day = LocalDate.ofEpochDay(Math.floorDiv(micros, MICROS_PER_DAY)).toString();
    long time = Math.floorMod(micros, MICROS_PER_DAY);
    return time == 0 ? day : day + "T" + java.time.LocalTime.ofNanoOfDay(1000 * time);
  }

  /**
   * Returns the first instant of an ISO date or, with {@code end}, its last. A timestamp is taken
   * as it is.
   */
  public static long parse(String text, boolean end) {
    if (text.length() <= 10) {
      return LocalDate.parse(text).toEpochDay() * MICROS_PER_DAY + (end ? MICROS_PER_DAY - 1 : 0);
    }
    LocalDateTime time = LocalDateTime.parse(text.replace(' ', 'T'));
    return time.toLocalDate().toEpochDay() * MICROS_PER_DAY
        + time.toLocalTime().toNanoOfDay() / 1000;
  }

  /**
   * Returns the median of the first thousand steps between times, which holes do not lengthen; 0
   * without a step.
   */
  public static long usualStep(long[] times) {
    long[] steps =
        IntStream.range(1, Math.min(times.length, 1000))
            .mapToLong(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    return steps.length == 0 ? 0 : steps[steps.length / 2];
  }

  /**
   * Returns the word for times whose usual step is one second, minute, hour, day, week, month or
   * year; or null.
   */
  public static @Nullable String unit(long[] times) {
    long step = usualStep(times);
    for (ChronoUnit unit : EnumSet.range(ChronoUnit.SECONDS, ChronoUnit.YEARS)) {
      double slack = unit.compareTo(ChronoUnit.MONTHS) < 0 ? 0.001 : 0.03;
      if (unit != ChronoUnit.HALF_DAYS
          && Math.abs(step / 1e3 / (double) unit.getDuration().toMillis() - 1) < slack) {
        return Words.of(unit);
      }
    }
    return null;
  }
}
