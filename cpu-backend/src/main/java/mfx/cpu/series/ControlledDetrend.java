package mfx.cpu.series;

import java.util.ArrayList;
import java.util.List;
import mfx.cpu.kernel.Fits;
import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.cpu.kernel.Spans;
import mfx.cpu.kernel.Tile;
import mfx.cpu.moments.Target;
import mfx.spi.Controls;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;

/**
 * Wraps another detrending, and removes the controls' share from each box. One control has fused
 * loops under a plain moving average or a straight line. Every other case runs box by box.
 *
 * <p>A box has eight coefficients. The first four are the lines of x and of y, each less b times
 * the control's line. Then come b for x and b for y, and two are unused.
 */
final class ControlledDetrend extends Detrend {
  private static final int FIT = 8;

  /**
   * The error bounds assume that b is at most this many times the ratio of the largest increments
   * of the series and the control. A box with a larger b is recomputed from its own data.
   */
  private static final double USUAL_B = 6;

  private final Stage stage;
  private final Detrend own;
  private final Controls controls;
  private final Series x;
  private final List<Detrend> others = new ArrayList<>();

  ControlledDetrend(Stage stage, Detrend own, Controls controls, Target target) {
    super(stage, own.boxes, own.kernels);
    this.stage = stage;
    this.own = own;
    this.controls = controls;
    x = target.x();
    for (Series control : controls.series()) {
      others.add(
          stage.trend() instanceof PlainTrend ? Detrends.of(stage, control, boxes, kernels) : own);
    }
  }

  @Override
  boolean isFused() {
    return others.size() == 1
        && (own.fitsLines()
            || (stage.trend() instanceof MovingFilter filter && filter.weights().degree() == 0));
  }

  @Override
  boolean sharesProfile() {
    return false;
  }

  @Override
  int fitSize() {
    return FIT;
  }

  @Override
  void moments(
      Tile tile, FitSums shared, Spans spans, double firstOffset, double[] out, double[] lanes) {
    if (own.fitsLines()) {
      shared.lines(tile).sums(spans, firstOffset, out, 0, FIT);
      shared.controlLines(tile).sums(spans, firstOffset, out, LineFits.SIZE, FIT);
    }
  }

  @Override
  void solve(double[] fits, Spans spans) {
    // The wrapped detrending fits four numbers for each box, and there are eight here: those of the
    // pair and those of the control. So it is given twice the number of boxes.
    own.solve(fits, new Spans(0, 2 * spans.count(), 0, 0, 0, 0));
    double[] scratch = controls.scratch();
    for (int span = 0, at = 0; span < spans.count(); span++, at += FIT) {
      double level = fits[at + 4];
      double slope = fits[at + 5];
      controls.coefficients(spans.start(span) + past, boxes.size(), fits, at + 4, scratch);
      for (int side = 0; side < 2; side++) {
        fits[at + 2 * side] -= fits[at + 4 + side] * level;
        fits[at + 2 * side + 1] -= fits[at + 4 + side] * slope;
      }
    }
  }

  @Override
  void sums(Tile tile, Spans spans, Fits fits, double[] out, double[] lanes) {
    if (stage.trend() instanceof MovingFilter filter) {
      kernels.controls().averageSums(tile, filter, spans, fits, out, lanes);
    } else {
      kernels.controls().lineSums(tile, spans, fits, out, lanes);
    }
    for (int span = 0, at = fits.at() + 4; span < spans.count(); span++, at += FIT) {
      if (!(Math.abs(fits.coefficients()[at]) <= largestB(tile, tile.x())
          && Math.abs(fits.coefficients()[at + 1]) <= largestB(tile, tile.y()))) {
        out[4 * span] = Double.NaN;
      }
    }
  }

  private static double largestB(Tile tile, Profile profile) {
    return USUAL_B * profile.maxValue / tile.control().maxValue;
  }

  @Override
  double withControls(double error, Tile tile, Profile profile) {
    return error + largestB(tile, profile) * own.sharedError(tile.control());
  }

  @Override
  void residuals(Profile profile, int start, double[] out, double[] lanes) {
    throw new IllegalStateException("a profile alone does not give these residuals");
  }

  @Override
  double error(Profile profile) {
    return own.sharedError(profile);
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // x and y may hold equal numbers, and are told apart as objects.
  double exactResiduals(Series series, int start, Profile scratch, double[] out, double[] lanes) {
    int size = boxes.size();
    double flat = own.exactResiduals(series, start, scratch, out, lanes);
    double before = kernels.rows().dot(out, 0, out, size, lanes);
    double[] b = new double[2 * others.size()];
    controls.coefficients(start + past, size, b, 0, controls.scratch());
    double[] control = new double[size + Kernels.PAD];
    for (int k = 0; k < others.size(); k++) {
      others.get(k).exactResiduals(controls.series().get(k), start, scratch, control, lanes);
      Controls.subtract(out, b[series == x ? k : others.size() + k], control, size);
    }
    return Math.max(flat, Controls.EXPLAINED * before);
  }
}
