package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.spi.Boxes;
import mfx.spi.Series;
import mfx.spi.Stage;

/** The arithmetic of one stage's trend, a box at a time. Immutable, so threads share it. */
abstract class Detrend {
  static final double ROUNDING = 0x1p-53;

  final Kernels kernels;
  final Boxes boxes;
  final int lostPoints;

  Detrend(Stage stage, int length, Kernels kernels) {
    this.kernels = kernels;
    boxes = stage.boxes(length);
    lostPoints = stage.trend().lostPoints();
  }

  /** Writes the residuals of the box that starts at a residual, from a profile that covers it. */
  abstract void residuals(Profile profile, int start, double[] out, double[] lanes);

  /** Returns a bound on the error of those residuals. */
  abstract double error(Profile profile);

  /** Returns the same for the loops that take many boxes from one profile. */
  double sharedError(Profile profile) {
    return error(profile);
  }

  /** Returns whether {@link #residuals} works on a profile that many boxes share. */
  boolean sharesProfile() {
    return true;
  }

  /** Returns the largest sum of squares that counts as flat in a box of this profile. */
  final double flatLimit(Profile profile) {
    return flatLimit(profile.maxValue, error(profile));
  }

  final double flatLimit(double largestValue, double error) {
    double level = Series.FLAT * largestValue;
    return (level * level * boxes.size() + error * error) * boxes.size();
  }

  /** Writes a box's residuals from its own data alone, and returns their {@link #flatLimit}. */
  double exactResiduals(Series series, int start, Profile scratch, double[] out, double[] lanes) {
    scratch.fillLocal(series, start, start + boxes.size() + lostPoints);
    residuals(scratch, start, out, lanes);
    return flatLimit(scratch);
  }
}
