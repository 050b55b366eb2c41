package mfx.simulation;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Result;
import mfx.api.Split;
import mfx.api.Window;
import mfx.patterns.Clock;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Tests whether the headline method's figures change in time: between periods, or over moving
 * windows. Get one from {@code SurrogateTest.changes()}.
 *
 * <p>An exponent is judged by {@link Surrogate#INTERVAL} replicates. Those keep the size of each
 * point, and the product of each pair of points, where it was, and so would keep a change in ρ or
 * in the width. These two are judged by replicates whose blocks also come in a random order.
 */
public final class ChangeTest {
  /** A period or a window holds at least so many of the blocks that are reordered. */
  private static final int BLOCKS = 8;

  private final Analysis analysis;
  private final int count;
  private final long seed;
  private final DoubleConsumer progress;

  /**
   * One figure's difference between two periods.
   *
   * @param a the index of the earlier period, as {@code b} is of the later
   * @param b the index of the later period
   * @param statistic {@code h_xx}, {@code h_yy}, {@code h_xy}, {@code width} or {@code rho}
   * @param difference the figure of the later period less that of the earlier
   */
  public record Change(int a, int b, String statistic, Difference difference) {}

  /**
   * Whether one figure is constant over moving windows.
   *
   * @param p the one-sided rank of its standard deviation over the windows
   * @param band where a constant figure keeps in all the windows, in 95% of replicates
   */
  public record Constancy(double p, Interval band) {}

  ChangeTest(Analysis analysis, int count, long seed, DoubleConsumer progress) {
    this.analysis = analysis;
    this.count = count;
    this.seed = seed;
    this.progress = progress;
  }

  /** Returns the analysis of just one method, for a replicate on one thread. */
  private Analysis only(MethodResult method) {
    return analysis
        .withMethods(method.method())
        .withScales(method.scales())
        .withFit(Fit.between(method.fitMin(), method.fitMax()))
        .withScreening(false)
        .withOwnSpectra(false)
        .withLags()
        .withSplit(Split.NONE)
        .withThreads(1);
  }

  /**
   * Applies a function to the random stream of each replicate. The round, out of so many, selects
   * the streams and scales the progress.
   */
  private <T> List<T> replicate(
      int round, int rounds, Function<UniformRandomProvider, T> function) {
    List<T> found = new ArrayList<>(Collections.nCopies(count, null));
    int[] done = {0};
    analysis.forEach(
        count,
        i -> {
          found.set(i, function.apply(Randomness.stream(seed, round, i)));
          synchronized (done) {
            progress.accept((round + ++done[0] / (double) count) / rounds);
          }
        });
    return found;
  }

  /**
   * Compares each two periods. Their inferences must have intervals, and the same scales and fit
   * range.
   *
   * @param periods the data of each period
   * @param found the inference of each period
   * @return a change for each two periods and each figure
   * @throws InvalidInputException if a period has segments, or its inference has no intervals
   */
  public List<Change> periods(List<Data> periods, List<Inference> found) {
    if (periods.stream().anyMatch(period -> period.segments().length > 1)) {
      throw InvalidInputException.of(
          "A comparison of periods needs unbroken records, but these have segments. Analyse each"
              + " period by itself.");
    }
    MethodResult first = found.get(0).result().headline();
    List<double[][]> mixed = mixedPeriods(periods, found);
    List<Change> changes = new ArrayList<>();
    for (int b = 1; b < periods.size(); b++) {
      for (int a = 0; a < b; a++) {
        List<Inference> two = List.of(found.get(a), found.get(b));
        changes.add(new Change(a, b, "h_xx", byIntervals(two, Statistic.HURST, 0)));
        if (first.isPair()) {
          changes.add(new Change(a, b, "h_yy", byIntervals(two, Statistic.HURST, 1)));
          changes.add(
              new Change(
                  a,
                  b,
                  "h_xy",
                  byIntervals(
                      two,
                      Statistic.H,
                      IntStream.range(0, first.q().length)
                          .filter(k -> first.q()[k] < 2 - 1e-9)
                          .toArray()
                          .length)));
        }
        for (int figure = first.q().length > 1 ? 0 : 1;
            figure < (first.isPair() ? 2 : 1);
            figure++) {
          int[] at = {a, b, figure};
          double observed =
              widthAndRho(two.get(1).result())[figure] - widthAndRho(two.get(0).result())[figure];
          Band band =
              Band.of(
                  Math.abs(observed),
                  mixed.stream()
                      .mapToDouble(one -> Math.abs(one[at[1]][at[2]] - one[at[0]][at[2]]))
                      .toArray(),
                  true);
          changes.add(
              new Change(
                  a,
                  b,
                  figure == 0 ? "width" : "rho",
                  new Difference(
                      observed, observed - band.high(), observed + band.high(), band.p())));
        }
      }
    }
    return changes;
  }

  private Difference byIntervals(List<Inference> two, Statistic statistic, int index) {
    double[] values =
        two.stream().mapToDouble(one -> statistic.of(one.result().headline())[index]).toArray();
    return Difference.of(
        values[1] - values[0],
        Math.hypot(two.get(0).deviation(statistic, index), two.get(1).deviation(statistic, index)),
        2.0 * (count - 1));
  }

  private static double[] widthAndRho(Result result) {
    return new double[] {
      result.headline().xy().width(), Statistic.MEAN_RHO.of(result.headline())[0]
    };
  }

  /**
   * Returns the width and ρ of each period in each replicate. The blocks of a replicate are
   * shuffled over the whole record, so its periods differ only by chance.
   */
  private List<double[][]> mixedPeriods(List<Data> periods, List<Inference> found) {
    Result first = found.get(0).result();
    List<List<double[]>> parts = periods.stream().map(Unexplained::of).toList();
    // Each period is standardised, because a mere difference in variance would widen the spectra of
    // the mixtures.
    UnaryOperator<double[]> levelled =
        first.mean() == Mean.KEEP ? values -> values : Standardised::of;
    List<double[]> whole =
        IntStream.range(0, parts.get(0).size())
            .mapToObj(
                m ->
                    parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(levelled.apply(part.get(m))))
                        .toArray())
            .toList();
    RandomSigns signs =
        RandomSigns.fractional(
            whole,
            new int[] {whole.get(0).length},
            Clock.even(whole.get(0).length),
            m ->
                found.stream()
                    .mapToDouble(one -> Statistic.HURST.of(one.result().headline())[m])
                    .average()
                    .orElseThrow(),
            true);
    int block = periods.stream().mapToInt(Data::length).min().orElseThrow() / BLOCKS;
    Analysis one = only(first.headline());
    return replicate(
        0,
        1,
        random -> {
          Data mixture = Data.of(signs.drawMixed(random, block));
          double[][] figures = new double[periods.size()][];
          for (int i = 0, from = 0; i < figures.length; from += periods.get(i++).length()) {
            figures[i] =
                widthAndRho(one.analyze(mixture.slice(from, from + periods.get(i).length())));
          }
          return figures;
        });
  }

  /**
   * Tests whether the figures stay constant over moving windows.
   *
   * @param data the whole series or pair
   * @param windows what {@link Analysis#rolling(Data, int, int)} gave for them
   * @param step the number of points by which the windows moved
   * @return the test of x's h(2) and, for a pair, those of y's h(2) and of the mean ρ
   * @throws InvalidInputException if fewer than two windows have a result
   */
  public List<Constancy> constancy(Data data, List<Window> windows, int step) {
    List<Integer> sound =
        IntStream.range(0, windows.size())
            .filter(w -> windows.get(w).result().isPresent())
            .boxed()
            .toList();
    MethodResult first =
        sound.isEmpty() ? null : windows.get(sound.get(0)).result().orElseThrow().headline();
    if (first == null || sound.size() < 2) {
      throw InvalidInputException.of(
          "A test of constancy needs two windows or more. Shorten %s or %s.",
          option("window"), option("step"));
    }
    Function<List<Window>, double[][]> courses =
        all ->
            courses(
                sound.stream()
                    .flatMap(w -> all.get(w).result().stream())
                    .map(Result::headline)
                    .toList());
    double[][] observed = courses.apply(windows);
    RandomSigns signs =
        RandomSigns.fractional(
            Unexplained.of(data),
            data.shape(),
            Clock.even(data.length()),
            m -> StatUtils.mean(observed[m]),
            true);
    int size = windows.get(0).to() - windows.get(0).from();
    Analysis one = only(first).withQ(2);
    int rounds = first.isPair() ? 2 : 1;
    List<double[][]> inPlace =
        replicate(
            0,
            rounds,
            random -> courses.apply(one.rolling(data.withValues(signs.draw(random)), size, step)));
    List<double[][]> mixed =
        !first.isPair()
            ? List.of()
            : replicate(
                1,
                rounds,
                random ->
                    courses.apply(
                        one.rolling(Data.of(signs.drawMixed(random, size / BLOCKS)), size, step)));
    return IntStream.range(0, observed.length)
        .mapToObj(
            k ->
                constancy(
                    observed[k],
                    (k < 2 ? inPlace : mixed).stream().map(replicate -> replicate[k]).toList(),
                    k < 2 ? h -> h : Math::tanh))
        .toList();
  }

  /**
   * Returns h(2) of x in each window and, for a pair, that of y and Fisher's z of the mean ρ, whose
   * noise does not depend on ρ.
   */
  private static double[][] courses(List<MethodResult> windows) {
    List<ToDoubleFunction<MethodResult>> figures =
        List.of(
            one -> one.xx().hurst(),
            one -> one.yy().hurst(),
            one -> Math.log((1 + one.meanRho()) / (1 - one.meanRho())) / 2);
    return figures.stream()
        .limit(windows.get(0).isPair() ? 3 : 1)
        .map(figure -> windows.stream().mapToDouble(figure).filter(Double::isFinite).toArray())
        .toArray(double[][]::new);
  }

  private static Constancy constancy(
      double[] observed, List<double[]> replicates, DoubleUnaryOperator back) {
    ToDoubleFunction<double[]> reach =
        course ->
            Math.max(
                StatUtils.max(course) - StatUtils.mean(course),
                StatUtils.mean(course) - StatUtils.min(course));
    double margin = Band.of(0, replicates.stream().mapToDouble(reach).toArray(), true).high();
    double mean = StatUtils.mean(observed);
    return new Constancy(
        Band.of(
                StatUtils.variance(observed),
                replicates.stream().mapToDouble(StatUtils::variance).toArray(),
                true)
            .p(),
        new Interval(back.applyAsDouble(mean - margin), back.applyAsDouble(mean + margin)));
  }
}
