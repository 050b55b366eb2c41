package mfx.io;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mfx.api.InvalidInputException;

/**
 * One series as a store holds it: values with their times, in any order. It lets the parts of a
 * table be read apart, and prepared together by {@link SeriesReader#align}. The arrays are wrapped,
 * not copied.
 */
public final class TimedSeries implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final long[] micros;
  private final boolean dated;
  private final double[] values;

  private TimedSeries(String name, long[] micros, boolean dated, double[] values) {
    this.name = name;
    this.micros = micros;
    this.dated = dated;
    this.values = values;
  }

  /**
   * Wraps a series, with NaN for a missing value.
   *
   * @param micros microseconds since 1970 if it is dated, and otherwise since any start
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

  /** Returns the parts of one series as a whole. There must be at least one. */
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

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns the wrapped times. */
  public long[] micros() {
    return micros;
  }

  /** Returns whether the times count from 1970. */
  public boolean isDated() {
    return dated;
  }

  /** Returns the wrapped values. */
  public double[] values() {
    return values;
  }

  @Override
  public String toString() {
    return "TimedSeries[" + name + ", " + values.length + " points]";
  }
}
