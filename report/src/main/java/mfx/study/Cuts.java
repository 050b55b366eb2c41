package mfx.study;

import static mfx.api.Advice.option;

import java.time.DateTimeException;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.text.Dates;

/** Data that have been cut into periods, each with the label by which a reader knows it. */
record Cuts(List<Data> periods, List<String> labels) {
  /** Cuts data before each of some dates or rows. Rows are those of the file, counted from one. */
  static Cuts of(Data data, List<String> starts) {
    if (starts.isEmpty()) {
      throw InvalidInputException.of("Say where a new period starts, using %s.", option("at"));
    }
    int[] edges =
        IntStream.concat(
                IntStream.of(0, data.length()),
                starts.stream().mapToInt(start -> point(data, start.strip())))
            .sorted()
            .distinct()
            .toArray();
    List<Data> periods =
        IntStream.range(1, edges.length).mapToObj(i -> data.slice(edges[i - 1], edges[i])).toList();
    return new Cuts(
        periods,
        IntStream.range(1, edges.length)
            .mapToObj(i -> label(data, edges[i - 1], edges[i]))
            .toList());
  }

  private static String label(Data data, int from, int to) {
    if (data.times().length > 0) {
      return data.place(from) + " to " + data.place(to - 1);
    }
    // A difference or a return belongs to the later of its two rows, so the first period starts a
    // row sooner.
    boolean differenced = from == 0 && !data.history().transform().equals("none");
    return "rows "
        + Math.max(1, data.row(from) - (differenced ? 1 : 0))
        + " to "
        + data.row(to - 1);
  }

  /** Returns the index of the first point of the period that starts at a date or a row. */
  private static int point(Data data, String start) {
    long[] times = data.times();
    int last = data.length() - 1;
    IntPredicate reached;
    if (start.matches("\\d{1,9}")) {
      // A file whose newest row comes first is read from its end.
      int direction = data.row(last) < data.row(0) ? -1 : 1;
      int row = Integer.parseInt(start);
      reached = i -> direction * (data.row(i) - row) >= 0;
    } else if (times.length == 0) {
      throw InvalidInputException.of(
          "The data have no dates, so a period cannot start at '%s'. Give %s the number of a row.",
          start, option("at"));
    } else {
      try {
        long time = Dates.parse(start, false);
        reached = i -> times[i] >= time;
      } catch (DateTimeException e) {
        throw InvalidInputException.of(
                "'%s' is neither an ISO date, such as 2008-09-15, nor the number of a row. Correct"
                    + " %s.",
                start, option("at"))
            .withCause(e);
      }
    }
    int point = IntStream.rangeClosed(0, last).filter(reached).findFirst().orElse(0);
    if (point == 0) {
      throw InvalidInputException.of(
          "A period cannot start at %s: the data have %s rows%s. Give %s a place inside them.",
          start,
          Math.max(data.row(0), data.row(last)),
          times.length == 0 ? "" : ", from " + label(data, 0, last + 1),
          option("at"));
    }
    return point;
  }
}
