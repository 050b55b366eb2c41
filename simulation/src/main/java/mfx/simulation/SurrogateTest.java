package mfx.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;

/**
 * Tests whether a result could be chance, by putting surrogates through the very same analysis.
 *
 * <pre>{@code
 * Inference found = SurrogateTest.of(Analysis.defaults(), 199, 1).infer(Data.of(x, y));
 * Verdict verdict = found.verdict();
 * }</pre>
 *
 * <p>It uses the analysis's backend, threads and cancellation. The result depends only on the data,
 * the settings and the seed.
 */
public final class SurrogateTest {
  /** The fewest surrogates with which a two-sided p can reach 0.05. */
  public static final int ENOUGH = Inference.ENOUGH;

  /** The most surrogates of one kind. */
  public static final int MAX_COUNT = 100_000;

  /**
   * The most points in a batch, for each thread. A batch of this size is released before the
   * garbage collector has to copy it.
   */
  private static final int POINTS_PER_THREAD = 1 << 18;

  private static final int MAX_BATCH = 32;

  private final Analysis analysis;
  private final int count;
  private final long seed;
  private final DoubleConsumer progress;
  private final List<Surrogate> chosen;
  private final boolean ownSpectra;
  private final boolean otherMethods;

  private SurrogateTest(
      Analysis analysis,
      int count,
      long seed,
      DoubleConsumer progress,
      List<Surrogate> chosen,
      boolean ownSpectra,
      boolean otherMethods) {
    this.analysis = analysis;
    this.count = count;
    this.seed = seed;
    this.progress = progress;
    this.chosen = chosen;
    this.ownSpectra = ownSpectra;
    this.otherMethods = otherMethods;
  }

  /**
   * {@return a test with {@code count} surrogates of each kind} For a pair, the analysis must
   * include q = 2.
   *
   * @param analysis the analysis that the data and every surrogate go through
   * @param count the number of surrogates of each kind
   * @param seed selects the random numbers; the same seed gives the same values
   * @throws InvalidInputException if the count is not from 1 to {@link #MAX_COUNT}
   */
  public static SurrogateTest of(Analysis analysis, int count, long seed) {
    if (count < 1 || count > MAX_COUNT) {
      throw new InvalidInputException(
          String.format(
              "The number of surrogates is %s, but must be from 1 to %s. 199 is a good choice.",
              count, MAX_COUNT));
    }
    return new SurrogateTest(
        analysis.withProgress(share -> {}), count, seed, share -> {}, List.of(), true, true);
  }

  /**
   * Sets a listener for the share of each call that is done.
   *
   * @param listener receives a share from 0 to 1
   * @return a copy with this setting
   */
  public SurrogateTest withProgress(DoubleConsumer listener) {
    return new SurrogateTest(analysis, count, seed, listener, chosen, ownSpectra, otherMethods);
  }

  /**
   * Says whether every kind is to give the bands of a pair's own spectra, such as {@link
   * Statistic#H_XX}, as it does by default. If not, which is quicker, only {@link
   * Surrogate#INTERVAL} gives them. No verdict or report needs more.
   *
   * @param wanted false to skip that work
   * @return a copy with this setting
   */
  public SurrogateTest withOwnSpectra(boolean wanted) {
    return new SurrogateTest(analysis, count, seed, progress, chosen, wanted, otherMethods);
  }

  /**
   * Says whether the methods other than the headline are to be tested too, as they are by default.
   * If not, which is quicker, they have no bands or intervals. The verdict is the same.
   *
   * @param wanted false to skip that work
   * @return a copy with this setting
   */
  public SurrogateTest withOtherMethods(boolean wanted) {
    return new SurrogateTest(analysis, count, seed, progress, chosen, ownSpectra, wanted);
  }

