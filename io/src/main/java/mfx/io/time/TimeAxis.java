package mfx.io.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;

/**
 * When each row of a table was.
 *
 * @param micros since 1970 if it is dated, and otherwise since some start
 * @param declared whether a name or the user says that it is a time, and not only its values
 * @param columns the indexes of the columns that make it up, each with what it holds
 */
public record TimeAxis(
    long[] micros, boolean dated, boolean declared, Map<Integer, String> columns) {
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
