package mfx.spark;

import static mfx.spark.Fixtures.analysis;
import static mfx.spark.Fixtures.numbers;
import static mfx.spark.Fixtures.session;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Config;
import mfx.api.InvalidInputException;
import mfx.api.PairMatrix;
import mfx.simulation.Band;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SurrogateTest;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Spark gives what one machine gives. */
@Timeout(300)
class SparkTest {
  private static final int COUNT = 11;
  private static final List<double[]> SERIES =
      IntStream.range(0, COUNT)
          .mapToObj(seed -> FractionalNoise.of(0.7).sample(400, seed).x())
          .toList();

  @TempDir Path folder;

  private static String name(int index) {
    return String.format("s%02d", index);
  }

  private static Dataset<Row> input(SparkSession spark, Row... more) {
    return spark.createDataFrame(
        Stream.concat(
                IntStream.range(0, COUNT).mapToObj(i -> RowFactory.create(name(i), SERIES.get(i))),
                Stream.of(more))
            .toList(),
        StructType.fromDDL("name string, values array<double>"));
  }

  private static void assertEveryPairOnce(Dataset<Row> result) {
    // toMap fails on a pair that comes twice.
    Map<String, Row> rows =
        result
            .where("error is null")
            .selectExpr("concat(method, x, y)", "h", "rho[2]")
            .collectAsList()
            .stream()
            .collect(Collectors.toMap(row -> row.getString(0), row -> row));
    assertEquals(COUNT * (COUNT - 1), rows.size());
    for (PairMatrix matrix : analysis().matrix(SERIES)) {
      for (PairMatrix.Entry pair : matrix.pairs()) {
        Row row = rows.get(matrix.method() + name(pair.x()) + name(pair.y()));
        assertArrayEquals(pair.h(), numbers(row.getList(1)), 1e-10);
        assertArrayEquals(pair.rho()[2], numbers(row.getList(2)), 1e-10);
      }
    }
  }

  @Test
  void anyPartitioningGivesTheSameRowsAndBadSeriesGiveErrors() {
    SparkSession spark = session("local[2]").getOrCreate();
    try {
      double[] holed = SERIES.get(0).clone();
      holed[5] = Double.NaN;
      Dataset<Row> input =
          input(
              spark,
              RowFactory.create("flat", new double[400]),
              RowFactory.create("holed", holed),
              RowFactory.create("null", null),
              RowFactory.create("short", Arrays.copyOf(SERIES.get(0), 300)),
              RowFactory.create("twin", SERIES.get(0)),
              RowFactory.create("twin", SERIES.get(1)));
      SparkAnalysis runner = SparkAnalysis.of(Fixtures::analysis).withBlockSize(5);
      Dataset<Row> result = runner.matrix(input.repartition(7)).cache();
      assertEveryPairOnce(result);
      assertEquals(
          Set.copyOf(result.toJSON().collectAsList()),
          Set.copyOf(runner.matrix(input.coalesce(1)).toJSON().collectAsList()));
      Map<String, String> errors =
          result.where("error is not null").collectAsList().stream()
              .collect(Collectors.toMap(row -> row.getString(1), row -> row.getString(7)));
      assertEquals(5, errors.size());
      Map.of(
              "flat",
              "constant",
              "holed",
              "[5] is NaN",
              "null",
              "null",
              "short",
              "300 points",
              "twin",
              "Several")
          .forEach(
              (series, cause) ->
                  assertTrue(errors.get(series).contains(cause), errors.get(series)));
      assertThrows(InvalidInputException.class, () -> runner.matrix(input.drop("name")));
    } finally {
      spark.stop();
    }
  }

