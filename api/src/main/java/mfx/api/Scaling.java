package mfx.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import mfx.fit.Crossovers;
import mfx.fit.Curve;
import mfx.fit.FitRange;
import mfx.fit.Line;
import mfx.fit.SlopeNoise;
import mfx.moments.MomentMath;
import mfx.text.Numbers;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The exponents and the spectrum of one of xx, xy and yy. Arrays have an entry for each q. An entry
 * is NaN where there is no power law, and a warning then says why.
 */
public final class Scaling {
  /** The fewest boxes from which the spread of the box values can be estimated. */
  static final int MANY_BOXES = 20;

  private final Fluctuations fluctuations;
  private final double[] q;
  private final int dimension;

  /**
   * The fitted line of each order. Each is fitted when it is first read, and a race between threads
   * only repeats the work.
   */
  private final @Nullable Line[] lines;

  private volatile double @Nullable [] alpha;
  private volatile @Nullable Curve curve;
  private final FitRange range;

  private final String method;

  /**
   * The factor by which the error of h is smaller than that of one series with itself. It is below
   * one only for xy.
   */
  private final double steadiness;

  Scaling(
      Fluctuations fluctuations,
      String method,
      double[] q,
      int dimension,
      FitRange range,
      double steadiness) {
    this.steadiness = steadiness;
    this.method = method;
    this.fluctuations = fluctuations;
    this.q = q;
    this.dimension = dimension;
    this.range = range;
    fluctuations.requireSize(q.length, range.scales().length);
    lines = new Line[q.length];
  }

  private Line line(int k) {
    Line line = lines[k];
    if (line == null) {
      line = range.powerLaw(fluctuations.tables().values(k));
      lines[k] = line;
    }
    return line;
  }

  private double alpha(int order) {
    double[] all = alpha;
    if (all == null) {
      all =
          each(
              k ->
                  Double.isNaN(line(k).slope())
                      ? Double.NaN
                      : range.line(fluctuations.tables().weightedLogs(k)).slope());
      alpha = all;
    }
    return all[order];
  }

  private double[] each(IntToDoubleFunction entry) {
    double[] all = new double[q.length];
    Arrays.setAll(all, entry);
    return all;
  }

  /** {@return F(q,s)} */
  public Fluctuations fluctuations() {
    return fluctuations;
  }

  /** {@return h(q), the least-squares slope of ln F on ln s over the fit range} */
  public double[] h() {
    return each(k -> line(k).slope());
  }

  /**
   * {@return h at one order}
   *
   * @param order an order q
   * @throws InvalidInputException if that order was not analysed
   */
  public double h(double order) {
    return line(Orders.indexOf(q, order)).slope();
  }

  /** {@return h(2), whether or not 2 is among the orders} */
  public double hurst() {
    return curve().line().slope();
  }

  Curve curve() {
    Curve known = curve;
    if (known == null) {
      known = new Curve(range, fluctuations.summaries());
      curve = known;
    }
    return known;
  }

  /** {@return the crossovers of F(2,s) in the fit range, ascending} */
  public List<Crossover> crossovers() {
    return crossovers(range);
  }

  List<Crossover> crossovers(FitRange within) {
    Curve curve = new Curve(within, fluctuations.summaries());
    List<Integer> cuts = Crossovers.find(curve);
    List<Crossover> found = new ArrayList<>();
    for (int i = 0; i < cuts.size(); i++) {
      found.add(
          new Crossover(
              within.scales()[cuts.get(i)],
              curve.slope(within.between(cuts, i)),
              curve.slope(within.between(cuts, i + 1))));
    }
    return List.copyOf(found);
  }

  /**
   * {@return the standard error of h(2) for Gaussian data of this length and h} With few boxes it
   * includes the bias. Clustered volatility makes the true one larger; surrogates measure that.
   */
  public double hError() {
    Curve curve = curve();
    if (!curve.isComplete()) {
      return Double.NaN;
    }
    Fluctuations.Summary smallest = fluctuations.summaries().get(0);
    return dimension > 1
        ? SlopeNoise.ofField(
            curve,
            dimension,
            method,
            smallest.independentBoxes() >= MANY_BOXES ? smallest.spread() : Double.NaN)
        : steadiness
            * SlopeNoise.ofSeries(method, likelyHurst(curve))
                .of(curve, 1, Words.of(fluctuations.layout));
  }

