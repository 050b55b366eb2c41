package mfx.io;

import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.inputs;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mfx.api.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A point keeps its row and its place in time, whatever is left out around it. */
class ClockTest {
  private static final LocalDateTime START = LocalDateTime.of(2021, 3, 1, 0, 0);

  private static String table(IntFunction<Object> time) {
    return "time,a\n" + rows(i -> time.apply(i) + "," + X[i]);
  }

  private static int[] each(IntUnaryOperator value) {
    return IntStream.range(0, ROWS).map(value).toArray();
  }

  @Test
  void droppedRowsShiftNoRowOrPosition() {
    String file = "a\n" + rows(i -> i >= 50 && i < 90 ? "NA" : "" + X[i]);
    Data data = read(file);
    assertEquals(List.of(50, 91, 90), List.of(data.row(49), data.row(50), data.position(50)));
    assertTrue(data.warnings().get(0).message().contains("Missing.SPLIT"));
    assertEquals(91, read(READER.withTransform(Transform.DIFF), file).row(49));
    Data oneHole = read("a\n" + rows(i -> i == 9 ? "NA" : "" + X[i]));
    assertFalse(oneHole.warnings().get(0).message().contains("SPLIT"));
  }

  @Test
  void aCycleIsRemovedInPhaseAcrossHoursThatHaveNoRow() {
    // The holes recur at the same hours, and one falls where clocks might have gone forward.
    int[] hours =
        IntStream.range(0, 24 * 30)
            .filter(hour -> hour % 24 != 9 && hour % 96 != 5 && hour != 6 * 24 + 2)
            .toArray();
    String file =
        IntStream.of(hours)
            .mapToObj(hour -> START.plusHours(hour) + "," + (hour % 24 * 1.5))
            .collect(Collectors.joining("\n", "time,a\n", "\n"));
    Data data = read(READER.withDeseason("24"), file);
    assertArrayEquals(hours, data.positions());
    assertEquals(3600, data.step().orElseThrow());
    assertSeries(data, new double[hours.length]);
  }

  @Test
  void weekendsAreNoHolesButAHolidayIs() {
    IntUnaryOperator workday = i -> i < 100 ? i : i + 1;
    Data data =
        read(
            READER.withMissing(Missing.SPLIT),
            table(
                i ->
                    START
                        .toLocalDate()
                        .plusDays(workday.applyAsInt(i) / 5 * 7L + workday.applyAsInt(i) % 5)));
    assertArrayEquals(each(workday), data.positions());
    assertArrayEquals(new int[] {0}, data.segments());
    assertTrue(data.step().isEmpty());
  }

  @Test
  void theStepComesFromAClockWithAUnit() {
    String rounded = rows(i -> String.format(Locale.US, "%.3f,%s", i / 256.0, X[i]));
    assertEquals(1 / 256.0, read("time (s),a\n" + rounded).step().orElseThrow());
    assertEquals(0.004, read("time_ms,a\n" + rows(i -> 4 * i + "," + X[i])).step().orElseThrow());
    assertEquals(
        365.2425 * 86_400 / 12,
        read(table(i -> START.toLocalDate().plusMonths(i))).step().orElseThrow(),
        1e-3);
    assertTrue(read(table(i -> i)).step().isEmpty());
    assertEquals(0.02, read(READER.withRate(50), table(i -> i)).step().orElseThrow());
  }

  @Test
  void unevenTimesHaveNoStepAndTakeNoRate() {
    String beats = "time (s),a\n" + rows(i -> (0.8 * i + 2 * Math.sin(i / 20.0)) + "," + X[i]);
    assertTrue(read(beats).step().isEmpty());
    assertArrayEquals(each(i -> i), read(beats).positions());
    assertRefused(() -> read(READER.withRate(1), beats), "uneven steps");
    assertRefused(
        () -> read(READER.withRate(5), table(START::plusSeconds)), "own clock", "withTime");
    assertRefused(() -> READER.withRate(0), "positive");
  }

  @Test
  void aSplitCutsAtMissingValuesAndAtGapsAndNoIncrementSpansThem() {
    String file =
        "time,a\n"
            + rows(i -> START.plusMinutes(i < 200 ? i : i + 30) + "," + (i == 100 ? "" : X[i]));
    SeriesReader split = READER.withMissing(Missing.SPLIT);
    assertArrayEquals(new int[] {0, 100, 199}, read(split, file).segments());
    assertEquals(List.of(), codes(read(split, file)));
    Data steps = read(split.withTransform(Transform.DIFF), file);
    assertArrayEquals(new int[] {0, 99, 197}, steps.segments());
    assertSeries(
        steps,
        IntStream.range(1, ROWS)
            .filter(i -> i != 100 && i != 101 && i != 200)
            .mapToDouble(i -> X[i] - X[i - 1])
            .toArray());
    assertTrue(steps.preparation().get(0).contains("3 segments of 40 to 100 rows"));
    assertTrue(
        read(file).warnings().stream()
            .anyMatch(one -> one.code().equals("time-gaps") && one.message().contains("SPLIT")));
  }

