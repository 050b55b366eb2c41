package mfx.fit;

import java.util.Arrays;
import java.util.List;

/**
 * The curve of ln F(2,s) over a range of scales, with a model of its noise.
 *
 * <p>At one scale, the noise is the spread of the box values divided by the square root of their
 * number. All scales come from the same data, so their noise is correlated. The more two scales
 * differ in their number of boxes, the weaker that correlation is.
 */
public final class Curve {
  /**
   * The exponent by which correlation falls with the ratio of box counts; measured on fractional
   * Gaussian noise.
   */
  private static final double DECAY = 0.75;

  /** The summary of one scale's boxes, from which F(2,s) and its noise follow. */
  public interface Boxes {
    /** Returns F(2,s). */
    double rms();

    /** Returns the standard deviation of ln(f) / 2 over the boxes. */
    double spread();

    /** Returns how many boxes fit without overlap. */
    double independentBoxes();
  }

  final FitRange range;
  final double[] logs;
  private final List<? extends Boxes> summaries;
  private final double[] noise;
  private final double[] link;
  private final boolean complete;
  private final double spread;

  public Curve(FitRange range, List<? extends Boxes> summaries) {
    this.range = range;
    this.summaries = summaries;
    int n = summaries.size();
    logs = new double[n];
    noise = new double[n];
    link = new double[n];
    double[] rms = new double[n];
    double[] spreads = new double[range.to() - range.from()];
    boolean finite = true;
    for (int i = range.from(); i < range.to(); i++) {
      rms[i] = summaries.get(i).rms();
      logs[i] = Math.log(Math.abs(rms[i]));
      finite &= Double.isFinite(logs[i]);
      spreads[i - range.from()] = summaries.get(i).spread();
    }
    complete = finite && !range.changesSign(rms);
    // Large scales have too few boxes to show their own spread, so all share the median.
    Arrays.sort(spreads);
    spread = Math.max(spreads[spreads.length / 2], 1e-3);
    for (int i = range.from(); i < range.to(); i++) {
      double boxes = summaries.get(i).independentBoxes();
      noise[i] = spread / Math.sqrt(boxes);
      double ratio = i == range.from() ? 0 : boxes / summaries.get(i - 1).independentBoxes();
      link[i] = Math.min(0.999, Math.pow(Math.min(ratio, 1 / ratio), DECAY));
    }
  }

  /** Returns whether F(2,s) exists, with one sign, over the whole range. */
  public boolean isComplete() {
    return complete;
  }

  public Curve part(int from, int to) {
    return new Curve(range.part(from, to), summaries);
  }

  public Line line() {
    return complete ? range.line(logs) : Line.NONE;
  }

  /** Returns the exponent over a part of the range. */
  public double slope(FitRange part) {
    return part.line(logs).slope();
  }

  /** Returns the weights by which the slope over [from, to) depends on each point. */
  public double[] slopeWeights(int from, int to) {
    double[] x = range.logScales();
    double mean = 0;
    for (int i = from; i < to; i++) {
      mean += x[i] / (to - from);
    }
    double squares = 0;
    for (int i = from; i < to; i++) {
      squares += (x[i] - mean) * (x[i] - mean);
    }
    double[] weights = new double[x.length];
    for (int i = from; i < to; i++) {
      weights[i] = (x[i] - mean) / squares;
    }
    return weights;
  }

  /** Returns the standard deviation of Σ weights[i] ln F(2,s_i). */
  public double deviation(double[] weights) {
    double variance = 0;
    double carried = 0;
    for (int i = range.from(); i < range.to(); i++) {
      double term = weights[i] * noise[i];
      carried *= link[i];
      variance += term * (term + 2 * carried);
      carried += term;
    }
    return Math.sqrt(variance);
  }

  /** Returns the standard deviation of the fitted h. */
  public double slopeNoise() {
    return deviation(slopeWeights(range.from(), range.to()));
  }

  double boxes(int scale) {
    return summaries.get(scale).independentBoxes();
  }

  /**
   * Returns the standard deviation that the fitted h would have if ln(f) / 2 had this standard
   * deviation over the boxes of every scale.
   */
  public double slopeNoise(double boxSpread) {
    return slopeNoise() * boxSpread / spread;
  }
}
