package mfx.cpu.series;

import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.spi.Boxes;
import mfx.spi.Series;
import mfx.spi.Stage;

/**
 * Computes the residuals and the sums of one stage's boxes. An instance is immutable, so threads
 * share it. A trend is called fused if one loop goes from the profile to the four sums without
 * storing residuals.
 */
abstract class Detrend {
  static final double ROUNDING = 0x1p-53;

  final Kernels kernels;
  final Boxes boxes;
  final int lostPoints;
  final int past;

  Detrend(Stage stage, Boxes boxes, Kernels kernels) {
    this.kernels = kernels;
    this.boxes = boxes;
    past = stage.trend().past();
    lostPoints = stage.trend().lostPoints();
  }

  /** Writes the residuals of the box that starts at a residual, from a profile that covers it. */
  abstract void residuals(Profile profile, int start, double[] out, double[] lanes);

  /** Returns whether {@link #sums} goes from a tile to the four sums in one pass. */
  boolean isFused() {
    return false;
  }

  /** Returns how many repeated running sums of the profile {@link #sums} may read. */
  int sumLevels() {
    return 1;
  }

  /** Returns the longest tile whose repeated running sums are still accurate enough. */
  long longestTile() {
    return Long.MAX_VALUE;
  }

  /**
   * Returns whether a residual is the same in every box that holds it, so that boxes can be added
   * up from their pieces.
   */
  boolean worksInPieces() {
    return false;
  }

  /** Returns how many coefficients a box's fit has, for both series together. */
  int fitSize() {
    return 0;
  }

  /**
   * Stores the sums from which each span's trend is fitted. The sums of a box's parts add up to
   * those of the box. {@code shared} must cover the spans.
   */
  void moments(
      Tile tile, FitSums shared, Spans spans, double firstOffset, double[] out, double[] lanes) {}

  /** Turns the sums that {@link #moments} stored into the coefficients of each box's trend. */
  void solve(double[] fits, Spans spans) {}

  /** Returns whether the trend is a straight line in each box. */
  boolean fitsLines() {
    return false;
  }

  /**
   * Returns the error bound of a residual of x or y once the controls are removed, given its bound
   * without them.
   */
  double withControls(double error, Tile tile, Profile own) {
    return error;
  }

  /** Stores the four sums over each span, if this trend is fused. */
  void sums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    throw new IllegalStateException("not fused");
  }

  /** Returns the position of a box's first point, counted from its middle. */
  final double firstOffset() {
    return -(boxes.size() - 1) / 2.0;
  }

  /** Returns a bound on the rounding error of what {@link #residuals} writes. */
  abstract double error(Profile profile);

  /**
   * Returns a bound on a residual's rounding error in the loops that take many boxes from one
   * profile.
   */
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

  final double sharedFlatLimit(Profile profile) {
    return flatLimit(profile.maxValue, sharedError(profile));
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
