package mfx.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import java.util.zip.ZipFile;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Warning;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Groups, periods and moving windows: their figures, their sentences and their tables. */
class StudiesTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa");
  private static final Survey HEART =
      Survey.of(DFA).withFits(Fit.between(4, 16), Fit.between(16, 64));

  private static String folderOf(Data.Origin origin) {
    return origin.file().split("/", -1)[0];
  }

  @TempDir Path folder;

  private static List<Survey.Subject> subjects(double... hurst) {
    List<Survey.Subject> all = new ArrayList<>();
    for (int group = 0; group < hurst.length; group++) {
      for (int i = 0; i < 8; i++) {
        all.add(
            new Survey.Subject(
                new Data.Origin("ABC".charAt(group) + "/s" + i + ".txt", "rr", null),
                Data.of(FractionalNoise.of(hurst[group]).sample(600, all.size()).x()),
                null));
      }
    }
    return all;
  }

  /** Returns α1 of each of a group's subjects, from an analysis of its own. */
  private static double[] alphas(List<Survey.Subject> all, int group) {
    return all.subList(8 * group, 8 * group + 8).stream()
        .mapToDouble(
            one ->
                DFA.withScalesFor(List.of(Fit.between(4, 16), Fit.between(16, 64)), 600)
                    .withFit(Fit.between(4, 16))
                    .analyze(one.data())
                    .headline()
                    .xx()
                    .hurst())
        .toArray();
  }

  private Report reopened(Report report) {
    report.write(folder.resolve("saved.json"));
    Report again = Report.read(folder.resolve("saved.json"));
    assertEquals(Shown.json(report), Shown.json(again));
    assertEquals(report.answer(), again.answer());
    assertEquals(Shown.csv(report), Shown.csv(again));
    report.toString().lines().forEach(line -> assertTrue(line.length() <= 80, line));
    return again;
  }

  @Test
  void twoGroupsAreComparedByWelchsTest() {
    List<Survey.Subject> all = subjects(0.9, 0.6);
    Report report = reopened(HEART.runGroups(all, StudiesTest::folderOf, false));
    JsonNode first = Shown.json(report).at("/comparisons/0");
    double[] a = alphas(all, 0);
    double[] b = alphas(all, 1);
    assertEquals(
        "A B h_xx 4:16",
        Stream.of("a", "b", "statistic", "fit")
            .map(key -> first.get(key).asText())
            .collect(Collectors.joining(" ")));
    assertEquals(StatUtils.mean(b) - StatUtils.mean(a), first.get("difference").asDouble(), 1e-12);
    assertEquals(1, first.get("p").asDouble() / new TTest().tTest(a, b), 1e-6);
    for (String end : List.of("low", "high")) {
      assertEquals(
          0.05,
          new TTest()
              .tTest(a, Arrays.stream(b).map(value -> value - first.get(end).asDouble()).toArray()),
          1e-8);
    }
    assertEquals(
        0.05, new TTest().tTest(Shown.json(report).at("/groups/0/high").asDouble(), a), 1e-8);
    Shown.assertSays(
        Shown.text(report),
        "from 4 to 16 points",
        "in A (8 series)",
        "h is lower in B than in A: -0.",
        "p < 0.001",
        "Welch's t-test",
        "Every series was used.");
    assertTrue(
        Shown.curves(report).stream()
            .anyMatch(curve -> curve.label().startsWith("B") && curve.axes().contains("F(2,s)")));
  }

  @Test
  void pairedGroupsAreMatchedByNameAndThreeGetHolmsCorrection() {
    List<Survey.Subject> all = subjects(0.7, 0.7, 0.8);
    double[] plain =
        Stream.of(new int[] {0, 1}, new int[] {0, 2}, new int[] {1, 2})
            .mapToDouble(two -> new TTest().pairedTTest(alphas(all, two[0]), alphas(all, two[1])))
            .sorted()
            .toArray();
    Collections.reverse(all.subList(8, 16));
    Report report = reopened(HEART.runGroups(all, StudiesTest::folderOf, true));
    double[] found =
        IntStream.range(0, 3)
            .mapToDouble(i -> Shown.json(report).at("/comparisons/" + i + "/p").asDouble())
            .sorted()
            .toArray();
    double second = Math.max(3 * plain[0], 2 * plain[1]);
    assertArrayEquals(new double[] {3 * plain[0], second, Math.max(second, plain[2])}, found, 1e-9);
    Shown.assertSays(
        Shown.text(report),
        "the paired t-test, with Holm's correction",
        "A difference in h between A and B was not detected",
        "h is higher in C than in A: +0.");
  }

  @Test
  void groupsThatLookAlikeAreWarnedOf() {
    List<Survey.Subject> all = subjects(0.7, 0.7);
    Map.of("Côte", true, "co\u0302te", true, "côte.", true, "côte+", false)
        .forEach(
            (other, alike) ->
                assertEquals(
                    alike,
                    HEART
                        .runGroups(
                            all, origin -> folderOf(origin).equals("A") ? "côte" : other, false)
                        .warnings()
                        .stream()
                        .anyMatch(warning -> warning.code().equals("similar-groups")),
                    other));
  }

  @Test
  void aSeriesThatWasNotUsedIsListed() {
    List<Survey.Subject> all = subjects(0.7, 0.7);
    all.set(1, new Survey.Subject(all.get(1).origin(), null, "It is empty."));
    Report report = reopened(HEART.runGroups(all, StudiesTest::folderOf, true));
    Shown.assertSays(
        Shown.text(report),
        "Not used, because of an error: 1 series (A/s1",
        "Not used, for lack of a partner: 1 series (B/s1");
    assertTrue(
        report.warnings().stream()
            .map(Warning::code)
            .toList()
            .containsAll(List.of("series-failed", "no-partner")));
    Shown.assertSays(
        assertThrows(InvalidInputException.class, () -> HEART.runGroups(all, origin -> "A", false))
            .getMessage(),
        "one group, A, but a comparison needs two");
  }

  @Test
  void aWorkbookHasARowForEachSubjectAndKeepsTextAsText() throws IOException {
    List<Survey.Subject> all = subjects(0.9, 0.6);
    Report report = HEART.runGroups(all, origin -> "=" + folderOf(origin), false);
    StringWriter tables = new StringWriter();
    report.writeTables(tables);
    JsonNode sheet = new ObjectMapper().readTree(tables.toString()).get(0);
    List<String> headings =
        StreamSupport.stream(sheet.get("headings").spliterator(), false)
            .map(JsonNode::asText)
            .toList();
    assertEquals(
        alphas(all, 1)[7],
        sheet.get("columns").get(headings.indexOf("h 4:16")).get(15).asDouble(),
        1e-12,
        headings.toString());
    report.write(folder.resolve("study.xlsx"));
    try (ZipFile book = new ZipFile(folder.resolve("study.xlsx").toFile())) {
      String cells =
          new String(
              book.getInputStream(book.getEntry("xl/worksheets/sheet1.xml")).readAllBytes(), UTF_8);
      assertEquals(17, cells.split("<row ", -1).length - 1);
      assertFalse(cells.contains("<f>"));
    }
    Shown.assertSays(
        assertThrows(InvalidInputException.class, () -> report.write(folder.resolve("study.pdf")))
            .getMessage(),
        ".json, .csv, .xlsx or .html");
  }

  /** Returns a pair in which x loses its memory and gains a link, after 3,000 points. */
  private static Data changing() {
    SeriesPair early = FractionalNoise.of(0.85, 0.5, 0).sample(3000, 1);
    SeriesPair late = FractionalNoise.of(0.5, 0.5, 0.8).sample(3000, 2);
    BinaryOperator<double[]> joined =
        (a, b) -> DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray();
    return Data.of(joined.apply(early.x(), late.x()), joined.apply(early.y(), late.y()))
        .withNames("rain", "flow");
  }

  @Test
  void periodsAreComparedFigureByFigure() {
    Report report =
        reopened(
            Survey.of(DFA)
                .withTests(own -> SurrogateTest.of(own, 39, 1).withTests(Surrogate.INTERVAL))
                .compare(changing(), "3001"));
    JsonNode json = Shown.json(report);
    assertEquals(
        List.of("h_xx", "h_yy", "h_xy", "width", "rho"),
        json.get("comparisons").findValuesAsText("statistic"));
    assertEquals(3000, json.at("/periods/1/input/length").asInt());
    assertEquals(-0.35, json.at("/comparisons/0/difference").asDouble(), 0.12);
    assertEquals(0.8, json.at("/comparisons/4/difference").asDouble(), 0.2);
    Shown.assertSays(
        Shown.text(report),
        "h of rain is lower in",
        "A difference in h of flow between",
        "ρ is higher in");
    Shown.assertSays(
        assertThrows(InvalidInputException.class, () -> Survey.of(DFA).compare(changing(), "5995"))
            .getMessage(),
        "In the period ");
  }

  @Test
  void movingWindowsSayWhatMoves() {
    Report report =
        reopened(
            Survey.of(DFA)
                .withTests(own -> SurrogateTest.of(own, 39, 1))
                .rolling(changing(), 1000, 250));
    JsonNode constancy = Shown.json(report).get("constancy");
    assertEquals(
        List.of(0.025, 0.025),
        Stream.of("x", "rho").map(key -> constancy.get(key).asDouble()).toList());
    Shown.assertSays(
        Shown.text(report),
        "So h of rain varies more than a constant one would (p = 0.025)",
        "the mean ρ varies more",
        "in windows of 1,000 points");
    Report steady =
        Survey.of(DFA)
            .withTests(own -> SurrogateTest.of(own, 39, 1))
            .rolling(changing().slice(0, 3000).select(0), 1000, 250);
    assertEquals(
        Shown.json(steady).at("/constancy/x").asDouble() > 0.05,
        Shown.text(steady).contains("A change in h of rain was not detected"));
  }

  @Test
  void everyStudyFitsTheRangeThatWasAskedFor() {
    for (int length : new int[] {120, 600}) {
      Data data = Data.of(FractionalNoise.of(0.9).sample(length, 1).x());
      JsonNode one = Shown.json(Survey.of(DFA).withFits(Fit.between(4, 16)).analyze(data));
      assertEquals("[4,16]", one.at("/results/0/fit").toString().replace(".0", ""));
      assertEquals(
          one.at("/results/0/xx/h"),
          Shown.json(
                  Survey.of(DFA).withFits(Fit.between(4, 16)).run(List.of(Survey.Subject.of(data))))
              .at("/series/0/results/0/xx/h"));
      assertFalse(
          one.get("warnings").toString().matches("(?i).*widen.*"), one.get("warnings").toString());
    }
  }

  @Test
  void figuresAreOneColumnWideInEveryFormat() throws IOException {
    HEART
        .runGroups(subjects(0.9, 0.6), StudiesTest::folderOf, false)
        .writeFigures(folder, List.of("pdf", "png"));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(one -> one.toString().endsWith(".pdf")).toList()) {
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
          assertEquals(3.375 * 72, pdf.getPage(0).getMediaBox().getWidth(), 0.5);
          assertFalse(new PDFTextStripper().getText(pdf).isBlank());
          assertFalse(pdf.getPage(0).getResources().getXObjectNames().iterator().hasNext());
        }
        ByteBuffer png =
            ByteBuffer.wrap(Files.readAllBytes(Path.of(file.toString().replace(".pdf", ".png"))));
        int pixelsPerMetre = png.getInt(new String(png.array(), ISO_8859_1).indexOf("pHYs") + 4);
        assertEquals(3.375 * 0.0254, png.getInt(16) / (double) pixelsPerMetre, 1e-4);
        return;
      }
    }
    fail("No PDF was written.");
  }
}
