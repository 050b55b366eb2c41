package mfx.io.series;

import static mfx.api.Advice.option;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Panel;
import mfx.io.Aggregate;
import mfx.io.TimedSeries;
import mfx.io.cells.Hints;
import mfx.io.layout.Heading;
import mfx.io.time.TimeAxis;

/** Takes series that are already in memory through the same steps as a file's. */
public final class StoredSeries {
  private StoredSeries() {}

  public static Data align(List<TimedSeries> series, Request request, Hints hints) {
    ReadingLog log = new ReadingLog();
    return Preparation.of(frames(series, request, hints, log), request, log);
  }

  public static Panel panel(List<TimedSeries> series, Request request, Hints hints) {
    Panel spans =
        Panels.of(
            frames(series, request, hints, new ReadingLog()), false, request, new ReadingLog());
    // Each pair is prepared afresh from its own two series, so it carries only their warnings.
    return new Panel(
        series.stream().map(TimedSeries::name).toList(),
        spans.origins(),
        spans.spans(),
        indexes -> align(indexes.stream().map(series::get).toList(), request, hints));
  }

  /**
   * Returns the times that all the series have. The values are ones, which every transform accepts.
   */
  public static TimedSeries sharedTimes(List<TimedSeries> series, Request request, Hints hints) {
    ReadingLog log = new ReadingLog();
    TimeAxis complete =
        new Preparation(List.of(frames(series, request, hints, log)), request, log).completeTimes();
    double[] ones = new double[complete.micros().length];
    Arrays.fill(ones, 1);
    return TimedSeries.of(Join.SHARED, complete.micros(), complete.dated(), ones);
  }

  private static List<Frame> frames(
      List<TimedSeries> series, Request request, Hints hints, ReadingLog log) {
    if (series.isEmpty()) {
      throw new InvalidInputException("There is no series. Give at least one.");
    }
    return series.stream().map(one -> frame(one, request, hints, log)).toList();
  }

  private static Frame frame(TimedSeries series, Request request, Hints hints, ReadingLog log) {
    String name = series.name();
    int[] order = TimeOrder.sorted(series.micros());
    long[] times = Arrays.stream(order).mapToLong(row -> series.micros()[row]).toArray();
    double[] values = Arrays.stream(order).mapToDouble(row -> series.values()[row]).toArray();
    Frame frame =
        new Frame(
            name,
            List.of(
                new Frame.Series(
                    new Heading(name, Heading.NO_COLUMN, List.of()),
                    new Data.Origin("", name, null),
                    values,
                    IntStream.rangeClosed(1, order.length).toArray())),
            new TimeAxis(times, series.isDated(), true, Map.of()),
            List.of());
    for (int from = 0, to = 1; from < times.length; from = to++) {
      while (to < times.length && times[to] == times[from]) {
        to++;
      }
      if (to > from + 1) {
        if (request.every == null || request.aggregate == Aggregate.LAST) {
          throw InvalidInputException.of(
              "%s has %s values at %s, and no order to tell them apart. If the table holds"
                  + " several series, use %s; if not, drop the repeats, or use %s and %s.",
              name,
              to - from,
              frame.time(from),
              option("by"),
              option("every"),
              option("aggregate", Aggregate.MEAN));
        }
        // Sorting makes their sum round the same way, in whatever order they arrived.
        Arrays.sort(values, from, to);
      }
    }
    MissingCodes.apply(values, name, hints.na(), false, log);
    return frame;
  }
}
