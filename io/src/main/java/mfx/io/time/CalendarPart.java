package mfx.io.time;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mfx.io.cells.DateWords;
import mfx.io.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * A part of a date that a table can give in a column of its own, from the coarsest to the finest.
 */
public enum CalendarPart {
  MONTH(1, 12, "month monat mois mes m\u00eas mese maand mnth", "mo mon mm m period"),
  QUARTER(1, 4, "quarter qtr quartal", "q period"),
  WEEK(1, 53, "week weekofyear", "wk"),
  DAY(1, 31, "day dayofmonth tag dag jour giorno dia d\u00eda", "dd dy d"),
  DAY_OF_YEAR(1, 366, "doy dayofyear jday yday julian julianday day", "jd"),
  HOUR(0, 24, "hour stunde heure hora ora uur hourending", "hr hh h he"),
  MINUTE(0, 59, "minute", "min mn mi mm minutes"),
  SECOND(0, 60, "second", "sec ss s seconds");

  private final int low;
  private final int high;
  private final String names;

  /** Names that may also be a measurement's: rain in mm, a minimum, a heart rate. */
  private final String abbreviations;

  CalendarPart(int low, int high, String names, String abbreviations) {
    this.low = low;
    this.high = high;
    this.names = " " + names + " ";
    this.abbreviations = " " + abbreviations + " ";
  }

  /** Returns whether a column is surely some part of a date. */
  public static boolean isAny(Column column) {
    for (CalendarPart part : values()) {
      if (part.isNamedBy(column, false) && part.read(column) != null) {
        return true;
      }
    }
    return Set.of("weekday", "dow", "dayofweek").contains(column.heading().key());
  }

  boolean isNamedBy(Column column, boolean abbreviated) {
    String word = " " + column.heading().key() + " ";
    return names.contains(word) || (abbreviated && abbreviations.contains(word));
  }

  /** Returns the parts that can follow this one. */
  List<CalendarPart> finer() {
    return switch (this) {
      case MONTH -> List.of(DAY);
      case DAY, DAY_OF_YEAR -> List.of(HOUR);
      case HOUR -> List.of(MINUTE);
      case MINUTE -> List.of(SECOND);
      case QUARTER, WEEK, SECOND -> List.of();
    };
  }

  /** Returns the number that a word such as Feb, M02, Q2 or 2 has as this part, or zero. */
  public int number(String word) {
    String text = word.toLowerCase(Locale.ROOT).replace(".", "");
    return text.matches((this == MONTH ? "m?" : this == QUARTER ? "q" : "w") + "\\d\\d?")
        ? Integer.parseInt(text.replaceAll("\\D", ""))
        : this == MONTH ? DateWords.month(text) : 0;
  }

  /** Returns a column's values if they all can be this part, or null. */
  double @Nullable [] read(Column column) {
    double[] values;
    if (column instanceof Column.Labels labels && low > 0 && labels.words().size() <= high) {
      int[] numbers = labels.words().stream().mapToInt(this::number).toArray();
      values = Arrays.stream(labels.codes()).mapToDouble(code -> numbers[code]).toArray();
    } else if (column instanceof Column.Numbers numbers) {
      values = numbers.values();
    } else {
      return null;
    }
    Course course = Course.of(values);
    return course.count() == values.length
            && course.within(low, high)
            && (course.whole() || this == SECOND || this == HOUR)
        ? values
        : null;
  }

  /** Moves a time at the start of the coarser period to this part of it. */
  long add(long micros, double value) {
    return switch (this) {
      case MONTH -> TimeAxis.of(TimeAxis.day(micros).withMonth((int) value));
      case QUARTER -> TimeAxis.of(TimeAxis.day(micros).withMonth(3 * (int) value - 2));
      case WEEK ->
          TimeAxis.of(
              TimeAxis.day(micros)
                  .withDayOfMonth(4)
                  .with(DayOfWeek.MONDAY)
                  .plusWeeks((long) value - 1));
      case DAY -> TimeAxis.of(TimeAxis.day(micros).withDayOfMonth((int) value));
      case DAY_OF_YEAR -> TimeAxis.of(TimeAxis.day(micros).withDayOfYear((int) value));
      case HOUR -> micros + Math.round(value * 3600) * TimeAxis.SECOND;
      case MINUTE -> micros + Math.round(value * 60) * TimeAxis.SECOND;
      case SECOND -> micros + Math.round(value * TimeAxis.SECOND);
    };
  }
}