  /**
   * Chooses the kinds for {@link #infer(Data)}. The default, and the meaning of none, is all that
   * suit the data. {@link Surrogate#SHORT_MEMORY} brings {@link Surrogate#SIGNS} with it.
   *
   * @param kinds the kinds of surrogate
   * @return a copy with this setting
   */
  public SurrogateTest withTests(Surrogate... kinds) {
    Stream<Surrogate> all =
        Stream.of(kinds)
            .flatMap(
                kind ->
                    kind == Surrogate.SHORT_MEMORY
                        ? Stream.of(Surrogate.SIGNS, kind)
                        : Stream.of(kind));
    return new SurrogateTest(
        analysis,
        count,
        seed,
        progress,
        all.distinct().sorted().toList(),
        ownSpectra,
        otherMethods);
  }

  /** {@return the number of surrogates of each kind} */
  public int count() {
    return count;
  }

  /** {@return the test of changes in time, with this test's analysis, count, seed and progress} */
  public ChangeTest changes() {
    return new ChangeTest(analysis, count, seed, progress);
  }

  /**
   * {@return the test of every pair of a matrix, with this test's analysis, count, seed and
   * progress}
   */
  public MatrixTest pairs() {
    return new MatrixTest(analysis, count, seed, progress);
  }

  /**
   * {@return this test with another seed for each index, so that the parts of a study get
   * independent surrogates}
   *
   * @param index the index of a part of the study
   */
  public SurrogateTest forPart(int index) {
    return new SurrogateTest(
        analysis,
        count,
        Randomness.stream(seed, index).nextLong(),
        progress,
        chosen,
        ownSpectra,
        otherMethods);
  }

  /**
   * {@return the kinds that {@link #infer(Data)} draws for these data}
   *
   * @param data one series or field, or a pair
   */
  public List<Surrogate> kinds(Data data) {
    if (chosen.isEmpty()) {
      return Stream.of(Surrogate.values()).filter(kind -> kind.suits(data)).toList();
    }
    List<Surrogate> skipped = skipped(data);
    // If no kind is left, the chosen ones stay, and refuse the data with their reason.
    return skipped.size() == chosen.size()
        ? chosen
        : chosen.stream().filter(kind -> !skipped.contains(kind)).toList();
  }

  private List<Surrogate> skipped(Data data) {
    return (chosen.isEmpty() ? Stream.of(Surrogate.values()) : chosen.stream())
        .filter(kind -> kind.needsUnbrokenRecord() && data.segments().length > 1)
        .toList();
  }

  /**
   * Analyses one series or field, or a pair, with intervals, tests and a verdict.
   *
   * @param data one series or field, or a pair
   * @return the result, with its intervals, tests and verdict
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public Inference infer(Data data) {
    return infer(data, kinds(data));
  }

  private Inference infer(Data data, List<Surrogate> kinds) {
    Result observed = observe(data);
    Sources models = sources(data, observed);
    // The models are fitted first, so that a kind that does not suit the data fails before the
    // others have run.
    List<IntFunction<List<double[]>>> sources =
        kinds.stream().map(kind -> kind.of(models, seed)).toList();
    Map<Surrogate, List<double[]>> draws = new EnumMap<>(Surrogate.class);
    for (int k = 0; k < kinds.size(); k++) {
      int done = k;
      draws.put(
          kinds.get(k),
          draw(
              data,
              observed,
              kinds.get(k),
              sources.get(k),
              0,
              count,
              share -> progress.accept((done + share) / kinds.size())));
    }
    return inference(data, observed, models, draws);
  }

  private Inference inference(
      Data data, Result observed, Sources sources, Map<Surrogate, List<double[]>> draws) {
    return new Judgement(analysis, data, observed, sources, new Draws(tested(observed), draws))
        .inference(skipped(data), count, seed);
  }

  /**
   * Completes a test from statistics that were drawn elsewhere, such as on other machines.
   *
   * @param data one series or field, or a pair
   * @param draws for each kind, all that {@link #draw(Data, Surrogate, int, int)} gave for these
   *     data, in any order
   * @return the result, with its intervals, tests and verdict
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public Inference infer(Data data, Map<Surrogate, List<double[]>> draws) {
    Result observed = observe(data);
    return inference(data, observed, sources(data, observed), new TreeMap<>(draws));
  }

  /**
   * Tests one series or a pair against shuffled, IAAFT and, for a pair, unlinked surrogates.
   *
   * @param series one series or a pair
   * @return a result for each kind and method
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public List<Significance> run(List<double[]> series) {
    return run(
        series,
        List.of(Surrogate.SHUFFLED, Surrogate.IAAFT, Surrogate.UNLINKED)
            .subList(0, series.size() == 1 ? 2 : 3));
  }

  /**
   * Tests one series or a pair against some kinds of surrogate.
   *
   * @param series one series or a pair
   * @param kinds the kinds of surrogate
   * @return a result for each kind and method
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public List<Significance> run(List<double[]> series, List<Surrogate> kinds) {
    Inference inference = infer(Data.of(series), kinds);
    return kinds.stream().flatMap(kind -> inference.tests(kind).stream()).toList();
  }

  /**
   * Draws some of the surrogates of plain series, as {@link #draw(Data, Surrogate, int, int)} does.
   *
   * @param series one series or a pair
   * @param kind the kind of surrogate
   * @param from the index of the first surrogate
   * @param to the index after the last
   * @return their statistics, in a form that only this class reads
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public List<double[]> draw(List<double[]> series, Surrogate kind, int from, int to) {
    return draw(Data.of(series), kind, from, to);
  }

  /**
   * Draws some of the surrogates of data that may have a clock, segments or controls, so that a
   * test can be spread over machines.
   *
   * @param data one series or field, or a pair
   * @param kind the kind of surrogate
   * @param from the index of the first surrogate
   * @param to the index after the last
   * @return their statistics, in a form that only {@link #infer(Data, Map)} reads
   * @throws InvalidInputException if the data cannot be analysed, or the kind does not suit them
   */
  public List<double[]> draw(Data data, Surrogate kind, int from, int to) {
    Result observed = observe(data);
    return draw(data, observed, kind, kind.of(sources(data, observed), seed), from, to, progress);
  }