  @Test
  void trialsArePooledFromColumnsOrFromAColumnThatNumbersThem() {
    double[] both = DoubleStream.concat(Arrays.stream(X), Arrays.stream(Y)).toArray();
    Data columns = read(READER.withPool("2"), "a,b\n" + rows(i -> X[i] + "," + Y[i]));
    Data stacked =
        read(
            READER.withPool("trial"),
            "trial,time (s),v\n"
                + rows(i -> "1," + i / 10.0 + "," + X[i])
                + rows(i -> "2," + i / 10.0 + "," + Y[i]));
    for (Data data : List.of(columns, stacked)) {
      assertSeries(data, both);
      assertArrayEquals(new int[] {0, ROWS}, data.segments());
    }
    assertEquals(0.1, stacked.step().orElseThrow());
    assertRefused(() -> read(READER.withPool("epoch"), table(i -> i)), "no axis 'epoch'");
  }

  @Test
  void spikesAreReplacedBeforeTheTransform() {
    IntToDoubleFunction smooth = i -> 10 + Math.sin(i / 9.0);
    Data data =
        read(
            READER.withDespike(true).withTransform(Transform.DIFF),
            "a\n" + rows(i -> "" + (smooth.applyAsDouble(i) + (i == 70 ? 8 : 0))));
    double half = (smooth.applyAsDouble(71) - smooth.applyAsDouble(69)) / 2;
    assertArrayEquals(
        new double[] {half, half}, Arrays.copyOfRange(data.values().get(0), 69, 71), 1e-12);
    assertEquals(1, data.preparation().size());
  }

  @ParameterizedTest
  @CsvSource({"';', 3600", "' ', 3600", "';', 1", "';', 300"})
  void clockTimesMayHaveFullStops(String mark, int step) {
    LocalDateTime start = LocalDateTime.of(2011, 3, 13, 10, 10, step == 1 ? 10 : 0);
    String file =
        (mark.equals(";") ? "Date;Time;a\n" : "Date;a\n")
            + rows(
                "%1$td/%1$tm/%1$tY" + mark + "%1$tH.%1$tM.%1$tS;%2$.4f",
                i -> start.plusSeconds((long) step * i))
            + ";;,,,\n".repeat(20);
    Data data = read(file);
    assertSeries(data, X);
    assertEquals(start.toString(), data.history().from());
    assertEquals(step, data.step().orElseThrow());
  }

  @Test
  void aColumnThatIsLeftOutIsNamed() {
    String file = "a,b,c\n" + rows(i -> X[i] + ",," + Y[i]);
    assertEquals(
        List.of("In file, 1 column was not taken as series: b (no value in any row)."),
        READER.readAll(inputs(file).get(0)).history().notes());
    assertEquals(
        List.of("In file, b was not taken as a series: no value in any row."),
        read("a,b\n" + rows(i -> X[i] + ",")).history().notes());
  }

  @Test
  void aCounterThatWrapsIsNoSeriesAndAnEmptyColumnIsNamed() {
    List<Reading> all =
        READER.readEach(
            inputs(rows(i -> (i < 90 ? i : i + 2) % 64 + "," + X[i] + ",NaN," + Y[i] + ",,"))
                .get(0));
    assertEquals(
        List.of("column 2", "column 3", "column 4"),
        all.stream().map(one -> one.origin().column()).toList());
    assertEquals(
        Arrays.asList(null, "Every value is missing.", null),
        all.stream().map(Reading::error).toList());
  }

  @Test
  void aCountOfSamplesThatSkipsSomeShowsTheGap() {
    String table = "sample,x\n" + Samples.rows(i -> (i < 100 ? i : i + 50) + "," + Samples.X[i]);
    Data whole = Samples.read(table);
    assertEquals(150, whole.position(100));
    assertEquals(List.of("time-gaps"), Samples.codes(whole));
    String warning = whole.warnings().get(0).message();
    assertTrue(warning.contains("step is 1, but") && warning.contains("99 to 150."), warning);
    assertTrue(warning.contains("spaced. Make an even grid"), warning);
    assertArrayEquals(
        new int[] {0, 100}, Samples.read(READER.withMissing(Missing.SPLIT), table).segments());
  }

  @Test
  void hoursJoinedWithDaysGetAWarningUnlessTheyAreLevels() {
    String hours = "time,x\n" + Samples.rows(i -> Samples.day(0).plusHours(i) + "," + Samples.X[i]);
    String days = "time,y\n" + Samples.rows(i -> Samples.day(i) + "," + Samples.Y[i]);
    assertTrue(Samples.codes(Samples.read(hours, days)).contains("times-differ"));
    assertEquals(
        List.of("rows-dropped"),
        Samples.codes(Samples.read(READER.withTransform(Transform.DIFF), hours, days)));
  }

  @Test
  void sumsThatLackValuesAreCounted() {
    // The first day lacks one hour, the second all, and the third two.
    String hours =
        "time,x\n"
            + Samples.rows(
                i -> Samples.day(0).plusHours(i) + "," + (i >= 23 && i < 50 ? "NA" : Samples.X[i]));
    List<String> notes =
        Samples.read(READER.withEvery("1d").withAggregate(Aggregate.SUM), hours).history().notes();
    assertTrue(notes.contains("file: 2 of these sums leave out missing values."), notes.toString());
  }

  @Test
  void aNewestFirstFileKeepsItsOwnRowNumbers() {
    Data data =
        Samples.read(
            "date,x\n"
                + Samples.rows(
                    i -> Samples.day(-i).toLocalDate() + "," + (i == 238 ? "NA" : Samples.X[i])));
    assertArrayEquals(new int[] {240, 238, 1}, new int[] {data.row(0), data.row(1), data.row(238)});
    assertEquals(2, data.position(1));
  }
}
