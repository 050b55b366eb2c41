package mfx.spark;

import static mfx.spark.Fixtures.analysis;
import static mfx.spark.Fixtures.numbers;
import static mfx.spark.Fixtures.session;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.PairMatrix;
import mfx.api.Scales;
import mfx.io.Align;
import mfx.io.Input;
import mfx.io.Missing;
import mfx.io.Reading;
import mfx.io.SeriesReader;
import mfx.io.Transform;
import mfx.simulation.FractionalNoise;
import mfx.simulation.Inference;
import mfx.simulation.Statistic;
import mfx.simulation.SurrogateTest;
import mfx.text.Words;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long and wide tables, in any order, give what the reader of files gives for the tidy file. */
@Timeout(300)
class FramesTest {
  private static final List<String> NAMES = List.of("a.b", "b`c", "c", "d");
  private static final SparkAnalysis RUNNER = SparkAnalysis.of(Fixtures::analysis);

  @TempDir static Path folder;
  private static Path tidy;
  private static List<Row> shuffled;

  private static SeriesReader reader() {
    return SeriesReader.defaults()
        .withBy("id")
        .withValue("price")
        .withTransform(Transform.LOG_RETURN);
  }

  /** The spans differ. One series lacks some rows, one has empty cells, and one a code. */
  @BeforeAll
  static void prices() throws IOException {
    shuffled = new ArrayList<>();
    StringBuilder csv = new StringBuilder("id,day,price\n");
    double[] market = FractionalNoise.of(0.6).sample(700, 99).x();
    for (int k = 0; k < NAMES.size(); k++) {
      double[] own = FractionalNoise.of(0.6).sample(700, k).x();
      double price = 50;
      for (int t = 20 * k; t < 700 - 7 * k; t++) {
        price *= Math.exp(0.01 * (market[t] + 0.5 * own[t]));
        Double cell =
            k == 2 && t % 90 == 0 ? null : Double.valueOf(k == 3 && t == 300 ? -999 : price);
        if (k != 1 || t % 50 != 0) {
          LocalDate day = LocalDate.of(2020, 1, 1).plusDays(t);
          shuffled.add(RowFactory.create(NAMES.get(k), day.toString(), cell));
          csv.append(NAMES.get(k))
              .append(',')
              .append(day)
              .append(',')
              .append(cell == null ? "" : cell)
              .append('\n');
        }
      }
    }
    Collections.shuffle(shuffled, new Random(1));
    tidy = Files.writeString(folder.resolve("tidy.csv"), csv);
  }

  @AfterAll
  static void stop() {
    spark().stop();
  }

  private static SparkSession spark() {
    return session("local[2]")
        .config("spark.sql.session.timeZone", "Asia/Tokyo")
        .config("spark.default.parallelism", 1)
        .getOrCreate();
  }

  private static Dataset<Row> table() {
    return spark()
        .createDataFrame(shuffled, StructType.fromDDL("id string, day string, price double"))
        .repartition(3);
  }

  private static List<Row> assertMatrix(SeriesReader reader, Dataset<Row> result) {
    List<Row> rows = result.sort("method", "x", "y").collectAsList();
    List<PairMatrix> matrices = analysis().matrix(reader.readAll(tidy));
    assertEquals(12, rows.size(), rows.toString());
    for (int i = 0; i < rows.size(); i++) {
      PairMatrix matrix = matrices.get(i < 6 ? 1 : 0);
      PairMatrix.Entry pair = matrix.pairs().get(i % 6);
      Row row = rows.get(i);
      assertEquals(
          List.of(matrix.method(), NAMES.get(pair.x()), NAMES.get(pair.y())),
          List.of(row.get(0), row.get(1), row.get(2)));
      assertArrayEquals(pair.h(), numbers(row.getList(5)), 1e-10);
      assertArrayEquals(
          i % 6 == 0 ? matrix.scales().values() : null,
          row.isNullAt(4) ? null : numbers(row.getList(4)));
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cast(day as date)",
        "cast(day as timestamp_ntz)",
        "date_format(day, 'dd/MM/yyyy')",
        "datediff(day, '2020-01-01')"
      })
  void aShuffledLongTableInAnySpellingOfTime(String time) {
    assertMatrix(
        reader(),
        RUNNER
            .withReader(() -> reader().withTime("t"))
            .matrix(table().selectExpr("id", time + " as t", "price")));
  }

  @Test
  void aWideTableWithItsWarnings() {
    Dataset<Row> wide =
        table().groupBy(functions.to_date(functions.col("day"))).pivot("id").max("price");
    List<Row> rows =
        assertMatrix(
            reader(),
            RUNNER
                .withReader(() -> SeriesReader.defaults().withTransform(Transform.LOG_RETURN))
                .matrix(wide));
    assertTrue(
        rows.get(2).getList(9).containsAll(List.of("missing-code", "rows-dropped")),
        rows.get(2).toString());
    assertFalse(rows.get(2).getList(8).contains("missing-code"));
    assertFalse(rows.get(2).json().contains("time-gaps"));
  }

