package mfx.engine;

import static mfx.api.Advice.option;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.InvalidInputException;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.backends.AnalysisCall;
import mfx.backends.Dispatch;
import mfx.backends.SegmentDispatch;
import mfx.backends.Work;
import mfx.fit.Crossovers;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.fit.PairFit;
import mfx.moments.MomentMath;
import mfx.moments.MomentTable;
import mfx.moments.PairMoments;
import mfx.plan.MethodPlan;
import mfx.plan.Plan;
import mfx.series.CheckedSeries;
import mfx.series.Subject;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.spi.Series;
import mfx.warnings.DataWarnings;
import mfx.warnings.Screening;

/**
 * Analyses many pairs, a method at a time, in blocks of series so that working memory stays
 * bounded.
 */
public final class MatrixAnalyser {
  /**
   * The most numbers that one block may hold, both for its pairs and for the residuals of its
   * series at one scale.
   */
  private static final double BLOCK_NUMBERS = 1 << 24;

  /**
   * What one method found.
   *
   * @param warnings for each series
   * @param sizes F(2,s) of each series, up to one factor
   */
  public record Found(
      List<String> names,
      MethodPlan method,
      String backend,
      String device,
      List<PairFit> pairs,
      List<List<Warning>> warnings,
      double[][] sizes) {}

  private final AnalysisCall call;
  private final Settings settings;
  private final double[] q;
  private final Plan plan;
  private final MethodPlan method;
  private final List<CheckedSeries> series;
  private final FitRange candidates;
  private final List<PairFit> rows = new ArrayList<>();
  private final List<List<Warning>> warnings;
  private final double[] noRho;
  private final double[][] sizes;
  private String backend = "";
  private String device = "";

  private MatrixAnalyser(AnalysisCall call, Plan plan, List<CheckedSeries> series) {
    this.call = call;
    settings = call.settings;
    q = settings.q();
    this.plan = plan;
    method = plan.methods().get(0);
    this.series = series;
    candidates =
        FitRange.of(
            method.scales().values(), settings.fit().indexesIn(method.scales(), plan.shape()[0]));
    warnings = new ArrayList<>(Collections.nCopies(series.size(), List.of()));
    noRho = new double[method.scales().count()];
    sizes = new double[series.size()][];
    Arrays.fill(noRho, Double.NaN);
  }

  /**
   * Pairs every left series with every right one or, if there are none, with the other left ones.
   * Settings without orders ask for ρ at q = 2 alone.
   */
  public static List<Found> run(
      AnalysisCall call, Data left, List<double[]> right, List<String> names) {
    List<double[]> all = new ArrayList<>(left.values());
    all.addAll(right);
    if (all.size() < 2) {
      throw tooFew(all.size());
    }
    int[] shape = Data.of(all).shape();
    if (call.settings.split() != Split.NONE || call.settings.lags().length > 0) {
      throw InvalidInputException.of(
          "%s and %s are for one pair, in which x sets the trend and the lead. Leave them out"
              + " of a matrix.",
          option("split"), option("lags"));
    }
    Plan whole = left.isField() ? call.plan(shape[0]) : call.plan(left);
    IntFunction<String> name =
        i -> names.isEmpty() ? "series " + (i + 1) : "column '" + names.get(i) + "'";
    List<CheckedSeries> series =
        call.pool.map(
            all.size(),
            i ->
                CheckedSeries.of(
                    new Subject(() -> name.apply(i), 0, left, 0),
                    all.get(i),
                    shape,
                    call.settings.mean()));
    List<Found> found = new ArrayList<>();
    for (MethodPlan method : whole.methods()) {
      found.add(
          new MatrixAnalyser(call, whole.only(method), series)
              .analyse(left.values().size(), 1.0 / whole.methods().size()));
    }
    return call.finish(found);
  }

  /** Returns the refusal of a matrix of so few series. */
  public static InvalidInputException tooFew(int count) {
    return InvalidInputException.of("Pairs need at least two series, but %s were given.", count);
  }

  private Found analyse(int leftCount, double share) {
    int count = series.size();
    boolean allPairs = leftCount == count;
    double pairCount =
        allPairs ? count * (count - 1.0) / 2 : (double) leftCount * (count - leftCount);
    double perPair = (3.0 * q.length + 8) * method.scales().count() * (plan.isSegmented() ? 8 : 1);
    int block =
        (int)
            Math.max(
                8, Math.min(Math.sqrt(BLOCK_NUMBERS / perPair), BLOCK_NUMBERS / plan.shape()[0]));
    for (int i = 0; i < leftCount; i += block) {
      for (int j = allPairs ? i : leftCount; j < count; j += block) {
        List<Integer> members = new ArrayList<>();
        for (int a = i; a < Math.min(i + block, leftCount); a++) {
          members.add(a);
        }
        int firstCount = members.size();
        for (int b = j; j != i && b < Math.min(j + block, count); b++) {
          members.add(b);
        }
        List<Job.Pair> pairs = new ArrayList<>();
        for (int a = 0; a < firstCount; a++) {
          for (int b = j == i ? a + 1 : firstCount; b < members.size(); b++) {
            pairs.add(new Job.Pair(a, b));
          }
        }
        if (!pairs.isEmpty()) {
          runBlock(members, pairs, allPairs ? 0 : leftCount, share * pairs.size() / pairCount);
        }
      }
    }
    rows.sort(Comparator.comparingInt(PairFit::x).thenComparingInt(PairFit::y));
    return new Found(
        series.stream().map(CheckedSeries::name).toList(),
        method,
        backend,
        device,
        rows,
        warnings,
        sizes);
  }

