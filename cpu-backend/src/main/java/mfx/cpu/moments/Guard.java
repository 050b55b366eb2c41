package mfx.cpu.moments;

import mfx.api.Cross;

/**
 * Decides which boxes may be less exact than promised, and so must be recomputed from their own
 * data.
 *
 * @param leastX the smallest Σ e_x² that is certain to be accurate enough; likewise {@code leastY}
 * @param crossX the errors of x leave (Σ e_x e_y)² accurate enough from this times Σ e_y² up;
 *     likewise {@code crossY}
 * @param absolute whether the cross box value is Σ |e_x e_y|
 */
public record Guard(double leastX, double leastY, double crossX, double crossY, boolean absolute) {
  /**
   * The largest bound on the relative error that is accepted. Actual errors seldom reach their
   * bounds, so they stay far below the promised 1e-8.
   */
  public static final double TOLERANCE = 4e-9;

  /**
   * Returns the guard for boxes of so many points.
   *
   * @param errorX a bound on the error of a residual of x
   * @param flatX a bound on the sum of squares of a flat box of x
   */
  public static Guard of(
      double points, double errorX, double errorY, double flatX, double flatY, Cross cross) {
    // Errors of random sign mostly cancel in a sum of products.
    return new Guard(
        least(points, errorX, flatX),
        least(points, errorY, flatY),
        least(points, errorX / 8, 0),
        least(points, errorY / 8, 0),
        cross == Cross.ABS);
  }

  /**
   * Returns the sum of squares above which a box is neither flat nor affected by the given error of
   * its residuals.
   */
  public static double least(double points, double error, double flat) {
    return Math.max(error / TOLERANCE * (error / TOLERANCE) * points, flat);
  }

  public boolean doubts(double[] sums, int at) {
    double xx = sums[at];
    double yy = sums[at + 1];
    double product = sums[at + (absolute ? 3 : 2)];
    return !(xx > leastX && yy > leastY && product * product >= crossX * yy + crossY * xx);
  }
}
