package mfx.api;

import java.util.Arrays;
import java.util.stream.IntStream;
import mfx.text.Dates;

/**
 * Where each point of some series stands in time and in its file. An empty array stands for the
 * default, so that a plain series carries no array for each point.
 *
 * @param times each point's time in microseconds since 1970, or none
 * @param rows each point's data row from 1; by default they count up from {@code offset + 1}
 * @param lines each point's line in its file, or none
 * @param positions each point's place in steps; by default they count up from {@code offset}
 * @param offset the number of points that slicing has cut from the front
 * @param step the seconds between two positions, or NaN if the steps are uneven or unknown
 * @param segments the first point of each segment
 */
@SuppressWarnings("ArrayRecordComponent") // A timeline is never compared.
record Timeline(
    long[] times,
    int[] rows,
    int[] lines,
    int[] positions,
    int offset,
    double step,
    int[] segments) {
  /** One unbroken record of which nothing else is known. */
  static final Timeline PLAIN =
      new Timeline(new long[0], new int[0], new int[0], new int[0], 0, Double.NaN, new int[] {0});

  Timeline withTimes(long[] micros) {
    return new Timeline(micros, rows, lines, positions, offset, step, segments);
  }

  Timeline withRows(int[] numbers) {
    return new Timeline(times, numbers, lines, positions, offset, step, segments);
  }

  Timeline withLines(int[] numbers) {
    return new Timeline(times, rows, numbers, positions, offset, step, segments);
  }

  Timeline withPositions(int[] places) {
    for (int i = 1; i < places.length; i++) {
      if (places[i] < places[i - 1]) {
        throw InvalidInputException.of(
            "The position %s follows %s, but positions must not fall. Sort the points by time.",
            places[i], places[i - 1]);
      }
    }
    return new Timeline(times, rows, lines, places, offset, step, segments);
  }

  Timeline withStep(double seconds) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw InvalidInputException.of(
          "The step is %s seconds, but must be a positive number.", seconds);
    }
    return new Timeline(times, rows, lines, positions, offset, seconds, segments);
  }

  Timeline withSegments(int[] starts, int length) {
    boolean valid = starts.length > 0 && starts[0] == 0;
    for (int i = 1; i < starts.length; i++) {
      valid &= starts[i] > starts[i - 1] && starts[i] < length;
    }
    if (!valid) {
      throw InvalidInputException.of(
          "The starts of the segments must rise from 0 and stay below the length, which is %s.",
          length);
    }
    return new Timeline(times, rows, lines, positions, offset, step, starts.clone());
  }

  /** Returns the timeline of the points from one index up to, but not including, another. */
  Timeline slice(int from, int to) {
    IntStream inner = Arrays.stream(segments).filter(at -> at > from && at < to);
    return new Timeline(
        times.length == 0 ? times : Arrays.copyOfRange(times, from, to),
        part(rows, from, to),
        part(lines, from, to),
        part(positions, from, to),
        offset + from,
        step,
        IntStream.concat(IntStream.of(0), inner.map(at -> at - from)).toArray());
  }

  private static int[] part(int[] values, int from, int to) {
    return values.length == 0 ? values : Arrays.copyOfRange(values, from, to);
  }

  int row(int point) {
    return rows.length == 0 ? offset + point + 1 : rows[point];
  }

  int position(int point) {
    return positions.length == 0 ? offset + point : positions[point];
  }

  /** Returns the words by which a user finds a point: its date, or else its row and line. */
  String place(int point) {
    if (times.length > 0) {
      return Dates.format(times[point]);
    }
    boolean otherLine = lines.length > 0 && lines[point] != row(point);
    return "row " + row(point) + (otherLine ? " (line " + lines[point] + ")" : "");
  }
}
