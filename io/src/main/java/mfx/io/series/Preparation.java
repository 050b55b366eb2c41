package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.Missing;
import mfx.text.Words;

/**
 * The steps from the rows of files to series: the order, the span, the grid, the join, missing
 * values, and last the transform.
 */
final class Preparation {
  private final Request request;
  private final Log log;
  private int filled;
  private int dropped;
  private int outside;

  Preparation(Request request, Log log) {
    this.request = request;
    this.log = log;
  }

  /** Returns the rows that all the frames have values for. */
  Frame complete(List<Frame> read) {
    List<Frame> frames = new ArrayList<>();
    for (Frame raw : withBlankRows(read)) {
      Frame ordered = TimeOrder.oldestFirst(raw, request.time != null || request.by != null);
      for (Frame other : read) {
        if (!other.isDated() && raw.isDated() && !Arrays.equals(ordered.times(), raw.times())) {
          throw new InvalidInputException(
              raw.label()
                  + " is not oldest first, and the other file has no dates to match it by. Add"
                  + " dates to it, or sort both oldest first.");
        }
      }
      Frame frame = withinSpan(ordered);
      frame =
          request.every == null
              ? frame
              : EvenGrid.of(
                  frame, request.every, request.aggregate, request.missing != Missing.DROP, log);
      frames.add(request.missing == Missing.INTERPOLATE ? interpolate(frame) : frame);
    }
    Join join = new Join(frames, log);
    Frame complete = withoutMissing(join.joined);
    dropped = join.joined.length() - complete.length() + join.unmatched;
    outside += join.unmatchedOutside;
    warn(join, complete);
    if (complete.series().size() > 2 && request.controls.isEmpty() && outside > 0) {
      warnOfSpan(frames, complete);
    }
    return complete;
  }

  Data apply(List<Frame> read) {
    Frame complete = complete(read);
    List<double[]> values = new ArrayList<>();
    List<Data.Origin> origins = new ArrayList<>();
    for (Frame.Series series : complete.series()) {
      values.add(Increments.of(request.transform, series));
      origins.add(series.origin());
    }
    int rows = complete.length();
    int lost = rows - values.get(0).length;
    Data data =
        Data.of(values)
            .withOrigins(origins)
            .withNames(names(complete))
            .withWarnings(log.warnings())
            .withRowsOutside(outside)
            .withLines(Arrays.copyOfRange(complete.series().get(0).lines(), lost, rows));
    boolean dated = complete.isDated();
    Data prepared =
        (dated ? data.withTimes(Arrays.copyOfRange(complete.times(), lost, rows)) : data)
            .withHistory(
                new Data.History(
                    rows,
                    dropped,
                    dated ? complete.time(0) : null,
                    dated ? complete.time(rows - 1) : null,
                    Words.of(request.transform),
                    Words.of(request.missing),
                    List.copyOf(new LinkedHashSet<>(log.notes))));
    return request.deseason == null ? prepared : prepared.withDeseason(request.deseason);
  }

  private void warnOfSpan(List<Frame> frames, Frame complete) {
    Map<Long, String> byCount = new TreeMap<>();
    frames.forEach(
        frame ->
            frame
                .series()
                .forEach(
                    series ->
                        byCount.putIfAbsent(
                            Arrays.stream(series.values())
                                .filter(value -> !Double.isNaN(value))
                                .count(),
                            series.origin().column())));
    long most = Collections.max(byCount.keySet());
    if (most > 2L * complete.length()) {
      log.warn(
          "span-shortened",
          String.format(
              "All series share only %s rows, where %s has %s. The shortest is %s.%s",
              complete.length(),
              byCount.get(most),
              most,
              byCount.get(Collections.min(byCount.keySet())),
              Join.BY_PAIRS));
    }
  }

  private void warn(Join join, Frame complete) {
    List<String> losses = new ArrayList<>(join.losses);
    if (join.joined.length() > complete.length()) {
      losses.add(0, (join.joined.length() - complete.length()) + " with a missing value");
    }
    if (!losses.isEmpty()) {
      log.warn(
          "rows-dropped",
          String.format(
              "Rows dropped: %s; %s are left. The rows on either side of a gap are treated as"
                  + " neighbours. If that matters, narrow %s and %s, or see %s.",
              Words.list(losses, 5),
              complete.length(),
              option("from"),
              option("to"),
              option("missing")));
    }
    if (filled > 0) {
      log.warn(
          "rows-interpolated",
          String.format(
              "%s missing values were interpolated. Filled stretches are smoother than real data,"
                  + " which raises h(q) for q < 0 and so widens the spectrum. Before you quote a"
                  + " width, compare using %s.",
              filled, option("missing", Missing.DROP)));
    }
  }

