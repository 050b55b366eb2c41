package mfx.spark;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import mfx.api.Analysis;
import mfx.io.SeriesReader;
import mfx.io.Transform;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Prints the Spark table of docs/performance.md, from two executor JVMs of one core each. Run it
 * through scripts/benchmark.
 */
public final class ClusterTrial {
  private static final SparkAnalysis RUNNER =
      SparkAnalysis.of(() -> Analysis.defaults().withMethods("dfa"))
          .withReader(() -> SeriesReader.defaults().withBy("id").withTransform(Transform.DIFF));

  private ClusterTrial() {}

  public static void main(String[] args) {
    SparkSession spark =
        Fixtures.session("local-cluster[2,1,4096]")
            .config("spark.executor.memory", "4g")
            .config("spark.executor.extraJavaOptions", "--add-modules=jdk.incubator.vector")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    try {
      String small = table(spark, 200, args[0]);
      String large = table(spark, 2000, args[0]);
      String out = args[0] + "/out";
      System.out.println("| Job | 200 series, s | 2,000 series, s | Growth |\n|---|---|---|---|");
      for (String name : List.of("each", "correlations")) {
        UnaryOperator<Dataset<Row>> job = name.equals("each") ? RUNNER::each : RUNNER::correlations;
        seconds(spark, job, small, out);
        double few = seconds(spark, job, small, out);
        double many = seconds(spark, job, large, out);
        System.out.printf(
            Locale.ROOT, "| %s | %.1f | %.1f | %.1f× |%n", name, few, many, many / few);
      }
      String whole = digest(spark, out);
      UnaryOperator<Dataset<Row>> interrupted =
          input -> {
            Dataset<Row> pairs = RUNNER.correlations(input);
            CompletableFuture.delayedExecutor(4, TimeUnit.SECONDS)
                .execute(ClusterTrial::killAnExecutor);
            return pairs;
          };
      double killed = seconds(spark, interrupted, large, out);
      System.out.printf(
          Locale.ROOT,
          "%nWith an executor killed: %.1f s. Rows and checksum: %s, against %s.%n",
          killed,
          digest(spark, out),
          whole);
    } finally {
      spark.stop();
    }
  }

  /** Writes a long table of 2,500 days, in no order. */
  private static String table(SparkSession spark, int count, String folder) {
    String path = folder + "/" + count;
    spark
        .range(2500L * count)
        .selectExpr(
            "id div 2500 as id",
            "date_add('2010-01-01', cast(id % 2500 as int)) as day",
            "randn(1) as price")
        .repartition(8)
        .write()
        .parquet(path);
    return path;
  }

  private static double seconds(
      SparkSession spark, UnaryOperator<Dataset<Row>> job, String in, String out) {
    long start = System.nanoTime();
    job.apply(spark.read().parquet(in)).write().mode("overwrite").parquet(out);
    return (System.nanoTime() - start) / 1e9;
  }

  private static String digest(SparkSession spark, String out) {
    return spark
        .read()
        .parquet(out)
        .selectExpr("count(*)", "bit_xor(xxhash64(x, y, rho))")
        .first()
        .toString();
  }

  /** The executors are this process's own children. */
  private static void killAnExecutor() {
    ProcessHandle executor =
        ProcessHandle.current()
            .children()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .findFirst()
            .orElseThrow();
    System.out.println("Killed an executor: " + executor.destroyForcibly());
  }
}
