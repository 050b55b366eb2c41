package mfx.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.PairMatrix;
import mfx.api.Panel;
import mfx.api.Warning;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Analyses all pairs of series. The series are divided into blocks, and each task gets one pair of
 * blocks, which it analyses in one call.
 */
final class AllPairs {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "method string, x string, y string, q array<double>, scales array<double>, h"
              + " array<double>, rho array<array<double>>, error string, xWarnings array<string>,"
              + " yWarnings array<string>, width double");
  private static final int LARGEST_BLOCK = 128;

  private record Census(String name, int length, String error) implements Serializable {}

  /** What a task needs beside its series. With {@code repeats}, every row has q and the scales. */
  private record Work(Recipe recipe, int blockSize, boolean rhoOnly, boolean repeats)
      implements Serializable {}

  private AllPairs() {}

  /** Returns a row for each pair. With a block size of zero, one is chosen for the cluster. */
  static Dataset<Row> run(
      SeriesSet table, Recipe recipe, int blockSize, boolean rhoOnly, boolean byPairs) {
    JavaRDD<MatrixSeries> members = MatrixSeries.all(table, recipe, byPairs && !table.arrays());
    // Only a name and a length for each series reach the driver.
    List<Census> census =
        members
            .map(member -> new Census(member.name(), member.values().length, member.error()))
            .collect()
            .stream()
            .sorted(Comparator.comparing(Census::name))
            .toList();
    int usual =
        census.stream()
            .filter(series -> series.error.isEmpty())
            .collect(Collectors.groupingBy(Census::length, Collectors.counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(-1);
    // Numbering by name makes the pairs independent of the partitioning.
    Map<String, Integer> numbers = new HashMap<>();
    List<Row> errors = new ArrayList<>();
    for (Census series : census) {
      if (series.error.isEmpty() && series.length == usual) {
        numbers.put(series.name, numbers.size());
      } else {
        errors.add(
            Cells.sparse(
                SCHEMA,
                Map.of(
                    "x",
                    series.name,
                    "error",
                    series.error.isEmpty()
                        ? "It has "
                            + series.length
                            + " points, but most series have "
                            + usual
                            + ". Align or trim it."
                        : series.error)));
      }
    }
    if (numbers.isEmpty() && !census.isEmpty()) {
      throw Rehearsal.noneSound(census.get(0).name, census.get(0).error);
    }
    if (census.size() < 2) {
      throw Rehearsal.noRows("pair of series");
    }
    int size =
        blockSize > 0
            ? blockSize
            : (int)
                Math.max(
                    1,
                    Math.min(
                        LARGEST_BLOCK, Math.ceil(numbers.size() / Math.sqrt(2.0 * table.tasks()))));
    int blocks = (numbers.size() + size - 1) / size;
    Work work = new Work(recipe, size, rhoOnly, table.arrays());
    Broadcast<Map<String, Integer>> numbering = table.broadcast(numbers);
    JavaRDD<Row> pairs =
        members
            .flatMapToPair(
                member -> {
                  int number = numbering.value().getOrDefault(member.name(), -1);
                  return LongStream.range(0, number < 0 ? 0 : blocks)
                      .mapToObj(
                          other ->
                              new Tuple2<>(
                                  key(
                                      Math.min(number / size, other),
                                      Math.max(number / size, other)),
                                  new Tuple2<>(number, member)))
                      .iterator();
                })
            .groupByKey((int) Math.max(1, Math.min(table.tasks(), key(0, blocks))))
            .values()
            .flatMap(group -> analyse(group, work));
    return table
        .spark()
        .createDataFrame(
            pairs.union(
                JavaSparkContext.fromSparkContext(table.spark().sparkContext())
                    .parallelize(errors, 1)),
            SCHEMA);
  }

  /** Numbers the pairs of blocks consecutively, so that they hash evenly over the tasks. */
  private static long key(long first, long second) {
    return second * (second + 1) / 2 + first;
  }

  private static Iterator<Row> analyse(Iterable<Tuple2<Integer, MatrixSeries>> group, Work work) {
    TreeMap<Integer, MatrixSeries> ordered = new TreeMap<>();
    group.forEach(member -> ordered.put(member._1(), member._2()));
    if (ordered.size() < 2) {
      return Collections.emptyIterator();
    }
    List<MatrixSeries> members = List.copyOf(ordered.values());
    int split = ordered.headMap((ordered.firstKey() / work.blockSize + 1) * work.blockSize).size();
    if (members.get(0).timed() != null) {
      return byPairs(members, split % members.size(), work);
    }
    List<double[]> values = members.stream().map(MatrixSeries::values).toList();
    List<double[]> xs = values.subList(0, split);
    List<double[]> ys = values.subList(split, values.size());
    Analysis analysis = work.recipe.analysis();
    List<PairMatrix> matrices =
        ys.isEmpty()
            ? (work.rhoOnly ? analysis.correlations(xs) : analysis.matrix(xs))
            : work.rhoOnly ? analysis.correlations(xs, ys) : analysis.matrix(xs, ys);
    int offset = ys.isEmpty() ? 0 : split;
    List<Integer> numbers = List.copyOf(ordered.keySet());
    List<Supplier<Row>> rows = new ArrayList<>();
    for (PairMatrix matrix : matrices) {
      List<String[]> warnings =
          IntStream.range(0, members.size())
              .mapToObj(i -> codes(members.get(i), matrix.warnings(i)))
              .toList();
      for (PairMatrix.Entry pair : matrix.pairs()) {
        int y = offset + pair.y();
        boolean grid = work.repeats || numbers.get(y) == 1;
        rows.add(
            () ->
                RowFactory.create(
                    matrix.method(),
                    members.get(pair.x()).name(),
                    members.get(y).name(),
                    grid ? matrix.q() : null,
                    grid ? matrix.scales().values() : null,
                    Cells.numbers(pair.h()),
                    Arrays.stream(pair.rho()).map(Cells::numbers).toArray(),
                    null,
                    warnings.get(pair.x()),
                    warnings.get(y),
                    Cells.number(pair.width())));
      }
    }
    // A row holds its numbers as objects, which takes much memory, so each row is made only when
    // Spark asks for it.
    return rows.stream().map(Supplier::get).iterator();
  }

  private static Iterator<Row> byPairs(List<MatrixSeries> members, int left, Work work) {
    Panel panel =
        work.recipe
            .reader()
            .panel(members.stream().map(member -> requireNonNull(member.timed())).toList());
    return panel.pairs(work.recipe.analysis(), left, work.rhoOnly, share -> {}).stream()
        .flatMap(
            pair -> {
              String x = members.get(pair.x()).name();
              String y = members.get(pair.y()).name();
              Panel.Block block = pair.block();
              if (block == null) {
                return Stream.of(
                    Cells.sparse(
                        SCHEMA,
                        Map.of(
                            "x",
                            x,
                            "y",
                            y,
                            "error",
                            work.recipe.reason(requireNonNull(pair.error())))));
              }
              return IntStream.range(0, pair.results().size())
                  .mapToObj(
                      m -> {
                        PairMatrix matrix = block.matrices().get(m);
                        PairMatrix.Entry found = pair.results().get(m);
                        IntFunction<String[]> warnings =
                            i -> codes(members.get(i), matrix.warnings(block.members().indexOf(i)));
                        return RowFactory.create(
                            matrix.method(),
                            x,
                            y,
                            matrix.q(),
                            matrix.scales().values(),
                            Cells.numbers(found.h()),
                            Arrays.stream(found.rho()).map(Cells::numbers).toArray(),
                            null,
                            warnings.apply(pair.x()),
                            warnings.apply(pair.y()),
                            Cells.number(found.width()));
                      });
            })
        .iterator();
  }

  private static String[] codes(MatrixSeries member, List<Warning> found) {
    return Stream.concat(member.warnings().stream(), found.stream().map(Warning::code))
        .distinct()
        .toArray(String[]::new);
  }
}
