package mfx.report.figure;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.text.Dates;
import mfx.text.Numbers;

/** How an axis is spaced and labelled. */
public enum Axis {
  LINEAR,
  LOG,
  /** An axis of dates, whose values are milliseconds since 1970. */
  DATES;

  /** A label at a {@link #position}. */
  public record Tick(double position, String label) {}

  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.YEARS,
          ChronoUnit.MONTHS,
          ChronoUnit.DAYS,
          ChronoUnit.HOURS,
          ChronoUnit.MINUTES,
          ChronoUnit.SECONDS);
  private static final List<String> PATTERNS =
      List.of("yyyy", "yyyy-MM", "MM-dd", "HH:mm", "HH:mm", "HH:mm:ss");

  /** Returns a value as a reader would quote it. */
  String label(double value) {
    return this == DATES
        ? Dates.format(Math.round(value / 1000) * 1_000_000)
        : value == Math.rint(value)
            ? Numbers.exact(value)
            : Style.tick(new BigDecimal(value).round(new java.math.MathContext(4)).doubleValue());
  }

  public double position(double value) {
    return this == LOG ? Math.log10(value) : value;
  }

  /**
   * Returns ticks at round values between two positions. There are roughly {@code most} or fewer.
   */
  public List<Tick> ticks(double from, double to, int most) {
    if (this == DATES) {
      return dates(from, to, most);
    }
    double[] values =
        this == LINEAR
            ? evenly(from, to, most)
            : to - from < 0.8
                ? evenly(Math.pow(10, from), Math.pow(10, to), most - 1)
                : decades(from, to, most);
    return Arrays.stream(values)
        .mapToObj(value -> new Tick(position(value), Style.tick(value)))
        .toList();
  }

  /** Returns the smallest of 1, 2 and 5 times a power of ten that is at least this. */
  private static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return DoubleStream.of(1, 2, 5)
        .map(factor -> factor * power)
        .filter(step -> step >= least)
        .findFirst()
        .orElse(10 * power);
  }

  private static double[] evenly(double from, double to, int most) {
    double step = roundStep((to - from) / most);
    return LongStream.rangeClosed((long) Math.ceil(from / step), (long) Math.floor(to / step))
        .mapToDouble(i -> i * step)
        .toArray();
  }

  private static double[] decades(double from, double to, int most) {
    int every = (int) Math.ceil((to - from) / most);
    double[] factors = 3 * (to - from) <= most + 1 ? new double[] {1, 2, 5} : new double[] {1};
    return IntStream.rangeClosed((int) Math.floor(from), (int) Math.ceil(to))
        .filter(decade -> decade % every == 0)
        .boxed()
        .flatMapToDouble(
            decade -> Arrays.stream(factors).map(factor -> factor * Math.pow(10, decade)))
        .filter(value -> Math.log10(value) >= from && Math.log10(value) <= to)
        .toArray();
  }

  private static List<Tick> dates(double from, double to, int most) {
    int kind =
        IntStream.range(0, UNITS.size())
            .filter(i -> to - from >= 2.5 * (double) UNITS.get(i).getDuration().toMillis())
            .findFirst()
            .orElse(UNITS.size() - 1);
    ChronoUnit unit = UNITS.get(kind);
    LocalDateTime epoch = LocalDateTime.of(2000, 1, 1, 0, 0);
    DoubleToLongFunction count =
        millis ->
            unit.between(
                epoch, LocalDateTime.ofEpochSecond((long) (millis / 1000), 0, ZoneOffset.UTC));
    long step =
        (long)
            Math.max(
                1,
                roundStep(
                    (count.applyAsLong(to) - count.applyAsLong(from) + 1.0)
                        / (kind == 0 ? most : most - 3)));
    return LongStream.rangeClosed(
            Math.floorDiv(count.applyAsLong(from), step), count.applyAsLong(to) / step + 1)
        .mapToObj(i -> epoch.plus(i * step, unit))
        .map(
            time ->
                new Tick(
                    1000.0 * time.toEpochSecond(ZoneOffset.UTC),
                    DateTimeFormatter.ofPattern(PATTERNS.get(kind), Locale.ROOT).format(time)))
        .filter(tick -> tick.position >= from && tick.position <= to)
        .toList();
  }
}
