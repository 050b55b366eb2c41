package mfx.api;

import static mfx.api.Advice.option;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import mfx.text.Dates;

/** Removes a cycle by subtracting, from each point, the mean of the points at its phase. */
final class Seasons {
  private static final long DAY = Dates.MICROS_PER_DAY;

  private Seasons() {}

  /** Returns each point's phase, numbered from zero. */
  static int[] phases(String period, int length, Timeline timeline) {
    IntToLongFunction phase =
        List.of("day", "week", "year").contains(period)
            ? byCalendar(period, timeline.times())
            : byCount(period, timeline);
    Map<Long, Integer> numbers = new HashMap<>();
    int[] phases = new int[length];
    for (int i = 0; i < length; i++) {
      phases[i] = numbers.computeIfAbsent(phase.applyAsLong(i), key -> numbers.size());
    }
    if (numbers.size() < 2 || 2L * numbers.size() > length) {
      throw InvalidInputException.of(
          "A period of %s puts the %s points in %s groups, but it needs two groups or more, and"
              + " two cycles or more. Choose another period; if the times are uneven, use %s.",
          period, length, numbers.size(), option("every"));
    }
    return phases;
  }

  private static IntToLongFunction byCount(String period, Timeline timeline) {
    double points = period.matches("\\d{1,9}(\\.\\d+)?") ? Double.parseDouble(period) : 0;
    if (points < 2) {
      throw new InvalidInputException(
          "The period is '"
              + period
              + "', but must be a number of points from 2 up, or day, week or year.");
    }
    double groups = Math.rint(points);
    return i ->
        Math.floorMod(
            Math.round(timeline.position(i) % points / points * groups), Math.round(groups));
  }

  private static IntToLongFunction byCalendar(String period, long[] times) {
    if (times.length < 2) {
      throw new InvalidInputException(
          "A period of a " + period + " needs dates. Give the period as a number of points.");
    }
    double days = (double) Dates.usualStep(times) / DAY;
    if (!period.equals("year")) {
      return i ->
          period.equals("day")
              ? Math.floorMod(times[i], DAY)
              : days > 0.9
                  ? Math.floorMod(Math.floorDiv(times[i], DAY), 7)
                  : Math.floorMod(times[i], 7 * DAY);
    }
    return i -> {
      LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(times[i], DAY));
      // The 29th of February is too rare for a mean of its own, and joins the 28th.
      int day = date.withYear(2001).getDayOfYear() - 1;
      return days > 25 ? date.getMonthValue() : days > 6 ? Math.min(day / 7, 51) : day;
    };
  }

  static double[] remove(double[] values, int[] phases) {
    double[] sums = new double[values.length];
    int[] counts = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      sums[phases[i]] += values[i];
      counts[phases[i]]++;
    }
    double[] rest = new double[values.length];
    Arrays.setAll(rest, i -> values[i] - sums[phases[i]] / counts[phases[i]]);
    return rest;
  }
}
