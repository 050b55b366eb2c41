package mfx.io.table;

import static mfx.api.Advice.option;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mfx.api.InvalidInputException;
import mfx.api.Message;
import mfx.io.DateOrder;
import mfx.io.cells.DateParser;
import mfx.io.cells.Row;
import mfx.io.layout.Body;
import mfx.io.layout.Heading;
import org.jspecify.annotations.Nullable;

/** Collects one column's dates, and settles the order of day and month from all of them. */
final class DateColumn implements ColumnReader {
  private static final long MICROS_PER_DAY = 86_400 * DateParser.MICROS_PER_SECOND;
  private static final int ORDERED = 1 << 30;
  private static final int SHORT_YEAR = 1 << 29;

  private final Heading column;
  private final boolean dated;
  private final @Nullable DateOrder given;
  private final DateParser parser = new DateParser();

  /**
   * The three numbers of each date, packed into 14, 5 and 7 bits, and above them the flags ORDERED
   * and SHORT_YEAR. The number that may be a four-digit year takes the 14 bits.
   */
  private int[] packed = new int[256];

  private long[] times = new long[256];
  private int count;

  /** The first row's local time and zone, and whether the other rows have the same. */
  private long firstTime;

  private int firstOffset;
  private boolean oneTime = true;
  private boolean oneOffset = true;

  /** Creates a reader of dates or, unless {@code dated}, of times of day. */
  DateColumn(Heading column, boolean dated, @Nullable DateOrder given) {
    this.column = column;
    this.dated = dated;
    this.given = given;
    parser.prefersClock = !dated;
  }

  @Override
  public void add(Row row) {
    if (count == packed.length) {
      packed = Arrays.copyOf(packed, 2 * count);
      times = Arrays.copyOf(times, 2 * count);
    }
    if (!parser.parse(row.chars, row.start(column.index()), row.end(column.index()))
        || parser.hasDate != dated) {
      throw InvalidInputException.of(
          "%s: %s is not a date or time like the others. Correct it, as in 2024-01-31, or"
              + " remove the row.%s",
          column.at(row.line), Heading.quote(row.text(column.index())), Body.skipAdvice(count));
    }
    int[] parts = parser.parts;
    packed[count] =
        (parser.ordered
                ? ORDERED | parts[0] << 12 | parts[1] << 7 | parts[2]
                : parts[2] << 12 | parts[1] << 7 | parts[0])
            | (parser.shortYear ? SHORT_YEAR : 0);
    if (count == 0) {
      firstTime = parser.timeMicros;
      firstOffset = parser.offsetSeconds;
    }
    oneTime &= parser.timeMicros == firstTime;
    oneOffset &= parser.offsetSeconds == firstOffset;
    times[count++] = parser.timeMicros - parser.offsetSeconds * DateParser.MICROS_PER_SECOND;
  }

  @Override
  public Column finish(int[] lines) {
    return new Column.Times(column, dated ? dates(lines) : Arrays.copyOf(times, count), dated);
  }

  private long[] dates(int[] lines) {
    boolean open = false;
    for (int i = 0; i < count; i++) {
      open |= (packed[i] & ORDERED) == 0;
    }
    List<long[]> readings = new ArrayList<>();
    List<String> names = new ArrayList<>();
    int furthest = 0;
    for (DateOrder order :
        given != null
            ? List.of(given)
            : open ? List.of(DateOrder.values()) : List.of(DateOrder.YMD)) {
      long[] reading = new long[count];
      int valid = read(order, reading);
      furthest = Math.max(furthest, valid);
      if (valid == count && readings.stream().noneMatch(other -> Arrays.equals(other, reading))) {
        readings.add(reading);
        names.add(order.name().toLowerCase(Locale.ROOT));
      }
    }
    if (readings.isEmpty()) {
      throw InvalidInputException.of(
          "%s: there is no such date%s. Correct it, or remove the row.",
          column.at(lines[furthest]),
          open
              ? Message.of(
                  " in the order of day and month that ",
                  given != null
                      ? Message.of(option("date-order"), " gives")
                      : "the earlier rows have")
              : "");
    }
    List<long[]> sorted =
        readings.size() == 1 ? readings : readings.stream().filter(DateColumn::isSorted).toList();
    if (sorted.size() != 1) {
      throw InvalidInputException.of(
          "%s: the dates make sense in more than one order of day and month. Say which using %s"
              + " %s.",
          column.at(lines[0]), option("date-order"), String.join(" or ", names));
    }
    return sorted.get(0);
  }

  private static boolean isSorted(long[] dates) {
    int rises = 0;
    int falls = 0;
    for (int i = 1; i < dates.length; i++) {
      rises += dates[i] > dates[i - 1] ? 1 : 0;
      falls += dates[i] < dates[i - 1] ? 1 : 0;
    }
    return Math.min(rises, falls) == 0;
  }

  /**
   * Converts the dates in one order of day, month and year. Returns the index of the first invalid
   * row, or the number of rows if all are valid.
   */
  private int read(DateOrder order, long[] out) {
    int[] years = years(order);
    // Daily data that follow a local clock keep their calendar dates, whatever the zone.
    boolean local = oneTime && (firstTime == 0 || !oneOffset);
    for (int i = 0; i < count; i++) {
      int high = packed[i] >> 12 & 0x3fff;
      int middle = packed[i] >> 7 & 31;
      int low = packed[i] & 127;
      boolean ordered = (packed[i] & ORDERED) != 0;
      boolean monthFirst = !ordered && order == DateOrder.MDY;
      try {
        long day =
            LocalDate.of(
                    years[i],
                    monthFirst ? low : middle,
                    monthFirst ? middle : !ordered && order == DateOrder.YMD ? high : low)
                .toEpochDay();
        out[i] = day * MICROS_PER_DAY + (local ? firstTime : times[i]);
      } catch (DateTimeException e) {
        return i;
      }
    }
    return count;
  }

  /**
   * Returns the full years. A two-digit year takes the century that puts it nearest to the row
   * before. If all years have two digits, they are then shifted so that the latest lies between
   * 1969 and 2068.
   */
  private int[] years(DateOrder order) {
    int[] years = new int[count];
    int latest = Integer.MIN_VALUE;
    boolean allShort = true;
    for (int i = 0; i < count; i++) {
      years[i] =
          (packed[i] & ORDERED) == 0 && order == DateOrder.YMD
              ? packed[i] & 127
              : packed[i] >> 12 & 0x3fff;
      if ((packed[i] & SHORT_YEAR) == 0) {
        allShort = false;
      } else {
        years[i] =
            Math.min(9900, Math.max(100, i == 0 ? 2019 : years[i - 1]))
                - 50
                + Math.floorMod(years[i] - (i == 0 ? 2019 : years[i - 1]) + 50, 100);
      }
      latest = Math.max(latest, years[i]);
    }
    for (int i = 0; allShort && i < count; i++) {
      years[i] -= 100 * Math.floorDiv(latest - 1969, 100);
    }
    return years;
  }
}
