package mfx.spark;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.PairMatrix;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/**
 * Sends each series to every pair of blocks that needs it, and analyses each pair of blocks in one
 * task.
 */
final class AllPairs {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "method string, x string, y string, q array<double>, scales array<double>, h"
              + " array<double>, rho array<array<double>>, error string");

  private AllPairs() {}

  static Dataset<Row> run(
      Dataset<Row> input, SparkAnalysis.Factory factory, int blockSize, boolean rhoOnly) {
    JavaRDD<NamedSeries> read = NamedSeries.read(input, factory);
    // Only a count for each distinct length reaches the driver.
    Map.Entry<Integer, Long> usual =
        read
            .filter(NamedSeries::isSound)
            .map(series -> series.values().length)
            .countByValue()
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElse(Map.entry(0, 0L));
    int length = usual.getKey();
    int blocks = (int) ((usual.getValue() + blockSize - 1) / blockSize);
    JavaRDD<NamedSeries> checked =
        read.map(
            series ->
                !series.isSound() || series.values().length == length
                    ? series
                    : series.failed(
                        "It has "
                            + series.values().length
                            + " points, but most series have "
                            + length
                            + ". Align or trim it."));
    JavaRDD<Row> errors =
        checked
            .filter(series -> !series.isSound())
            .map(
                series ->
                    RowFactory.create(
                        null, series.name(), null, null, null, null, null, series.error()));
    // Numbering by name makes the blocks, and so every rounding, independent of the partitioning.
    JavaPairRDD<NamedSeries, Long> numbered =
        checked
            .filter(NamedSeries::isSound)
            .sortBy(NamedSeries::name, true, Math.max(1, blocks))
            .zipWithIndex();
    JavaPairRDD<Long, Tuple2<NamedSeries, Long>> copies =
        numbered.flatMapToPair(
            series -> {
              long own = series._2() / blockSize;
              return LongStream.range(0, blocks)
                  .mapToObj(
                      other ->
                          new Tuple2<>(task(Math.min(own, other), Math.max(own, other)), series))
                  .iterator();
            });
    JavaRDD<Row> pairs =
        copies
            .groupByKey(Math.max(1, Math.toIntExact(task(0, blocks))))
            .values()
            .flatMap(members -> analyse(members, factory.create(), blockSize, rhoOnly));
    return input.sparkSession().createDataFrame(pairs.union(errors), SCHEMA);
  }

  /** Numbers the pairs of blocks consecutively, so that each hashes to its own partition. */
  private static long task(long first, long second) {
    return second * (second + 1) / 2 + first;
  }

  private static Iterator<Row> analyse(
      Iterable<Tuple2<NamedSeries, Long>> members,
      Analysis analysis,
      int blockSize,
      boolean rhoOnly) {
    TreeMap<Long, NamedSeries> ordered = new TreeMap<>();
    members.forEach(member -> ordered.put(member._2(), member._1()));
    long split = (ordered.firstKey() / blockSize + 1) * blockSize;
    List<NamedSeries> left = List.copyOf(ordered.headMap(split).values());
    List<NamedSeries> right = List.copyOf(ordered.tailMap(split).values());
    List<double[]> xs = left.stream().map(NamedSeries::values).toList();
    List<double[]> ys = right.stream().map(NamedSeries::values).toList();
    if (ordered.size() < 2) {
      return Collections.emptyIterator();
    }
    List<PairMatrix> matrices =
        ys.isEmpty()
            ? (rhoOnly ? analysis.correlations(xs) : analysis.matrix(xs))
            : rhoOnly ? analysis.correlations(xs, ys) : analysis.matrix(xs, ys);
    List<Tuple2<PairMatrix, PairMatrix.Entry>> entries =
        matrices.stream()
            .flatMap(matrix -> matrix.pairs().stream().map(pair -> new Tuple2<>(matrix, pair)))
            .toList();
    // Rows box their numbers, so they are made one at a time as Spark asks.
    return entries.stream()
        .map(entry -> row(entry._1(), entry._2(), left, ys.isEmpty() ? left : right))
        .iterator();
  }

  private static Row row(
      PairMatrix matrix, PairMatrix.Entry pair, List<NamedSeries> left, List<NamedSeries> right) {
    return RowFactory.create(
        matrix.method(),
        left.get(pair.x()).name(),
        right.get(pair.y()).name(),
        matrix.q(),
        matrix.scales().values(),
        boxed(pair.h()),
        Arrays.stream(pair.rho()).map(AllPairs::boxed).toArray(),
        null);
  }

  private static Object[] boxed(double[] values) {
    return Arrays.stream(values).mapToObj(NamedSeries::number).toArray();
  }
}
