package mfx.simulation;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Warning;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A result with what its surrogates say: intervals, tests and the verdict. A method is named as for
 * {@link Result#method}. Immutable.
 */
public final class Inference {

  /** With fewer surrogates than this, a two-sided p cannot reach 0.05. */
  static final int ENOUGH = 39;

  private final Result result;
  private final Draws draws;
  private final List<Surrogate> skipped;
  private final Figures figures;

  /**
   * What a test finds beside the statistics of its surrogates.
   *
   * @param rhoError the part of the standard error of ρ that the replicates lack
   */
  record Figures(
      List<Double> memoryScores,
      List<Intermittency> intermittency,
      @Nullable Link link,
      double rhoError) {}

  Inference(Result result, Draws draws, List<Surrogate> skipped, Figures figures) {
    this.result = result;
    this.draws = draws;
    this.skipped = skipped;
    this.figures = figures;
  }

  /**
   * {@return a result for which no surrogates were drawn} It has no intervals, and its verdict no
   * answers.
   *
   * @param result the result of an analysis
   */
  public static Inference untested(Result result) {
    return new Inference(
        result,
        new Draws(List.of(), Map.of()),
        List.of(),
        new Figures(List.of(), List.of(), null, 0));
  }

  /** {@return the analysis of the data themselves} */
  public Result result() {
    return result;
  }

  /** {@return the kinds of surrogate that were drawn} */
  public List<Surrogate> kinds() {
    return List.copyOf(draws.rows().keySet());
  }

  /**
   * {@return the kinds that did not run because they need an unbroken record, and the data have
   * segments}
   */
  public List<Surrogate> skipped() {
    return skipped;
  }

  /**
   * {@return whether a method has bands and intervals, from the kinds that were drawn}
   *
   * @param method the name of a method
   * @throws InvalidInputException if the result has no such method
   */
  public boolean covers(String method) {
    String name = result.method(method).method();
    return draws.tested().stream().anyMatch(one -> one.method().equals(name));
  }

  /** {@return the number of surrogates of each kind} */
  public int count() {
    return draws.rows().values().stream().mapToInt(List::size).findFirst().orElse(0);
  }

  private <T> List<T> each(
      Surrogate kind, String name, Statistic statistic, BiFunction<Double, double[], T> summary) {
    if (!draws.rows().containsKey(kind) || !covers(name)) {
      return List.of();
    }
    MethodResult method = result.method(name);
    double[] observed = statistic.of(method);
    List<double[]> rows = draws.of(kind, method, statistic);
    return IntStream.range(0, observed.length)
        .mapToObj(
            i -> summary.apply(observed[i], rows.stream().mapToDouble(row -> row[i]).toArray()))
        .toList();
  }

  /**
   * {@return a statistic among one kind of surrogate; nothing if that kind was not drawn}
   *
   * @param kind the kind of surrogate
   * @param method the name of a method
   * @param statistic the figure to read
   * @throws InvalidInputException if the result has no such method
   */
  public List<Band> bands(Surrogate kind, String method, Statistic statistic) {
    return each(
        kind,
        method,
        statistic,
        (observed, column) -> Band.of(observed, column, statistic.isWidth()));
  }

  /**
   * {@return a statistic's intervals; nothing if {@link Surrogate#INTERVAL} was not drawn}
   *
   * @param method the name of a method
   * @param statistic the figure to read
   * @throws InvalidInputException if the result has no such method
   */
  public List<Interval> intervals(String method, Statistic statistic) {
    double quantile = Interval.quantile(count());
    double most = statistic.isCoefficient() ? 1 : Double.POSITIVE_INFINITY;
    return each(
        Surrogate.INTERVAL,
        method,
        statistic,
        (observed, column) ->
            Interval.of(
                observed,
                column,
                statistic.isCoefficient() ? figures.rhoError : 0,
                quantile,
                statistic.isWidth() ? 0 : -most,
                most));
  }

  /**
   * Returns the standard deviation of one of the headline method's figures over the interval
   * replicates.
   */
  double deviation(Statistic statistic, int index) {
    if (!draws.rows().containsKey(Surrogate.INTERVAL)) {
      throw InvalidInputException.of(
          "A comparison of periods needs their intervals. Add interval to %s.", option("tests"));
    }
    return each(
            Surrogate.INTERVAL,
            result.headline().method(),
            statistic,
            (observed, column) ->
                Math.sqrt(
                    StatUtils.variance(Arrays.stream(column).filter(Double::isFinite).toArray())))
        .get(index);
  }

  /**
   * {@return each tested method's result against one kind of surrogate, which must have been drawn}
   *
   * @param kind the kind of surrogate
   */
  public List<Significance> tests(Surrogate kind) {
    return draws.tested().stream()
        .map(MethodResult::method)
        .map(
            method ->
                new Significance(
                    kind,
                    method,
                    count(),
                    bands(kind, method, Statistic.H),
                    bands(kind, method, Statistic.WIDTH).get(0),
                    bands(kind, method, Statistic.RHO),
                    bands(kind, method, Statistic.MEAN_RHO).get(0)))
        .toList();
  }

  /**
   * {@return the memory score of x and, for a pair, of y} Above 2, long memory fits better than
   * short. There is none for a field, or without {@link Surrogate#SHORT_MEMORY}.
   */
  public List<Double> memoryScores() {
    return figures.memoryScores;
  }

  /**
   * {@return the intermittency of one series, or those of xx, xy and yy of a pair} There is none
   * without {@link Surrogate#IAAFT}.
   */
  public List<Intermittency> intermittency() {
    return figures.intermittency;
  }

  /**
   * {@return the test of a link by the headline method; empty without {@link Surrogate#UNLINKED},
   * or if there is no ρ}
   */
  public Optional<Link> link() {
    return Optional.ofNullable(figures.link);
  }

  /** {@return {@link Link#p}, or NaN if the link was not tested} */
  public double linkP() {
    return link().map(Link::p).orElse(Double.NaN);
  }

  /**
   * Averages the xy spectrum over one kind of surrogate. A surrogate that lacks a figure is left
   * out of its mean.
   *
   * @param kind the kind of surrogate
   * @param method the name of a method
   * @return the means; empty if that kind was not drawn for that method
   */
  public Optional<MeanSpectrum> meanSpectrum(Surrogate kind, String method) {
    if (draws.rows().getOrDefault(kind, List.of()).isEmpty() || !covers(method)) {
      return Optional.empty();
    }
    MethodResult own = result.method(method);
    int orders = own.q().length;
    List<Double> rest = means(draws.spectra(kind, own));
    return Optional.of(
        new MeanSpectrum(
            means(draws.of(kind, own, Statistic.H)),
            rest.subList(0, orders),
            rest.subList(orders, 2 * orders),
            rest.get(2 * orders),
            means(draws.of(kind, own, Statistic.WIDTH)).get(0)));
  }

  private static List<Double> means(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(
            i ->
                rows.stream()
                    .mapToDouble(row -> row[i])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN))
        .toList();
  }

  /** {@return the answers on memory, the link and multifractality} */
  public Verdict verdict() {
    if (count() < ENOUGH) {
      return new Verdict(null, null, null, null);
    }
    double p = linkP();
    Boolean linked = Double.isNaN(p) ? null : p <= Band.LEVEL;
    List<Intermittency> intermittency = figures.intermittency;
    Boolean multifractal =
        intermittency.isEmpty()
            ? null
            : intermittency.get(intermittency.size() / 2).isMultifractal();
    // The boxes of an unlinked pair share only their sizes, which is no multifractal link.
    return new Verdict(
        memory(0),
        memory(1),
        linked,
        (multifractal != null && Boolean.FALSE.equals(linked)) ? Boolean.FALSE : multifractal);
  }

  /** {@return the codes of the warnings that undermine an answer of the verdict} */
  public List<String> doubts() {
    Verdict verdict = verdict();
    List<Question> answered =
        new ArrayList<>(
            verdict.x() == null && verdict.y() == null ? List.of() : List.of(Question.MEMORY));
    answered.addAll(verdict.linked() == null ? List.of() : List.of(Question.LINK));
    answered.addAll(verdict.multifractal() == null ? List.of() : List.of(Question.MULTIFRACTALITY));
    MethodResult method = result.headline();
    return Result.of(List.of(method), result.cross(), result.mean(), result.dataWarnings())
        .warnings()
        .stream()
        .filter(
            warning ->
                answered.stream()
                    .anyMatch(question -> question.isUnderminedBy(warning, method.method())))
        .map(Warning::code)
        .distinct()
        .toList();
  }

  private @Nullable Band hurst(Surrogate kind, int series) {
    List<Band> bands = bands(kind, result.headline().method(), Statistic.HURST);
    return series >= bands.size() || Double.isNaN(bands.get(series).p()) ? null : bands.get(series);
  }

  private Verdict.@Nullable Memory memory(int series) {
    Band signs = hurst(Surrogate.SIGNS, series);
    if (signs == null) {
      return null;
    }
    if (signs.observed() <= signs.high()) {
      return signs.p() <= Band.LEVEL ? Verdict.Memory.NEGATIVE : Verdict.Memory.NONE;
    }
    Band shortMemory = hurst(Surrogate.SHORT_MEMORY, series);
    if (shortMemory == null) {
      return null;
    }
    if (figures.memoryScores.isEmpty()) {
      // A field spans too few scales to tell a long range from blur, so it is never called long.
      return shortMemory.observed() > shortMemory.high() ? null : Verdict.Memory.SHORT;
    }
    return figures.memoryScores.get(series) > MemoryScore.LONG
        ? Verdict.Memory.LONG
        : Verdict.Memory.SHORT;
  }

  @Override
  public String toString() {
    return "Inference[" + count() + " each of " + kinds() + ", " + verdict() + "]";
  }
}
