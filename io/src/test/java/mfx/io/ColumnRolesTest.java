package mfx.io;

import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.month;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import mfx.api.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that are no measurements, under names that mfx does not know. */
class ColumnRolesTest {
  private static String notes(Data data) {
    return data.history().notes().toString();
  }

  @Test
  void compactDatesAreTheTimeInAnyColumn() {
    Data data = read("v,station,obs\n" + rows("%2$s,433,%1$tY%1$tm%1$td12"));
    assertSeries(data, X);
    assertEquals(ROWS, data.times().length);
  }

  @Test
  void aFirstColumnThatRunsOneWayIsAPosition() {
    for (int sign : new int[] {1, -1}) {
      Data data =
          read("Age (ka),v\n" + rows(i -> sign * Math.sqrt(i % 100 == 1 ? i - 1 : i) + "," + X[i]));
      assertSeries(data, X);
      assertTrue(notes(data).contains("Age (ka) was not taken"), notes(data));
    }
    assertEquals(
        ROWS,
        read("E,p\n" + rows(i -> (1_634_256_000_000L + (long) i * i) + "," + X[i])).times().length);
  }

  @Test
  void runningTotalsStaySeries() {
    assertEquals(
        2, read("a,b\n" + rows(i -> Math.sqrt(i) + "," + Math.cbrt(i - i % 2))).values().size());
    assertEquals(
        List.of("a", "b"),
        read(READER.withX("a").withY("b"), "a,b\n" + rows(i -> Math.sqrt(i) + "," + X[i])).names());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q_TG", "QN_9", "TA_F_QC", "flag", "Quality code"})
  void aQualityFlagIsNoSeries(String name) {
    Data data = read("v," + name + "\n" + rows(i -> X[i] + "," + (i < 100 ? 0 : i < 200 ? 1 : 9)));
    assertSeries(data, X);
    assertEquals(List.of(), codes(data));
  }

  @Test
  void aDischargeIsNoFlag() {
    assertEquals(
        2, read("v,Q_obs\n" + rows(i -> X[i] + "," + Math.round(50 + 9 * Y[i]))).values().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"Year,Month,v\n|%d,%d,%s", "Year,Period,v\n|%d,M%02d,%s"})
  void aThirteenthMonthIsTheYearsMean(String spelling) {
    int bar = spelling.indexOf('|');
    String format = spelling.substring(bar + 1);
    Data data =
        read(
            spelling.substring(0, bar)
                + rows(
                    i ->
                        String.format(Locale.ROOT, format, month(i).getYear(), i % 12 + 1, X[i])
                            + (i % 12 < 11
                                ? ""
                                : "\n"
                                    + String.format(
                                        Locale.ROOT, format, month(i).getYear(), 13, Y[i]))));
    assertSeries(data, X);
    assertEquals("1950-02-01", data.place(1));
    assertTrue(notes(data).contains("20 rows"), notes(data));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-200", "0", "777.7"})
  void anyRoundNumberThatRecursFarOutIsWarnedOf(String code) {
    Data data = read(rows(i -> i % 15 == 3 ? code : "" + (20 + X[i])));
    assertEquals(ROWS, data.length());
    assertEquals(List.of("missing-code"), codes(data));
    assertTrue(data.warnings().get(0).message().contains("withNa(\"" + code + "\")"));
  }

  @Test
  void dryDaysAreNoCode() {
    assertEquals(List.of(), codes(read(rows(i -> "" + Math.max(0, X[i])))));
  }

  @Test
  void aLetterOnAFewCellsIsNotTakenForAFactor() {
    assertRefused(
        () -> read("v\n" + rows(i -> i == 50 ? "19.57M" : "" + (20 + X[i]))), "line 52", "flag");
    assertEquals(
        1200, read("v\n" + rows(i -> i == 50 ? "1.2K" : "" + (900 + X[i]))).values().get(0)[50]);
  }
}
