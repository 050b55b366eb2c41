package mfx.spark;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.stream.Stream;
import mfx.api.Data;
import mfx.api.InvalidInputException;
import mfx.io.SeriesReader;
import mfx.io.TimedSeries;
import org.jspecify.annotations.Nullable;

/**
 * A series of the input: a ready-made array, or values with times, or a reason why there is
 * neither.
 *
 * @param error empty if it is sound
 */
record NamedSeries(String name, double[] values, @Nullable TimedSeries timed, String error)
    implements Serializable {
  static NamedSeries of(TimedSeries timed) {
    return new NamedSeries(timed.name(), new double[0], timed, "");
  }

  static NamedSeries failed(String name, String reason) {
    return new NamedSeries(name, new double[0], null, reason);
  }

  boolean isSound() {
    return error.isEmpty();
  }

  /** Returns some series of one input side by side, ready for analysis. */
  static Data prepare(SeriesReader reader, NamedSeries... members) {
    for (NamedSeries member : members) {
      if (!member.isSound()) {
        throw new InvalidInputException(
            members.length > 1 ? member.name + ": " + member.error : member.error);
      }
    }
    if (members[0].timed != null) {
      return reader.align(Stream.of(members).map(member -> requireNonNull(member.timed)).toList());
    }
    if (members.length > 1 && members[0].values.length != members[1].values.length) {
      throw new InvalidInputException(
          String.format(
              "The lengths are %s and %s, but must be equal.",
              members[0].values.length, members[1].values.length));
    }
    return Data.of(Stream.of(members).map(NamedSeries::values).toList());
  }
}