  @Test
  void theJobReadsPartitionColumnsFromTheFolders() {
    // The folder above the input looks like a partition, but is none.
    String in = folder.resolve("id=above").resolve("by-id").toString();
    String out = folder.resolve("by-id-out").toString();
    table()
        .selectExpr("*", "year(day) as year")
        .repartition(1)
        .write()
        .partitionBy("year", "id")
        .option("header", true)
        .csv(in);
    SparkJob.run(
        List.of(
            "matrix",
            in,
            out,
            "--by",
            "id",
            "--transform",
            "log-return",
            "--method",
            "centered",
            "--method",
            "dfa",
            "--q",
            "-2,2,3"));
    assertMatrix(reader(), spark().read().parquet(out));
  }

  @Test
  void noRowsAndAnOldSparkAreErrors() {
    SparkAnalysis runner = RUNNER.withReader(FramesTest::reader);
    Dataset<Row> empty =
        table().selectExpr("id", "cast(day as date)", "price").where("id = 'nobody'");
    assertTrue(
        assertThrows(InvalidInputException.class, () -> runner.each(empty))
            .getMessage()
            .startsWith("There is no series"));
    assertTrue(
        assertThrows(InvalidInputException.class, () -> runner.matrix(empty))
            .getMessage()
            .startsWith("There is no pair"));
    assertTrue(
        assertThrows(InvalidInputException.class, () -> Rehearsal.requireSupported("3.5.1"))
            .getMessage()
            .contains("needs Spark 4"));
  }

  /** The hours span both zones' changes of clock in spring. */
  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/New_York", "Europe/Berlin"})
  void noTypeOfTimeDependsOnTheSessionsZone(String zone) {
    SparkSession session = spark().newSession();
    session.conf().set("spark.sql.session.timeZone", zone);
    long start = LocalDate.of(2024, 3, 1).toEpochDay() * 86_400_000_000L;
    Map<String, Long> steps =
        Map.of(
            "timestamp_ntz'2024-03-01 00:00:00' + make_dt_interval(0, 0, 0, 3600.25) * id",
            3_600_250_000L,
            "timestamp_micros(" + start + " + id * 3600000000)",
            3_600_000_000L,
            "date_add(date'2024-03-01', int(id))",
            86_400_000_000L);
    steps.forEach(
        (time, step) -> {
          Dataset<Row> times = session.range(900).selectExpr(time + " as t");
          TimeColumns clock =
              TimeColumns.of(times, List.of(times.schema().fields()), SeriesReader.defaults());
          assertEquals(
              LongStream.range(0, 900).mapToObj(i -> start + i * step).toList(),
              times.selectExpr(clock.expressions().get(0)).collectAsList().stream()
                  .map(clock::micros)
                  .toList(),
              time);
        });
  }

  @Test
  void pairsAreAlignedByThemselvesOnRequest() {
    Dataset<Row> listed =
        table().where("(id != 'a.b' or day < '2020-11-01') and (id != 'd' or day > '2020-12-01')");
    SparkAnalysis runner = RUNNER.withReader(() -> reader().withTime("day")).withBlockSize(3);
    assertTrue(
        assertThrows(InvalidInputException.class, () -> runner.matrix(listed))
            .getMessage()
            .contains("withAlign(Align.PAIRS)"));
    List<Row> rows =
        runner
            .withAlign(Align.PAIRS)
            .matrix(listed)
            .where("method is null or method like 'dfa%'")
            .sort("x", "y")
            .collectAsList();
    assertEquals(6, rows.size());
    assertTrue(rows.get(2).<String>getAs("error").contains("no date in common"));
    assertArrayEquals(
        analysis().analyze(reader().withX("b`c").withY("c").read(tidy)).method("dfa").xy().h(),
        numbers(rows.get(3).getList(5)),
        1e-8);
  }

  @Test
  void theJobReadsAFolderOfCsvAndInterpolates() {
    String in = folder.resolve("parts").toString();
    String out = folder.resolve("out").toString();
    table().write().option("header", true).option("sep", ";").csv(in);
    SparkJob.run(
        List.of(
            "matrix",
            in,
            out,
            "--by",
            "id",
            "--transform",
            "log-return",
            "--missing",
            "interpolate",
            "--method",
            "centered",
            "--method",
            "dfa",
            "--q",
            "-2,2,3"));
    assertMatrix(reader().withMissing(Missing.INTERPOLATE), spark().read().parquet(out));
  }

  @Test
  void eachSeriesKeepsItsOwnRowsAndABadOneGetsItsReason() {
    Dataset<Row> input =
        table()
            .union(
                table()
                    .where("id = 'c'")
                    .selectExpr("'twice'", "explode(array(day, day))", "price"));
    List<Row> rows =
        RUNNER
            .withReader(() -> reader().withTime("day"))
            .each(input, 39, 5)
            .where("method is null or method like 'dfa%'")
            .sort("name")
            .collectAsList();
    List<Reading> readings = reader().readEach(Input.of(tidy));
    for (int i = 0; i < NAMES.size(); i++) {
      Inference expected = SurrogateTest.of(analysis(), 39, 5).infer(readings.get(i).data());
      Row row = rows.get(i);
      assertEquals(readings.get(i).data().length(), row.<Integer>getAs("points"));
      assertEquals(
          expected.result().method("dfa").xx().h(3),
          row.<Double, Double>getJavaMap(row.fieldIndex("h")).get(3.0),
          1e-12);
      assertEquals(
          expected.intervals("dfa", Statistic.HURST).get(0).low(),
          row.<Double>getAs("hurstLow"),
          1e-12);
      assertEquals(Words.of(expected.verdict().x()), row.getAs("memory"));
    }
    assertTrue(rows.get(3).json().contains("missing-code"));
    assertTrue(
        rows.get(4).<String>getAs("error").contains("2 values at 2020-02-10"), rows.get(4).json());
  }