  /**
   * {@return each method's result from all the statistics that {@link #draw} gave, in any order}
   *
   * @param series one series or a pair
   * @param kind the kind of surrogate
   * @param draws the statistics of all the surrogates
   * @throws InvalidInputException if the data cannot be analysed, or a kind does not suit them
   */
  public List<Significance> summarise(List<double[]> series, Surrogate kind, List<double[]> draws) {
    return infer(Data.of(series), Map.of(kind, draws)).tests(kind);
  }

  private Result observe(Data data) {
    Result observed = analysis.analyze(data);
    if (observed.headline().isPair()
        && Arrays.stream(observed.headline().q()).noneMatch(q -> Math.abs(q - 2) < 1e-9)) {
      throw new InvalidInputException(
          "Surrogates test rho at q = 2, which is not among the orders. Add it to q.");
    }
    return observed;
  }

  private List<MethodResult> tested(Result observed) {
    return otherMethods ? observed.methods() : List.of(observed.headline());
  }

  private static Sources sources(Data data, Result observed) {
    double[] hurst = Statistic.HURST.of(observed.headline());
    return new Sources(data, m -> hurst[m]);
  }

  @SuppressWarnings("deprecation")
  private List<double[]> draw(
      Data data,
      Result observed,
      Surrogate kind,
      IntFunction<List<double[]>> surrogates,
      int from,
      int to,
      DoubleConsumer listener) {
    long points = (long) POINTS_PER_THREAD * analysis.settings().threads();
    int size = (int) Math.max(2, Math.min(MAX_BATCH, points / data.length()));
    Analysis quick =
        (otherMethods ? analysis : analysis.withMethods(observed.headline().method()))
            .withScreening(false)
            .withLags()
            .withOwnSpectra(ownSpectra || kind == Surrogate.INTERVAL)
            .withRepeats((double) count * kinds(data).size() / size);
    List<double[]> draws = new ArrayList<>();
    for (int start = from; start < to; start += size) {
      int first = start;
      List<Data> batch = new ArrayList<>(Collections.nCopies(Math.min(size, to - first), data));
      analysis.forEach(
          batch.size(), i -> batch.set(i, data.withValues(surrogates.apply(first + i))));
      quick.analyzeAll(batch).forEach(result -> draws.add(Statistic.all(result.methods())));
      listener.accept((double) draws.size() / (to - from));
    }
    return draws;
  }
}
