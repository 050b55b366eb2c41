package mfx.simulation;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import mfx.api.MethodResult;
import mfx.api.Result;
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
  private final Map<Surrogate, List<double[]>> draws;

  Inference(Result result, Map<Surrogate, List<double[]>> draws) {
    this.result = result;
    this.draws = draws;
  }

  /**
   * Returns a result for which no surrogates were drawn. It has no intervals, and its verdict no
   * answers.
   */
  public static Inference untested(Result result) {
    return new Inference(result, Map.of());
  }

  /** Returns the analysis of the data themselves. */
  public Result result() {
    return result;
  }

  /** Returns the kinds of surrogate that were drawn. */
  public List<Surrogate> kinds() {
    return List.copyOf(draws.keySet());
  }

  /** Returns the number of surrogates of each kind. */
  public int count() {
    return draws.values().stream().mapToInt(List::size).findFirst().orElse(0);
  }

  private <T> List<T> each(
      Surrogate kind, String name, Statistic statistic, BiFunction<Double, double[], T> summary) {
    List<double[]> rows = draws.get(kind);
    if (rows == null) {
      return List.of();
    }
    MethodResult method = result.method(name);
    double[] observed = statistic.of(method);
    int start = statistic.start(result, method);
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

  /** Returns each method's result against one kind of surrogate, which must have been drawn. */
  public List<Significance> tests(Surrogate kind) {
    return result.methods().stream()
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

  /** Returns the three answers. */
  public Verdict verdict() {
    return new Verdict(
        memory(0),
        memory(1),
        rejects(band(Surrogate.UNLINKED, Statistic.MEAN_RHO, 0)),
        result.headline().q().length < 2
            ? null
            : rejects(band(Surrogate.IAAFT, Statistic.WIDTH, 0)));
  }

  private @Nullable Band band(Surrogate kind, Statistic statistic, int index) {
    List<Band> bands = bands(kind, result.headline().method(), statistic);
    return count() < ENOUGH || index >= bands.size() || Double.isNaN(bands.get(index).p())
        ? null
        : bands.get(index);
  }

  private static @Nullable Boolean rejects(@Nullable Band band) {
    return band == null ? null : band.p() <= LEVEL;
  }

  private Verdict.@Nullable Memory memory(int series) {
    Band signs = band(Surrogate.SIGNS, Statistic.HURST, series);
    Band shortMemory = band(Surrogate.SHORT_MEMORY, Statistic.HURST, series);
    if (signs != null && signs.observed() <= signs.high()) {
      return signs.p() <= LEVEL ? Verdict.Memory.NEGATIVE : Verdict.Memory.NONE;
    }
    return shortMemory == null
        ? null
        : shortMemory.observed() > shortMemory.high() ? Verdict.Memory.LONG : Verdict.Memory.SHORT;
  }

  @Override
  public String toString() {
    return "Inference[" + count() + " each of " + kinds() + ", " + verdict() + "]";
  }
}
