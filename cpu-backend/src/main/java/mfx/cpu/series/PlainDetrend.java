package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.cpu.kernel.Profile;
import mfx.spi.Boxes;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;

/** Residuals that a plain Java detrender computed for one series. */
final class PlainDetrend extends Detrend {
  private final double[] residuals;
  private final boolean windowed;

  PlainDetrend(Stage stage, PlainTrend trend, Series series, Boxes boxes, Kernels kernels) {
    super(stage, boxes, kernels);
    residuals = trend.residuals(series);
    windowed = trend.isWindowed();
  }

  @Override
  void residuals(Profile profile, int start, double[] out, double[] lanes) {
    System.arraycopy(residuals, start, out, 0, boxes.size());
  }

  @Override
  double error(Profile profile) {
    return 0;
  }

  @Override
  boolean sharesProfile() {
    return false;
  }

  @Override
  double exactResiduals(Series series, int start, Profile scratch, double[] out, double[] lanes) {
    residuals(scratch, start, out, lanes);
    double largest = windowed ? Math.abs(series.mean()) : 1;
    for (int i = start + 1; windowed && i < start + boxes.size() + lostPoints; i++) {
      largest = Math.max(largest, Math.abs(series.at(i)));
    }
    return flatLimit(largest, 0);
  }
}
