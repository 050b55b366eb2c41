package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.day;
import static mfx.io.Samples.fuzz;
import static mfx.io.Samples.month;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mfx.api.Data;
import mfx.io.time.TimeAxis;
import mfx.io.time.TimeStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every usual spelling of time gives the same rows the same times. */
class TimeAxisTest {
  private static String newestFirst(String rows) {
    List<String> lines = new ArrayList<>(rows.lines().toList());
    Collections.reverse(lines);
    return String.join("\n", lines);
  }

  private static void assertTimes(String header, String rows, IntFunction<LocalDateTime> time) {
    for (String body : List.of(rows, newestFirst(rows))) {
      Data data = read((header == null ? "" : header + "\n") + body);
      assertSeries(data, X, Y);
      assertArrayEquals(
          IntStream.range(0, ROWS)
              .mapToLong(i -> time.apply(i).toEpochSecond(ZoneOffset.UTC) * 1_000_000)
              .toArray(),
          data.times());
      assertEquals(List.of(), codes(data));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "when,x,y|%1$tY%1$tm",
        "|%1$tY%1$tm",
        "Date,x,y|%1$tYM%1$tm",
        "Date,x,y|%1$tY:%1$tm",
        "Date,x,y|%1$tY.%1$tm",
        "Date,x,y|%1$tY %1$tb",
        "YR,MO,x,y|%1$tY,%1$tm",
        "Year,Period,x,y|%1$tY,M%1$tm",
        "month,year,x,y|%1$tB,%1$tY",
        "|%1$tY,%1$tm",
        "rok,miesiac,x,y|%1$tY,%1$tm"
      })
  void months(String header, String format) {
    assertTimes(header, rows(format + ",%2$s,%3$s", Samples::month), Samples::month);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "YEAR,DOY,x,y|%1$tY,%1$tj",
        "date,x,y|%1$tY%1$tj",
        "date,x,y|%1$tY-%1$tj",
        "|%1$tY,%1$tm,%1$td",
        "date,x,y|%1$ty%1$tm%1$td",
        "Tag,Monat,Jahr,x,y|%1$td,%1$tm,%1$tY"
      })
  void days(String header, String format) {
    assertTimes(header, rows(format + ",%2$s,%3$s"), Samples::day);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "#YY,MM,DD,hh,mm,x,y|%1$tY,%1$tm,%1$td,%1$tH,%1$tM",
        "TIMESTAMP_START,x,y|%1$tY%1$tm%1$td%1$tH%1$tM",
        "<DATE>,<TIME>,x,y|%1$tY%1$tm%1$td,%1$tH%1$tM00",
        "date,hour,minute,x,y|%1$tF,%1$tk,%1$tM"
      })
  void minutes(String header, String format) {
    IntFunction<LocalDateTime> time = i -> day(0).plusMinutes(30L * i);
    assertTimes(header, rows(format + ",%2$s,%3$s", time), time);
  }

  @Test
  void quartersWeeksFractionsAndOtherLanguages() {
    for (String format : List.of("%1$dQ%2$d", "Q%2$d %1$d", "%1$d-Q%2$d", "%2$dQ%1$d")) {
      assertTimes(
          "date,x,y",
          rows(
              i ->
                  String.format(Locale.US, format, 1950 + i / 4, i % 4 + 1)
                      + ","
                      + X[i]
                      + ","
                      + Y[i]),
          i -> month(3 * i));
    }
    for (double offset : new double[] {0, 0.5}) {
      assertTimes(
          null,
          rows(i -> String.format(Locale.US, "%.2f %s %s", 1950 + (i + offset) / 12, X[i], Y[i])),
          Samples::month);
    }
    assertTimes(
        "week,x,y",
        rows(
            i ->
                day(7 * i).format(DateTimeFormatter.ISO_WEEK_DATE).substring(0, 8)
                    + ","
                    + X[i]
                    + ","
                    + Y[i]),
        i -> day(7 * i));
    for (Locale locale : List.of(Locale.GERMANY, Locale.FRANCE, Locale.ITALY)) {
      assertTimes(
          "d;x;y",
          rows(i -> String.format(locale, "%1$te %1$tB %1$tY;%2$.4f;%3$.4f", day(i), X[i], Y[i])),
          Samples::day);
    }
    for (String zeros : List.of("", "000", "000000", "000000000")) {
      assertTimes(
          null,
          rows(i -> day(i).toEpochSecond(ZoneOffset.UTC) + zeros + "," + X[i] + "," + Y[i]),
          Samples::day);
    }
  }

  @Test
  void aMonthIsTheSameMonthByItsFirstDayOrItsLast() {
    Data data =
        read(
            "d,x\n" + rows("%1$tF,%2$s", i -> month(i + 1).minusDays(1)),
            "m,y\n" + rows("%1$tY%1$tm,%3$s", i -> month(i + 24)));
    assertSeries(data, Arrays.copyOfRange(X, 24, ROWS), Arrays.copyOf(Y, ROWS - 24));
    assertEquals(List.of(), codes(data));
    assertEquals(48, data.history().rowsDropped());
    assertRefused(
        () -> read("d,x\n" + rows("%1$tF,%2$s"), "m,y\n" + rows("%1$tF,%3$s", i -> month(i + 590))),
        "withEvery(\"1mo\")");
  }

  @Test
  void elapsedTimesJoinButCountersPairByRow() {
    assertSeries(
        read(
            "t,x\n" + rows(i -> i / 4.0 + "," + X[i]),
            "t,y\n" + rows(i -> (i + 8) / 4.0 + "," + Y[i])),
        Arrays.copyOfRange(X, 8, ROWS),
        Arrays.copyOf(Y, ROWS - 8));
    assertSeries(
        read("t,x\n" + rows("%4$d,%2$s"), "t,y\n" + rows(i -> (i + 1) + "," + Y[i])), X, Y);
  }

  @Test
  void measurementsWithTheNamesOfTimesStaySeries() {
    assertSeries(read("reaction time,min\n" + rows("%2$s,%3$s")), X, Y);
    assertEquals(
        List.of("hr", "x"),
        read("date,hr,x\n" + rows(i -> day(i).toLocalDate() + "," + (i * 7 % 20) + "," + X[i]))
            .names());
    assertSeries(read("id,date,weekday,x\n" + rows("77,%1$tF,%1$ta,%2$s")), X);
  }

  @Test
  void closuresAreNoGapsButALostMonthIs() {
    IntFunction<LocalDateTime> trading = i -> day(i / 5 * 7 + i % 5);
    assertEquals(List.of(), codes(read(rows("%1$tF,%2$s", trading))));
    assertEquals(
        List.of(),
        codes(read(rows("%1$tFT%1$tT,%2$s", i -> trading.apply(i / 8).plusHours(9 + i % 8)))));
    assertEquals(
        List.of("time-gaps"),
        codes(read(rows("%1$tF,%2$s", i -> trading.apply(i < 99 ? i : i + 20)))));
  }

  @Test
  void tradingDaysAreADayApartWhateverTheLengthAndTheFirstWeekday() {
    for (int length = 2500; length < 25_000; length += 2000) {
      for (int first = 0; first < 5; first++) {
        long[] times =
            LongStream.range(first, first + length)
                .map(i -> (i / 5 * 7 + i % 5) * TimeAxis.DAY)
                .toArray();
        assertEquals("1d", TimeStep.usual(times, true).toString(), length + " from " + first);
      }
    }
  }

  @Test
  void aGridTakesTheLastTheMeanOrTheSum() {
    String ticks = rows("%1$tFT%1$tT,%2$s", i -> day(0).plusSeconds(30L * i + 7));
    IntFunction<double[]> pairs =
        weight ->
            IntStream.range(0, ROWS / 2)
                .mapToDouble(i -> weight == 0 ? X[2 * i + 1] : (X[2 * i] + X[2 * i + 1]) / weight)
                .toArray();
    assertSeries(read(READER.withEvery("1min"), ticks), pairs.apply(0));
    assertSeries(
        read(READER.withEvery("1min").withAggregate(Aggregate.SUM), ticks), pairs.apply(1));
    assertSeries(
        read(READER.withEvery("60s").withAggregate(Aggregate.MEAN), ticks), pairs.apply(2));
    assertEquals(
        2 * ROWS - 1,
        read(READER.withEvery("15s").withMissing(Missing.INTERPOLATE), ticks).length());
  }

  @Test
  void theUserCanNameOrForbidTheAxis() {
    String table = "a,b,x\n" + newestFirst(rows("%1$tm,%1$tY,%2$s", Samples::month));
    assertSeries(read(READER.withTime("b", "a"), table), X);
    assertEquals(X[ROWS - 1], read(READER.withTime().withX("x"), table).values().get(0)[0]);
    assertRefused(() -> read(READER.withTime("b", "x"), table), "x cannot be read as a time");
  }

  @Test
  void yearsByMonthsAreOneSeriesWithoutTheirPadding() {
    String table =
        IntStream.range(0, 20)
            .mapToObj(
                year ->
                    (1950 + year)
                        + IntStream.range(12 * year, 12 * year + 12)
                            .mapToObj(i -> " " + (i >= ROWS - 3 ? -99.99 : X[i]))
                            .collect(Collectors.joining()))
            .collect(Collectors.joining("\n"));
    Data data = read("1950 1969\n" + table + "\n -99.99\n An index, from 1950 on\n");
    assertSeries(data, Arrays.copyOf(X, ROWS - 3));
    assertEquals(List.of("missing-code"), codes(data));
    assertEquals(20, read(READER.withX("2"), table).length());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year,month,x\n|%1$tY,%1$tm,%2$s",
        "date,x\n|%1$tYM%1$tm,%2$s",
        "date,x\n|%1$tY.%1$tm,%2$s",
        "date,x\n|%1$tY%1$tm%1$td,%2$s",
        "time,x\n|%4$d,%2$s"
      })
  void mangledTimes(String form) {
    int bar = form.indexOf('|');
    fuzz(
        (form.substring(0, bar)
                + rows(form.substring(bar + 1), Samples::month)
                    .lines()
                    .limit(30)
                    .collect(Collectors.joining("\n")))
            .getBytes(UTF_8),
        1000,
        file -> {
          Inspection found = READER.withEvery("1d").inspect(List.of(file));
          assertTrue(found.toString().contains("rows"));
        });
  }
}
