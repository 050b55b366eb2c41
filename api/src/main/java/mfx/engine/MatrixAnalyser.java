package mfx.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import mfx.api.Cross;
import mfx.api.Fit;
import mfx.api.Fluctuations;
import mfx.api.InvalidInputException;
import mfx.api.Settings;
import mfx.api.Split;
import mfx.api.Warning;
import mfx.dispatch.Context;
import mfx.dispatch.Dispatch;
import mfx.dispatch.Pool;
import mfx.fit.Crossovers;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.fit.MatrixTable;
import mfx.fit.Summaries;
import mfx.moments.MomentMath;
import mfx.moments.Orders;
import mfx.residuals.Plan;
import mfx.series.Sample;
import mfx.spi.Job;
import mfx.spi.Moments;
import mfx.verdict.DataWarnings;

/**
 * Analyses many pairs, a method at a time, in blocks of series so that working memory stays
 * bounded.
 */
public final class MatrixAnalyser {
  /**
   * The most numbers held for the pairs of one block, and the most residuals of its series at one
   * scale.
   */
  private static final double BLOCK_NUMBERS = 1 << 24;

  private final Context context;
  private final Settings settings;
  private final double[] q;
  private final Plan plan;
  private final Plan.Part part;
  private final Pool pool;
  private final List<Sample> samples;
  private final FitRange candidates;
  private final List<MatrixTable.Row> rows = new ArrayList<>();
  private final List<List<Warning>> warnings;
  private final double[] noRho;
  private final double[][] sizes;
  private String backend = "";

  private MatrixAnalyser(Context context, Plan plan, Pool pool, List<Sample> samples) {
    this.context = context;
    settings = context.settings();
    q = settings.q();
    this.plan = plan;
    this.part = plan.parts().get(0);
    this.pool = pool;
    this.samples = samples;
    candidates = FitRange.candidates(part.scales().values(), settings.fit(), plan.shape()[0]);
    warnings = new ArrayList<>(Collections.nCopies(samples.size(), List.of()));
    noRho = new double[part.scales().count()];
    sizes = new double[samples.size()][];
    Arrays.fill(noRho, Double.NaN);
  }

  /**
   * Pairs every left series with every right one or, if there are none, with the other left ones.
   * Settings without orders ask for ρ at q = 2 alone.
   */
  public static List<MatrixTable> run(
      Context context, List<double[]> left, List<double[]> right, List<String> names) {
    List<double[]> all = new ArrayList<>(left);
    all.addAll(right);
    if (left.isEmpty() || all.size() < 2) {
      throw new InvalidInputException(
          "Pairs need at least two series, but " + all.size() + " were given.");
    }
    int length = all.get(0).length;
    for (int i = 0; i < all.size(); i++) {
      Sample.requireLength("series " + (i + 1), all.get(i), "series 1", length);
    }
    if (context.settings().split() != Split.NONE || context.settings().lags().length > 0) {
      throw new InvalidInputException(
          "withSplit and withLags are for one pair, in which x sets the trend and the lead. Leave"
              + " them out of a matrix.");
    }
    Plan whole = Analyser.plan(context, new int[] {length}, false);
    Pool pool = new Pool(context);
    Sample[] samples = new Sample[all.size()];
    pool.forEach(
        samples.length,
        () ->
            i ->
                samples[i] =
                    Sample.of(
                        names.isEmpty() ? "series " + (i + 1) : "column '" + names.get(i) + "'",
                        all.get(i),
                        whole.shape(),
                        context.settings().mean()));
    List<MatrixTable> tables = new ArrayList<>();
    for (Plan.Part part : whole.parts()) {
      tables.add(
          new MatrixAnalyser(context, whole.only(part), pool, List.of(samples))
              .table(left.size(), 1.0 / whole.parts().size()));
    }
    pool.finish();
    return tables;
  }

