package mfx.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.simulation.Band;
import mfx.simulation.Significance;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Draws surrogates in runs of consecutive indexes, then sums each test up where its draws meet. A
 * surrogate's seed comes from its index, not its task.
 */
final class SurrogateRuns {
  private static final StructType SCHEMA =
      StructType.fromDDL(
          "x string, y string, surrogate string, method string, statistic string, q double, scale"
              + " double, observed double, low double, median double, high double, p double, error"
              + " string");
  private static final int PER_TASK = 32;

  private record Test(NamedSeries x, NamedSeries y, Surrogate kind) implements Serializable {
    List<double[]> series() {
      return List.of(x.values(), y.values());
    }

    List<String> key() {
      return List.of(x.name(), y.name(), kind.name());
    }
  }

  private SurrogateRuns() {}

  static Dataset<Row> run(
      Dataset<Row> input, Dataset<Row> names, SparkAnalysis.Factory factory, int count, long seed) {
    NamedSeries.requireColumns(names, "x", "y");
    if (count < 1 || count > SurrogateTest.MAX_COUNT) {
      throw new InvalidInputException(
          "The number of surrogates is "
              + count
              + ", but must be from 1 to "
              + SurrogateTest.MAX_COUNT
              + ".");
    }
    JavaPairRDD<String, NamedSeries> series =
        NamedSeries.read(input, factory).keyBy(NamedSeries::name);
    JavaRDD<Tuple2<NamedSeries, NamedSeries>> pairs =
        names
            .selectExpr("coalesce(cast(x as string), '')", "coalesce(cast(y as string), '')")
            .distinct()
            .javaRDD()
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getString(1)))
            .leftOuterJoin(series)
            .mapToPair(
                found -> new Tuple2<>(found._2()._1(), found._2()._2().or(absent(found._1()))))
            .leftOuterJoin(series)
            .map(found -> new Tuple2<>(found._2()._1(), found._2()._2().or(absent(found._1()))));
    JavaRDD<Row> errors =
        pairs
            .filter(pair -> !problem(pair).isEmpty())
            .map(
                pair ->
                    RowFactory.create(
                        pair._1().name(),
                        pair._2().name(),
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        problem(pair)));
    JavaRDD<Test> tests =
        pairs
            .filter(pair -> problem(pair).isEmpty())
            .flatMap(
                pair ->
                    Arrays.stream(Surrogate.values())
                        .map(kind -> new Test(pair._1(), pair._2(), kind))
                        .iterator());
    JavaPairRDD<List<String>, double[]> draws =
        tests
            .flatMapToPair(
                test ->
                    IntStream.iterate(0, from -> from < count, from -> from + PER_TASK)
                        .mapToObj(from -> new Tuple2<>(test, from))
                        .iterator())
            .repartition(4 * input.javaRDD().context().defaultParallelism())
            .flatMapToPair(
                run ->
                    SurrogateTest.of(factory.create(), count, seed)
                        .draw(
                            run._1().series(),
                            run._1().kind,
                            run._2(),
                            Math.min(count, run._2() + PER_TASK))
                        .stream()
                        .map(draw -> new Tuple2<>(run._1().key(), draw))
                        .iterator());
    JavaRDD<Row> bands =
        tests
            .keyBy(Test::key)
            .join(draws.groupByKey())
            .values()
            .flatMap(done -> rows(done._1(), done._2(), factory.create(), count, seed).iterator());
    return input.sparkSession().createDataFrame(bands.union(errors), SCHEMA);
  }

  private static NamedSeries absent(String name) {
    return new NamedSeries(name, new double[0], "There is no series of this name.");
  }

  private static String problem(Tuple2<NamedSeries, NamedSeries> pair) {
    NamedSeries culprit = pair._1().isSound() ? pair._2() : pair._1();
    if (!culprit.isSound()) {
      return culprit.name() + ": " + culprit.error();
    }
    return pair._1().values().length == pair._2().values().length
        ? ""
        : "The lengths are "
            + pair._1().values().length
            + " and "
            + pair._2().values().length
            + ", but must be equal.";
  }

  private static List<Row> rows(
      Test test, Iterable<double[]> draws, Analysis analysis, int count, long seed) {
    List<double[]> all = new ArrayList<>();
    draws.forEach(all::add);
    Result observed = analysis.analyze(test.x.values(), test.y.values());
    List<Row> rows = new ArrayList<>();
    for (Significance result :
        SurrogateTest.of(analysis, count, seed).summarise(test.series(), test.kind, all)) {
      double[] q = observed.method(result.method()).q();
      double[] scales = observed.method(result.method()).scales().values();
      rows.add(row(test, result, "width", Double.NaN, Double.NaN, result.width()));
      rows.add(row(test, result, "meanRho", 2, Double.NaN, result.meanRho()));
      IntStream.range(0, q.length)
          .forEach(k -> rows.add(row(test, result, "h", q[k], Double.NaN, result.h().get(k))));
      IntStream.range(0, scales.length)
          .forEach(i -> rows.add(row(test, result, "rho", 2, scales[i], result.rho().get(i))));
    }
    return rows;
  }

  private static Row row(
      Test test, Significance result, String statistic, double q, double scale, Band band) {
    List<@Nullable Object> cells =
        new ArrayList<>(
            List.of(
                test.x.name(),
                test.y.name(),
                test.kind.name().toLowerCase(Locale.ROOT),
                result.method(),
                statistic));
    DoubleStream.of(q, scale, band.observed(), band.low(), band.median(), band.high(), band.p())
        .forEach(value -> cells.add(NamedSeries.number(value)));
    cells.add(null);
    return RowFactory.create(cells.toArray());
  }
}
