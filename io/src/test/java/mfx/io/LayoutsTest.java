package mfx.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mfx.io.Samples.READER;
import static mfx.io.Samples.ROWS;
import static mfx.io.Samples.X;
import static mfx.io.Samples.Y;
import static mfx.io.Samples.assertRefused;
import static mfx.io.Samples.assertSeries;
import static mfx.io.Samples.codes;
import static mfx.io.Samples.fuzz;
import static mfx.io.Samples.inputs;
import static mfx.io.Samples.read;
import static mfx.io.Samples.rows;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mfx.api.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, footers, long tables and codes for missing values. */
class LayoutsTest {
  private static final String PAIR = rows("%1$tF,%2$s,%3$s");

  static Stream<String> dressedTables() {
    String settings = rows("gain %4$d,%4$d.5");
    return Stream.of(
        "agency\tdate\tx\ty\n5s\t20d\t14n\t14n\n" + rows("USGS\t%1$tF\t%2$s\t%3$s"),
        "date,x,y\nfloat,cfs,feet\n" + PAIR + "Total,12.5,13.5\nMean,1,2\n",
        "date,x,y\n" + PAIR + "\nNotes\n1,provisional\n2,estimated\n",
        settings + "\ndate,x,y\n" + PAIR,
        settings + "date,x,y\n" + PAIR,
        rows("Line %4$d of the licence says that this is free").repeat(12)
            + "x y\n"
            + rows("%2$s %3$s"),
        "date,x,y\n" + PAIR.replace("2000-01-01", "\ndate,x,y\n2000-01-01"),
        "run,x,y\n" + rows("#%4$d,%2$s,%3$s"),
        "subject,x,y,remark\n" + rows("12,%2$s,%3$s,a; b"),
        "x,"
            + rows("%2$s").strip().replace('\n', ',')
            + "\ny,"
            + rows("%3$s").strip().replace('\n', ','));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource
  void dressedTables(String text) {
    Data data = read(text);
    assertSeries(data, X, Y);
    assertEquals(List.of("x", "y"), data.names());
    assertEquals(List.of(), codes(data));
  }

  @Test
  void aShortFirstTableKeepsItsOwnLayout() {
    String text =
        "a,b\n"
            + PAIR.lines()
                .limit(30)
                .map(line -> line.substring(11) + "\n")
                .collect(Collectors.joining())
            + "\nSecond\ndate,x,y\n"
            + PAIR;
    assertSeries(read(text), Arrays.copyOf(X, 30), Arrays.copyOf(Y, 30));
    assertEquals(List.of("several-tables"), codes(read(text)));
    assertSeries(read(READER.withSpelling(Spelling.detected().withTable(2)), text), X, Y);
    assertRefused(
        () -> read(READER.withSpelling(Spelling.detected().withTable(3)), text), "2 tables");
    fuzz(text.substring(0, 900).getBytes(UTF_8), 4000, file -> READER.read(List.of(file)));
  }

  @Test
  void aLongTableGivesItsSeriesInAnyOrderOfRows() {
    List<String> lines = new ArrayList<>(rows("%1$tF,7,%2$s,1\n%1$tF,12,%3$s,2").lines().toList());
    Collections.shuffle(lines, new Random(1));
    String text = "date,firm,price,size\n" + String.join("\n", lines);
    SeriesReader reader = READER.withBy("firm").withValue("price");
    assertSeries(read(reader.withX("12").withY("007"), text), Y, X);
    assertSeries(reader.withX("7").readAll(inputs(text).get(0)), X, Y);
    assertEquals(
        List.of(ROWS, ROWS),
        reader.readEach(inputs(text).get(0)).stream().map(one -> one.data().length()).toList());
    assertRefused(() -> read(READER.withX("price"), text), "withBy(\"firm\")");
    assertRefused(() -> read(reader.withX("8"), text), "is never '8'");
    assertRefused(() -> read(PAIR + PAIR), "start again");
    assertEquals(List.of("stacked"), codes(read("subject,x\n" + rows("1,%2$s") + rows("2,%3$s"))));
    assertEquals(List.of("stacked"), codes(read("sensor,x\n" + rows("a,%2$s\nb,%3$s"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-99.9",
        "-9.99",
        "-999",
        "999.9",
        "1e20",
        "-99.90000152587891",
        "9.969209968386869e36",
        "-32768",
        "***"
      })
  void aCodeThatStandsApartIsMissing(String code) {
    Data data = read(rows(i -> i == 0 ? code : "" + X[i]));
    assertSeries(data, Arrays.copyOfRange(X, 1, ROWS));
    assertTrue(codes(data).contains("missing-code"));
  }

  @Test
  void theSameNumberAmongTheDataIsDataAndTheUserDecides() {
    assertEquals(List.of(), codes(read(rows(i -> i == 9 ? "999.9" : "" + (1000 + X[i])))));
    assertEquals(List.of(), codes(read(rows(i -> "" + Math.signum(X[i])))));
    String flows = rows(i -> i == 9 ? "-999" : i == 10 ? "Ice" : "" + Math.abs(1e4 * X[i]));
    assertRefused(() -> read(flows), "'Ice'", "withNa");
    assertEquals(
        ROWS - 1, read(READER.withSpelling(Spelling.detected().withNa("Ice")), flows).length());
    assertEquals(ROWS - 2, read(flows.replace("Ice", "NA")).length());
    assertEquals(
        ROWS,
        read(READER.withSpelling(Spelling.detected().withNa()), flows.replace("Ice", "1"))
            .length());
  }

  @Test
  void aBadSeriesDoesNotStopTheOthers() {
    List<Reading> each =
        READER.readEach(
            inputs("x,y\n" + rows(i -> X[i] + "," + (i == 200 ? "oops" : Y[i]))).get(0));
    assertSeries(each.get(0).data(), X);
    assertTrue(each.get(1).error().contains("line 202"));
  }

  @Test
  void anInspectionExplainsAndWritesWhatIsRead() throws IOException {
    Inspection open =
        READER.inspect(inputs("n,date,site,a,b,c\n" + rows("%4$d,%1$tF,5,%2$s,%3$s,%2$s")));
    assertEquals(
        List.of("counter", "time", "constant", "value", "value", "value"),
        open.tables().get(0).columns().stream().map(Inspection.ColumnFacts::role).toList());
    assertTrue(
        open.problem().contains("withX") && open.toString().contains("usually 1d apart"),
        open.toString());
    StringWriter csv = new StringWriter();
    READER.inspect(inputs("date,=x,y\n" + PAIR)).writeCsv(csv);
    assertTrue(csv.toString().startsWith("time,'=x,y\n1999-11-01,"));
    assertSeries(read(csv.toString()), X, Y);
  }
}
