package mfx.simulation;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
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
  private static final double LEVEL = 0.05;

  /** With fewer surrogates, a two-sided p cannot reach that level. */
  static final int ENOUGH = 39;

  private final Result result;
  private final List<MethodResult> tested;
  private final Map<Surrogate, List<double[]>> draws;
  private final List<Double> memoryScores;
  private final List<Intermittency> intermittency;

  Inference(
      Result result,
      List<MethodResult> tested,
      Map<Surrogate, List<double[]>> draws,
      List<Double> memoryScores,
      List<Intermittency> intermittency) {
    this.memoryScores = memoryScores;
    this.intermittency = intermittency;
    this.result = result;
    this.tested = tested;
    this.draws = draws;
  }

  /**
   * Returns a result for which no surrogates were drawn. It has no intervals, and its verdict no
   * answers.
   */
  public static Inference untested(Result result) {
    return new Inference(result, List.of(), Map.of(), List.of(), List.of());
  }

  /** Returns the analysis of the data themselves. */
  public Result result() {
    return result;
  }

  /** Returns the kinds of surrogate that were drawn. */
  public List<Surrogate> kinds() {
    return List.copyOf(draws.keySet());
  }

  /** Returns whether a method has bands and intervals, from the kinds that were drawn. */
  public boolean covers(String method) {
    String name = result.method(method).method();
    return tested.stream().anyMatch(one -> one.method().equals(name));
  }

  /** Returns the number of surrogates of each kind. */
  public int count() {
    return draws.values().stream().mapToInt(List::size).findFirst().orElse(0);
  }

  private <T> List<T> each(
      Surrogate kind, String name, Statistic statistic, BiFunction<Double, double[], T> summary) {
    List<double[]> rows = draws.get(kind);
    if (rows == null || !covers(name)) {
      return List.of();
    }
    MethodResult method = result.method(name);
    double[] observed = statistic.of(method);
    int start = statistic.start(tested, method);
    return IntStream.range(0, observed.length)
        .mapToObj(
            i ->
                summary.apply(
                    observed[i], rows.stream().mapToDouble(row -> row[start + i]).toArray()))
        .toList();
  }

  /** Returns a statistic among one kind of surrogate; nothing if that kind was not drawn. */
  public List<Band> bands(Surrogate kind, String method, Statistic statistic) {
    return each(
        kind,
        method,
        statistic,
        (observed, column) -> Band.of(observed, column, statistic.isWidth()));
  }

  /** Returns a statistic's intervals; nothing if {@link Surrogate#INTERVAL} was not drawn. */
  public List<Interval> intervals(String method, Statistic statistic) {
    double quantile = Interval.quantile(count());
    double most = statistic.isCoefficient() ? 1 : Double.POSITIVE_INFINITY;
    return each(
        Surrogate.INTERVAL,
        method,
        statistic,
        (observed, column) ->
            Interval.of(observed, column, quantile, statistic.isWidth() ? 0 : -most, most));
  }

  /**
   * Returns the standard deviation of one of the headline method's figures over the interval
   * replicates.
   */
  double deviation(Statistic statistic, int index) {
    if (!draws.containsKey(Surrogate.INTERVAL)) {
      throw new InvalidInputException(
          "A comparison of periods needs their intervals. Add interval to "
              + option("tests")
              + ".");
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
   * Returns each tested method's result against one kind of surrogate, which must have been drawn.
   */
  public List<Significance> tests(Surrogate kind) {
    return tested.stream()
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
   * Returns the memory score of x and, for a pair, of y. Above 2, long memory fits better than
   * short. There is none for a field, or without {@link Surrogate#SHORT_MEMORY}.
   */
  public List<Double> memoryScores() {
    return memoryScores;
  }

  /**
   * Returns the intermittency of one series, or those of xx, xy and yy of a pair. There is none
   * without {@link Surrogate#IAAFT}.
   */
  public List<Intermittency> intermittency() {
    return intermittency;
  }

  /**
   * Returns the p of "no link", or NaN without {@link Surrogate#UNLINKED}. The statistic is the
   * largest of the mean ρ and of ρ at each fitted scale, each in its standard deviations between
   * unlinked series.
   */
  public double linkP() {
    MethodResult method = result.headline();
    if (!draws.containsKey(Surrogate.UNLINKED) || Double.isNaN(method.meanRho())) {
      return Double.NaN;
    }
    // The observation comes last. It counts towards each deviation, so that all are treated alike.
    BiFunction<Double, double[], double[]> sizes =
        (observed, column) -> {
          double[] all =
              DoubleStream.concat(Arrays.stream(column), DoubleStream.of(observed)).toArray();
          double deviation =
              Math.sqrt(
                  Arrays.stream(all)
                      .filter(Double::isFinite)
                      .map(rho -> rho * rho)
                      .average()
                      .orElse(0));
          return Arrays.stream(all).map(rho -> Math.abs(rho) / deviation).toArray();
        };
    double[] largest = each(Surrogate.UNLINKED, method.method(), Statistic.MEAN_RHO, sizes).get(0);
    List<double[]> byScale = each(Surrogate.UNLINKED, method.method(), Statistic.RHO, sizes);
    double[] scales = method.scales().values();
    for (int i = 0; i < scales.length; i++) {
      double[] own = byScale.get(i);
      if (scales[i] >= method.fitMin() && scales[i] <= method.fitMax()) {
        Arrays.setAll(largest, k -> Math.max(largest[k], own[k]));
      }
    }
    return Band.of(largest[largest.length - 1], Arrays.copyOf(largest, largest.length - 1), true)
        .p();
  }

  /** Returns the three answers. */
  public Verdict verdict() {
    if (count() < ENOUGH) {
      return new Verdict(null, null, null, null);
    }
    double p = linkP();
    Boolean linked = Double.isNaN(p) ? null : p <= LEVEL;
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

  /** Returns the codes of the warnings that undermine an answer of the verdict. */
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
      return signs.p() <= LEVEL ? Verdict.Memory.NEGATIVE : Verdict.Memory.NONE;
    }
    Band shortMemory = hurst(Surrogate.SHORT_MEMORY, series);
    if (shortMemory == null) {
      return null;
    }
    // A field has no memory score, and is judged against an autoregression along each axis.
    boolean isLong =
        memoryScores.isEmpty()
            ? shortMemory.observed() > shortMemory.high()
            : memoryScores.get(series) > MemoryScore.LONG;
    return isLong ? Verdict.Memory.LONG : Verdict.Memory.SHORT;
  }

  @Override
  public String toString() {
    return "Inference[" + count() + " each of " + kinds() + ", " + verdict() + "]";
  }
}
