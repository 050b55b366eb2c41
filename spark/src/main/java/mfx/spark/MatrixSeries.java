package mfx.spark;

import static java.util.Objects.requireNonNull;
import static mfx.api.Advice.option;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.api.Warning;
import mfx.io.Align;
import mfx.io.SeriesReader;
import mfx.io.TimedSeries;
import mfx.text.Words;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A series of a matrix, aligned with all the others and checked.
 *
 * @param warnings the codes of those from reading
 * @param error empty if it is sound
 * @param timed in the place of the values, if each pair is to be aligned by itself
 */
record MatrixSeries(
    String name, double[] values, List<String> warnings, String error, @Nullable TimedSeries timed)
    implements Serializable {
  /** The times that some series share, and which of them has the fewest. */
  private record Shared(NamedSeries times, String shortest, int fewest) implements Serializable {
    Shared and(Shared other, Recipe recipe) {
      Shared least = fewest <= other.fewest ? this : other;
      NamedSeries both = times.isSound() ? other.times : times;
      if (both.isSound()) {
        try {
          both = NamedSeries.of(recipe.reader().sharedTimes(List.of(named(), other.named())));
        } catch (InvalidInputException e) {
          both = NamedSeries.failed("", recipe.reason(e) + byPairs(recipe));
        }
      }
      return new Shared(both, least.shortest, least.fewest);
    }

    /**
     * Returns the shared times, named after the shortest series, so that an error points to that
     * one.
     */
    private TimedSeries named() {
      TimedSeries all = requireNonNull(times.timed());
      return TimedSeries.of(
          "the group with " + shortest, all.micros(), all.isDated(), all.values());
    }
  }

  boolean isSound() {
    return error.isEmpty();
  }

  private static String byPairs(Recipe recipe) {
    return Message.format(
            " To join each pair on its own times, use %s.",
            option("align", Align.PAIRS).inJava("withAlign(Align.PAIRS)"))
        .text(recipe::spell);
  }

  /** Prepares and checks every series. Spark persists the result, so that this happens once. */
  static JavaRDD<MatrixSeries> all(SeriesSet table, Recipe recipe, boolean byPairs) {
    Broadcast<List<TimedSeries>> shared =
        table.broadcast(table.arrays() || byPairs ? List.of() : sharedTimes(table, recipe));
    return table
        .series()
        .mapPartitions(
            part -> {
              Analysis analysis = recipe.analysis().withQ(2).withScreening(false);
              SeriesReader reader = recipe.reader();
              List<MatrixSeries> members = new ArrayList<>();
              part.forEachRemaining(
                  series -> {
                    MatrixSeries member = of(series, shared.value(), analysis, reader, recipe);
                    members.add(
                        byPairs && member.isSound()
                            ? new MatrixSeries(
                                member.name, new double[0], member.warnings, "", series.timed())
                            : member);
                  });
              return members.iterator();
            })
        .persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static MatrixSeries of(
      NamedSeries series,
      List<TimedSeries> shared,
      Analysis analysis,
      SeriesReader reader,
      Recipe recipe) {
    try {
      Data data =
          series.timed() == null
              ? NamedSeries.prepare(reader, series)
              : reader
                  .align(Stream.concat(Stream.of(series.timed()), shared.stream()).toList())
                  .select(0);
      analysis.analyze(data);
      Stream<String> shortened =
          data.history().rowsDropped() > data.history().rows()
              ? Stream.of("span-shortened")
              : Stream.of();
      return new MatrixSeries(
          series.name(),
          data.values().get(0),
          Stream.concat(data.warnings().stream().map(Warning::code), shortened).toList(),
          "",
          null);
    } catch (InvalidInputException e) {
      TimedSeries own = series.timed();
      boolean shortened =
          own != null
              && !shared.isEmpty()
              && own.values().length > 2L * shared.get(0).values().length;
      return new MatrixSeries(
          series.name(),
          new double[0],
          List.of(),
          recipe.reason(e) + (shortened ? byPairs(recipe) : ""),
          null);
    }
  }

  /** Returns the times at which every series has a value; nothing if no series has any. */
  private static List<TimedSeries> sharedTimes(SeriesSet table, Recipe recipe) {
    List<Shared> all =
        table
            .series()
            .mapPartitions(
                part -> {
                  SeriesReader reader = recipe.reader();
                  Shared shared = null;
                  while (part.hasNext()) {
                    Shared own = own(part.next(), reader);
                    shared = shared == null ? own : own == null ? shared : shared.and(own, recipe);
                  }
                  return Stream.ofNullable(shared).iterator();
                })
            .collect();
    return all.stream()
        .reduce((a, b) -> a.and(b, recipe))
        .map(shared -> announced(shared, recipe))
        .stream()
        .toList();
  }

  /** Returns one series' times, or null if it cannot be prepared. It gets its reason later. */
  private static @Nullable Shared own(NamedSeries series, SeriesReader reader) {
    try {
      TimedSeries times =
          series.timed() == null ? null : reader.sharedTimes(List.of(series.timed()));
      return times == null
          ? null
          : new Shared(NamedSeries.of(times), series.name(), times.values().length);
    } catch (InvalidInputException e) {
      return null;
    }
  }

  private static TimedSeries announced(Shared shared, Recipe recipe) {
    TimedSeries times = shared.times.timed();
    if (times == null) {
      throw new InvalidInputException(shared.times.error());
    }
    System.getLogger("mfx")
        .log(
            System.Logger.Level.INFO,
            String.format(
                "The series share %s times. The shortest is %s, with %s. Those that lose most of"
                    + " their rows are marked span-shortened.%s",
                times.values().length,
                Words.printable(shared.shortest),
                shared.fewest,
                byPairs(recipe)));
    return times;
  }
}