  private void runBlock(
      List<Integer> members, List<Job.Pair> pairs, int rightOffset, double share) {
    PairSums[] sums = new PairSums[pairs.size()];
    Arrays.setAll(sums, p -> new PairSums());
    List<Series> block = members.stream().map(member -> series.get(member).series()).toList();
    Work.PairSink sink =
        (side, stage, pair, cross, signed) -> sums[pair].accept(stage, cross, signed);
    Dispatch.Outcome run =
        SegmentDispatch.run(call, new Work(plan, block, pairs, List.of(), true, sink, share));
    backend = run.backend();
    device = run.devices()[0];
    rows.addAll(
        call.pool.map(
            pairs.size(),
            p -> {
              Job.Pair pair = pairs.get(p);
              return sums[p].row(
                  members.get(pair.x()),
                  members.get(pair.y()) - rightOffset,
                  run.series().get(pair.x()),
                  run.series().get(pair.y()));
            }));
    call.pool.forEach(block.size(), () -> i -> keepOwn(members.get(i), run.series().get(i), run));
  }

  /** Keeps one series' own F(2,s), and the warnings that it would get if analysed alone. */
  private void keepOwn(int index, MomentTable moments, Dispatch.Outcome run) {
    CheckedSeries one = series.get(index);
    sizes[index] = new double[noRho.length];
    Arrays.setAll(sizes[index], i -> Math.sqrt(moments.at(i).sum()) / one.series().unit());
    if (q.length == 0) {
      warnings.set(
          index,
          Stream.concat(
                  DataWarnings.of(List.of(one), plan, settings).stream(), call.warnings().stream())
              .toList());
    } else {
      List<Warning> screened = Screening.of(one, plan, settings);
      warnings.set(
          index,
          new ResultBuilder(call, plan, run)
              .of(List.of(one), PairMoments.ofOne(moments), screened, true)
              .warnings());
    }
  }

  /**
   * The part of a pair's moments that h, α and ρ need. Each stage has a row of its own, so that it
   * writes one contiguous stretch of memory.
   */
  private final class PairSums {
    private final int count = method.scales().count();
    private final boolean signedForm = settings.cross() == Cross.SIGNED;

    /**
     * A row holds, for each q, ln F, then the signed power sums, then the weighted logarithms
     * behind α. The shift of the power sums comes last.
     */
    private final int width = 3 * q.length + 1;

    private final double[] table = new double[q.length == 0 ? 0 : count * width];
    private final double[] rho2 = new double[count];
    private final Fluctuations.Summary[] summaries =
        new Fluctuations.Summary[settings.fit().equals(Fit.AUTO) && q.length > 0 ? count : 0];

    void accept(int stage, Moments cross, Moments signed) {
      rho2[stage] = signed.sum();
      Moments withSigns = signedForm ? cross : signed;
      for (int k = 0; k < q.length; k++) {
        table[stage * width + k] = MomentMath.logFluctuation(cross, q, k, signedForm);
        table[stage * width + q.length + k] = withSigns.powers()[k];
        table[stage * width + 2 * q.length + k] = MomentMath.weightedLog(cross, q, k);
        table[stage * width + width - 1] = withSigns.high();
      }
      if (summaries.length > 0) {
        summaries[stage] = ResultBuilder.summary(cross, 1, method.independentBoxes()[stage], 0);
      }
    }

    private double[] column(int index) {
      double[] column = new double[count];
      for (int i = 0; i < count; i++) {
        column[i] = table[i * width + index];
      }
      return column;
    }

    PairFit row(int x, int y, MomentTable xx, MomentTable yy) {
      FitRange range =
          summaries.length == 0
              ? candidates
              : candidates.longestBetween(
                  Crossovers.find(new Curve(candidates, List.of(summaries))));
      for (int i = 0; i < count; i++) {
        double size = Math.sqrt(xx.at(i).sum()) * Math.sqrt(yy.at(i).sum());
        rho2[i] = size == 0 ? Double.NaN : MomentMath.clamp(rho2[i] / size);
      }
      double[] h = new double[q.length];
      double[] alpha = new double[q.length];
      double[][] rho = new double[q.length][];
      for (int k = 0; k < q.length; k++) {
        h[k] =
            signedForm && range.changesSign(column(q.length + k))
                ? Double.NaN
                : range.line(column(k)).slope();
        alpha[k] = Double.isNaN(h[k]) ? Double.NaN : range.line(column(2 * q.length + k)).slope();
        rho[k] = q[k] < MomentMath.NEAR_ZERO ? noRho : column(q.length + k);
        for (int i = 0; q[k] >= MomentMath.NEAR_ZERO && i < count; i++) {
          rho[k][i] =
              MomentMath.rho(rho[k][i], table[i * width + width - 1], xx.at(i), yy.at(i), q, k);
        }
      }
      return new PairFit(
          x,
          y,
          h,
          MomentMath.range(alpha, q),
          q.length == 0 ? new double[][] {rho2} : rho,
          rho2,
          range);
    }
  }
}
