package mfx.fit;

import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * A model of the error of h(2) on Gaussian data, for any scales and any number of boxes.
 *
 * <p>The values of F² at two scales are correlated to the extent that their boxes cover the same
 * data, and less so the more the scales differ. For DFA, a further part depends on how the two
 * grids of boxes line up. With few boxes ln F is also biased, and that bias is counted as error.
 *
 * <p>The constants were fitted to fractional Gaussian noise with H from 0.2 to 0.9, on 60 to 6,000
 * points and random scales, so that ± 1.96 errors hold the true slope in 95% of runs.
 *
 * @param variance the relative variance of one box's value
 * @param smallScale the term smallScale / s is added to that variance
 * @param fading the rate at which the covariance falls with the logarithm of the ratio of two
 *     scales
 * @param grid the share of the covariance that depends on how the grids line up
 * @param overtone the size of that share's second harmonic
 * @param edge a number that is added to the count of boxes, because a few boxes vary less than
 *     their count implies
 * @param skew the variance v of F² becomes v (1 + v)^(2 skew) for its logarithm
 * @param bias the bias of ln F, as a multiple of the variance
 * @param parity the term parity / s² is the share of a scale's variance that is independent of all
 *     other scales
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

  private static final Pattern ORDERED = Pattern.compile(".*:order=\\d+");
  private static final Pattern ONE_SIDED =
      Pattern.compile("wma|dma:theta=(0|1|0\\.[0189]\\d*)(,.*)?");

  /** Returns the constants for a method on series with a Hurst exponent. */
  public static SlopeNoise ofSeries(String method, double hurst) {
    double d = Math.max(0.15, Math.min(0.88, hurst)) - 0.5;
    int order =
        ORDERED.matcher(method).matches()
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
    if (ONE_SIDED.matcher(method).matches()) {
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

  /** Returns the error of a curve's slope, for data of so many axes and boxes in this layout. */
  public double of(Curve curve, int axes, String layout) {
    double[] scales = curve.range.scales();
    double[] weights = curve.slopeWeights(curve.range.from(), curve.range.to());
    int from = curve.range.from();
    double[] counts = new double[curve.range.to() - from];
    Arrays.setAll(counts, i -> Math.max(1, Math.pow(curve.boxes(from + i), 1.0 / axes)));
    BoxOverlaps overlaps =
        BoxOverlaps.of(
            Arrays.copyOfRange(scales, from, curve.range.to()), counts, layout, overtone);
    double[] faded = new double[scales.length];
    double[] factors = new double[scales.length];
    double total = 0;
    double shift = 0;
    for (int i = curve.range.from(); i < curve.range.to(); i++) {
      double boxes = counts[i - from];
      faded[i] = Math.exp(fading * curve.range.logScales()[i]);
      double size =
          Math.sqrt((variance + smallScale / scales[i]) / Math.pow(1 + edge / boxes, axes));
      double own = size * size * Math.pow(overlaps.covariance(i - from, i - from, grid), axes);
      double weight = weights[i] * Math.pow(1 + own, skew) / 2;
      factors[i] = weight * size;
      shift += bias * weights[i] * own;
      total += weight * weight * own * (1 + parity / (scales[i] * scales[i]));
      for (int j = i - 1; j >= curve.range.from() && scales[i] < BoxOverlaps.FAR * scales[j]; j--) {
        // This is the hyperbolic cosine of fading × ln(s_i / s_j).
        double distance = (faded[i] / faded[j] + faded[j] / faded[i]) / 2;
        double shared = overlaps.covariance(i - from, j - from, grid) / (distance * distance);
        total += 2 * factors[i] * factors[j] * (axes == 1 ? shared : Math.pow(shared, axes));
      }
    }
    // With a handful of boxes even at the smallest scale, the slope has heavier tails than a
    // Gaussian.
    double fewest = Math.max(2, curve.boxes(curve.range.from()));
    return Math.sqrt(total + shift * shift) * (1 + 2 / (fewest * fewest));
  }
}