  /**
   * Returns the H for which the error is worked out. It is the fitted h where that is precise.
   * Otherwise it moves towards the H of the fractional Gaussian noise that has the data's lag-one
   * correlation.
   */
  private double likelyHurst(Curve curve) {
    double baseline = hNull();
    double fitted = curve.line().slope() - (Double.isNaN(baseline) ? 0 : baseline - 0.5);
    double neighbours =
        Math.log(2 + 2 * Math.max(-0.5, fluctuations.lagOneCorrelation())) / Math.log(4);
    // The two are weighted by their precisions. The guess is good to about 0.05, and the fit's
    // error is taken for boxes of the usual spread.
    return neighbours + (fitted - neighbours) / (1 + Math.pow(curve.slopeNoise(0.3) / 0.05, 2));
  }

  /**
   * {@return the h(2) of independent points by this method over this fit range: exactly, as the
   * slope of their expected F²} It is NaN for a detrender in plain Java.
   */
  public double hNull() {
    double[] baseline = fluctuations.baseline();
    return baseline.length == 0 ? Double.NaN : range.powerLaw(baseline).slope();
  }

  /**
   * {@return the local slopes h(q,s), a row for each q: the slope of ln F over the scales from s to
   * 5s, or NaN where the scales end sooner}
   */
  public double[][] localH() {
    double[] scales = range.scales();
    double[][] slopes = new double[q.length][scales.length];
    for (int k = 0; k < q.length; k++) {
      double[] values = fluctuations.tables().values(k);
      double[] logs = new double[values.length];
      for (int i = 0; i < logs.length; i++) {
        logs[i] = Math.log(Math.abs(values[i]));
      }
      for (int i = 0, end = 0; i < scales.length; i++) {
        while (end < scales.length && scales[end] <= 5 * scales[i]) {
          end++;
        }
        FitRange local = range.part(i, end);
        slopes[k][i] =
            5 * scales[i] > scales[scales.length - 1] || local.changesSign(values)
                ? Double.NaN
                : local.line(logs).slope();
      }
    }
    return slopes;
  }

  /** {@return the fitted ln |F| at s = 1} */
  public double[] intercept() {
    return each(k -> line(k).intercept());
  }

  /** {@return the R² of each fit} */
  public double[] rSquared() {
    return each(k -> line(k).rSquared());
  }

  /**
   * {@return the standard error of each fit's slope} Scales share data, so it understates the real
   * spread of h: use {@link #hError}, or surrogates.
   */
  public double[] fitError() {
    return each(k -> line(k).error());
  }

  /** {@return τ(q) = q h(q) - D} */
  public double[] tau() {
    return each(k -> q[k] * line(k).slope() - dimension);
  }

  /** {@return α(q) = dτ/dq, taken exactly, so that it does not depend on the grid of q} */
  public double[] alpha() {
    return each(this::alpha);
  }

  /** {@return f(α) = q α - τ} */
  public double[] f() {
    return each(k -> q[k] * (alpha(k) - line(k).slope()) + dimension);
  }

  /** {@return the largest α less the smallest, or NaN if an order other than 0 has none} */
  public double width() {
    return MomentMath.range(alpha(), q);
  }

  /** {@return Δh, the largest h(q) less the smallest; NaN if an order other than 0 has no h} */
  public double deltaH() {
    return MomentMath.range(h(), q);
  }

  /**
   * {@return the market deficiency measure, which is the mean of |h(q) - 1/2| at the lowest and the
   * highest order}
   */
  public double deficiency() {
    return (Math.abs(line(0).slope() - 0.5) + Math.abs(line(q.length - 1).slope() - 0.5)) / 2;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scaling scaling
        && fluctuations.equals(scaling.fluctuations)
        && Arrays.equals(q, scaling.q)
        && dimension == scaling.dimension
        && range.from() == scaling.range.from()
        && range.to() == scaling.range.to()
        && Arrays.equals(range.scales(), scaling.range.scales());
  }

  @Override
  public int hashCode() {
    return fluctuations.hashCode();
  }

  /** Returns h at the order nearest 2, and the width. */
  @Override
  public String toString() {
    int two = Orders.nearest(q, 2);
    return "h("
        + Numbers.exact(q[two])
        + ") = "
        + Numbers.fixed(line(two).slope(), 4)
        + ", width "
        + Numbers.fixed(width(), 3);
  }
}
