package mfx.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mfx.api.Advice;
import mfx.api.Analysis;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.commands.FlagWording;
import mfx.io.Align;
import mfx.io.SeriesReader;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import mfx.study.Quantity;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Runs the library's own calls on many series; Spark does the scheduling and the recovery. Results
 * do not depend on how the input is ordered or partitioned.
 *
 * <pre>{@code
 * SparkAnalysis.of(Analysis::defaults)
 *     .withReader(() -> SeriesReader.defaults().withBy("ticker").withTransform(Transform.LOG_RETURN))
 *     .correlations(prices);
 * }</pre>
 *
 * <p>The input is a long table, a wide one with a column of times, or a row for each series with
 * the columns {@code name} and {@code values} (an array of increments). A series that cannot be
 * analysed gives one row with its name and the reason in {@code error}. A missing number is null.
 *
 * <p>Settings that cannot work throw {@link InvalidInputException} before any task, and so does,
 * later, an input with no sound series.
 */
public final class SparkAnalysis {
  /**
   * Builds the analysis. It runs on each executor, so {@link Analysis#defaults} there finds that
   * executor's own backend and config. The driver calls it once, to check the settings.
   */
  @FunctionalInterface
  public interface Factory extends Serializable {
    /** {@return the analysis} */
    Analysis create();
  }

  /** Builds the reader, whose settings say where a table's series are and how to prepare them. */
  @FunctionalInterface
  public interface ReaderFactory extends Serializable {
    /** {@return the reader} */
    SeriesReader create();
  }

  private record Factories(Factory factory, @Nullable ReaderFactory readers, boolean flags)
      implements Recipe {
    @Override
    public Analysis analysis() {
      // Spark has given each task its cores.
      return factory.create().withThreads(cores());
    }

    private static int cores() {
      TaskContext task = TaskContext.get();
      return task == null ? 1 : task.cpus();
    }

    @Override
    public SeriesReader reader() {
      return (readers == null ? SeriesReader.defaults() : readers.create())
          .withChecksums(false)
          .withThreads(cores());
    }

    @Override
    public String spell(Advice advice) {
      return flags ? FlagWording.MFX.apply(advice) : advice.java();
    }
  }

  private final Factories recipe;
  private final int blockSize;
  private final List<Surrogate> kinds;
  private final List<Fit> fits;

  private final Align align;

  private SparkAnalysis(
      Factories recipe, int blockSize, List<Surrogate> kinds, List<Fit> fits, Align align) {
    this.align = align;
    this.recipe = recipe;
    this.blockSize = blockSize;
    this.kinds = kinds;
    this.fits = fits;
  }

  /**
   * Begins a job.
   *
   * @param factory builds the analysis on each executor
   * @return a runner with the default reader and tests
   */
  public static SparkAnalysis of(Factory factory) {
    return new SparkAnalysis(
        new Factories(factory, null, false), 0, List.of(), List.of(), Align.COMMON);
  }

  /** Returns a runner whose messages speak of flags. */
  static SparkAnalysis ofFlags(Factory factory) {
    return new SparkAnalysis(
        new Factories(factory, null, true), 0, List.of(), List.of(), Align.COMMON);
  }

  /**
   * Says how to read a long or a wide table. Its series are sorted, aligned and transformed as the
   * reader would treat a file's.
   *
   * @param reader builds the reader on each executor
   * @return the changed runner
   */
  public SparkAnalysis withReader(ReaderFactory reader) {
    return new SparkAnalysis(
        new Factories(recipe.factory, reader, recipe.flags), blockSize, kinds, fits, align);
  }

  /**
   * Sets how many series form a block. A task holds two blocks at a time, and the results of all
   * their pairs.
   *
   * @param size the series in a block. The default is at most 128, and fewer if cores would be
   *     idle.
   * @return the changed runner
   * @throws InvalidInputException if the size is below one
   */
  public SparkAnalysis withBlockSize(int size) {
    if (size < 1) {
      throw new InvalidInputException("The block size is " + size + ", but must be at least 1.");
    }
    return new SparkAnalysis(recipe, size, kinds, fits, align);
  }

  /**
   * Chooses the kinds of surrogate.
   *
   * @param chosen the kinds. The default is all that apply; but for pairs of ready-made arrays it
   *     is shuffled, IAAFT and unlinked.
   * @return the changed runner
   */
  public SparkAnalysis withTests(Surrogate... chosen) {
    return new SparkAnalysis(recipe, blockSize, Stream.of(chosen).distinct().toList(), fits, align);
  }

  /**
   * Gives {@link #each} a row for each of several fit ranges.
   *
   * @param ranges the ranges, which replace the analysis's own
   * @return the changed runner
   */
  public SparkAnalysis withFits(Fit... ranges) {
    return new SparkAnalysis(
        recipe, blockSize, kinds, Stream.of(ranges).distinct().toList(), align);
  }

