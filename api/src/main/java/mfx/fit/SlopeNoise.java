package mfx.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How far h(2) of Gaussian data lies from its true value, for any scales and any number of boxes.
 *
 * <p>F² at two scales covaries as far as their boxes cover the same stretch of data, and the less
 * the more the scales differ. A fit in each box adds a part that depends on how the two grids of
 * boxes line up. With few boxes ln F is also biased, and that bias is counted as error.
 *
 * <p>The constants were fitted to fractional Gaussian noise with H from 0.2 to 0.9, on 60 to 6,000
 * points and random scales, so that ± 1.96 errors hold the true slope in 95% of runs.
 *
 * @param variance the relative variance of one box's value
 * @param smallScale over s, what small boxes add to that variance
 * @param fading how fast the covariance falls with the logarithm of the ratio of two scales
 * @param grid the share of the covariance that needs the grids to line up
 * @param overtone the size of that share's second harmonic
 * @param edge as so many further boxes, how a few boxes vary less than their number says
 * @param skew the power of 1 + variance by which the logarithm changes a large variance
 * @param bias the bias of ln F over the variance
 * @param parity over s², the share of the variance that no other scale has
 */
public record SlopeNoise(
    double variance,
    double smallScale,
    double fading,
    double grid,
    double overtone,
    double edge,
    double skew,
    double bias,
    double parity) {
  /** Scales that are further apart than this factor share next to nothing. */
  private static final double FAR = 100;

  /** The offsets that stand for all those of overlapping boxes. */
  private static final int OFFSETS = 4;

  /** Returns the constants for a method on series with a Hurst exponent. */
  public static SlopeNoise ofSeries(String method, double hurst) {
    double d = Math.max(0.15, Math.min(0.88, hurst)) - 0.5;
    int order =
        method.matches(".*:order=\\d+")
            ? Integer.parseInt(method.substring(method.indexOf('=') + 1))
            : 0;
    double degree = Math.log1p(order);
    if (method.equals("dfa:order=0")) {
      return new SlopeNoise(
          Math.exp(-0.39 + d * (2.65 - 4.11 * d)),
          0.92,
          0.37 * Math.exp(-0.72 * d),
          Math.exp(-1.13 - 0.2 * d),
          0.12,
          1.96,
          -0.61,
          0.63,
          0.35);
    }
    if (method.equals("dfa:order=1")) {
      return new SlopeNoise(
          Math.exp(-1.31 + d * (2.9 - 4.21 * d)),
          1.17,
          0.73 * Math.exp(0.2 * d),
          Math.exp(-1.05 + 1.37 * d),
          0.29,
          0.32,
          -0.66,
          0.56,
          0.7);
    }
    if (method.startsWith("dfa:")) {
      return new SlopeNoise(
          Math.exp(-0.67 + d * (3.07 - 4.03 * d) - 0.89 * degree),
          1.23,
          0.53 * Math.exp(0.41 * degree + 0.81 * d),
          Math.exp(-1.72 + 0.92 * d),
          0.98,
          0.25,
          -0.38,
          0.43,
          17.3);
    }
    if (method.matches("wma|dma:theta=(0|1|0\\.[0189]\\d*)(,.*)?")) {
      return new SlopeNoise(
          Math.exp((method.equals("wma") ? -0.45 : -0.21) + d * (2.12 - 3.37 * d)),
          0.75,
          0.58 * Math.exp(-0.68 * d),
          0,
          0,
          1.38,
          -0.93,
          0.8,
          0);
    }
    return new SlopeNoise(
        Math.exp(-1.22 + d * (2.57 - 3.56 * d) - 0.4 * degree),
        0.96,
        0.96 * Math.exp(0.44 * degree - 0.15 * d),
        0,
        0,
        0.26,
        -1.13,
        0.73,
        0.09);
  }

  /**
   * Returns the error of a field's slope. The constants are those of independent cells in two
   * dimensions, and are scaled by the spread of the field's own boxes.
   *
   * @param spread the standard deviation of ln(f) / 2 over many boxes, or NaN if there are few
   */
  public static double ofField(Curve curve, int axes, String method, double spread) {
    boolean fits = method.startsWith("dfa:");
    double factor =
        Double.isNaN(spread) ? 1 : fits ? Math.pow(Math.min(1.2, spread / 0.23), 3) : spread / 0.28;
    SlopeNoise noise =
        fits
            ? new SlopeNoise(
                method.equals("dfa:order=1") ? 0.096 : 0.05,
                0,
                0.6,
                0.16,
                0.2,
                0,
                -2.12,
                0.79,
                10.9)
            : new SlopeNoise(0.47, 0, 1, 0, 0, 2.52, 4.91, 5.7, 1.66);
    return factor * noise.of(curve, axes, "both") * (fits ? 1 : Math.pow(1.7, axes - 2));
  }

  /** Boxes side by side along one axis, placed from the middle of the data. */
  private record Run(double start, double length, double scale) {
    /**
     * Returns the length that both cover, with each place weighted by how the two grids line up
     * there.
     */
    double shared(Run other, SlopeNoise noise) {
      double from = Math.max(start, other.start);
      double common = Math.min(start + length, other.start + other.length) - from;
      double beats = Math.PI * common * (1 / scale - 1 / other.scale);
      if (common <= 0 || noise.grid == 0 || Math.abs(beats) > 50) {
        return Math.max(0, common);
      }
      double middle = from + common / 2;
      double phase =
          2 * Math.PI * ((middle - start) / scale - (middle - other.start) / other.scale);
      double second = noise.overtone * Math.cos(2 * phase) * Math.cos(beats);
      return common
          * (1
              + noise.grid
                  * (Math.cos(phase) + second)
                  * (beats == 0 ? 1 : Math.sin(beats) / beats));
    }
  }

  private static List<Run> runs(double scale, double boxes, String layout) {
    List<Run> runs = new ArrayList<>();
    for (int i = 0;
        i < (layout.equals("overlap") ? OFFSETS : layout.equals("front") ? 1 : 2);
        i++) {
      double offset =
          layout.equals("overlap")
              ? Math.min(1, boxes - 1) * (i + 0.5) / OFFSETS
              : i * (boxes - Math.floor(boxes + 1e-9));
      runs.add(
          new Run(scale * (offset - boxes / 2), scale * Math.floor(boxes - offset + 1e-9), scale));
    }
    return runs;
  }

  /** Returns the error of a curve's slope, for data of so many axes and boxes in this layout. */
  public double of(Curve curve, int axes, String layout) {
    double[] scales = curve.range.scales();
    double[] weights = curve.slopeWeights(curve.range.from(), curve.range.to());
    List<List<Run>> runs = new ArrayList<>(Collections.nCopies(scales.length, List.of()));
    double[] factors = new double[scales.length];
    double total = 0;
    double shift = 0;
    for (int i = curve.range.from(); i < curve.range.to(); i++) {
      double boxes = Math.max(1, Math.pow(curve.boxes(i), 1.0 / axes));
      runs.set(i, runs(scales[i], boxes, layout));
      double size =
          Math.sqrt((variance + smallScale / scales[i]) / Math.pow(1 + edge / boxes, axes));
      double own = size * size * Math.pow(overlap(runs.get(i), runs.get(i)), axes);
      double weight = weights[i] * Math.pow(1 + own, skew) / 2;
      factors[i] = weight * size;
      shift += bias * weights[i] * own;
      total += weight * weight * own * (1 + parity / (scales[i] * scales[i]));
      for (int j = i - 1; j >= curve.range.from() && scales[i] < FAR * scales[j]; j--) {
        double distance = Math.cosh(fading * Math.log(scales[i] / scales[j]));
        total +=
            2
                * factors[i]
                * factors[j]
                * Math.pow(overlap(runs.get(i), runs.get(j)) / (distance * distance), axes);
      }
    }
    // With a handful of boxes even at the smallest scale, the slope has heavier tails than a
    // Gaussian.
    double fewest = Math.max(2, curve.boxes(curve.range.from()));
    return Math.sqrt(total + shift * shift) * (1 + 2 / (fewest * fewest));
  }

  /**
   * Returns the covariance of two scales' means over their boxes, in units of one box's variance.
   */
  private double overlap(List<Run> these, List<Run> those) {
    double shared = 0;
    double pairs = 0;
    for (Run one : these) {
      for (Run other : those) {
        shared += one.shared(other, this);
        pairs += one.length * other.length;
      }
    }
    return shared / pairs * Math.sqrt(these.get(0).scale * those.get(0).scale);
  }
}
