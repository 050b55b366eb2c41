package mfx.io.array;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mfx.io.NamedArray;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * What the attributes of one variable say about its numbers, by the CF conventions of NetCDF: fill
 * values, valid ranges, packing and times.
 *
 * @param attributes gives an attribute by its name, or {@link Attribute#NONE}
 * @param type how the numbers are stored; null for text and other types
 * @param unwritten the value that stands in cells which were never written, or NaN
 */
record Conventions(
    Function<String, Attribute> attributes, @Nullable NumberType type, double unwritten) {
  /** The value of an attribute, which is text or numbers of some type. */
  record Attribute(String text, double[] numbers, @Nullable NumberType type) {
    static final Attribute NONE = new Attribute("", new double[0], null);
  }

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\s*(\\w+) +since +(\\d{1,4})-(\\d\\d?)(?:-(\\d\\d?))?(?:["
              + " T]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)? *(?:Z|UTC|GMT)?"
              + " *(?:([-+]?)(\\d\\d?):?(\\d\\d)?)?\\s*");

  String text(String name) {
    return attributes.apply(name).text();
  }

  private double[] numbers(String name) {
    return attributes.apply(name).numbers();
  }

  private double number(String name, double otherwise) {
    return Arrays.stream(numbers(name)).findFirst().orElse(otherwise);
  }

  private String calendarName() {
    return text("calendar").strip().toLowerCase(Locale.ROOT);
  }

  ModelCalendar calendar() {
    return Objects.requireNonNullElse(ModelCalendar.named(calendarName()), ModelCalendar.PROLEPTIC);
  }

  @Nullable FixedYearCalendar fixedYearCalendar() {
    return FixedYearCalendar.named(calendarName());
  }

  boolean countsFromADate() {
    return text("units").toLowerCase(Locale.ROOT).contains(" since ");
  }

  /**
   * Returns the unit if it is a length of time, such as "hours". The symbol "m" means metres here.
   */
  private @Nullable Tick duration() {
    String unit = text("units").strip().toLowerCase(Locale.ROOT);
    Tick tick = unit.equals("m") ? null : Tick.named(unit);
    return tick != null && tick.micros > 0 ? tick : null;
  }

  /**
   * Returns what the numbers stand for, or null if they are times that mfx cannot place.
   *
   * @param coordinate whether the variable gives the coordinates of an axis
   */
  NamedArray.@Nullable Kind kind(boolean coordinate) {
    if (!countsFromADate()) {
      return !coordinate
          ? NamedArray.Kind.VALUES
          : duration() == null ? NamedArray.Kind.INDEX : NamedArray.Kind.SECONDS;
    }
    Matcher time = TIME.matcher(text("units"));
    if (!time.matches() || Tick.named(time.group(1).toLowerCase(Locale.ROOT)) == null) {
      return null;
    }
    if (fixedYearCalendar() != null) {
      return NamedArray.Kind.SECONDS;
    }
    return ModelCalendar.named(calendarName()) == null ? null : NamedArray.Kind.DATES;
  }

  /** Returns what turns a stored number into a value of a kind. A missing one becomes NaN. */
  DoubleUnaryOperator decoder(NamedArray.Kind kind) {
    DoubleUnaryOperator meant = signedAsDeclared();
    double[] missing =
        Stream.of(numbers("_FillValue"), numbers("missing_value"), new double[] {unwritten})
            .flatMapToDouble(Arrays::stream)
            .map(code -> type == NumberType.F4 ? (float) code : meant.applyAsDouble(code))
            .filter(code -> !Double.isNaN(code))
            .distinct()
            .toArray();
    double[] both = limits("valid_range", meant);
    double least =
        both.length == 2
            ? both[0]
            : Arrays.stream(limits("valid_min", meant)).min().orElse(Double.NEGATIVE_INFINITY);
    double most =
        both.length == 2
            ? both[1]
            : Arrays.stream(limits("valid_max", meant)).max().orElse(Double.POSITIVE_INFINITY);
    double scale = number("scale_factor", 1);
    double offset = number("add_offset", 0);
    DoubleUnaryOperator time =
        kind == NamedArray.Kind.DATES || kind == NamedArray.Kind.SECONDS
            ? time(kind == NamedArray.Kind.DATES)
            : value -> value;
    return stored -> {
      double value = meant.applyAsDouble(stored);
      boolean absent = value < least || value > most;
      for (double code : missing) {
        absent |= value == code;
      }
      return absent ? Double.NaN : time.applyAsDouble(value * scale + offset);
    };
  }

  /**
   * Returns what corrects the sign of integers whose attribute _Unsigned contradicts their type.
   */
  private DoubleUnaryOperator signedAsDeclared() {
    if (type == null
        || type.isFloat()
        || !text("_Unsigned").equalsIgnoreCase(type.isUnsigned() ? "false" : "true")) {
      return value -> value;
    }
    double range = Math.pow(256, type.bytes());
    return type.isUnsigned()
        ? value -> value >= range / 2 ? value - range : value
        : value -> value < 0 ? value + range : value;
  }

  /**
   * Returns limits on the stored numbers. Limits of another type are about the unpacked numbers,
   * and are ignored.
   */
  private double[] limits(String name, DoubleUnaryOperator meant) {
    return attributes.apply(name).type() == type
        ? Arrays.stream(numbers(name)).map(meant).toArray()
        : new double[0];
  }

  /**
   * Returns what turns a count of units into a date's label, or into seconds where there are no
   * dates.
   */
  private DoubleUnaryOperator time(boolean dated) {
    Matcher time = TIME.matcher(text("units"));
    if (!time.matches()) {
      double seconds = requireNonNull(duration()).micros / 1e6;
      return count -> count * seconds;
    }
    Tick unit = requireNonNull(Tick.named(time.group(1).toLowerCase(Locale.ROOT)));
    IntToDoubleFunction part =
        group -> time.group(group) == null ? 0 : Double.parseDouble(time.group(group));
    int year = (int) part.applyAsDouble(2);
    int month = (int) part.applyAsDouble(3);
    int day = Math.max(1, (int) part.applyAsDouble(4));
    double zone =
        ("-".equals(time.group(8)) ? -60 : 60)
            * (60 * part.applyAsDouble(9) + part.applyAsDouble(10));
    long clock =
        Math.round(
            1e6
                * (3600 * part.applyAsDouble(5)
                    + 60 * part.applyAsDouble(6)
                    + part.applyAsDouble(7)
                    - zone));
    if (month < 1 || month > 12) {
      return count -> Double.NaN;
    }
    FixedYearCalendar fixed = fixedYearCalendar();
    if (fixed != null) {
      double start = fixed.seconds(year, month, day) + clock / 1e6;
      DoubleUnaryOperator seconds = count -> start + count * fixed.seconds(unit);
      return dated ? seconds.andThen(fixed::date) : seconds;
    }
    long firstOfMonth = LocalDate.of(year, month, 1).toEpochDay() * Dates.MICROS_PER_DAY;
    long intoMonth = (day - 1) * Dates.MICROS_PER_DAY;
    if (unit.micros == 0) {
      return count -> unit.after(firstOfMonth + intoMonth + clock, count);
    }
    ModelCalendar calendar = calendar();
    // The origin may be a Julian 29 February, which has no ISO date of its own.
    long origin =
        clock
            + (month == 2
                ? calendar.elapsed(firstOfMonth) + intoMonth
                : calendar.elapsed(firstOfMonth + intoMonth));
    return count -> {
      double elapsed = unit.after(origin, count);
      return Double.isNaN(elapsed) ? elapsed : (double) calendar.label((long) elapsed);
    };
  }
}
