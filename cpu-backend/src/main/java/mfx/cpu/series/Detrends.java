package mfx.cpu.series;

import mfx.cpu.kernel.Kernels;
import mfx.spi.BoxBasis;
import mfx.spi.Boxes;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;

/** Picks the arithmetic for a form of trend. */
final class Detrends {
  private Detrends() {}

  /** Returns the detrending of a series. Only the plain form is tied to the series given. */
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