  @Test
  void surrogatesEqualThoseOfOneMachine() {
    SparkSession spark = session("local[2]").getOrCreate();
    try {
      Dataset<Row> pairs =
          spark.sql("select * from values ('s03', 's01'), ('s00', 'nobody') as t(x, y)");
      Dataset<Row> result =
          SparkAnalysis.of(Fixtures::analysis)
              .surrogates(input(spark).repartition(4), pairs, 70, 9)
              .cache();
      assertEquals(
          "nobody: There is no series of this name.",
          result.where("error is not null").first().getString(12));
      Set<String> expected =
          SurrogateTest.of(analysis(), 70, 9).run(List.of(SERIES.get(3), SERIES.get(1))).stream()
              .map(test -> test.surrogate() + test.method() + test.h().get(0))
              .collect(Collectors.toSet());
      assertEquals(
          expected,
          result.where("statistic = 'h' and q = -2").collectAsList().stream()
              .map(
                  row ->
                      row.getString(2).toUpperCase(Locale.ROOT)
                          + row.getString(3)
                          + new Band(
                              row.getDouble(7),
                              row.getDouble(8),
                              row.getDouble(9),
                              row.getDouble(10),
                              row.getDouble(11)))
              .collect(Collectors.toSet()));
    } finally {
      spark.stop();
    }
  }

  @Test
  void theJobReadsAndWritesParquetAndNeverOverwrites() {
    String in = folder.resolve("in").toString();
    List<String> args =
        List.of(
            "matrix",
            in,
            folder.resolve("out").toString(),
            "--method",
            "centered",
            "--method",
            "dfa",
            "--q",
            "-2,2,3");
    input(session("local[2]").getOrCreate()).write().parquet(in);
    SparkJob.run(args);
    assertEveryPairOnce(session("local[2]").getOrCreate().read().parquet(args.get(2)));
    assertTrue(
        assertThrows(InvalidInputException.class, () -> SparkJob.run(args))
            .getMessage()
            .contains("already exists"));
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () ->
                    SparkJob.run(
                        List.of(
                            "matrix", in, folder.resolve("other").toString(), "--cross", "sum")))
            .getMessage()
            .contains("abs, cov, signed"));
  }

  @Test
  @Tag("long")
  void aFailedTaskInASeparateExecutorLosesAndDoublesNothing() throws IOException {
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    SparkSession spark =
        session("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.executorEnv.MFX_CPU_SIMD", "off")
            .getOrCreate();
    try {
      String notes = Files.createDirectory(folder.resolve("notes")).toString();
      Dataset<Row> result =
          SparkAnalysis.of(
                  () -> {
                    note(
                        notes,
                        ProcessHandle.current().pid()
                            + " "
                            + SparkEnv.get().executorId()
                            + " "
                            + Config.load().get("mfx.cpu.simd").orElse("unset"));
                    return analysis();
                  })
              .withBlockSize(4)
              .matrix(input(spark).repartition(3));
      AtomicInteger written = new AtomicInteger();
      result
          .map(
              (MapFunction<Row, Row>)
                  row -> {
                    // The task dies with some of its rows already written.
                    if (TaskContext.get().partitionId() == 1
                        && TaskContext.get().attemptNumber() == 0
                        && written.incrementAndGet() == 10) {
                      note(notes, "failed");
                      throw new IllegalStateException("planted");
                    }
                    return row;
                  },
              Encoders.row(result.schema()))
          .write()
          .parquet(folder.resolve("out").toString());
      assertEveryPairOnce(spark.read().parquet(folder.resolve("out").toString()));
      List<String> seen = new ArrayList<>(List.of(new File(notes).list()));
      assertTrue(
          seen.remove("failed")
              && seen.remove(ProcessHandle.current().pid() + " driver unset")
              && !seen.isEmpty(),
          seen.toString());
      seen.forEach(
          executor ->
              assertTrue(
                  executor.matches("\\d+ \\d+ off")
                      && !executor.startsWith(ProcessHandle.current().pid() + " "),
                  executor));
    } finally {
      spark.stop();
    }
  }

  private static void note(String folder, String name) {
    try {
      Files.write(Path.of(folder, name), new byte[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
