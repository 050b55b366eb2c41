package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Message;
import mfx.io.Missing;
import mfx.io.time.Gaps;
import mfx.io.time.TimeAxis;

/** Puts rows in order of time, and says what is uneven about their times. */
final class TimeOrder {
  private TimeOrder() {}

  /** Returns the rows from the earliest to the latest, with equal times in their own order. */
  static int[] sorted(long[] times) {
    long[] sorted = times.clone();
    Arrays.sort(sorted);
    int[] order = new int[times.length];
    int[] taken = new int[times.length];
    for (int row = 0; row < times.length; row++) {
      int low = 0;
      for (int high = sorted.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (sorted[middle] < times[row]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      order[low + taken[low]++] = row;
    }
    return order;
  }

  /**
   * Returns the rows oldest first. The hour that repeats when local clocks go back keeps the file's
   * order.
   */
  static Frame oldestFirst(Frame frame, boolean undatedToo) {
    TimeAxis axis = frame.axis();
    if (axis == null || !(axis.dated() || (undatedToo && axis.declared()))) {
      return frame;
    }
    long[] times = frame.times();
    boolean forwards = true;
    boolean backwards = true;
    for (int i = 1; i < times.length; i++) {
      long step = times[i] - times[i - 1];
      forwards = forwards && (step >= 0 || (step > -TimeAxis.HOUR && Gaps.isClockChange(times[i])));
      backwards =
          backwards && (step <= 0 || (step < TimeAxis.HOUR && Gaps.isClockChange(times[i])));
    }
    return forwards && times[0] <= times[times.length - 1]
        ? frame
        : frame.select(
            backwards
                ? IntStream.range(0, times.length).map(i -> times.length - 1 - i).toArray()
                : sorted(times));
  }

  /** The advice for a record with long gaps. */
  static final Message SPLIT_ADVICE =
      Message.format(
          " To analyse the whole record with no box across a gap, use %s.",
          option("missing", Missing.SPLIT));

  /**
   * Warns of repeated times and uneven steps and, unless the series will be split at them, of gaps.
   */
  static void warn(Frame frame, boolean split, ReadingLog log) {
    TimeAxis axis = frame.axis();
    if (axis == null || frame.length() < 3) {
      return;
    }
    long[] times = axis.micros();
    int repeats = TimeAxis.repeats(times);
    if (repeats > 0) {
      int row =
          IntStream.range(1, times.length)
              .filter(i -> times[i] <= times[i - 1])
              .findFirst()
              .orElseThrow();
      log.warn(
          "repeated-times",
          Message.format(
              "In %s, %s rows have the time of another, the first on line %s (%s). All were kept,"
                  + " in the file's order. For one value a step, use %s.",
              frame.label(),
              repeats,
              frame.series().get(0).lines()[row],
              frame.time(row),
              option("every")));
    }
    Gaps gaps = Gaps.of(axis);
    List<Integer> after = split ? List.of() : gaps.after();
    if (!gaps.areBetweenEvents(axis)
        && (!after.isEmpty() || 20L * gaps.shortSteps() > times.length)) {
      log.warn(
          "time-gaps",
          Message.format(
              "In %s the usual step is %s, but %s. The rows are treated as evenly spaced. %s an"
                  + " even grid using %s.%s",
              frame.label(),
              gaps.step().along(axis),
              after.isEmpty()
                  ? gaps.shortSteps() + " steps are far shorter"
                  : after.size()
                      + (after.size() == 1 ? " is" : " are")
                      + " longer, the longest from "
                      + frame.time(after.get(0) - 1)
                      + " to "
                      + frame.time(after.get(0)),
              axis.dated()
                  ? Message.format("Narrow %s and %s, or make", option("from"), option("to"))
                  : "Make",
              option("every"),
              !split && gaps.longest(axis) >= Gaps.LONG ? SPLIT_ADVICE : ""));
    }
  }
}
