package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import mfx.api.Analysis;
import mfx.api.Field;
import mfx.api.MethodResult;
import mfx.io.FieldReader;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every ordinary way to save a table gives the answer of the numbers themselves, and every fault
 * its place.
 */
class TablesTest {
  private static final int ROWS = 200;
  private static final double[] X = prices(1);
  private static final double[] Y = prices(2);

  @TempDir Path folder;

  private static double[] prices(long seed) {
    return new Random(seed)
        .ints(ROWS, 50_000, 250_000)
        .mapToDouble(cents -> cents / 100.0)
        .toArray();
  }

  private static LocalDate day(int row) {
    return LocalDate.of(1999, 12, 1).plusDays(row);
  }

  private static String rows(IntFunction<String> row) {
    return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  /** The format gets x, y, the date, the row's number, and seconds since 1970. */
  private static String rows(Locale locale, String format) {
    return rows(
        i -> String.format(locale, format, X[i], Y[i], day(i), i, day(i).toEpochDay() * 86_400));
  }

  private static String rows(String format) {
    return rows(Locale.US, format);
  }

  private static String newestFirst(String rows) {
    List<String> lines = new ArrayList<>(rows.lines().toList());
    Collections.reverse(lines);
    return String.join("\n", lines);
  }

  private static Outcome analyze(byte[] file, String... options) {
    return Outcome.feeding(
        file,
        Stream.concat(
                Stream.of("analyze", "-", "--method", "backward", "--format", "json"),
                Stream.of(options))
            .toArray());
  }

  private static Outcome analyze(String text, String... options) {
    return analyze(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private static void assertAnswer(JsonNode document, double[] x, double[] y) {
    MethodResult expected =
        Analysis.defaults().withMethods("backward").analyze(x, y).methods().get(0);
    JsonNode result = document.get("results").get(0);
    assertEquals(x.length, document.at("/input/length").asInt());
    assertArrayEquals(
        expected.xy().fluctuations().values()[0],
        Outcome.numbers(result.get(result.has("xy") ? "xy" : "xx").get("F").get(0)),
        1e-9 * expected.xy().fluctuations().values()[0][0]);
  }

  static Stream<String> pairs() {
    String plain = rows("%s,%s");
    return Stream.of(
        "x,y\n" + plain,
        plain,
        "x\ty\n" + rows("%s\t%s"),
        "x|y\n" + rows("%s|%s"),
        "  x     y\n" + rows("%10.2f %10.2f"),
        "# x y\n" + rows("%.18e %.18e"),
        "x;y\n" + rows(Locale.GERMANY, "%.2f;%.2f"),
        "sep=;\nx;y\n" + rows(Locale.GERMANY, "%,.2f €;%,.2f €"),
        rows(Locale.FRANCE, "%,.2f;%,.2f"),
        rows(Locale.GERMANY, "%.2f %.2f"),
        "x,y\n" + rows(Locale.GERMANY, "\"%.2f\",\"%.2f\""),
        "\"x\", \"y\"\n" + rows("\"$%,.2f\", \"USD %,.2f\""),
        rows("%,.2f;%,.2f").replace(',', '\''),
        rows("%.6E,%.6E").replace('E', 'D'),
        rows("%.6E,%.6E").replace("E+0", "*^"),
        rows(Locale.GERMANY, "%.6E;%.6E"),
        "A title, with a comma\n\nStation,17\nx,y\n(mV),(mV)\n" + plain + "\n\nSource: ourselves\n",
        "# note\nx,y,\n" + rows("%s,%s,").replace("\n1", "\n,,\n\n# remark, 5\n1"),
        "x,y\r" + plain.replace('\n', '\r'),
        "x,y\r\n" + plain.replace("\n", "\r\n"),
        ",x,y\n" + rows("%4$d,%1$s,%2$s"),
        ",0,1\n" + rows("%4$d,%1$s,%2$s"),
        "0,1\n" + plain,
        "\"x\" \"y\"\n" + rows("\"%4$d\" %1$s %2$s"),
        "label,x,y,note\n" + rows("a b,%s,%s"),
        "Date,x,y\n,-,-\n" + newestFirst(rows("%3$tF,%1$s,%2$s")),
        newestFirst(rows("%3$td/%3$tm/%3$tY,%1$s,%2$s")),
        newestFirst(rows("%3$tm/%3$td/%3$ty,%1$s,%2$s")),
        newestFirst(rows("%3$td.%3$tm.%3$tY;%1$s;%2$s")),
        newestFirst(rows("\"%3$ta, %3$tb %3$te, %3$tY\",%1$s,%2$s")),
        newestFirst(rows("%3$td-%3$tb-%3$ty,%1$s,%2$s")),
        newestFirst(rows("%3$tY%3$tm%3$td,%1$s,%2$s")),
        newestFirst(rows("%3$tFT09:30:00.5+01:00,%1$s,%2$s")),
        newestFirst(rows("%3$tD 4:05 PM,%1$s,%2$s")),
        "date time x y\n" + newestFirst(rows("%3$tF 12:00:00 %1$s %2$s")),
        "timestamp,x,y\n" + newestFirst(rows("%5$d,%1$s,%2$s")),
        "Date,x,y\n" + newestFirst(rows(i -> (36_495 + i) + "," + X[i] + "," + Y[i])));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pairs")
  void aPairInAnySpelling(String text) {
    JsonNode document = analyze(text).json();
    assertAnswer(document, X, Y);
    assertTrue(
        Set.of("", "1999-12-01")
            .contains(document.at("/input/from").asText().replaceFirst("T.*", "")));
  }

  static Stream<String> singles() {
    return Stream.of(
        rows("%s"),
        "Signal\nmV\n" + rows("%s"),
        "x\n" + rows(Locale.GERMANY, "%.2f"),
        rows(Locale.GERMANY, "%.2f"),
        rows("%,.2f"),
        "x\n" + rows(Locale.FRANCE, "%,.2f").replace('\u202f', ' '),
        "Date,Open,High,Low,CLOSE,Volume\n" + rows("%3$tF,%2$s,%2$s,%2$s,%1$s"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("singles")
  void oneSeriesInAnySpelling(String text) {
    JsonNode document = analyze(text).json();
    assertAnswer(document, X, X);
    assertFalse(document.at("/results/0").has("xy"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void anyEncoding(String charset, boolean mark) {
    assertAnswer(
        analyze(
                ((mark ? "\uFEFF" : "") + "Größe;Débit;z\n" + rows("£%s;%s €;1"))
                    .getBytes(Charset.forName(charset)),
                "--x",
                "größe",
                "--y",
                "DÉBIT")
            .json(),
        X,
        Y);
  }

  @Test
  void gzipNpyAndXlsx() throws IOException {
    assertAnswer(
        analyze(gzip(("x,y\n" + rows("%s,%s")).getBytes(StandardCharsets.UTF_8), 1)).json(), X, Y);
    ByteArrayOutputStream npy = new ByteArrayOutputStream();
    FieldReader.writeNpy(
        Field.of(DoubleStream.concat(Arrays.stream(X), Arrays.stream(Y)).toArray(), 2, ROWS), npy);
    assertAnswer(analyze(npy.toByteArray()).json(), X, Y);
    ByteArrayOutputStream xlsx = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(xlsx, "test", "1.0")) {
      book.newWorksheet("Cover").value(0, 0, "Notes");
      Worksheet sheet = book.newWorksheet("Data");
      for (int i = 0; i < ROWS; i++) {
        sheet.value(ROWS - i, 0, day(i));
        sheet.style(ROWS - i, 0).format("dd/mm/yyyy").set();
        sheet.value(ROWS - i, 1, X[i]);
        sheet.value(ROWS - i, 2, Y[i]);
      }
    }
    assertAnswer(analyze(xlsx.toByteArray()).json(), X, Y);
    analyze(xlsx.toByteArray(), "--sheet", "Other").assertRefused("[Cover, Data]");
    analyze(Arrays.copyOf(xlsx.toByteArray(), 900)).assertRefused("standard input");
  }

  private static byte[] gzip(byte[] content, int copies) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      for (int i = 0; i < copies; i++) {
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }

  private static String withRow(int row, String text) {
    return "Date,x,y\n" + rows(i -> i == row ? text : day(i) + "," + X[i] + "," + Y[i]);
  }

  private static double[] returns(double[] prices, int without) {
    double[] kept =
        IntStream.range(0, ROWS).filter(i -> i != without).mapToDouble(i -> prices[i]).toArray();
    return IntStream.range(1, kept.length)
        .mapToDouble(i -> Math.log(kept[i] / kept[i - 1]))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "NaN", "null", ".", "#N/A"})
  void aMissingValueDropsItsRowBeforeTheTransform(String token) {
    for (int row : new int[] {0, 150}) {
      JsonNode document =
          analyze(withRow(row, day(row) + "," + token + ",7"), "--transform", "log-return").json();
      assertAnswer(document, returns(X, row), returns(Y, row));
      assertEquals(1, document.at("/input/rowsDropped").asInt());
      assertTrue(Outcome.codes(document).contains("rows-dropped"));
    }
  }

  @Test
  void theOtherWaysWithAMissingValue() {
    String text = withRow(50, day(50) + ",," + Y[50]);
    analyze(text, "--missing", "error").assertRefused("line 52, column 2 (x)");
    double[] filled = X.clone();
    filled[50] = (X[49] + X[51]) / 2;
    assertAnswer(analyze(text, "--missing", "interpolate").json(), filled, Y);
  }

  @Test
  void twoFilesAreJoinedOnDatesWithinTheSpan() throws IOException {
    Path x = Files.writeString(folder.resolve("x.csv"), withRow(20, ""));
    Path y =
        Files.writeString(
            folder.resolve("y.csv"),
            newestFirst(
                rows(
                    i ->
                        day(i).format(DateTimeFormatter.ofPattern("d MMM yyyy", Locale.US))
                            + ";"
                            + Y[i])));
    JsonNode document =
        Outcome.json(
            "analyze",
            x,
            y,
            "--x",
            "2",
            "--method",
            "backward",
            "--transform",
            "log-return",
            "--to",
            day(150));
    assertAnswer(document, Arrays.copyOf(returns(X, 20), 149), Arrays.copyOf(returns(Y, 20), 149));
    Outcome.of("analyze", x, y).assertRefused("--x", "2 x, 3 y");
    Outcome.of("analyze", x, Files.writeString(y, rows("%s")), "--x", "x")
        .assertRefused("199 and 200 rows");
  }

  @Test
  void faultsAreNamedWithTheirPlace() {
    for (int row : new int[] {0, 5, 170}) {
      String line = "line " + (row + 2) + ", column ";
      analyze(withRow(row, day(row) + ",12.5x,3"))
          .assertRefused("standard input", line + "2 (x)", "'12.5x'");
      analyze(withRow(row, day(row) + ",1,inf")).assertRefused(line + "3");
      analyze(withRow(row, day(row) + ",1,234.5,3")).assertRefused(line + "4");
      analyze(withRow(row, "1999-02-30,1,2")).assertRefused(line + "1", "no such date");
      analyze(withRow(row, day(row) + ",5,0"), "--transform", "volatility")
          .assertRefused(line + "3", "no logarithm");
      analyze(withRow(row, day(row) + ",\"1,5\",3")).assertRefused(line + "2", "decimal comma");
      analyze(withRow(row, day(row) + ",1,\"2")).assertRefused(line + "3", "quote");
    }
    assertTrue(
        Outcome.codes(analyze(withRow(9, day(8) + ",1,2")).json()).contains("repeated-times"));
    analyze(withRow(9, "see below")).assertRefused("line 11, column 1");
    analyze("about 1.5,2.5\n" + rows("%s,%s")).assertRefused("line 1, column 1");
    analyze("x\n1.2.3\n" + rows("%s")).assertRefused("line 2, column 1");
    analyze(rows("%s %s 1.5") + "1.5 2.5\n", "--x", "2").assertRefused("line 201", "NA");
    analyze(rows("%s,%s"), "--from", "2000-01-01").assertRefused("no column of dates");
    analyze(withRow(-1, ""), "--x", "z").assertRefused("no column 'z'", "1 Date, 2 x, 3 y");
  }

  @Test
  void whatIsAmbiguousIsAsked() {
    String monthly =
        rows(i -> String.format(Locale.US, "01/%02d/%d,%s", i % 12 + 1, 1990 + i / 12, X[i]));
    analyze(monthly).assertRefused("--date-order dmy or mdy");
    assertEquals(
        "2006-08-01", analyze(monthly, "--date-order", "dmy").json().at("/input/to").asText());
    double[] whole = Arrays.stream(X).map(Math::rint).toArray();
    String grouped = rows(i -> String.format(Locale.GERMANY, "%,.0f", whole[i]));
    analyze(grouped).assertRefused("--decimal");
    assertAnswer(analyze(grouped, "--decimal", "comma").json(), whole, whole);
    analyze(rows(i -> (int) X[i] + "," + (int) Y[i] / 3)).assertRefused("--delimiter");
    assertTrue(
        Outcome.codes(analyze("Datum;x\n" + rows("Heiligabend;%s")).json())
            .contains("dates-unread"));
  }

  @Test
  @Timeout(120)
  void whatIsBeyondTheLimitsIsRefused() throws IOException {
    byte[] start = rows("%s,%s").getBytes(StandardCharsets.UTF_8);
    analyze(rows("%s,%s") + "1".repeat(5 << 20)).assertRefused("line 201", "4194304 characters");
    analyze(rows("%s,%s") + "1,".repeat(200_000)).assertRefused("line 201", "100000 columns");
    analyze(gzip(("#" + " ".repeat(1 << 20) + "\n").getBytes(StandardCharsets.UTF_8), 300))
        .assertRefused("expands");
    analyze(Arrays.copyOf(gzip(start, 1), 700)).assertRefused("truncated");
  }
}
