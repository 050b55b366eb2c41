package mfx.io.array;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import mfx.io.NamedArray;
import mfx.text.Dates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedYearCalendarTest {
  @ParameterizedTest
  @CsvSource({
    "360_day, days since 1950-01-01, 3615.5, 1960-01-16T12:00",
    "360_day, days since 1950-01-01, 59, 1950-02-28",
    "360_day, days since 1950-02-30, 1, 1950-03-01",
    "360_day, hours since 1950-01-01, -24, 1949-12-30",
    "360, months since 1960-01-01, 13.5, 1961-02-16",
    "all_leap, days since 2001-01-01, 60, 2001-03-01",
    "366_day, days since 2001-01-01, 3660, 2011-01-01"
  })
  void aTimeGetsTheDateThatIsWrittenLikeIt(
      String calendar, String units, double count, String date) {
    Map<String, String> texts = Map.of("calendar", calendar, "units", units);
    Conventions about =
        new Conventions(
            name -> new Conventions.Attribute(texts.getOrDefault(name, ""), new double[0], null),
            NumberType.F8,
            Double.NaN);
    assertEquals(
        date, Dates.format((long) about.decoder(NamedArray.Kind.DATES).applyAsDouble(count)));
  }

  @Test
  void onlyTimesInDifferentMonthsCanBeDated() {
    double day = 86_400;
    assertTrue(FixedYearCalendar.DAYS_360.areMonthsApart(new double[] {29 * day, 30 * day}));
    assertFalse(FixedYearCalendar.ALL_LEAP.areMonthsApart(new double[] {29 * day, 30 * day}));
  }
}
