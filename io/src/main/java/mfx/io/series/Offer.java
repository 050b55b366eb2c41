package mfx.io.series;

import java.util.List;
import java.util.function.Function;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.io.layout.Heading;
import mfx.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One series that a file offers. A fault in its values shows only when it is taken.
 *
 * @param part where in an array it lies; null for a column of text or a series of a long table
 * @param epochs gives a frame for each pooled epoch, or just one, and logs what it finds in the
 *     values
 */
record Offer(
    Data.Origin origin,
    Heading.@Nullable ArrayPart part,
    Function<ReadingLog, List<Frame>> epochs) {
  /** Returns its coordinates on the array's other axes, if the array is labelled. */
  List<Coordinate> at() {
    return part != null && part.labelled() ? part.at() : List.of();
  }

  /** Returns the name of its array, or an empty string. */
  String variable() {
    return part == null ? "" : part.variable();
  }

  /** Returns the frame of a series that is not pooled. */
  Frame frame(ReadingLog log) {
    return epochs.apply(log).get(0);
  }

  /** Returns the names of some series, for a message. */
  static String list(List<Offer> offers) {
    return Words.list(offers.stream().map(offer -> offer.origin().column()).toList(), 30);
  }
}
