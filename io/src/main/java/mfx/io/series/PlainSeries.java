package mfx.io.series;

import java.util.List;
import mfx.api.Data;
import mfx.io.NamedArray;
import mfx.io.cells.Hints;
import mfx.io.layout.Heading;
import mfx.io.time.TimeNames;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The short way for a bare series in memory, as Python and R hand one over by the thousand. Where
 * nothing is to be chosen, dropped or transformed, it gives what the general way would, without a
 * table or a copy.
 */
public final class PlainSeries {
  private PlainSeries() {}

  /** Returns the data, or null if the arrays or the request need the general way. */
  public static @Nullable Data of(List<NamedArray> arrays, Request request, Hints hints) {
    if (arrays.size() != 1
        || !request.isPlain()
        || hints.na() != null
        || hints.table() > 0
        || hints.skip() > 0
        || hints.wrapped()) {
      return null;
    }
    NamedArray array = arrays.get(0);
    double[] values = array.cells();
    Heading heading =
        new Heading("", 0, array.name().isEmpty() ? List.of() : List.of(array.name()));
    if (array.shape().length != 1
        || values.length < 2
        || array.kind() != NamedArray.Kind.VALUES
        || !array.axes().isEmpty()
        || (!array.name().isEmpty() && TimeNames.namesTime(heading.key()))
        || !isFinite(values)
        || MissingCodes.mayOccur(Extremes.of(values))) {
      return null;
    }
    return Data.of(values)
        .withNames(heading.name())
        .withHistory(
            new Data.History(
                values.length, 0, null, null, "none", Words.of(request.missing), List.of()));
  }

  private static boolean isFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
