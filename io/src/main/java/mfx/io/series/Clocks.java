package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.Arrays;
import mfx.api.Advice;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.table.Column;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeStep;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Checks that the clocks of two files agree, before their rows are paired. */
final class Clocks {
  private Clocks() {}

  static boolean isRecording(@Nullable TimeAxis axis) {
    return axis != null && axis.columns().containsValue(Column.Clock.RECORDING);
  }

  static void check(SeriesFile first, SeriesFile second, ReadingLog log) {
    if (isRecording(first.axis) && isRecording(second.axis)) {
      checkRecordings(first, second, log);
    } else {
      checkPositions(first, second, log);
    }
  }

  /**
   * Refuses two recordings if either has an anonymised date. They are accepted, with a warning, if
   * both have one and they start at the same time of day.
   */
  private static void checkRecordings(SeriesFile first, SeriesFile second, ReadingLog log) {
    TimeAxis mine = requireNonNull(first.axis);
    TimeAxis theirs = requireNonNull(second.axis);
    String hidden =
        (mine.dated() ? second : first).table.label()
            + " has an anonymised start, so there is no telling how the two recordings line up.";
    Advice elapsed = option("time", "elapsed");
    if (mine.dated() != theirs.dated()
        || (!mine.dated() && mine.micros()[0] != theirs.micros()[0])) {
      throw InvalidInputException.of(
          "%s If they began together, use %s%s.",
          hidden,
          elapsed,
          mine.dated() == theirs.dated()
              ? Message.of("; if their times of day are true, ", option("time", "clock"))
              : "");
    }
    if (!mine.dated()) {
      log.warn(
          "times-differ",
          Message.format(
              "%s They were taken to begin together. If they did, say so using %s.",
              hidden, elapsed));
    }
  }

  /** Warns of two files without times whose rows are numbered or placed differently. */
  private static void checkPositions(SeriesFile first, SeriesFile second, ReadingLog log) {
    Column.Numbers mine = first.positions();
    Column.Numbers theirs = second.positions();
    if (mine == null || theirs == null || mine.values().length != theirs.values().length) {
      return;
    }
    double[] a = mine.values();
    double[] b = theirs.values();
    int last = a.length - 1;
    // One file may count from 0 and the other from 1, so a difference of one step is allowed.
    double slack = 1.01 * Math.abs(a[last] - a[0]) / last;
    if (Math.abs(a[0] - b[0]) > slack || Math.abs(a[last] - b[last]) > slack) {
      warnOfSpans(
          first.table.label() + " and " + second.table.label(),
          Numbers.exact(a[0]) + " to " + Numbers.exact(a[last]),
          Numbers.exact(b[0]) + " to " + Numbers.exact(b[last]),
          log);
    }
  }

  /** Warns if one dated frame has several rows, such as hours, for each row of the other. */
  static void warnOfSteps(Frame first, Frame second, ReadingLog log) {
    if (Math.min(first.length(), second.length()) < 3
        || Arrays.equals(first.times(), second.times())) {
      return;
    }
    TimeStep mine = TimeStep.usual(first.times(), true);
    TimeStep theirs = TimeStep.usual(second.times(), true);
    TimeStep longer = mine.length() > theirs.length() ? mine : theirs;
    if (longer.length() >= 2 * Math.min(mine.length(), theirs.length())) {
      log.warn(
          "times-differ",
          Message.format(
              "%s and %s have steps of %s and %s, so most rows of the finer one were left out. If"
                  + " the other holds means or sums, form the same using %s and %s.",
              first.label(),
              second.label(),
              mine,
              theirs,
              option("every", longer.toString()),
              option("aggregate")));
    }
  }

  static void warnOfSpans(String files, String first, String second, ReadingLog log) {
    log.warn(
        "times-differ",
        Message.format(
            "%s were paired row by row, but run from %s and from %s. If they share a clock, name"
                + " its columns using %s; if not, use %s.",
            files, first, second, option("time"), option("time", "none", "")));
  }
}