  @Test
  void aPairIsAlignedByItselfAndGetsIntervalsAndAVerdict() {
    Inference expected =
        SurrogateTest.of(analysis(), 39, 5).infer(reader().withX("d").withY("c").read(tidy));
    Row row =
        RUNNER
            .withReader(() -> reader().withTime("day"))
            .surrogates(table(), spark().sql("select 'd' as x, 'c' as y"), 39, 5)
            .where("surrogate = 'interval' and statistic = 'meanRho' and method like 'dfa%'")
            .first();
    assertEquals(
        expected.intervals("dfa", Statistic.MEAN_RHO).get(0).high(),
        row.<Double>getAs("high"),
        1e-12);
    assertEquals(
        List.of(true, Words.of(expected.verdict().y())),
        List.of(row.getAs("linked"), row.getAs("yMemory")));
  }

  @Test
  void badSettingsFailBeforeAnyTask() {
    Dataset<Row> table = table();
    spark().sparkContext().setJobGroup("bad", "bad settings", false);
    for (SparkAnalysis.Factory factory :
        List.<SparkAnalysis.Factory>of(
            () -> analysis().withMethods("dfa:order=99"),
            () -> analysis().withMethods("nothing"),
            () -> analysis().withScales(Scales.of(2, 3)).withMethods("dfa:order=3"),
            () -> analysis().withFit(Fit.between(21, 22)))) {
      assertThrows(
          InvalidInputException.class,
          () -> SparkAnalysis.of(factory).withReader(() -> reader().withTime("day")).matrix(table));
    }
    assertThrows(
        InvalidInputException.class,
        () -> RUNNER.withReader(() -> reader().withTime("when")).each(table));
    assertEquals(0, spark().sparkContext().statusTracker().getJobIdsForGroup("bad").length);
    spark().sparkContext().clearJobGroup();
    assertTrue(
        assertThrows(
                InvalidInputException.class,
                () ->
                    SparkAnalysis.of(() -> analysis().withScales(Scales.of(900, 1000)))
                        .withReader(() -> reader().withTime("day"))
                        .matrix(table))
            .getMessage()
            .startsWith("No series could be analysed"));
  }

  @Test
  void aSeriesIsValidatedOnceAndTheTasksFollowTheCluster() {
    LongAccumulator validations = spark().sparkContext().longAccumulator();
    Dataset<Row> many =
        spark()
            .sql(
                "select cast(id as string) as name, transform(sequence(1, 200), i -> sin(i * i *"
                    + " (id + 1))) as values from range(100)");
    Dataset<Row> result =
        SparkAnalysis.of(
                () ->
                    analysis()
                        .withProgress(
                            share ->
                                validations.add(share == 1 && TaskContext.get() != null ? 1 : 0)))
            .withBlockSize(100)
            .correlations(many);
    assertEquals(100, validations.value());
    assertEquals(
        12,
        SparkAnalysis.of(() -> analysis().withFit(Fit.between(8, 16)))
            .matrix(many.limit(4))
            .count());
    assertEquals(100 * 99, result.count());
    // The one more is the analysis of the only block.
    assertEquals(101, validations.value());
    assertEquals(SeriesSet.tasks(spark()) + 1, RUNNER.correlations(many).rdd().getNumPartitions());
  }

  @Test
  void aCsvColumnWithNoValueGetsItsReason() throws IOException {
    StringBuilder csv = new StringBuilder("day,a,none,b,blank\n");
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      csv.append(LocalDate.of(2020, 1, 1).plusDays(i) + "," + random.nextGaussian() + ",NA,")
          .append(random.nextGaussian() + ",\n");
    }
    String in = Files.writeString(folder.resolve("empty-column.csv"), csv).toString();
    String out = folder.resolve("empty-column").toString();
    SparkJob.run(List.of("each", in, out, "--method", "dfa"));
    assertEquals(
        List.of("blank", "none"),
        spark()
            .read()
            .parquet(out)
            .where("error like '%missing%'")
            .orderBy("name")
            .collectAsList()
            .stream()
            .map(row -> row.<String>getAs("name"))
            .toList());
    SparkJob.run(List.of("matrix", in, out + "-pairs", "--method", "dfa"));
    assertEquals(
        1,
        spark()
            .read()
            .parquet(out + "-pairs")
            .where("x = 'a' and y = 'b' and coalesce(error, '') = ''")
            .count());
  }
}
