package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.Align;
import mfx.io.table.Column;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeStep;
import mfx.text.Words;

/** Joins frames: on their times if all of them have times, and otherwise row by row. */
final class Join {
  static final String SHARED = "the times that all series share";

  static final Message BY_PAIRS =
      Message.format(
          " To join each pair of a matrix on its own times, use %s.",
          option("align", Align.PAIRS).inJava("readPanel"));

  private static final long LAST_MINUTE = TimeAxis.DAY - 60 * TimeAxis.SECOND;
  private static final long INDIAN_MIDNIGHT = 37 * TimeAxis.HOUR / 2;

  final Frame joined;

  /** The number of rows that were left out because another frame lacks their time. */
  int unmatched;

  /** How many of the unmatched rows lie before or after the span that the frames share. */
  int unmatchedOutside;

  /** The unmatched rows inside the shared span, in words, for each frame that has some. */
  final List<String> losses = new ArrayList<>();

  private final ReadingLog log;

  /** Joins frames. With {@code split}, their gaps will be cut out, and so need no warning. */
  Join(List<Frame> frames, boolean split, ReadingLog log) {
    this.log = log;
    boolean dated = true;
    boolean declared = true;
    for (Frame frame : frames) {
      TimeAxis axis = frame.axis();
      dated &= frame.isDated();
      declared &= axis != null && !axis.dated() && axis.declared();
    }
    List<Frame> aligned =
        frames.size() == 1 || (dated && sameTimes(frames))
            ? frames
            : dated
                ? onTimes(frames, keys(frames))
                : declared && (frames.stream().allMatch(Join::hasOwnClock) || shareClock(frames))
                    ? onTimes(frames, frames.stream().map(Frame::times).toList())
                    : byRow(frames);
    List<Frame.Series> series = new ArrayList<>();
    Frame timed = aligned.get(0);
    for (Frame frame : aligned) {
      series.addAll(frame.series());
      timed =
          (frame.isDated() && !timed.isDated()) || (frame.axis() != null && timed.axis() == null)
              ? frame
              : timed;
    }
    for (Frame frame : dated ? frames : aligned) {
      // This frame only carries the times of other series, and their gaps are reported where those
      // are read.
      if (frame.label().equals(SHARED)) {
        continue;
      }
      // A gap outside the shared span does no harm.
      long[] shared = dated && frames.size() > 1 ? timed.times() : null;
      TimeOrder.warn(
          shared == null
              ? frame
              : frame
                  .first()
                  .filter(
                      row ->
                          frame.times()[row] >= shared[0]
                              && frame.times()[row] <= shared[shared.length - 1]),
          split,
          log);
    }
    joined = new Frame(timed.label(), series, timed.axis(), List.of(), aligned.get(0).rows());
  }

  private static boolean sameTimes(List<Frame> frames) {
    return frames.stream().allMatch(frame -> Arrays.equals(frame.times(), frames.get(0).times()));
  }

  /** Returns whether a frame's format says that its times are those to join on. */
  private static boolean hasOwnClock(Frame frame) {
    return Clocks.isRecording(frame.axis())
        || requireNonNull(frame.axis()).columns().values().stream()
            .anyMatch(Set.of(Column.Clock.INDEX, Column.Clock.ELAPSED)::contains);
  }

  private static String pair(Frame first, Frame second) {
    return first.label() + " and " + second.label();
  }

  /**
   * Returns whether the elapsed times of several frames come from one clock. Most of them must
   * coincide, and they must not be mere counts that start from 0 in one file and from 1 in another.
   */
  private static boolean shareClock(List<Frame> frames) {
    long[] first = frames.get(0).times();
    return frames.stream()
        .map(Frame::times)
        .allMatch(
            times ->
                TimeAxis.repeats(times) == 0
                    && !(times.length == first.length
                        && times[0] + first[0] == times[1] - times[0]
                        && times[0] * first[0] == 0)
                    && 2
                            * Arrays.stream(times)
                                .filter(time -> Arrays.binarySearch(first, time) >= 0)
                                .count()
                        >= Math.min(times.length, first.length));
  }

