package mfx.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import mfx.api.Data;
import mfx.spi.Controls;
import mfx.spi.Series;

/**
 * What the controls leave of some data. Adding a multiple of a control changes no result, so
 * surrogates are made of this.
 */
final class Unexplained {
  private Unexplained() {}

  /** Returns each series less its regression on the controls, if there are any. */
  static List<double[]> of(Data data) {
    return data.values().stream()
        .map(series -> data.controls().map(drivers -> of(series, drivers.values())).orElse(series))
        .toList();
  }

  private static double[] of(double[] series, List<double[]> controls) {
    Function<double[], Series> normalised =
        values ->
            new Series(values, 1 / Arrays.stream(values).map(Math::abs).max().orElseThrow(), 0);
    Series own = normalised.apply(series);
    Controls regression = Controls.of(controls.stream().map(normalised).toList(), own, own);
    double[] b = new double[2 * controls.size()];
    regression.coefficients(0, series.length, b, 0, regression.scratch());
    double[] rest = series.clone();
    for (int k = 0; k < controls.size(); k++) {
      Controls.subtract(
          rest,
          b[k] * regression.series().get(k).unit() / own.unit(),
          controls.get(k),
          rest.length);
    }
    return rest;
  }
}
