package mfx.fit;

import java.util.List;
import java.util.stream.DoubleStream;

/** How far ρ at q = 2 strays from zero between independent series, judged without surrogates. */
public final class LinkNoise {
  /**
   * The threshold, in standard deviations. Independent series exceed it at some scale in one run of
   * a hundred.
   */
  private static final double SIGMAS = 3.3;

  private LinkNoise() {}

  /**
   * Returns for each scale the sign of ρ where it is beyond that noise, zero where it is not, and
   * NaN where there is no ρ.
   */
  public static double[] clearSigns(
      double[] rho, List<? extends Curve.Boxes> x, List<? extends Curve.Boxes> y) {
    // The noise of ρ follows from the spread of the box values. For independent series, the
    // variance of a box's mean product is half that of its mean square, and ln f has twice the
    // spread of ln(f) / 2.
    double noise =
        Math.max(0.4, Math.min(0.8, Math.sqrt(2 * x.get(0).spread() * y.get(0).spread())));
    double[] signs = new double[rho.length];
    for (int i = 0; i < rho.length; i++) {
      double boxes = x.get(i).independentBoxes();
      double size = Math.abs(rho[i]) * Math.sqrt(boxes / (1 - rho[i] * rho[i] * 0.9));
      signs[i] = Math.signum(rho[i]) * (size > SIGMAS * noise * (boxes < 20 ? 1.4 : 1) ? 1 : 0);
    }
    return signs;
  }

  /** Returns the scales at which ρ crosses zero on its way from one clear sign to the other. */
  public static double[] crossings(double[] rho, double[] signs, FitRange range) {
    DoubleStream.Builder found = DoubleStream.builder();
    for (int i = range.from(), clear = -1; i < range.to(); i++) {
      if (clear >= 0 && signs[i] * signs[clear] < 0) {
        int after = clear + 1;
        while (!(rho[after] * signs[clear] <= 0)) {
          after++;
        }
        double share = rho[after - 1] / (rho[after - 1] - rho[after]);
        found.add(
            range.scales()[after - 1]
                * Math.pow(range.scales()[after] / range.scales()[after - 1], share));
      }
      clear = Math.abs(signs[i]) == 1 ? i : clear;
    }
    return found.build().toArray();
  }
}
