package mfx.io.array;

import java.time.LocalDate;
import mfx.text.Dates;
import org.jspecify.annotations.Nullable;

/**
 * A calendar of the CF conventions. A time has two forms, both in microseconds: its <i>label</i>,
 * which is the ISO date that is written like it, and the time that has really <i>elapsed</i> in
 * this calendar. Labels are shown and joined on, while steps and gaps are measured in elapsed time.
 */
public enum ModelCalendar {
  /** The calendar of ISO 8601, in which the two forms are the same. */
  PROLEPTIC,
  /** The Julian calendar until 4 October 1582, and the Gregorian one from the next day on. */
  STANDARD,
  /** Every fourth year is a leap year. */
  JULIAN,
  /** Every year has 365 days. */
  NO_LEAP;

  private static final long DAY = Dates.MICROS_PER_DAY;
  private static final long REFORM = LocalDate.of(1582, 10, 15).toEpochDay() * DAY;

  /** The day of a year, counted from zero, that is 28 February. */
  private static final int FEBRUARY_28 = 58;

  /** The days from the Julian 1 January of the year 0 to the Gregorian 1 January 1970. */
  private static final long JULIAN_DAYS_BEFORE_1970 = 719_530;

  /** Returns the calendar of a CF name in lower case, or null if its dates have no ISO labels. */
  static @Nullable ModelCalendar named(String name) {
    return switch (name) {
      case "", "standard", "gregorian" -> STANDARD;
      case "proleptic_gregorian" -> PROLEPTIC;
      case "julian" -> JULIAN;
      case "noleap", "365_day" -> NO_LEAP;
      default -> null;
    };
  }

  private boolean isIso(long time) {
    return this == PROLEPTIC || (this == STANDARD && time >= REFORM);
  }

  /** Returns the elapsed time at which a year starts. */
  private long start(int year) {
    return DAY
        * (this == NO_LEAP
            ? 365L * (year - 1970)
            : 365L * year + Math.floorDiv(year + 3, 4) - JULIAN_DAYS_BEFORE_1970);
  }

  /**
   * Returns 1 if a year has a leap day here that ISO lacks, -1 in the opposite case, and otherwise
   * 0.
   */
  private int extraDays(int year) {
    return (int) ((start(year + 1) - start(year)) / DAY) - LocalDate.of(year, 1, 1).lengthOfYear();
  }

  /**
   * Returns the label of an elapsed time. A Julian 29 February that ISO lacks, as in 1500, shares
   * the ISO 28 February with the day before it: each of the two is squeezed into twelve hours.
   */
  long label(long elapsed) {
    if (isIso(elapsed)) {
      return elapsed;
    }
    int year = (int) (1971 + Math.floor(elapsed / (DAY * (this == NO_LEAP ? 365 : 365.25))));
    while (start(year) > elapsed) {
      year--;
    }
    long within = elapsed - start(year);
    long late = within - FEBRUARY_28 * DAY;
    int extra = extraDays(year);
    long shift =
        extra < 0 && late >= DAY ? DAY : extra > 0 && late > 0 ? -Math.min(DAY, late / 2) : 0;
    return LocalDate.of(year, 1, 1).toEpochDay() * DAY + within + shift;
  }

  /** Returns the elapsed time of a label. This is the inverse of {@link #label}. */
  public long elapsed(long label) {
    if (isIso(label)) {
      return label;
    }
    int year = LocalDate.ofEpochDay(Math.floorDiv(label, DAY)).getYear();
    long within = label - LocalDate.of(year, 1, 1).toEpochDay() * DAY;
    long late = within - FEBRUARY_28 * DAY;
    int extra = extraDays(year);
    long shift =
        extra < 0 && late >= 2 * DAY ? -DAY : extra > 0 && late > 0 ? Math.min(DAY, late) : 0;
    return start(year) + within + shift;
  }
}
