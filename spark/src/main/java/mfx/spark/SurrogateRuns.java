package mfx.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.simulation.Surrogate;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Tests pairs against surrogates. Each task draws a run of consecutive surrogates, and the runs of
 * a pair are then gathered for its verdict. A surrogate's seed comes from its index, so the result
 * does not depend on the tasks.
 */
final class SurrogateRuns {
  private static final int PER_RUN = 32;

  /** Two series to test. The error is empty if they can be tested. */
  private record Pair(NamedSeries x, NamedSeries y, String error) implements Serializable {
    Data data(Recipe recipe) {
      return NamedSeries.prepare(recipe.reader(), x, y);
    }

    List<String> key() {
      return List.of(x.name(), y.name());
    }
  }

  private record Run(Pair pair, Surrogate kind, int from) implements Serializable {}

  private SurrogateRuns() {}

  /** Returns the rows of every pair's tests. The draws must name their kinds. */
  static Dataset<Row> run(SeriesSet table, Dataset<Row> names, Recipe recipe, SurrogatePlan draws) {
    JavaPairRDD<String, NamedSeries> series = table.series().keyBy(NamedSeries::name);
    JavaRDD<Pair> pairs =
        names
            .selectExpr("coalesce(cast(x as string), '')", "coalesce(cast(y as string), '')")
            .distinct()
            .javaRDD()
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getString(1)))
            .leftOuterJoin(series)
            .mapToPair(
                found -> new Tuple2<>(found._2()._1(), found._2()._2().or(absent(found._1()))))
            .leftOuterJoin(series)
            .map(
                found ->
                    checked(found._2()._1(), found._2()._2().or(absent(found._1())), recipe, draws))
            .persist(StorageLevel.MEMORY_AND_DISK());
    JavaRDD<Pair> sound = pairs.filter(pair -> pair.error.isEmpty());
    if (sound.count() == 0) {
      for (Pair pair : pairs.take(1)) {
        throw Rehearsal.noneSound(String.join(" and ", pair.key()), pair.error);
      }
      throw Rehearsal.noRows("pair");
    }
    JavaPairRDD<List<String>, Tuple2<Surrogate, List<double[]>>> drawn =
        sound
            .flatMap(
                pair ->
                    draws.kinds().stream()
                        .flatMap(
                            kind ->
                                IntStream.iterate(
                                        0, from -> from < draws.count(), from -> from + PER_RUN)
                                    .mapToObj(from -> new Run(pair, kind, from)))
                        .iterator())
            .repartition(table.tasks())
            .mapToPair(
                run ->
                    new Tuple2<>(
                        run.pair.key(),
                        new Tuple2<>(
                            run.kind,
                            draws
                                .test(recipe.analysis())
                                .draw(
                                    run.pair.data(recipe),
                                    run.kind,
                                    run.from,
                                    Math.min(draws.count(), run.from + PER_RUN)))));
    JavaRDD<Row> bands =
        sound
            .keyBy(Pair::key)
            .join(drawn.groupByKey())
            .values()
            .flatMap(
                done -> {
                  Map<Surrogate, List<double[]>> all = new EnumMap<>(Surrogate.class);
                  done._2()
                      .forEach(
                          run ->
                              all.computeIfAbsent(run._1(), kind -> new ArrayList<>())
                                  .addAll(run._2()));
                  // The runs arrive in any order. Sorting them makes every sum round in the same
                  // way each time.
                  all.values().forEach(rows -> rows.sort(Arrays::compare));
                  return new BandRows(
                          done._1().key(),
                          draws.test(recipe.analysis()).infer(done._1().data(recipe), all),
                          recipe)
                      .all()
                      .iterator();
                });
    JavaRDD<Row> errors =
        pairs
            .filter(pair -> !pair.error.isEmpty())
            .map(
                pair ->
                    Cells.sparse(
                        BandRows.SCHEMA,
                        Map.of("x", pair.x.name(), "y", pair.y.name(), "error", pair.error)));
    return table.spark().createDataFrame(bands.union(errors.coalesce(1)), BandRows.SCHEMA);
  }

  private static NamedSeries absent(String name) {
    return NamedSeries.failed(name, "There is no series of this name.");
  }

  private static Pair checked(NamedSeries x, NamedSeries y, Recipe recipe, SurrogatePlan draws) {
    Pair pair = new Pair(x, y, "");
    try {
      draws.check(recipe.analysis(), pair.data(recipe));
      return pair;
    } catch (InvalidInputException e) {
      return new Pair(x, y, recipe.reason(e));
    }
  }
}
