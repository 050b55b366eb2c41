package mfx.io;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;

/**
 * One series as a database or a cluster holds it: values with their times, in any order. The parts
 * of a table can thus be read separately, and prepared together by {@link SeriesReader#align}. The
 * arrays are wrapped, not copied.
 */
public final class TimedSeries implements Serializable {
  private static final long serialVersionUID = 1;

  /** The series' name. */
  private final String name;

  /** The time of each value, in microseconds. */
  private final long[] micros;

  /** Whether the times count from 1970. */
  private final boolean dated;

  /** The values, with NaN for a missing one. */
  private final double[] values;

  private TimedSeries(String name, long[] micros, boolean dated, double[] values) {
    this.name = name;
    this.micros = micros;
    this.dated = dated;
    this.values = values;
  }

  /**
   * Wraps a series.
   *
   * @param name its name
   * @param micros each value's time, as microseconds since 1970 if it is dated, and otherwise since
   *     any start
   * @param dated whether the times are dates
   * @param values the values, with NaN for a missing one
   * @return the series
   * @throws InvalidInputException if the arrays are empty, or differ in length
   */
  public static TimedSeries of(String name, long[] micros, boolean dated, double[] values) {
    if (micros.length != values.length || values.length == 0) {
      throw new InvalidInputException(
          String.format(
              "%s has %s times and %s values, but needs some, and as many of each.",
              name, micros.length, values.length));
    }
    return new TimedSeries(name, micros, dated, values);
  }

  /**
   * Concatenates the parts of one series.
   *
   * @param parts at least one part
   * @return the whole series, with the name of the first part
   * @throws InvalidInputException if only some of the parts are dated
   */
  public static TimedSeries join(List<TimedSeries> parts) {
    TimedSeries first = parts.get(0);
    if (parts.stream().anyMatch(part -> part.dated != first.dated)) {
      throw new InvalidInputException(
          "Only some parts of " + first.name + " have dates. Write all its times as 2024-01-31.");
    }
    return new TimedSeries(
        first.name,
        parts.stream().flatMapToLong(part -> Arrays.stream(part.micros)).toArray(),
        first.dated,
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.values)).toArray());
  }

  /** {@return the series' name} */
  public String name() {
    return name;
  }

  /** {@return the wrapped times, in microseconds} */
  public long[] micros() {
    return micros;
  }

  /** {@return whether the times count from 1970} */
  public boolean isDated() {
    return dated;
  }

  /** {@return the wrapped values} */
  public double[] values() {
    return values;
  }

  @Override
  public String toString() {
    return "TimedSeries[" + name + ", " + values.length + " points]";
  }
}