  private MatrixTable table(int leftCount, double share) {
    int count = samples.size();
    boolean allPairs = leftCount == count;
    double pairCount =
        allPairs ? count * (count - 1.0) / 2 : (double) leftCount * (count - leftCount);
    double perPair = (2.0 * q.length + 8) * part.scales().count();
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
          pool.startJob(share * pairs.size() / pairCount);
          runBlock(members, pairs, allPairs ? 0 : leftCount);
        }
      }
    }
    rows.sort(Comparator.comparingInt(MatrixTable.Row::x).thenComparingInt(MatrixTable.Row::y));
    return new MatrixTable(
        settings,
        samples.stream().map(Sample::name).toList(),
        part.label(),
        backend,
        q.length == 0 ? new double[] {2} : q,
        part.scales(),
        List.copyOf(rows),
        List.copyOf(warnings),
        sizes,
        allPairs);
  }

  private void runBlock(List<Integer> members, List<Job.Pair> pairs, int rightOffset) {
    PairSums[] sums = new PairSums[pairs.size()];
    Arrays.setAll(sums, p -> new PairSums());
    List<Sample> block = members.stream().map(samples::get).toList();
    Dispatch run =
        new Dispatch(
            context,
            plan,
            pool,
            block,
            pairs,
            List.of(),
            (stage, pair, cross, signed) -> sums[pair].accept(stage, cross, signed));

    backend = run.backend();
    for (int i = 0; i < block.size(); i++) {
      double unit = block.get(i).series().unit();
      sizes[members.get(i)] =
          Arrays.stream(run.moments(i)).mapToDouble(own -> Math.sqrt(own.sum()) / unit).toArray();
    }
    MatrixTable.Row[] done = new MatrixTable.Row[pairs.size()];
    int chunk = 64;
    pool.forEach(
        (done.length + chunk - 1) / chunk,
        () ->
            task -> {
              for (int p = task * chunk; p < Math.min(done.length, (task + 1) * chunk); p++) {
                Job.Pair pair = pairs.get(p);
                done[p] =
                    sums[p].row(
                        members.get(pair.x()),
                        members.get(pair.y()) - rightOffset,
                        run.moments(pair.x()),
                        run.moments(pair.y()));
              }
            });
    rows.addAll(Arrays.asList(done));
    ResultBuilder results = new ResultBuilder(settings, q, plan, run);
    pool.forEach(
        block.size(),
        () ->
            i ->
                warnings.set(
                    members.get(i),
                    q.length == 0
                        ? DataWarnings.of(List.of(block.get(i)), plan, settings)
                        : results
                            .of(
                                List.of(block.get(i)),
                                Collections.singletonList(run.moments(i)),
                                Analyser.screen(List.of(block.get(i)), null, plan, settings))
                            .warnings()));
  }

  /**
   * The little of a pair's moments that h and ρ need, a row for each stage so that a stage writes
   * one stretch of memory.
   */
  private final class PairSums {
    private final int count = part.scales().count();
    private final boolean signedForm = settings.cross() == Cross.SIGNED;

    /** A row is ln F for each q, the signed power sums for each q, and their shift. */
    private final int width = 2 * q.length + 1;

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
        table[stage * width + width - 1] = withSigns.high();
      }
      if (summaries.length > 0) {
        summaries[stage] = Summaries.of(cross, 1, part.independentBoxes()[stage], 0);
      }
    }

    private double[] column(int index) {
      double[] column = new double[count];
      for (int i = 0; i < count; i++) {
        column[i] = table[i * width + index];
      }
      return column;
    }

    MatrixTable.Row row(int x, int y, Moments[] xx, Moments[] yy) {
      FitRange range =
          summaries.length == 0
              ? candidates
              : candidates.longestBetween(
                  Crossovers.find(new Curve(candidates, List.of(summaries))));
      for (int i = 0; i < count; i++) {
        double size = Math.sqrt(xx[i].sum()) * Math.sqrt(yy[i].sum());
        rho2[i] = size == 0 ? Double.NaN : MomentMath.clamp(rho2[i] / size);
      }
      double[] h = new double[q.length];
      double[][] rho = new double[q.length][];
      for (int k = 0; k < q.length; k++) {
        h[k] =
            signedForm && range.changesSign(column(q.length + k))
                ? Double.NaN
                : range.line(column(k)).slope();
        rho[k] = q[k] < Orders.NEAR_ZERO ? noRho : column(q.length + k);
        for (int i = 0; q[k] >= Orders.NEAR_ZERO && i < count; i++) {
          rho[k][i] = MomentMath.rho(rho[k][i], table[i * width + width - 1], xx[i], yy[i], q, k);
        }
      }
      return new MatrixTable.Row(x, y, h, q.length == 0 ? new double[][] {rho2} : rho, rho2, range);
    }
  }
}
