package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.Message;
import mfx.io.Missing;
import mfx.io.Transform;
import mfx.io.time.Gaps;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an alignment that are left once those with a missing value are dropped, and the
 * segments that they form. Series with the same missing rows share one instance, and so share their
 * arrays of times, rows and positions.
 */
final class KeptRows {
  private final Alignment all;
  private final Request request;
  private final BitSet missing;

  /** The index in the alignment of each kept row, or null if all are kept. */
  private final int @Nullable [] kept;

  final int count;

  /** The first kept row of each segment, counted among the kept rows. */
  final int[] segments;

  /** Data with everything that does not depend on the values. */
  private @Nullable Data template;

  KeptRows(Alignment all, BitSet missing, Request request) {
    this.all = all;
    this.missing = missing;
    this.request = request;
    kept =
        missing.isEmpty()
            ? null
            : IntStream.range(0, all.frame().length()).filter(row -> !missing.get(row)).toArray();
    count = all.frame().length() - missing.cardinality();
    boolean split = request.missing == Missing.SPLIT;
    segments =
        !split && all.epochs().isEmpty()
            ? new int[] {0}
            : IntStream.range(0, count)
                .filter(
                    i ->
                        i == 0
                            || startsEpoch(i)
                            || (split
                                && (index(i) > index(i - 1) + 1
                                    || all.sampling().gaps().get(index(i)))))
                .toArray();
  }

  private boolean startsEpoch(int i) {
    for (int row = index(i - 1) + 1; row <= index(i); row++) {
      if (all.epochs().get(row)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the index in the alignment of a kept row. */
  int index(int i) {
    return kept == null ? i : kept[i];
  }

  /** Returns the values of a series in the kept rows. */
  double[] of(double[] values) {
    if (kept == null) {
      return values;
    }
    double[] present = new double[count];
    for (int i = 0; i < count; i++) {
      present[i] = values[kept[i]];
    }
    return present;
  }

  /**
   * Returns the number of rows that were dropped before or after the span that the series share.
   */
  int outside() {
    return all.unmatchedOutside() + index(0) + all.frame().length() - 1 - index(count - 1);
  }

  private boolean isSplit() {
    return request.missing == Missing.SPLIT && segments.length > 1;
  }

  /** Warns of dropped rows, unless the series are split at them. */
  void warn(ReadingLog log) {
    if (isSplit() || (missing.isEmpty() && all.losses().isEmpty())) {
      return;
    }
    List<String> losses = new ArrayList<>(all.losses());
    if (!missing.isEmpty()) {
      losses.add(0, missing.cardinality() + " with a missing value");
    }
    boolean longGap =
        IntStream.range(1, count)
            .anyMatch(
                i ->
                    all.frame().row(index(i)) - all.frame().row(index(i - 1)) > Gaps.LONG
                        && !startsEpoch(i));
    log.warn(
        "rows-dropped",
        Message.format(
            "Rows dropped: %s; %s are left. The rows on either side of a gap are treated as"
                + " neighbours. If that matters, narrow %s and %s, or see %s.%s",
            Words.list(losses, 5),
            count,
            option("from"),
            option("to"),
            option("missing"),
            longGap ? TimeOrder.SPLIT_ADVICE : ""));
  }

  /** Wraps transformed series with the place of each point and the history of these rows. */
  synchronized Data wrap(List<double[]> values, List<String> notes) {
    if (template == null) {
      template = describe(Data.of(values), notes);
    }
    return template.withValues(values);
  }

  private Data describe(Data values, List<String> notes) {
    Frame frame = all.frame();
    boolean whole = values.length() == frame.length();
    boolean inPlace =
        whole
            && frame.rows() == null
            && all.reversedRows() == 0
            && all.sampling().positions() == null;
    int[] points = inPlace ? new int[0] : points(values.length());
    int[] lines = frame.series().get(0).lines();
    Data data =
        values
            .withRowsOutside(outside())
            .withLines(whole ? lines : pick(points, row -> lines[row]));
    if (points.length > 0) {
      int origin = all.position(points[0]);
      data =
          data.withRows(pick(points, all::fileRow))
              .withPositions(pick(points, row -> all.position(row) - origin));
    }
    boolean dated = frame.isDated();
    data =
        dated
            ? data.withTimes(
                whole
                    ? frame.times()
                    : IntStream.of(points).mapToLong(row -> frame.times()[row]).toArray())
            : data;
    data = Double.isNaN(all.sampling().step()) ? data : data.withStep(all.sampling().step());
    data =
        data.withHistory(
            new Data.History(
                count,
                missing.cardinality() + all.unmatched(),
                dated ? frame.time(index(0)) : null,
                dated ? frame.time(index(count - 1)) : null,
                Words.of(request.transform),
                Words.of(request.missing),
                List.copyOf(new LinkedHashSet<>(notes))));
    if (segments.length == 1) {
      return data;
    }
    int[] starts =
        IntStream.range(0, segments.length)
            .filter(segment -> end(segment) - segments[segment] > lost())
            .map(segment -> segments[segment] - segment * lost())
            .toArray();
    return (starts.length > 1 ? data.withSegments(starts) : data).withPreparation(sentence());
  }

  /**
   * Returns the rows of each segment that give no point. A transform joins each row to the one
   * before, and so loses the first.
   */
  private int lost() {
    return request.transform == Transform.NONE ? 0 : 1;
  }

  /** Returns the index in the alignment of each point's row. */
  private int[] points(int length) {
    int[] points = new int[length];
    for (int segment = 0, point = 0; segment < segments.length; segment++) {
      for (int i = segments[segment] + lost(), end = end(segment); i < end; i++) {
        points[point++] = index(i);
      }
    }
    return points;
  }

  private static int[] pick(int[] points, IntUnaryOperator value) {
    int[] picked = new int[points.length];
    Arrays.setAll(picked, i -> value.applyAsInt(points[i]));
    return picked;
  }

  /** Returns the kept row after the last of a segment. */
  int end(int segment) {
    return segment + 1 < segments.length ? segments[segment + 1] : count;
  }

  private String sentence() {
    IntSummaryStatistics lengths =
        IntStream.range(0, segments.length)
            .map(segment -> end(segment) - segments[segment])
            .summaryStatistics();
    int dropped = missing.cardinality() + all.unmatched();
    return String.format(
        "%s %s segments of %s rows, and no box spans two of them.%s",
        all.epochs().isEmpty()
            ? "The record was split at its gaps into"
            : "The epochs were pooled as",
        segments.length,
        lengths.getMin() == lengths.getMax()
            ? lengths.getMax()
            : lengths.getMin() + " to " + lengths.getMax(),
        isSplit() && dropped > 0 ? " Rows left out: " + dropped + "." : "");
  }
}
