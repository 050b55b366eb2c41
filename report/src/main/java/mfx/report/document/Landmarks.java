package mfx.report.document;

import java.util.List;
import java.util.TreeSet;

/** Helps summaries to reduce a table by order and by scale to a few numbers. */
public final class Landmarks {
  private Landmarks() {}

  public static int nearest(double[] q, double order) {
    int best = 0;
    for (int k = 1; k < q.length; k++) {
      best = Math.abs(q[k] - order) < Math.abs(q[best] - order) ? k : best;
    }
    return best;
  }

  /** Returns the indexes of the lowest q, the highest q, and the orders nearest 0 and 2. */
  public static List<Integer> landmarks(double[] q) {
    return List.copyOf(new TreeSet<>(List.of(0, nearest(q, 0), nearest(q, 2), q.length - 1)));
  }

  /** Returns the mean over the fit range of ρ at the order nearest 2. */
  public static double meanRho(double[] q, double[][] rho, double[] scales, double[] fit) {
    return meanOverFit(rho[nearest(q, 2)], scales, fit);
  }

  public static double meanOverFit(double[] values, double[] scales, double[] fit) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < scales.length; i++) {
      if (scales[i] >= fit[0] && scales[i] <= fit[1]) {
        sum += values[i];
        count++;
      }
    }
    return sum / count;
  }
}
