package mfx.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import mfx.api.Analysis;
import mfx.api.Cross;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.Scales;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The entry point for {@code spark-submit}: Parquet in, Parquet out. Without a master it runs in
 * local mode. It never overwrites.
 */
public final class SparkJob {
  private static final String USAGE =
      """
      Usage: spark-submit mfx-spark-job.jar matrix|correlations|surrogates SERIES OUTPUT [options]
        --method M (repeats)  --q -4,0,2  --scales 16,32,64  --fit MIN:MAX|all|auto
        --cross abs|cov|signed  --mean remove|keep  --block 128
        for surrogates: --pairs PAIRS  --surrogates 199  --seed 1\
      """;
  private static final List<String> OPTIONS =
      List.of(
          "--method",
          "--q",
          "--scales",
          "--fit",
          "--cross",
          "--mean",
          "--block",
          "--pairs",
          "--surrogates",
          "--seed");

  private SparkJob() {}

  /** Runs a job, and exits with 2 for bad input or usage. */
  public static void main(String[] args) {
    try {
      run(List.of(args));
    } catch (InvalidInputException e) {
      System.err.println("mfx: " + e.getMessage());
      System.exit(2);
    }
  }

  static void run(List<String> args) {
    if (args.size() < 3
        || args.size() % 2 == 0
        || !List.of("matrix", "correlations", "surrogates").contains(args.get(0))) {
      throw new InvalidInputException(USAGE);
    }
    HashMap<String, String> options = new HashMap<>();
    for (int i = 3; i < args.size(); i += 2) {
      if (!OPTIONS.contains(args.get(i))) {
        throw new InvalidInputException("There is no option " + args.get(i) + ".\n" + USAGE);
      }
      boolean repeats = args.get(i).equals("--method");
      options.merge(
          args.get(i),
          args.get(i + 1),
          (earlier, later) -> repeats ? earlier + " " + later : later);
    }
    if (args.get(0).equals("surrogates") != options.containsKey("--pairs")) {
      throw new InvalidInputException("--pairs goes with surrogates, which needs it.\n" + USAGE);
    }
    analysis(options);
    SparkAnalysis runner =
        SparkAnalysis.of(() -> analysis(options))
            .withBlockSize(option(options, "--block", "128", Integer::parseInt));
    int count = option(options, "--surrogates", "199", Integer::parseInt);
    long seed = option(options, "--seed", "1", Long::parseLong);
    SparkSession spark =
        SparkSession.builder()
            .config(
                new SparkConf()
                    .setIfMissing("spark.master", "local[*]")
                    .setIfMissing("spark.app.name", "mfx"))
            .getOrCreate();
    try {
      Dataset<Row> series = spark.read().parquet(args.get(1));
      Dataset<Row> result =
          switch (args.get(0)) {
            case "matrix" -> runner.matrix(series);
            case "correlations" -> runner.correlations(series);
            default ->
                runner.surrogates(
                    series, spark.read().parquet(options.get("--pairs")), count, seed);
          };
      result.write().parquet(args.get(2));
    } catch (Exception e) {
      // Scala throws this checked exception without declaring it.
      if (e instanceof AnalysisException paths) {
        throw new InvalidInputException(
            paths.getSimpleMessage().replaceFirst("(?s)(?<=\\.)\\s.*", "")
                + " The inputs must be Parquet, and the output a new path.");
      }
      throw e;
    } finally {
      spark.stop();
    }
  }

  private static <T> T option(
      Map<String, String> options, String name, String fallback, Function<String, T> parser) {
    try {
      return parser.apply(options.getOrDefault(name, fallback));
    } catch (InvalidInputException e) {
      throw e;
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new InvalidInputException(name + " cannot be '" + options.get(name) + "'.\n" + USAGE);
    }
  }

  private static Analysis analysis(Map<String, String> options) {
    Analysis analysis =
        Analysis.defaults()
            .withCross(
                option(
                    options,
                    "--cross",
                    "abs",
                    text -> Cross.valueOf(text.toUpperCase(Locale.ROOT))))
            .withMean(
                option(
                    options,
                    "--mean",
                    "remove",
                    text -> Mean.valueOf(text.toUpperCase(Locale.ROOT))))
            .withFit(option(options, "--fit", "default", Fit::parse));
    if (options.containsKey("--method")) {
      analysis = analysis.withMethods(option(options, "--method", "", text -> text.split(" ")));
    }
    if (options.containsKey("--q")) {
      analysis =
          analysis.withQ(
              option(
                  options,
                  "--q",
                  "",
                  text ->
                      Arrays.stream(text.split(",")).mapToDouble(Double::parseDouble).toArray()));
    }
    return options.containsKey("--scales")
        ? analysis.withScales(option(options, "--scales", "", Scales::parse))
        : analysis;
  }
}
