package mfx.spark;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.commands.AnalysisOptions;
import mfx.commands.Args;
import mfx.commands.Flag;
import mfx.commands.FlagWording;
import mfx.commands.SeriesOptions;
import mfx.commands.TestOptions;
import mfx.io.Align;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The entry point for {@code spark-submit}: Parquet or CSV in, Parquet out. Without a master it
 * runs in local mode. It never overwrites.
 */
public final class SparkJob {
  private static final String PROGRAM = "spark-submit mfx-spark-job.jar";
  private static final List<String> JOBS = List.of("matrix", "correlations", "each", "surrogates");
  private static final String USAGE =
      "Usage: " + PROGRAM + " " + String.join("|", JOBS) + " SERIES OUTPUT [options]";

  private static final List<Flag> READING =
      Flag.all(List.of(SeriesOptions.MANY_COLUMNS), SeriesOptions.ROWS);
  private static final List<Flag> FLAGS =
      Flag.all(
          READING,
          AnalysisOptions.MATHEMATICS,
          TestOptions.FLAGS,
          List.of(
              AnalysisOptions.BOXES,
              AnalysisOptions.BACKEND,
              SeriesOptions.ALIGN,
              new Flag(
                  "pairs",
                  "PAIRS",
                  "For surrogates: a table of the names to test, in the columns x and y."),
              new Flag(
                  "block",
                  "N",
                  "The series in a block. Default: at most 128, and fewer if cores would be"
                      + " idle.")));

  private SparkJob() {}

  /**
   * Runs a job, and exits with the code 2 for bad input or usage.
   *
   * @param args the job's name, its paths and its options
   */
  public static void main(String[] args) {
    try {
      if (List.of(args).contains("--help")) {
        System.out.print(USAGE + "\n\n" + Flag.help(FLAGS));
      } else {
        run(List.of(args));
      }
    } catch (InvalidInputException | PluginException e) {
      System.err.println(
          "mfx: "
              + (e instanceof InvalidInputException input
                  ? input.message(new FlagWording(PROGRAM))
                  : e.getMessage()));
      System.exit(e instanceof InvalidInputException ? 2 : 1);
    }
  }

  private static Args parse(List<String> words) {
    return new Args(words, FLAGS, Map.of());
  }

  /**
   * Returns a runner that sends the executors only the words of the command line, so that each
   * executor reads its own config.
   */
  private static SparkAnalysis runner(List<String> words, Args args) {
    SparkAnalysis runner =
        SparkAnalysis.ofFlags(() -> AnalysisOptions.analysis(parse(words), warning -> {}))
            .withTests(TestOptions.kinds(args));
    AnalysisOptions.analysis(args, line -> System.err.println(line.text(FlagWording.MFX)));
    SeriesOptions.reader(args, false);
    runner =
        READING.stream().anyMatch(flag -> args.has(flag.name()))
            ? runner.withReader(() -> SeriesOptions.reader(parse(words), false))
            : runner;
    runner = args.has("block") ? runner.withBlockSize(args.integer("block", 0)) : runner;
    return runner
        .withAlign(args.choice("align", Align.COMMON))
        .withFits(args.all("fit").stream().map(Fit::parse).toArray(Fit[]::new));
  }

  static void run(List<String> words) {
    if (words.isEmpty() || !JOBS.contains(words.get(0))) {
      throw new InvalidInputException(USAGE + "\n--help lists the options.");
    }
    String job = words.get(0);
    Args args = parse(words);
    List<String> paths = args.operands(2, 2, "the series and the output");
    if (job.equals("surrogates") != args.has("pairs")) {
      throw args.misuse("--pairs goes with surrogates, which needs it.");
    }
    if (args.has("tests")
        && !job.equals("surrogates")
        && !(job.equals("each") && args.has("surrogates"))) {
      throw args.misuse("--tests goes with surrogates, or with each and --surrogates.");
    }
    if (!job.equals("each") && new HashSet<>(args.all("fit")).size() > 1) {
      System.err.println("warning: this job takes one --fit. Only the last counts.");
    }
    if (args.has("surrogates") && List.of("matrix", "correlations").contains(job)) {
      System.err.println(
          "warning: this job tests no pair, so --surrogates is not used. The job surrogates tests"
              + " the pairs that it is given.");
    }
    if (args.has("align") && !List.of("matrix", "correlations").contains(job)) {
      throw args.misuse("--align goes with matrix or correlations.");
    }
    Rehearsal.requireSupported(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    args.warnOfRepeats(line -> System.err.println(line.text(FlagWording.MFX)));
    SparkAnalysis runner = runner(List.copyOf(words), args);
    int count = args.integer("surrogates", job.equals("each") ? 0 : 199);
    long seed = args.seed();
    SparkSession spark =
        SparkSession.builder()
            .config(
                new SparkConf()
                    .setIfMissing("spark.master", "local[*]")
                    .setIfMissing("spark.app.name", "mfx"))
            .getOrCreate();
    try {
      Storage storage = new Storage(spark);
      storage.requireNew(paths.get(1));
      Supplier<SeriesSet> series =
          storage.isParquet(paths.get(0))
              ? () -> runner.table(spark.read().parquet(paths.get(0))).get()
              : runner.csv(spark, paths.get(0));
      Dataset<Row> result =
          switch (job) {
            case "each" ->
                runner.each(
                    series,
                    count == 0
                        ? null
                        : new SurrogatePlan(count, seed, List.of(TestOptions.kinds(args))));
            case "surrogates" ->
                runner.surrogates(
                    series, storage.read(requireNonNull(args.text("pairs"))), count, seed);
            default -> runner.pairs(series, job.equals("correlations"));
          };
      result.write().parquet(paths.get(1));
    } catch (Exception e) {
      // Scala throws this checked exception without declaring it.
      if (e instanceof AnalysisException refusal) {
        throw new InvalidInputException(
            refusal.getSimpleMessage().replaceFirst("(?s)(?<=\\.)\\s.*", "")
                + " The inputs must be Parquet or CSV, and the output a new path.",
            e);
      }
      throw e;
    } finally {
      spark.stop();
    }
  }
}
