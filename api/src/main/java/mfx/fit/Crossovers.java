package mfx.fit;

import java.util.ArrayList;
import java.util.List;

/** Finds bends in ln F(2,s) that are both large enough to matter and larger than noise explains. */
public final class Crossovers {
  private static final double SMALLEST_CHANGE = 0.12;
  private static final double SIGMAS = 4.5;
  private static final int FEWEST_POINTS = 4;

  /**
   * Below this scale every detrender bends F by itself: white noise has F² = (s² - 4) / 15s in
   * DFA-1.
   */
  private static final double OWN_BEND = 10;

  /**
   * A real bend is spread over about a decade, so a second one must be further from it than this,
   * in ln s.
   */
  private static final double CLEARANCE = Math.log(3);

  private Crossovers() {}

  /** Returns the index of the scale at each bend, ascending. */
  public static List<Integer> find(Curve curve) {
    List<Integer> cuts = new ArrayList<>();
    if (curve.isComplete()) {
      int from = curve.range.from();
      while (from < curve.range.to() && curve.range.scales()[from] < OWN_BEND) {
        from++;
      }
      if (curve.range.to() - from > FEWEST_POINTS) {
        split(curve.part(from, curve.range.to()), cuts);
      }
    }
    return cuts;
  }

  private static void split(Curve curve, List<Integer> cuts) {
    int cut = bend(curve);
    if (cut < 0) {
      return;
    }
    double[] x = curve.range.logScales();
    int before = cut;
    while (before > curve.range.from() && x[cut] - x[before] < CLEARANCE) {
      before--;
    }
    int after = cut;
    while (after < curve.range.to() - 1 && x[after] - x[cut] < CLEARANCE) {
      after++;
    }
    split(curve.part(curve.range.from(), before + 1), cuts);
    cuts.add(cut);
    split(curve.part(after, curve.range.to()), cuts);
  }

  /**
   * Returns the index where two lines of clearly different slopes fit best. It returns -1 unless
   * the change of slope is significant at some index.
   */
  private static int bend(Curve curve) {
    int from = curve.range.from();
    int to = curve.range.to();
    double[] x = curve.range.logScales();
    boolean significant = false;
    int best = -1;
    double leastMisfit = Double.POSITIVE_INFINITY;
    for (int cut = from + FEWEST_POINTS - 1; cut <= to - FEWEST_POINTS; cut++) {
      Line below = Line.fit(x, curve.logs, from, cut + 1);
      Line above = Line.fit(x, curve.logs, cut, to);
      double[] contrast = curve.slopeWeights(cut, to);
      double[] lower = curve.slopeWeights(from, cut + 1);
      double misfit = 0;
      for (int i = from; i < to; i++) {
        contrast[i] -= lower[i];
        Line side = i <= cut ? below : above;
        double miss = curve.logs[i] - side.intercept() - side.slope() * x[i];
        misfit += miss * miss;
      }
      double change = Math.abs(above.slope() - below.slope());
      significant |= change > SMALLEST_CHANGE && change > SIGMAS * curve.deviation(contrast);
      if (change > SMALLEST_CHANGE && misfit < leastMisfit) {
        leastMisfit = misfit;
        best = cut;
      }
    }
    return significant ? best : -1;
  }
}
