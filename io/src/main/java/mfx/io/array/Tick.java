package mfx.io.array;

import java.time.LocalDate;
import java.util.stream.Stream;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/** The units in which arrays count time, by NumPy's symbols and NetCDF's words. */
enum Tick {
  YEAR("Y|years?|yrs?", 0),
  MONTH("M|months?", 0),
  WEEK("W|weeks?", 604_800e6),
  DAY("D|d|days?", 86_400e6),
  HOUR("h|hours?|hrs?", 3600e6),
  MINUTE("m|minutes?|mins?", 60e6),
  SECOND("s|seconds?|secs?", 1e6),
  MILLISECOND("ms|milliseconds?|msecs?", 1e3),
  MICROSECOND("us|microseconds?", 1),
  NANOSECOND("ns|nanoseconds?", 1e-3);

  private final String names;

  /** The unit's microseconds, or zero if the calendar decides them. */
  final double micros;

  Tick(String names, double micros) {
    this.names = names;
    this.micros = micros;
  }

  static @Nullable Tick named(String name) {
    return Stream.of(values()).filter(unit -> name.matches(unit.names)).findFirst().orElse(null);
  }

  /**
   * Returns the microseconds since 1970 of the time so many units after an origin, or NaN if there
   * is no such date.
   */
  double after(long origin, double count) {
    if (!(Math.abs(count) * (micros > 0 ? micros : 32e12) < 4e18)) {
      return Double.NaN;
    }
    if (micros > 0) {
      return origin + Math.rint(count * micros);
    }
    double months = this == YEAR ? 12 * count : count;
    LocalDate month =
        LocalDate.ofEpochDay(Math.floorDiv(origin, Dates.MICROS_PER_DAY))
            .plusMonths((long) Math.floor(months));
    return Math.floorMod(origin, Dates.MICROS_PER_DAY)
        + (month.toEpochDay() + Math.floor((months - Math.floor(months)) * month.lengthOfMonth()))
            * Dates.MICROS_PER_DAY;
  }

  /**
   * Returns the microseconds since 1970 of a whole count of units since 1970. The least long is
   * NumPy's "not a time", and gives NaN.
   */
  double sinceEpoch(long count) {
    return count == Long.MIN_VALUE
        ? Double.NaN
        : this == NANOSECOND ? (double) Math.floorDiv(count + 500, 1000) : after(0, (double) count);
  }
}
