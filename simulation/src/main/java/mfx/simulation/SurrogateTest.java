package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;

/**
 * Tests whether a result could be chance, by putting surrogates through the very same analysis.
 *
 * <pre>{@code
 * List<Significance> tests = SurrogateTest.of(Analysis.defaults(), 199, 1).run(List.of(x, y));
 * }</pre>
 *
 * <p>It uses the analysis's backend, threads and cancellation. The result depends only on the data,
 * the settings and the seed.
 */
public final class SurrogateTest {
  /** The fewest surrogates with which a two-sided p can reach 0.05. */
  public static final int ENOUGH = 39;

  /** The most surrogates of one kind. */
  public static final int MAX_COUNT = 100_000;

  private static final int POINTS_PER_BATCH = 1 << 22;
  private static final int MAX_BATCH = 32;

  private final Analysis analysis;
  private final int count;
  private final long seed;
  private final DoubleConsumer progress;

  private SurrogateTest(Analysis analysis, int count, long seed, DoubleConsumer progress) {
    this.analysis = analysis;
    this.count = count;
    this.seed = seed;
    this.progress = progress;
  }

  /**
   * Returns a test with {@code count} surrogates of each kind. For a pair, the analysis must
   * include q = 2.
   */
  public static SurrogateTest of(Analysis analysis, int count, long seed) {
    if (count < 1 || count > MAX_COUNT) {
      throw new InvalidInputException(
          "The number of surrogates is "
              + count
              + ", but must be from 1 to "
              + MAX_COUNT
              + ". 199 is a good choice.");
    }
    return new SurrogateTest(analysis.withProgress(share -> {}), count, seed, share -> {});
  }

  /** Reports the share of each call that is done. */
  public SurrogateTest withProgress(DoubleConsumer listener) {
    return new SurrogateTest(analysis, count, seed, listener);
  }

  /**
   * Tests one series or a pair against every kind of surrogate that applies, and returns a result
   * for each kind and method.
   */
  public List<Significance> run(List<double[]> series) {
    return run(
        series,
        series.size() == 1
            ? List.of(Surrogate.SHUFFLED, Surrogate.IAAFT)
            : List.of(Surrogate.values()));
  }

  /** Tests against the given kinds. */
  public List<Significance> run(List<double[]> series, List<Surrogate> kinds) {
    Result observed = observe(series);
    List<Significance> tests = new ArrayList<>();
    for (int k = 0; k < kinds.size(); k++) {
      int done = k;
      tests.addAll(
          summarise(
              observed,
              kinds.get(k),
              draw(
                  series,
                  kinds.get(k),
                  0,
                  count,
                  share -> progress.accept((done + share) / kinds.size()))));
    }
    return List.copyOf(tests);
  }

  /**
   * Returns the statistics of the surrogates [from, to), in a form that only {@link #summarise}
   * reads. With it, a test can be spread over machines.
   */
  public List<double[]> draw(List<double[]> series, Surrogate kind, int from, int to) {
    observe(series);
    return draw(series, kind, from, to, progress);
  }

  /** Returns each method's result from all the statistics that {@link #draw} gave, in any order. */
  public List<Significance> summarise(List<double[]> series, Surrogate kind, List<double[]> draws) {
    return summarise(observe(series), kind, draws);
  }

  private Result observe(List<double[]> series) {
    if (series.isEmpty() || series.size() > 2) {
      throw new InvalidInputException(
          series.size() + " series were given, but a test needs one or two.");
    }
    Result observed = analyse(List.of(series)).get(0);
    if (series.size() == 2
        && Arrays.stream(observed.methods().get(0).q()).noneMatch(q -> Math.abs(q - 2) < 1e-9)) {
      throw new InvalidInputException(
          "Surrogates test rho at q = 2, which is not among the orders. Add it to q.");
    }
    return observed;
  }

  private List<Result> analyse(List<List<double[]>> batch) {
    List<double[]> xs = batch.stream().map(series -> series.get(0)).toList();
    return batch.get(0).size() == 1
        ? analysis.analyzeEach(xs)
        : analysis.analyzeEach(xs, batch.stream().map(series -> series.get(1)).toList());
  }

  private List<double[]> draw(
      List<double[]> series, Surrogate kind, int from, int to, DoubleConsumer listener) {
    IntFunction<List<double[]>> surrogates = kind.of(series, seed);
    int size = Math.max(2, Math.min(MAX_BATCH, POINTS_PER_BATCH / series.get(0).length));
    List<double[]> draws = new ArrayList<>();
    for (int start = from; start < to; start += size) {
      int first = start;
      List<List<double[]>> batch =
          new ArrayList<>(Collections.nCopies(Math.min(size, to - first), List.of()));
      analysis.forEach(batch.size(), i -> batch.set(i, surrogates.apply(first + i)));
      analyse(batch).forEach(result -> draws.add(statistics(result)));
      listener.accept((double) draws.size() / (to - from));
    }
    return draws;
  }

  /** For each method in turn: the width, the mean ρ, each h, each ρ. */
  private static double[] statistics(Result result) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (MethodResult method : result.methods()) {
      double[] rho = method.isPair() ? method.rho(2) : new double[0];
      double[] scales = method.scales().values();
      all.add(method.xy().width());
      all.add(
          IntStream.range(0, rho.length)
              .filter(i -> scales[i] >= method.fitMin() && scales[i] <= method.fitMax())
              .mapToDouble(i -> rho[i])
              .average()
              .orElse(Double.NaN));
      DoubleStream.concat(Arrays.stream(method.xy().h()), Arrays.stream(rho)).forEach(all);
    }
    return all.build().toArray();
  }

  private static List<Significance> summarise(Result result, Surrogate kind, List<double[]> draws) {
    double[] observed = statistics(result);
    IntFunction<double[]> column = i -> draws.stream().mapToDouble(draw -> draw[i]).toArray();
    BiFunction<Integer, Integer, List<Band>> twoSided =
        (from, size) ->
            IntStream.range(from, from + size)
                .mapToObj(i -> Band.of(observed[i], column.apply(i), false))
                .toList();
    List<Significance> tests = new ArrayList<>();
    int at = 0;
    for (MethodResult method : result.methods()) {
      int orders = method.q().length;
      int scales = method.isPair() ? method.scales().count() : 0;
      tests.add(
          new Significance(
              kind,
              method.method(),
              draws.size(),
              twoSided.apply(at + 2, orders),
              Band.of(observed[at], column.apply(at), true),
              twoSided.apply(at + 2 + orders, scales),
              twoSided.apply(at + 1, 1).get(0)));
      at += 2 + orders + scales;
    }
    return tests;
  }
}
