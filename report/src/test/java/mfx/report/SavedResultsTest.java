package mfx.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import mfx.api.Analysis;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fit;
import mfx.api.InvalidInputException;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results are saved and opened again, and those of every release open whole. */
class SavedResultsTest {
  private static final SeriesPair PAIR = FractionalNoise.of(0.6, 0.8, 0.5).sample(3000, 1);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze.json",
        "field.json",
        "matrix.json",
        "rolling.json",
        "reproduce.json.gz",
        "analyze-tested.json.gz",
        "each.json.gz",
        "compare.json.gz",
        "rolling-tested.json.gz"
      })
  void format1OpensWhole(String name) throws IOException {
    byte[] stored;
    try (InputStream in = Files.newInputStream(Path.of("src/test/resources/format-1", name))) {
      stored = (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes();
    }
    Report report = Report.read(new ByteArrayInputStream(stored), name);
    assertTrue(name.startsWith(report.kind()));
    report.writeJson(folder.resolve("again.json"));
    JsonNode again = new ObjectMapper().readTree(folder.resolve("again.json").toFile());
    assertEquals(new ObjectMapper().readTree(stored), again);
    report.writeHtml(folder.resolve("page.html"));
    assertTrue(Files.readString(folder.resolve("page.html")).split("<svg ", -1).length > 3);
  }

  private static Report saved(String name) throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Path.of("src/test/resources/format-1", name)))) {
      return Report.read(in, name);
    }
  }

  @Test
  void aSavedResultKeepsItsVerdictAndItsFigures() throws IOException {
    Shown.assertSays(
        Shown.text(saved("analyze-tested.json.gz")),
        "x has long memory",
        "x and y are linked (p = 0.025)");
    Report each = saved("each.json.gz");
    Shown.assertSays(Shown.text(each), "the paired t-test", "for lack of a partner");
    Table subjects = each.table("subjects");
    JsonNode first = Shown.json(each).at("/series/0");
    Map.of(
            "h",
            "/results/0/xx/hurst",
            "h low",
            "/results/0/intervals/xx/h/1/low",
            "h high",
            "/results/0/intervals/xx/h/1/high",
            "R^2",
            "/results/0/xx/r2/1",
            "lambda2",
            "/intermittency/x/lambda2")
        .forEach(
            (heading, path) ->
                assertEquals(
                    first.at(path).asDouble(),
                    subjects.columns().get(subjects.headings().indexOf(heading)).get(0),
                    heading));
    assertTrue(
        saved("compare.json.gz").table("periods").headings().containsAll(List.of("h_xy", "rho")));
    assertTrue(
        saved("rolling-tested.json.gz")
            .table("windows")
            .headings()
            .containsAll(List.of("h", "error", "width", "rho")));
  }

  @Test
  void aResultComesBackEqual() {
    double[] stuck = PAIR.x().clone();
    Arrays.fill(stuck, 100, 200, 1);
    Analysis analysis = Analysis.defaults().withFit(Fit.between(30, 400));
    for (Result result :
        List.of(
            analysis.analyze(stuck, PAIR.y()),
            analysis.withCross(Cross.SIGNED).analyze(PAIR.x(), PAIR.y()),
            analysis.analyze(PAIR.x()),
            Analysis.defaults()
                .withScales(Scales.parse("4x8,8x16"))
                .analyze(Field.of(PAIR.x(), 50, 60)))) {
      Path file = folder.resolve("result.json");
      Report.of(result).writeJson(file);
      assertEquals(result, Report.read(file).result());
      assertEquals(result.refit(Fit.ALL), Report.read(file).refit(Fit.ALL).result());
    }
  }

  @Test
  void aPageFromTheLibraryNamesItsSeriesAndNoCommand() throws IOException {
    Data data = Data.of(PAIR.x(), PAIR.y()).withNames("rain <b>", "flow");
    Report.of(Analysis.defaults().analyze(data), data).writeHtml(folder.resolve("page.html"));
    String page = Files.readString(folder.resolve("page.html"));
    assertTrue(
        page.contains("rain &lt;b&gt;") && !page.contains("To repeat") && !page.contains(" --"));
  }

  @Test
  void theResultOfOtherDataIsRefused() {
    Result result = Analysis.defaults().analyze(PAIR.x());
    assertThrows(InvalidInputException.class, () -> Report.of(result, Data.of(PAIR.x(), PAIR.y())));
  }
}
