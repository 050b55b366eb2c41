package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;

/** Chooses the {@link Detrend} for each form of trend. */
final class Detrends {
  private Detrends() {}

  /**
   * Returns the detrending of a stage. It serves any series of the same length, unless the trend is
   * plain Java, whose residuals are those of the series given.
   */
  static Detrend of(Stage stage, Series series, Boxes boxes, Kernels kernels) {
    if (stage.trend() instanceof MovingFilter filter) {
      return new FilterDetrend(stage, filter, boxes, kernels);
    }
    if (stage.trend() instanceof BoxBasis basis) {
      return new BasisDetrend(stage, basis, boxes, kernels);
    }
    return new PlainDetrend(stage, (PlainTrend) stage.trend(), series, boxes, kernels);
  }
}