  /**
   * Says on which times the pairs of a matrix are analysed.
   *
   * @param times with {@link Align#PAIRS}, every row has its own scales, and a pair that is too
   *     short has its reason in {@code error}
   * @return the changed runner
   */
  public SparkAnalysis withAlign(Align times) {
    return new SparkAnalysis(recipe, blockSize, kinds, fits, times);
  }

  Supplier<SeriesSet> table(Dataset<Row> input) {
    if (recipe.readers != null && Frames.holdsArrays(input)) {
      throw new InvalidInputException(
          "Ready-made arrays have no times, and are analysed as they are. Leave out the reader's"
              + " settings, or give a table with a row for each time.");
    }
    return () -> Frames.read(input, recipe);
  }

  Supplier<SeriesSet> csv(SparkSession spark, String path) {
    return () -> CsvFiles.read(spark, path, recipe);
  }

  /**
   * Analyses every unordered pair, with x before y by name. A time that one series lacks is dropped
   * from all, unless {@link #withAlign} says otherwise.
   *
   * @param series the input table
   * @return a row for each pair and method: {@code method, x, y, q, scales, h, rho, error,
   *     xWarnings, yWarnings, width}. From a long or a wide table, only each method's first pair
   *     has {@code q} and {@code scales}.
   */
  public Dataset<Row> matrix(Dataset<Row> series) {
    return pairs(table(series), false);
  }

  /**
   * Finds only ρ at q = 2 of every pair, which is much faster than {@link #matrix}.
   *
   * @param series the input table
   * @return the rows of {@link #matrix}, without exponents
   */
  public Dataset<Row> correlations(Dataset<Row> series) {
    return pairs(table(series), true);
  }

  Dataset<Row> pairs(Supplier<SeriesSet> input, boolean rhoOnly) {
    Rehearsal.run(recipe, List.of(), (analysis, noise) -> analysis.matrix(noise));
    return AllPairs.run(input.get(), recipe, blockSize, rhoOnly, align == Align.PAIRS);
  }

  /**
   * Analyses every series by itself, on all its own rows.
   *
   * @param series the input table
   * @return a row for each series, fit and method: {@code name, method, fitMin, fitMax, points,
   *     first, last, hurst, hError, hurstLow, hurstHigh, width, widthLow, widthHigh, h, memory,
   *     multifractal, warnings, error}, and then the other {@link Quantity quantities} of one
   *     series by their keys
   */
  public Dataset<Row> each(Dataset<Row> series) {
    return each(table(series), null);
  }

  /**
   * Analyses every series by itself, with intervals and a verdict.
   *
   * @param series the input table
   * @param count the surrogates of each kind
   * @param seed the seed of their random numbers
   * @return the rows of {@link #each(Dataset)}
   */
  public Dataset<Row> each(Dataset<Row> series, int count, long seed) {
    return each(table(series), new SurrogatePlan(count, seed, kinds));
  }

  Dataset<Row> each(Supplier<SeriesSet> input, @Nullable SurrogatePlan draws) {
    Rehearsal.run(
        recipe,
        fits,
        (base, noise) -> {
          Analysis analysis =
              base.withScalesFor(
                  fits.isEmpty() ? List.of(base.settings().fit()) : fits, noise.length());
          analysis.analyze(noise.select(0));
          if (draws != null) {
            draws.check(analysis, noise.select(0));
          }
        });
    return EachSeries.run(input.get(), recipe, fits.stream().map(Fit::toString).toList(), draws);
  }

  /**
   * Tests pairs against surrogates, as {@link SurrogateTest} with this count and seed does on one
   * machine. Each pair is aligned by itself.
   *
   * @param series the input table
   * @param pairs the names to test, in the columns {@code x} and {@code y}
   * @param count the surrogates of each kind
   * @param seed the seed of their random numbers
   * @return a row for each band or interval: {@code x, y, surrogate, method, statistic, q, scale,
   *     observed, low, median, high, p, error, xMemory, yMemory, linked, multifractal, warnings}
   */
  public Dataset<Row> surrogates(Dataset<Row> series, Dataset<Row> pairs, int count, long seed) {
    return surrogates(table(series), pairs, count, seed);
  }

  Dataset<Row> surrogates(Supplier<SeriesSet> input, Dataset<Row> pairs, int count, long seed) {
    FrameColumns.named(pairs.schema(), "x");
    FrameColumns.named(pairs.schema(), "y");
    List<Surrogate> chosen = new ArrayList<>(kinds);
    if (kinds.contains(Surrogate.SHORT_MEMORY) && !kinds.contains(Surrogate.SIGNS)) {
      chosen.add(Surrogate.SIGNS);
    }
    Rehearsal.run(recipe, List.of(), new SurrogatePlan(count, seed, kinds)::check);
    SeriesSet table = input.get();
    return SurrogateRuns.run(
        table,
        pairs,
        recipe,
        new SurrogatePlan(
            count,
            seed,
            !kinds.isEmpty()
                ? chosen
                : table.arrays() ? BandRows.FIRST_KINDS : List.of(Surrogate.values())));
  }
}
