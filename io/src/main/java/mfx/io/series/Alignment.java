package mfx.io.series;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.layout.Heading;
import mfx.io.time.Sampling;
import mfx.io.time.TimeAxis;
import mfx.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Series on the same rows, oldest first, with their missing values still in place. Getting them
 * there takes the steps that depend only on the times: the order, the span, the grid and the join.
 * The series of one table share this work, however many they are.
 *
 * @param frame the series
 * @param sampling the position of each row, the gaps in time, and the step if it is known in
 *     seconds
 * @param epochs the rows at which a further pooled epoch starts
 * @param filled for each series, the number of values that were interpolated
 * @param unmatched the number of rows that the join left out
 * @param unmatchedOutside how many of those lie outside the shared span
 * @param losses the others, in words
 * @param sources the frames before the join
 * @param reversedRows the number of rows in the first file if its newest row comes first, or else 0
 */
record Alignment(
    Frame frame,
    Sampling sampling,
    BitSet epochs,
    int[] filled,
    int unmatched,
    int unmatchedOutside,
    List<String> losses,
    List<Frame> sources,
    int reversedRows) {
  /** The share by which a given rate may differ from the file's own. */
  private static final double RATE_TOLERANCE = 0.01;

  /** Aligns frames that hold one epoch of each series. */
  static Alignment of(List<Frame> read, Request request, ReadingLog log) {
    List<Frame> frames = new ArrayList<>();
    int[] filled = new int[read.stream().mapToInt(frame -> frame.series().size()).sum()];
    int first = 0;
    int reversedRows = 0;
    boolean allDated = read.stream().allMatch(Frame::isDated);
    for (Frame raw : withBlankRows(read, log)) {
      Frame sorted = TimeOrder.oldestFirst(raw, request.time != null || request.by != null);
      if (frames.isEmpty() && request.every == null && isReversed(sorted)) {
        reversedRows = sorted.length();
      }
      Frame ordered = sorted.renumbered();
      if (!allDated && raw.isDated() && !Arrays.equals(ordered.times(), raw.times())) {
        throw InvalidInputException.of(
            "%s is not oldest first, and the other file has no dates to match it by. Add dates to"
                + " it, or sort both oldest first.",
            raw.label());
      }
      Frame frame = withinSpan(ordered, request);
      if (request.every != null) {
        frame =
            EvenGrid.of(
                frame, request.every, request.aggregate, request.missing != Missing.DROP, log);
      }
      frames.add(
          request.missing == Missing.INTERPOLATE ? interpolated(frame, filled, first) : frame);
      first += frame.series().size();
    }
    // Taking every nth row is right for levels, whose increments a transform then forms.
    if (allDated && frames.size() == 2 && request.transform == Transform.NONE) {
      Clocks.warnOfSteps(frames.get(0), frames.get(1), log);
    }
    Join join = new Join(frames, request.missing == Missing.SPLIT, log);
    return new Alignment(
        join.joined,
        sampling(join.joined, request, log),
        new BitSet(),
        filled,
        join.unmatched,
        join.unmatchedOutside,
        join.losses,
        frames,
        reversedRows);
  }

  private static boolean isReversed(Frame frame) {
    return IntStream.range(1, frame.length()).allMatch(i -> frame.row(i) < frame.row(i - 1));
  }

  /** Returns the number by which a user knows a row. It counts from the top of the first file. */
  int fileRow(int row) {
    return reversedRows > 0 ? reversedRows + 1 - frame.row(row) : frame.row(row);
  }

  int position(int row) {
    int[] positions = sampling.positions();
    return positions == null ? frame.row(row) - frame.row(0) : positions[row];
  }

  /**
   * Returns the sampling of a frame's rows, with the step that the file's clock or the user's rate
   * gives.
   */
  private static Sampling sampling(Frame frame, Request request, ReadingLog log) {
    TimeAxis axis = frame.axis();
    Sampling own = axis == null ? Sampling.unknown() : Sampling.of(axis);
    TimeAxis.Unit unit = axis == null ? TimeAxis.Unit.UNKNOWN : axis.unit();
    if (request.rate > 0
        && unit == TimeAxis.Unit.STATED
        && frame.length() > 1
        && !(Math.abs(own.step() * request.rate - 1) <= RATE_TOLERANCE)) {
      throw InvalidInputException.of(
          "%s has its own clock, with %s, which %s contradicts. Leave out the rate, or ignore the"
              + " clock using %s.",
          frame.label(),
          Double.isNaN(own.step())
              ? "uneven steps"
              : Numbers.rounded(1 / own.step()) + " samples a second",
          option("rate", Numbers.exact(request.rate), Double.toString(request.rate)),
          option("time", "none", ""));
    }
    if (request.rate == 0 && unit == TimeAxis.Unit.ASSUMED && !Double.isNaN(own.step())) {
      log.notes.add("The times in " + frame.label() + " have no unit, and were taken for seconds.");
    }
    double step =
        request.rate > 0
            ? 1 / request.rate
            : unit == TimeAxis.Unit.UNKNOWN ? Double.NaN : own.step();
    return new Sampling(own.positions(), own.gaps(), step);
  }

  /**
   * Returns the frames with their empty lines as missing values, if they are plain lists or if that
   * makes their lengths match.
   */
  private static List<Frame> withBlankRows(List<Frame> frames, ReadingLog log) {
    boolean lists =
        frames.stream()
            .allMatch(
                frame ->
                    frame.series().size() == 1 && frame.series().get(0).heading().index() == 0);
    boolean needed =
        frames.size() > 1
            && frames.stream()
                .anyMatch(frame -> frame.axis() == null && !frame.blankLines().isEmpty());
    List<Frame> restored =
        lists || needed ? frames.stream().map(Frame::withBlankRows).toList() : frames;
    if (lists
        || (needed
            && restored.stream().allMatch(frame -> frame.length() == restored.get(0).length()))) {
      return restored;
    }
    for (Frame frame : frames) {
      if (!frame.blankLines().isEmpty()) {
        log.notes.add(
            frame.blankLines().size() + " empty lines of " + frame.label() + " were passed over.");
      }
    }
    return frames;
  }

  private static Frame withinSpan(Frame frame, Request request) {
    if (request.from == Long.MIN_VALUE && request.to == Long.MAX_VALUE) {
      return frame;
    }
    if (!frame.isDated()) {
      throw InvalidInputException.of(
          "%s has no column of dates, which %s and %s need. Name one using %s, or leave them out.",
          frame.label(), option("from"), option("to"), option("time"));
    }
    long[] times = frame.times();
    Frame kept = frame.filter(row -> times[row] >= request.from && times[row] <= request.to);
    if (kept.length() == 0) {
      throw InvalidInputException.of(
          "%s spans %s, and has no row between %s and %s. Widen them.",
          frame.label(), frame.span(), option("from"), option("to"));
    }
    return kept;
  }

  /**
   * Fills each inner run of missing values with a straight line, and counts the values from the
   * index {@code first} on.
   */
  private static Frame interpolated(Frame frame, int[] filled, int first) {
    List<Frame.Series> all = new ArrayList<>();
    for (Frame.Series series : frame.series()) {
      double[] values = series.values();
      for (int previous = -1, i = 0; i < values.length; i++) {
        if (!Double.isNaN(values[i])) {
          for (int gap = previous + 1; previous >= 0 && gap < i; gap++) {
            values = filled[first + all.size()]++ == 0 ? values.clone() : values;
            values[gap] =
                values[previous]
                    + (values[i] - values[previous]) * (gap - previous) / (i - previous);
          }
          previous = i;
        }
      }
      all.add(new Frame.Series(series.heading(), series.origin(), values, series.lines()));
    }
    return new Frame(frame.label(), all, frame.axis(), frame.blankLines(), frame.rows());
  }

  /**
   * Puts the epochs of the same series end to end. Their rows and positions count on from one epoch
   * to the next.
   */
  static Alignment pooled(List<Alignment> parts) {
    Alignment first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    int length = parts.stream().mapToInt(part -> part.frame.length()).sum();
    int[] rows = new int[length];
    int[] positions = new int[length];
    int[] filled = new int[first.filled.length];
    BitSet gaps = new BitSet();
    BitSet epochs = new BitSet();
    int at = 0;
    for (Alignment part : parts) {
      epochs.set(at, at > 0);
      for (int row = 0, start = at; row < part.frame.length(); row++, at++) {
        rows[at] = part.frame.row(row) + (start == 0 ? 0 : rows[start - 1]);
        positions[at] = part.position(row) + (start == 0 ? 0 : positions[start - 1] + 1);
        gaps.set(at, part.sampling.gaps().get(row));
      }
      Arrays.setAll(filled, series -> filled[series] + part.filled[series]);
    }
    List<Frame.Series> series = new ArrayList<>();
    for (Frame.Series one : first.frame.series()) {
      int index = series.size();
      double[] values =
          parts.stream()
              .flatMapToDouble(part -> Arrays.stream(part.frame.series().get(index).values()))
              .toArray();
      series.add(
          new Frame.Series(
              new Heading(one.origin().label(), Heading.NO_COLUMN, List.of()),
              one.origin(),
              values,
              rows));
    }
    double step = first.sampling.step();
    boolean oneStep =
        parts.stream()
            .allMatch(
                part ->
                    part.frame.length() < 2
                        || Math.abs(part.sampling.step() / step - 1) <= RATE_TOLERANCE);
    return new Alignment(
        new Frame(first.frame.label(), series, datesInOrder(parts), List.of(), rows),
        new Sampling(positions, gaps, oneStep ? step : Double.NaN),
        epochs,
        filled,
        parts.stream().mapToInt(Alignment::unmatched).sum(),
        parts.stream().mapToInt(Alignment::unmatchedOutside).sum(),
        parts.stream().flatMap(part -> part.losses.stream()).toList(),
        first.sources,
        0);
  }

  /**
   * Returns the dates of all the epochs if each starts after the one before, and otherwise null.
   */
  private static @Nullable TimeAxis datesInOrder(List<Alignment> parts) {
    if (!parts.stream().allMatch(part -> part.frame.isDated())) {
      return null;
    }
    long[] times =
        parts.stream().flatMapToLong(part -> Arrays.stream(part.frame.times())).toArray();
    return IntStream.range(1, times.length).allMatch(i -> times[i] >= times[i - 1])
        ? requireNonNull(parts.get(0).frame.axis()).withMicros(times)
        : null;
  }
}