  /**
   * Returns the keys to match rows by. Monthly rows match within the same month, and daily rows
   * within the same day.
   */
  private List<long[]> keys(List<Frame> frames) {
    Frame first = frames.get(0);
    TimeStep step = TimeStep.usual(first.times(), true);
    boolean days = true;
    boolean midnights = true;
    for (Frame frame : frames) {
      TimeStep own = TimeStep.usual(frame.times(), true);
      if (own.months() != step.months() && Math.min(frame.length(), first.length()) > 2) {
        throw InvalidInputException.of(
            "%s have steps of %s and %s. Bring both to the longer one using %s and %s.",
            pair(first, frame),
            step,
            own,
            option("every", (own.length() > step.length() ? own : step).toString()),
            option("aggregate"));
      }
      // A stamp late in the evening may be the next day's midnight in another zone.
      days &=
          own.length() > 0.9 * TimeAxis.DAY
              && Arrays.stream(frame.times())
                  .map(time -> Math.floorMod(time, TimeAxis.DAY))
                  .allMatch(time -> time < 22 * TimeAxis.HOUR || time >= LAST_MINUTE);
      midnights &= Arrays.stream(frame.times()).allMatch(time -> time % TimeAxis.DAY == 0);
    }
    TimeStep period = step.months() > 0 ? step : new TimeStep(days ? TimeAxis.DAY : 1, 0);
    List<long[]> keys =
        frames.stream()
            .map(frame -> Arrays.stream(frame.times()).map(period::period).toArray())
            .toList();
    if (IntStream.range(0, frames.size())
        .anyMatch(i -> TimeAxis.repeats(keys.get(i)) > TimeAxis.repeats(frames.get(i).times()))) {
      return frames.stream().map(Frame::times).toList();
    }
    if (days && !midnights) {
      log.notes.add("The rows were matched by their dates, whatever the time of day.");
      List<Frame> eastern = frames.stream().filter(Join::mayBeEasternMidnights).toList();
      if (step.months() == 0 && !eastern.isEmpty() && eastern.size() < frames.size()) {
        log.warn(
            "times-differ",
            Message.format(
                "%s was matched by its dates in UTC, such as %s. If its stamps are midnights of a"
                    + " zone further east, every row is a day early: then write the local dates.",
                eastern.get(0).label(), eastern.get(0).time(0)));
      }
    }
    return keys;
  }

  /** Returns whether stamps in UTC may be the midnights of a zone further east. */
  private static boolean mayBeEasternMidnights(Frame frame) {
    long[] clock =
        Arrays.stream(frame.times())
            .map(time -> Math.floorMod(time, TimeAxis.DAY))
            .distinct()
            .toArray();
    return (clock.length == 2 || requireNonNull(frame.axis()).columns().containsValue("Unix time"))
        && Arrays.stream(clock)
            .allMatch(
                time ->
                    time >= 11 * TimeAxis.HOUR
                        && (time % TimeAxis.HOUR == 0 || time == INDIAN_MIDNIGHT));
  }

