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
   * @param whole the data that these were cut from, which name the series and their points
   * @param offset the index in those data of the first point
   * @param item as {@link Subject#of} takes it
   */
  public static CheckedData of(Data data, Data whole, int offset, int item, Mean mean, Pool pool) {
    if (data.values().size() > 2) {
      throw new InvalidInputException(
          "The data have "
              + data.values().size()
              + " series, but this takes one or two. Select some, or ask for a matrix.");
    }
    List<CheckedSeries> series =
        pool.mapIfLong(
            data.values().size(),
            data.length(),
            i ->
                CheckedSeries.of(
                    Subject.of(whole, i, offset, item), data.values().get(i), data.shape(), mean));
    Data drivers = data.controls().orElse(null);
    if (drivers == null) {
      return new CheckedData(series, null);
    }
    if (data.isField()) {
      throw InvalidInputException.of(
          "%s is for series. Leave it out for a field.",
          option("control").inJava("Data.withControls"));
    }
    List<CheckedSeries> controls =
        pool.mapIfLong(
            drivers.values().size(),
            data.length(),
            k ->
                CheckedSeries.of(
                    new Subject(() -> "the control " + drivers.names().get(k), 0, whole, offset),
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
