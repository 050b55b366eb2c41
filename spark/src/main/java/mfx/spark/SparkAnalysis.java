package mfx.spark;

import java.io.Serializable;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.simulation.SurrogateTest;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Runs the library's own calls on blocks of series; Spark does the scheduling and the recovery.
 * Results do not depend on how the input is partitioned.
 *
 * <p>The input has a row for each series, with the columns {@code name} (a string) and {@code
 * values} (an array of numbers). A series that cannot be analysed gives one row with its name in
 * {@code x} and the reason in {@code error}. A missing number is null.
 */
public final class SparkAnalysis {
  /**
   * Builds the analysis. It runs on each executor, so {@link Analysis#defaults} there finds that
   * executor's own backend and config.
   */
  @FunctionalInterface
  public interface Factory extends Serializable {
    /** Returns the analysis. */
    Analysis create();
  }

  private final Factory factory;
  private final int blockSize;

  private SparkAnalysis(Factory factory, int blockSize) {
    this.factory = factory;
    this.blockSize = blockSize;
  }

  /** Returns a runner with blocks of 128 series. */
  public static SparkAnalysis of(Factory factory) {
    // Spark has given each task its cores.
    return new SparkAnalysis(() -> factory.create().withThreads(TaskContext.get().cpus()), 128);
  }

  /**
   * Sets how many series form a block. A task holds two blocks, and the results of all their pairs.
   */
  public SparkAnalysis withBlockSize(int size) {
    if (size < 1) {
      throw new InvalidInputException("The block size is " + size + ", but must be at least 1.");
    }
    return new SparkAnalysis(factory, size);
  }

  /**
   * Returns a row for each unordered pair and method, with x before y by name: {@code method, x, y,
   * q, scales, h, rho, error}.
   */
  public Dataset<Row> matrix(Dataset<Row> series) {
    return AllPairs.run(series, factory, blockSize, false);
  }

  /** Returns the same with only ρ at q = 2, which is much faster. */
  public Dataset<Row> correlations(Dataset<Row> series) {
    return AllPairs.run(series, factory, blockSize, true);
  }

  /**
   * Tests pairs against surrogates, as {@link SurrogateTest} with this count and seed does on one
   * machine.
   *
   * @param pairs the names to test, in the columns {@code x} and {@code y}
   * @return a row for each band: {@code x, y, surrogate, method, statistic, q, scale, observed,
   *     low, median, high, p, error}
   */
  public Dataset<Row> surrogates(Dataset<Row> series, Dataset<Row> pairs, int count, long seed) {
    return SurrogateRuns.run(series, pairs, factory, count, seed);
  }
}