  private List<Frame> onTimes(List<Frame> frames, List<long[]> keys) {
    List<int[]> partners = new ArrayList<>();
    BitSet shared = new BitSet();
    shared.set(0, frames.get(0).length());
    int[] order = TimeOrder.sorted(keys.get(0));
    for (int i = 0; i < frames.size(); i++) {
      int[] partner = partners(frames.get(0), keys.get(0), order, frames.get(i), keys.get(i));
      IntStream.range(0, partner.length).filter(row -> partner[row] < 0).forEach(shared::clear);
      partners.add(partner);
      if (shared.isEmpty() && Clocks.isRecording(frames.get(i).axis())) {
        throw InvalidInputException.of(
            "%s have no instant in common: they span %s and %s. To join them on the time since"
                + " each began, use %s; if they overlap but are sampled apart, use %s.",
            pair(frames.get(0), frames.get(i)),
            frames.get(0).span(),
            frames.get(i).span(),
            option("time", "elapsed"),
            option("every"));
      }
      if (shared.isEmpty()) {
        throw InvalidInputException.of(
            "%s have no date in common%s: they span %s and %s. Check the files. If one has the"
                + " midnights of another zone, write its local dates; if only the times differ,"
                + " use %s.%s",
            pair(frames.get(0), frames.get(i)),
            i > 1 ? " with the others" : "",
            frames.get(0).span(),
            frames.get(i).span(),
            option("every"),
            frames.size() > 2 ? BY_PAIRS : "");
      }
    }
    List<Frame> aligned = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      Frame frame = frames.get(i);
      int[] partner = partners.get(i);
      int[] rows = shared.stream().map(row -> partner[row]).toArray();
      int inside = Math.max(0, rows[rows.length - 1] - rows[0] + 1 - rows.length);
      unmatched += frame.length() - rows.length;
      unmatchedOutside += frame.length() - rows.length - inside;
      if (inside > 0) {
        losses.add(
            String.format(
                "%s of %s whose dates %s lacks",
                inside, frame.label(), frames.size() == 2 ? "the other" : "another"));
      }
      if (frame.length() > rows.length + inside) {
        outside.add(
            (frame.length() - rows.length - inside)
                + " of "
                + frame.label()
                + " ("
                + frame.span()
                + ")");
      }
      aligned.add(
          rows.length == frame.length()
                  && IntStream.range(0, rows.length).allMatch(row -> rows[row] == row)
              ? frame
              : frame.select(rows));
    }
    if (!outside.isEmpty()) {
      log.notes.add("Rows outside the shared span: " + Words.list(outside, 4) + ".");
    }
    return aligned;
  }

  /** Returns, for each row of the first frame, the row of the other with its time, or -1. */
  private static int[] partners(Frame first, long[] mine, int[] order, Frame other, long[] theirs) {
    int[] partner = new int[mine.length];
    Arrays.fill(partner, -1);
    int[] their = TimeOrder.sorted(theirs);
    for (int i = 0, j = 0; i < mine.length && j < theirs.length; ) {
      long time = mine[order[i]];
      if (time < theirs[their[j]]) {
        i++;
      } else if (time > theirs[their[j]]) {
        j++;
      } else {
        partner[order[i++]] = their[j++];
        if ((i < mine.length && mine[order[i]] == time)
            != (j < theirs.length && theirs[their[j]] == time)) {
          throw InvalidInputException.of(
              "%s have different numbers of rows at %s, so there is no telling which belong"
                  + " together. Put both on one grid using %s.",
              pair(first, other), first.time(order[i - 1]), option("every"));
        }
      }
    }
    return partner;
  }

  private List<Frame> byRow(List<Frame> frames) {
    Frame first = frames.get(0);
    for (Frame frame : frames) {
      if (frame.length() != first.length()) {
        throw InvalidInputException.of(
            "%s have %s and %s rows, and cannot be joined without times in both. Name their"
                + " columns using %s, or make the lengths equal; an empty line in a list counts"
                + " as a missing value.",
            pair(first, frame), first.length(), frame.length(), option("time"));
      }
      TimeAxis mine = first.axis();
      TimeAxis theirs = frame.axis();
      if (mine != null
          && theirs != null
          && !mine.dated()
          && !theirs.dated()
          && Math.abs(mine.micros()[0] - theirs.micros()[0])
              > TimeStep.usual(mine.micros(), false).length()) {
        Clocks.warnOfSpans(pair(first, frame), first.span(), frame.span(), log);
      }
      if (mine != null
          && theirs != null
          && mine.dated() != theirs.dated()
          && (mine.dated() ? theirs : mine).columns().containsValue(Column.Clock.ELAPSED)) {
        log.warn(
            "times-differ",
            pair(first, frame)
                + " were paired row by row, because only one of them has dates that mfx can place."
                + " Check that they cover the same times.");
      }
    }
    return frames;
  }
}