  /**
   * Returns the frames with empty lines as missing values, in a list or where that makes two files
   * match.
   */
  private List<Frame> withBlankRows(List<Frame> frames) {
    List<Frame> restored = new ArrayList<>();
    boolean lists = true;
    boolean needed = false;
    for (Frame frame : frames) {
      restored.add(frame.withBlankRows());
      lists &= frame.series().size() == 1 && frame.series().get(0).heading().index() == 0;
      needed |= frames.size() > 1 && frame.axis() == null && !frame.blankLines().isEmpty();
    }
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

  static String[] names(Frame frame) {
    Map<String, Integer> uses = new HashMap<>();
    frame.series().forEach(series -> uses.merge(series.origin().column(), 1, Integer::sum));
    String[] names = new String[frame.series().size()];
    for (int i = 0; i < names.length; i++) {
      Frame.Series series = frame.series().get(i);
      names[i] =
          series.origin().column()
              + (uses.getOrDefault(series.origin().column(), 0) > 1
                  ? " (" + (series.heading().index() + 1) + ")"
                  : "");
    }
    return names;
  }

  private Frame withinSpan(Frame frame) {
    if (request.from == Long.MIN_VALUE && request.to == Long.MAX_VALUE) {
      return frame;
    }
    if (!frame.isDated()) {
      throw new InvalidInputException(
          String.format(
              "%s has no column of dates, which %s and %s need. Name one using %s, or leave them"
                  + " out.",
              frame.label(), option("from"), option("to"), option("time")));
    }
    long[] times = frame.times();
    Frame kept = frame.filter(row -> times[row] >= request.from && times[row] <= request.to);
    if (kept.length() == 0) {
      throw new InvalidInputException(
          String.format(
              "%s spans %s, and has no row between %s and %s. Widen them.",
              frame.label(), frame.span(), option("from"), option("to")));
    }
    return kept;
  }

  /** Fills each inner gap with a straight line over the rows. */
  private Frame interpolate(Frame frame) {
    List<Frame.Series> all = new ArrayList<>();
    for (Frame.Series series : frame.series()) {
      double[] values = series.values().clone();
      for (int previous = -1, i = 0; i < values.length; i++) {
        if (!Double.isNaN(values[i])) {
          for (int gap = previous + 1; previous >= 0 && gap < i; gap++, filled++) {
            values[gap] =
                values[previous]
                    + (values[i] - values[previous]) * (gap - previous) / (i - previous);
          }
          previous = i;
        }
      }
      all.add(new Frame.Series(series.heading(), series.origin(), values, series.lines()));
    }
    return new Frame(frame.label(), all, frame.axis(), frame.blankLines());
  }

  private Frame withoutMissing(Frame frame) {
    BitSet gaps = new BitSet();
    for (Frame.Series series : frame.series()) {
      double[] values = series.values();
      for (int row = 0; row < values.length; row++) {
        if (Double.isNaN(values[row])) {
          if (request.missing == Missing.ERROR) {
            throw new InvalidInputException(
                String.format(
                    "%s: the value%s is missing. Fill it in, or use %s or %s.",
                    series.at(row),
                    frame.isDated() ? " for " + frame.time(row) : "",
                    option("missing", Missing.DROP),
                    option("missing", Missing.INTERPOLATE)));
          }
          gaps.set(row);
        }
      }
      if (gaps.cardinality() == values.length) {
        throw new InvalidInputException(
            "No row is left once those in which "
                + series.origin().label()
                + " is missing are dropped. Choose other columns or dates."
                + (frame.series().size() > 2 ? Join.BY_PAIRS : ""));
      }
    }
    outside = gaps.nextClearBit(0) + frame.length() - 1 - gaps.previousClearBit(frame.length() - 1);
    return gaps.isEmpty() ? frame : frame.filter(row -> !gaps.get(row));
  }
}
