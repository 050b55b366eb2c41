package mfx.io.time;

import java.util.BitSet;
import java.util.LongSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a table sample time.
 *
 * @param positions each row's place in steps from the first; null if the rows' own numbers serve,
 *     because the times have no holes or are too uneven to have a step
 * @param gaps the rows that follow a hole in time
 * @param step the seconds between two positions, or NaN if the steps are uneven
 */
public record Sampling(int @Nullable [] positions, BitSet gaps, double step) {
  /** Rounded or jittered times may lie this many steps off an even grid. */
  private static final double OFF_GRID = 0.3;

  /** A clock that drifts may have steps that differ by this share. */
  private static final double DRIFT = 0.02;

  /** A step this many times the usual one spans a hole. {@link Gaps} uses the same bound. */
  private static final double HOLE = 1.6;

  /** Returns the sampling of rows without times. */
  public static Sampling unknown() {
    return new Sampling(null, new BitSet(), Double.NaN);
  }

  /** Returns the sampling of times that are in order. */
  public static Sampling of(TimeAxis axis) {
    long[] times = axis.elapsed();
    if (times.length < 2) {
      return unknown();
    }
    if (isExactlyEven(times)) {
      return new Sampling(null, new BitSet(), (times[1] - times[0]) / 1e6);
    }
    Gaps found = Gaps.of(axis);
    BitSet gaps = new BitSet();
    if (!found.areBetweenEvents(axis)) {
      found.after().forEach(gaps::set);
    }
    double usual = found.step().length();
    long holes =
        IntStream.range(1, times.length)
            .filter(i -> times[i] - times[i - 1] > HOLE * usual)
            .count();
    OpenHours hours =
        axis.dated() && holes > found.after().size()
            ? OpenHours.of(times, found.step().micros())
            : null;
    if (hours != null) {
      return new Sampling(
          positions(
              times.length, i -> Math.max(1, hours.count(times[i]) - hours.count(times[i - 1]))),
          gaps,
          Double.NaN);
    }
    return withHoles(times, axis.dated(), found.step(), gaps);
  }

  private static boolean isExactlyEven(long[] times) {
    for (int i = 2; i < times.length; i++) {
      if (times[i] - times[i - 1] != times[1] - times[0]) {
        return false;
      }
    }
    return times[1] > times[0];
  }

  /** Returns the sampling of times that may have holes of whole steps, and may be rounded. */
  private static Sampling withHoles(long[] times, boolean dated, TimeStep usual, BitSet gaps) {
    IntPredicate single =
        i -> times[i] > times[i - 1] && times[i] - times[i - 1] <= HOLE * usual.length();
    IntPredicate clockChange =
        i ->
            dated
                && Gaps.isClockChange(times[i])
                && Math.abs(times[i] - times[i - 1] - usual.length()) == TimeAxis.HOUR;
    double mean =
        IntStream.range(1, times.length)
            .filter(single)
            .mapToDouble(i -> times[i] - times[i - 1])
            .average()
            .orElse(usual.length());
    boolean backwards = false;
    double offGrid = 0;
    int drifting = 0;
    int whole = 0;
    for (int i = 1, start = 0; i < times.length; i++) {
      double steps = (times[i] - times[i - 1]) / usual.length();
      whole += steps > 0.5 && Math.abs(steps - Math.rint(steps)) <= DRIFT ? 1 : 0;
      if (single.test(i)) {
        offGrid = Math.max(offGrid, Math.abs((times[i] - times[start]) / mean - (i - start)));
        drifting += Math.abs(steps - 1) > DRIFT ? 1 : 0;
      } else {
        backwards |= steps <= 0 && !clockChange.test(i);
        start = i;
        // Holes that were not called gaps, because they happen to recur at one hour, still break
        // the record.
        gaps.set(i, gaps.get(i) || (dated && steps > HOLE && !clockChange.test(i)));
      }
    }
    boolean even =
        !backwards
            && (offGrid <= OFF_GRID || drifting == 0)
            && (whole >= 0.9 * (times.length - 1) || isMostlySingle(times.length, single));
    if (!even && whole < 0.9 * (times.length - 1)) {
      return new Sampling(null, gaps, Double.NaN);
    }
    double step =
        !even || (usual.months() > 0 && Math.abs(mean / usual.length() - 1) < 0.01)
            ? usual.length()
            : rounded(mean, times, single);
    return new Sampling(positionsOnGrid(times, step, even), gaps, even ? step / 1e6 : Double.NaN);
  }

  private static boolean isMostlySingle(int length, IntPredicate single) {
    return IntStream.range(1, length).filter(single).count() >= 0.8 * (length - 1);
  }

  /**
   * Returns the step of a whole number of samples a second, if the rounding of the times explains
   * the difference.
   */
  private static double rounded(double mean, long[] times, IntPredicate single) {
    LongSummaryStatistics steps =
        IntStream.range(1, times.length)
            .filter(single)
            .mapToLong(i -> times[i] - times[i - 1])
            .summaryStatistics();
    double exact = 1e6 / Math.rint(1e6 / mean);
    long stretches = times.length - steps.getCount();
    return steps.getCount() > 0
            && Math.abs(exact - mean) * (double) steps.getCount()
                <= (double) stretches * (double) (steps.getMax() - steps.getMin())
        ? exact
        : mean;
  }

  /**
   * Counts each time from the last one that lay on the grid. A stray or repeated time, and the hour
   * after clocks go back, therefore shift no later position.
   */
  private static int @Nullable [] positionsOnGrid(long[] times, double step, boolean even) {
    long[] anchor = {times[0]};
    return positions(
        times.length,
        i -> {
          double steps = (times[i] - anchor[0]) / step;
          if (steps < 0.5 || (!even && steps < HOLE && Math.abs(steps - 1) > OFF_GRID)) {
            return 0;
          }
          anchor[0] = times[i];
          return Math.round(steps);
        });
  }

  /** Adds up the steps to each row, in order. Returns null if they are too many for an int. */
  private static int @Nullable [] positions(int length, IntToLongFunction stepsTo) {
    int[] positions = new int[length];
    for (int i = 1; i < length; i++) {
      long steps = stepsTo.applyAsLong(i);
      if (steps > Integer.MAX_VALUE / 2 - positions[i - 1]) {
        return null;
      }
      positions[i] = positions[i - 1] + (int) steps;
    }
    return positions;
  }
}
