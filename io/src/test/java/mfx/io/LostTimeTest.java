package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.io.Samples.READER;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No time, column or table is lost in silence. */
class LostTimeTest {
  /** Ten minutes apart, through the night in which London's clocks go back. */
  private static ZonedDateTime instant(int row) {
    return ZonedDateTime.of(2024, 10, 26, 12, 0, 0, 0, ZoneOffset.UTC).plusMinutes(10L * row);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm:ss.SSSxx '['VV']'",
        "yyyy-MM-dd'T'HH:mmxxx'['VV']'",
        "yyyy-MM-dd HH:mm VV",
        "EEE MMM dd yyyy HH:mm:ss 'GMT'xx '(British Time)'",
        "yyyy-MM-dd HH:mm:ss xx 'IST'"
      })
  void stampsMayEndInAZonesName(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    Data data =
        read(
            "t,x\n" + rows(i -> instant(i) + "," + X[i]),
            "when,y\n"
                + rows(
                    i ->
                        format.format(
                                instant(239 - i).withZoneSameInstant(ZoneId.of("Europe/London")))
                            + ","
                            + Y[239 - i]));
    assertSeries(data, X, Y);
    assertEquals(List.of(), codes(data));
  }

  @Test
  void aColumnThatLooksLikeTimeAndIsNotUsedIsWarnedOf() {
    for (String table :
        List.of(
            "when,x\n" + rows("%1$tF 10:00 IST,%2$s"),
            "time (s),x\n" + rows(i -> (i == 9 ? "" : i) + "," + X[i]))) {
      assertEquals(List.of("dates-unread"), codes(read(table)), table);
      assertEquals(List.of(), codes(read(READER.withTime().withX("x"), table)));
    }
    assertEquals(List.of(), codes(read("reaction time,x\n" + rows("%3$s,%2$s"))));
  }

  @Test
  void aRunningTotalIsDataWhenItsDifferencesAreAskedFor() {
    double[] total = Arrays.stream(X).map(value -> Math.rint(1e4 * Math.abs(value)) + 1).toArray();
    Arrays.parallelPrefix(total, Double::sum);
    SeriesReader diff = READER.withTransform(Transform.DIFF);
    Map.of("volume,b\n", 2, "", 2, "count,b\n", 2, "depth (m),b\n", 1, "time,b\n", 1)
        .forEach(
            (header, series) ->
                assertEquals(
                    series,
                    read(diff, header + rows(i -> total[i] + "," + Y[i])).values().size(),
                    header));
    assertEquals(
        2,
        read(diff, "volume,b\n" + rows(i -> (long) (1e9 + total[i]) + "," + Y[i])).values().size());
    assertEquals(1, read("volume,b\n" + rows(i -> total[i] + "," + Y[i])).values().size());
    assertEquals(
        1,
        read(diff, "z,b\n" + rows(i -> Math.rint(100 * i / 3.0) / 100 + "," + Y[i]))
            .values()
            .size());
  }

  @Test
  void aWrappedSeriesAndALooseHeaderAreAdvisedTheirOptions() {
    for (String mark : List.of(" ", ",", "\t")) {
      String wrapped =
          "YEARLY FLOW\n"
              + IntStream.range(0, X.length)
                  .mapToObj(i -> X[i] + (i % 7 == 6 ? "\n" : mark))
                  .collect(Collectors.joining());
      assertRefused(() -> read(wrapped), "withWrapped(true)");
      SeriesReader reader =
          READER.withSpelling(
              Spelling.detected().withWrapped(true).withSkip(mark.equals(",") ? 1 : 0));
      assertSeries(read(reader, wrapped), X);
      Samples.fuzz(wrapped.getBytes(UTF_8), 500, file -> reader.read(List.of(file)));
    }
    String loose = "\"subject\n05-Mar-2001\n10:15\n 4 \n00\nV01\nX\n" + rows("%2$s");
    assertRefused(() -> read(loose.substring(1)), "withSkip");
    SeriesReader skipping = READER.withSpelling(Spelling.detected().withSkip(7));
    assertSeries(read(skipping, loose), X);
    assertRefused(() -> read(skipping, loose + "1.5x\n" + rows("%2$s")), "line 248");
  }

  @Test
  void aLoggersColumnsAreNamedByItsNames() {
    for (String units : List.of("TS,RN,C,mg/m^3\n,,Smp,Smp\n", "TS,,W m-2,umol/mol\n")) {
      assertEquals(
          List.of("Ts", "co2"),
          read("TOA5,site,CR3000\nTIMESTAMP,RECORD,Ts,co2\n" + units + rows("%1$tF,%4$d,%2$s,%3$s"))
              .names());
    }
  }

  @Test
  void eachOfSeveralTablesHasItsTitle() {
    String file =
        "Monthly returns\ndate,a\n"
            + rows("%1$tF,%2$s")
            + "\nAnnual returns\ndate,b\n"
            + rows("%1$tF,%3$s");
    assertRefused(
        () -> read(READER.withX("b"), file),
        "no column 'b'",
        "withTable",
        "under 'Monthly returns'",
        "under 'Annual returns'");
    assertTrue(
        read(READER.withSpelling(Spelling.detected().withTable(2)), file)
            .history()
            .notes()
            .toString()
            .contains("has the title 'Annual returns'"));
    assertRefused(
        () -> read(rows(i -> (X[i] + ",").repeat(20) + Y[i])),
        "If it is a grid, use a FieldReader");
  }

  @Test
  void aConstantColumnIsReadAmongTheOthers() {
    assertEquals(
        List.of("a", "b", "c"),
        READER.readEach(Samples.inputs("station,a,b,c\n" + rows("7,%2$s,0,%3$s")).get(0)).stream()
            .map(one -> one.origin().column())
            .toList());
  }

  @Test
  void arraysInMemoryAreJoinedOnTheirIndex() {
    BiFunction<double[], Integer, Input> indexed =
        (values, first) ->
            Input.of(
                "given",
                List.of(
                    new NamedArray(
                        "",
                        NamedArray.Kind.INDEX,
                        new int[] {240},
                        IntStream.range(first, first + 240).asDoubleStream().toArray()),
                    new NamedArray(
                        "count" + first, NamedArray.Kind.VALUES, new int[] {240}, values)));
    Data data = READER.read(List.of(indexed.apply(X, 0), indexed.apply(Y, 1)));
    assertSeries(data, Arrays.copyOfRange(X, 1, 240), Arrays.copyOf(Y, 239));
    assertEquals(new Data.Origin("", "count1", null), data.origins().get(1));
  }
}
