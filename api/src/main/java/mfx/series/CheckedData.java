package mfx.series;

import static mfx.api.Advice.option;

import java.util.List;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.spi.Controls;
import mfx.threads.Pool;
import org.jspecify.annotations.Nullable;

/** One series or a pair that has passed the checks, with its controls if it has any. */
public record CheckedData(List<CheckedSeries> series, @Nullable Controls controls) {
  /**
   * Checks the values and the controls.
   *
   * @param index what messages put after x and y, to tell these data from others of their batch
   */
  public static CheckedData of(Data data, Mean mean, String index, Pool pool) {
    if (data.values().size() > 2) {
      throw new InvalidInputException(
          "The data have "
              + data.values().size()
              + " series, but this takes one or two. Select some, or ask for a matrix.");
    }
    List<CheckedSeries> series =
        pool.map(
            data.values().size(),
            i ->
                CheckedSeries.of(
                    (i == 0 ? "x" : "y") + index, data.values().get(i), data.shape(), mean));
    Data drivers = data.controls().orElse(null);
    if (drivers == null) {
      return new CheckedData(series, null);
    }
    if (data.isField()) {
      throw new InvalidInputException(
          option("control") + " is for series. Leave it out for a field.");
    }
    List<CheckedSeries> controls =
        pool.map(
            drivers.values().size(),
            k ->
                CheckedSeries.of(
                    "the control " + drivers.names().get(k),
                    drivers.values().get(k),
                    data.shape(),
                    mean));
    Collinearity.check(controls, series);
    return new CheckedData(
        series,
        Controls.of(
            controls.stream().map(CheckedSeries::series).toList(),
            series.get(0).series(),
            series.get(series.size() - 1).series()));
  }
}
