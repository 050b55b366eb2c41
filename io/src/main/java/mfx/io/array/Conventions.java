package mfx.io.array;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.io.NamedArray;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * What a dataset's attributes say about its numbers, by the CF conventions of NetCDF: fill values,
 * packing and times.
 */
record Conventions(Dataset dataset) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)\\s*(\\w+) +since +(\\d{1,4})-(\\d\\d?)(?:-(\\d\\d?))?(?:["
              + " T]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)? *(?:Z|UTC|GMT)?"
              + " *(?:([-+]?)(\\d\\d?):?(\\d\\d)?)?\\s*");

  /** A year without a 29th of February. */
  private static final int COMMON_YEAR = 2001;

  private @Nullable Object attribute(String name) {
    Attribute found = dataset.getAttribute(name);
    return found == null || found.isEmpty() ? null : found.getData();
  }

  /** Returns an attribute's text, or nothing. */
  String text(String name) {
    Object value = attribute(name);
    return value instanceof String text
        ? text
        : value instanceof String[] texts ? String.join(" ", texts) : "";
  }

  /** Returns a number or an array of them as doubles; none for anything else. */
  static double[] numbers(@Nullable Object value) {
    if (value instanceof double[] ready) {
      return ready;
    }
    if (value == null || !value.getClass().isArray() || value instanceof String[]) {
      return value instanceof Number one ? new double[] {one.doubleValue()} : new double[0];
    }
    return IntStream.range(0, java.lang.reflect.Array.getLength(value))
        .mapToDouble(
            i ->
                value instanceof Number[] large
                    ? large[i].doubleValue()
                    : java.lang.reflect.Array.getDouble(value, i))
        .toArray();
  }

  private double number(String name, double otherwise) {
    return Arrays.stream(numbers(attribute(name))).findFirst().orElse(otherwise);
  }

  /**
   * Returns the length of the dimension that the first axis runs along, or zero if it names none.
   */
  int firstDimension() {
    return attribute("DIMENSION_LIST") instanceof Object[] axes
            && axes[0] instanceof long[] scales
            && scales.length > 0
            && dataset.getHdfFile().getNodeByAddress(scales[0]) instanceof Dataset scale
        ? scale.getDimensions()[0]
        : 0;
  }

  private String calendar() {
    return text("calendar").toLowerCase(Locale.ROOT);
  }

  /** Returns the unit of the dates that pandas stored, or null for other data. */
  private @Nullable Tick pandasUnit() {
    return text("kind").startsWith("datetime64")
        ? Tick.named(text("kind").replaceFirst("^datetime64$", "ns").replaceAll(".*\\[|].*", ""))
        : null;
  }

  /** Returns what the numbers stand for, or null if they are times that mfx cannot place. */
  NamedArray.@Nullable Kind kind() {
    if (pandasUnit() != null) {
      return NamedArray.Kind.DATES;
    }
    if (!text("units").toLowerCase(Locale.ROOT).contains(" since ")) {
      return text("CLASS").equals("DIMENSION_SCALE")
          ? NamedArray.Kind.INDEX
          : NamedArray.Kind.VALUES;
    }
    Matcher time = TIME.matcher(text("units"));
    return !time.matches() || Tick.named(time.group(1).toLowerCase(Locale.ROOT)) == null
        ? null
        : calendar().equals("360_day")
            ? NamedArray.Kind.INDEX
            : calendar().matches("|standard|(proleptic_)?gregorian|noleap|365_day")
                ? NamedArray.Kind.DATES
                : null;
  }

  /**
   * Returns the stored numbers with NaN for the missing ones, unpacked, and with times as {@link
   * #kind} has them.
   */
  double[] decoded(Object stored) {
    Tick pandas = pandasUnit();
    if (pandas != null && stored instanceof long[] counts) {
      return Arrays.stream(counts).mapToDouble(pandas::sinceEpoch).toArray();
    }
    double[] cells = numbers(stored);
    int bytes = dataset.getDataType().getSize();
    // NetCDF fills what was never written, also where it names no fill value; but any byte may be
    // data.
    boolean filled = dataset.getAttribute("DIMENSION_LIST") != null && bytes > 1;
    double[] missing =
        Stream.of(
                attribute("_FillValue"),
                attribute("missing_value"),
                filled ? dataset.getFillValue() : null)
            .flatMapToDouble(codes -> Arrays.stream(numbers(codes)))
            .map(code -> stored instanceof float[] ? (float) code : code)
            .toArray();
    DoubleUnaryOperator unsigned =
        text("_Unsigned").equalsIgnoreCase("true")
            ? value -> value < 0 ? value + Math.pow(256, bytes) : value
            : value -> value;
    double[] range = validRange(unsigned);
    double scale = number("scale_factor", 1);
    double offset = number("add_offset", 0);
    DoubleUnaryOperator time = time();
    for (int i = 0; i < cells.length; i++) {
      double value = unsigned.applyAsDouble(cells[i]);
      boolean absent = value < range[0] || value > range[1];
      for (double code : missing) {
        absent |= cells[i] == code;
      }
      cells[i] = absent ? Double.NaN : time.applyAsDouble(value * scale + offset);
    }
    return cells;
  }

  /**
   * Returns the least and the greatest stored number that is valid. A limit of another type is not
   * about the stored numbers.
   */
  private double[] validRange(DoubleUnaryOperator unsigned) {
    Function<String, double[]> limits =
        name ->
            dataset.getAttribute(name) != null
                    && dataset.getAttribute(name).getJavaType().equals(dataset.getJavaType())
                ? Arrays.stream(numbers(attribute(name))).map(unsigned).toArray()
                : new double[0];
    double[] both = limits.apply("valid_range");
    return both.length == 2
        ? both
        : new double[] {
          Arrays.stream(limits.apply("valid_min")).min().orElse(Double.NEGATIVE_INFINITY),
          Arrays.stream(limits.apply("valid_max")).max().orElse(Double.POSITIVE_INFINITY)
        };
  }

  /** Returns what turns a count of units into a time, or what leaves other numbers alone. */
  private DoubleUnaryOperator time() {
    Matcher time = TIME.matcher(text("units"));
    if (!time.matches()) {
      return value -> value;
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
    if (calendar().equals("360_day")) {
      double seconds =
          unit.micros > 0 ? unit.micros / 1e6 : 86_400 * (unit == Tick.YEAR ? 360 : 30);
      return count ->
          86_400.0 * (360 * year + 30 * (month - 1) + day - 1) + clock / 1e6 + count * seconds;
    }
    if (calendar().matches("noleap|365_day") && unit.micros > 0) {
      long origin =
          (365L * year + LocalDate.of(COMMON_YEAR, month, day).getDayOfYear() - 1)
                  * Dates.MICROS_PER_DAY
              + clock;
      return count -> withLeapDays(unit.after(origin, count));
    }
    // The standard calendar is Julian before October 1582.
    GregorianCalendar mixed = new GregorianCalendar(TimeZone.getTimeZone("UTC"));
    mixed.clear();
    mixed.set(year, month - 1, day);
    long origin =
        clock
            + (calendar().matches("|standard|gregorian") && unit.micros > 0
                ? 1000 * mixed.getTimeInMillis()
                : LocalDate.of(year, month, day).toEpochDay() * Dates.MICROS_PER_DAY);
    return count -> unit.after(origin, count);
  }

  /**
   * Returns the real time with the same date as one counted from the year 0 in years of 365 days.
   */
  private static double withLeapDays(double micros) {
    long days = Math.floorDiv((long) micros, Dates.MICROS_PER_DAY);
    LocalDate date =
        LocalDate.ofYearDay(COMMON_YEAR, Math.floorMod(days, 365) + 1)
            .withYear((int) Math.floorDiv(days, 365));
    return micros + (double) ((date.toEpochDay() - days) * Dates.MICROS_PER_DAY);
  }
}
