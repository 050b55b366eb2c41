package mfx.io.time;

import static mfx.io.time.TimeAxis.DAY;
import static mfx.io.time.TimeAxis.HOUR;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Where sorted times depart from their usual step. A market's or an office's regular closures are
 * no gaps.
 *
 * @param after the rows that follow a gap, the longest gap first
 * @param shortSteps how many steps are far below the usual one
 */
public record Gaps(TimeStep step, List<Integer> after, int shortSteps) {
  /** Holidays and a weekend have closed exchanges for up to this long. */
  private static final long LONGEST_CLOSURE = 12 * DAY;

  /** A gap of at least this many steps is long enough to be worth splitting at. */
  public static final int LONG = 10;

  public static Gaps of(TimeAxis axis) {
    long[] times = axis.elapsed();
    boolean dated = axis.dated();
    TimeStep step = TimeStep.usual(times, dated);
    double usual = step.length();
    List<Integer> gaps = new ArrayList<>();
    int shortSteps = 0;
    for (int i = 1; i < times.length; i++) {
      long length = times[i] - times[i - 1];
      shortSteps += length > 0 && length < usual / 1.6 ? 1 : 0;
      if (length > 1.6 * usual) {
        gaps.add(i);
      }
    }
    if (dated && !gaps.isEmpty() && usual <= 1.1 * DAY) {
      gaps.removeIf(closure(times, gaps, usual));
    }
    gaps.sort((a, b) -> Long.compare(times[b] - times[b - 1], times[a] - times[a - 1]));
    return new Gaps(step, gaps, shortSteps);
  }

  /**
   * Returns whether the times are those of events, such as beats or strides. Their steps are uneven
   * by nature, so only a long pause is a gap.
   */
  public boolean areBetweenEvents(TimeAxis axis) {
    long[] times = axis.micros();
    return !axis.dated()
        && longest(axis) < 5
        && IntStream.range(2, times.length)
                .filter(
                    i ->
                        Math.abs(times[i] - 2 * times[i - 1] + times[i - 2]) > 0.01 * step.length())
                .count()
            > times.length / 2;
  }

  /** Returns the length of the longest gap in steps, or zero if there is no gap. */
  public double longest(TimeAxis axis) {
    return after.isEmpty()
        ? 0
        : (axis.micros()[after.get(0)] - axis.micros()[after.get(0) - 1]) / step.length();
  }

  private static Predicate<Integer> closure(long[] times, List<Integer> gaps, double usual) {
    int[] byWeekday = new int[7];
    for (long time : times) {
      byWeekday[Math.floorMod(Math.floorDiv(time, DAY), 7)]++;
    }
    Arrays.sort(byWeekday);
    boolean weekends = byWeekday[0] < byWeekday[4] / 2;
    Map<Long, Integer> openings = new HashMap<>();
    for (int row : gaps) {
      openings.merge(Math.floorMod(times[row], DAY), 1, Integer::sum);
    }
    double weeks = (times[times.length - 1] - times[0]) / (7.0 * DAY);
    return row -> {
      long length = times[row] - times[row - 1];
      boolean regular =
          usual > 0.9 * DAY
              ? weekends
              : openings.getOrDefault(Math.floorMod(times[row], DAY), 0) >= Math.max(2, weeks / 4)
                  && length >= HOUR / 2;
      return (regular && length <= LONGEST_CLOSURE)
          || (length == usual + HOUR && isClockChange(times[row]));
    };
  }

  /**
   * Returns whether clocks change at about this local time: in the small hours of a Sunday in
   * spring or autumn.
   */
  public static boolean isClockChange(long time) {
    LocalDate day = TimeAxis.day(time);
    return day.getDayOfWeek() == DayOfWeek.SUNDAY
        && Math.floorMod(time, DAY) <= 4 * HOUR
        && Set.of(3, 4, 9, 10, 11).contains(day.getMonthValue());
  }
}
