package mfx.report.periods;

import static mfx.api.Advice.option;

import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.text.Dates;

/** Data cut into periods, each with the label by which a reader knows it. */
public record Cuts(List<Data> periods, List<String> labels) {
  /**
   * Cuts data before each of some dates or rows. Rows are counted from one, before the transform.
   */
  public static Cuts of(Data data, List<String> starts) {
    if (starts.isEmpty()) {
      throw new InvalidInputException("Say where a new period starts, using " + option("at") + ".");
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
    IntFunction<String> label =
        i ->
            data.times().length > 0
                ? data.place(edges[i - 1]) + " to " + data.place(edges[i] - 1)
                : "rows "
                    + (i == 1 ? 1 : edges[i - 1] + lost(data) + 1)
                    + " to "
                    + (edges[i] + lost(data));
    return new Cuts(periods, IntStream.range(1, edges.length).mapToObj(label).toList());
  }

  /** Returns how many rows the transform has used up. */
  private static int lost(Data data) {
    return Math.max(0, data.history().rows() - data.length());
  }

  private static int point(Data data, String start) {
    long[] times = data.times();
    int point;
    if (start.matches("\\d{1,9}")) {
      point = Integer.parseInt(start) - 1 - lost(data);
    } else if (times.length == 0) {
      throw new InvalidInputException(
          String.format(
              "The data have no dates, so a period cannot start at '%s'. Give %s the number of a"
                  + " row.",
              start, option("at")));
    } else {
      try {
        long time = Dates.parse(start, false);
        point = (int) Arrays.stream(times).filter(one -> one < time).count();
      } catch (DateTimeException e) {
        throw new InvalidInputException(
            String.format(
                "'%s' is neither an ISO date, such as 2008-09-15, nor the number of a row. Correct"
                    + " %s.",
                start, option("at")),
            e);
      }
    }
    if (point <= 0 || point >= data.length()) {
      String span =
          times.length == 0
              ? ""
              : ", from " + data.place(0) + " to " + data.place(times.length - 1);
      throw new InvalidInputException(
          String.format(
              "A period cannot start at %s: the data have %s rows%s. Give %s a place inside them.",
              start, data.length() + lost(data), span, option("at")));
    }
    return point;
  }
}
