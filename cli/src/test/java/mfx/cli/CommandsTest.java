package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Field;
import mfx.io.FieldReader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands, end to end. */
class CommandsTest {
  @TempDir Path folder;
  private Path pair;

  @BeforeEach
  void generate() throws IOException {
    pair =
        Files.write(
            folder.resolve("pair.csv"),
            Outcome.of("generate", "bfbm", "--hurst", "0.3,0.6", "--rho", "0.4", "--length", 3000)
                .bytes());
  }

  @Test
  void jsonHasThePromisedKeys() {
    JsonNode document =
        Outcome.json(
            "analyze",
            pair,
            "--q",
            "-4,0,2",
            "--scales",
            "16:256:5",
            "--fit",
            "20:300",
            "--cross",
            "signed",
            "--method",
            "centered");
    assertEquals(
        List.of(1, 3000),
        List.of(document.get("schema").asInt(), document.at("/input/length").asInt()));
    JsonNode result = document.at("/results/0");
    assertEquals(
        "\"dma:theta=0.5\"\"cpu\"[16,32,64,128,256][-4,0,2][32,256]",
        Stream.of("method", "backend", "scales", "q", "fit")
            .map(key -> result.get(key).toString())
            .collect(Collectors.joining()));
    Stream.of("xx", "xy", "yy")
        .forEach(
            key ->
                Stream.of("F", "h", "tau", "alpha", "f")
                    .forEach(part -> assertEquals(3, result.get(key).get(part).size())));
    assertTrue(result.at("/xy/h/1").isNull());
    assertEquals(
        Outcome.codes(result).stream().sorted().toList(),
        Outcome.codes(document).stream().sorted().toList());
  }

  @Test
  void textAndCsvHaveTheNumbersOfJson() {
    double h = Outcome.json("analyze", pair).at("/results/3/xy/h/24").asDouble();
    String text = Outcome.of("analyze", pair).out();
    assertTrue(
        text.contains("x: x in " + pair.getFileName())
            && text.contains("3000 rows")
            && text.contains(String.format(Locale.ROOT, " %.4f ", h)),
        text);
    assertTrue(
        Outcome.of("analyze", pair, "--format", "csv")
            .out()
            .contains("\ndfa:order=1,xy,h,2,," + h + "\n"));
  }

  @Test
  void misuseNamesTheCure() {
    Outcome.of().assertRefused("analyze FILE");
    Outcome.of("anlyze").assertRefused("'anlyze'", "analyze FILE");
    Outcome.of("analyze").assertRefused("one or two files");
    Outcome.of("analyze", folder.resolve("none.csv")).assertRefused("does not exist");
    Outcome.of("analyze", folder).assertRefused("is a folder");
    Map.of(
            "--colour",
            "no option --colour",
            "--q=a",
            "MIN:MAX:STEP",
            "--q=0:1:0",
            "positive step",
            "--scales=1.5,3",
            "whole numbers",
            "--fit=5",
            "MIN:MAX",
            "--cross=sum",
            "abs, cov, signed",
            "--from=31/01/2020",
            "ISO date",
            "--threads",
            "needs a value",
            "--delimiter=x",
            "comma, semicolon",
            "--surrogates=-1",
            "from 1 to")
        .forEach((option, cure) -> Outcome.of("analyze", pair, option).assertRefused(cure));
    Outcome.of("generate", "bfbm", "--hurst", "0.1,0.9", "--rho", "0.5").assertRefused("0.3833");
    Outcome.of("generate", "fgn", "--levels", "3").assertRefused("does not apply");
    Outcome.of("rolling", pair, "--window", 5000).assertRefused("3000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze",
        "field",
        "matrix",
        "rolling",
        "each",
        "inspect",
        "report",
        "generate",
        "reproduce",
        "plugins",
        "bench"
      })
  void everyCommandHasHelp(String command) {
    assertTrue(Outcome.of("--help").out().contains("  " + command + " "));
    String help = Outcome.of(command, "--help").out();
    assertTrue(
        help.startsWith("Usage: mfx " + command)
            && help.lines().allMatch(line -> line.length() <= 104),
        help);
  }

  @Test
  void generatorsFollowTheirSeed() {
    for (String kind : List.of("fgn", "bfbm", "arfima")) {
      String first = Outcome.of("generate", kind, "--length", 50, "--seed", 7).out();
      assertEquals(51, first.lines().count());
      assertEquals(first, Outcome.of("generate", kind, "--length", 50, "--seed", 7).out());
      assertNotEquals(first, Outcome.of("generate", kind, "--length", 50, "--seed", 8).out());
    }
    assertEquals(
        "x,y\n0.25,0.5\n0.75,0.5\n",
        Outcome.of("generate", "binomial", "--p", "0.25,0.5", "--levels", 1).out());
    assertEquals(
        "[32,32,32]",
        Outcome.feeding(
                Outcome.of("generate", "cascade", "--dim", 3, "--levels", 5).bytes(),
                "field",
                "-",
                "--format",
                "json")
            .json()
            .at("/input/shape")
            .toString());
  }

  @Test
  void surrogatesAreReportedWithTheirHypotheses() {
    Outcome run =
        Outcome.of("analyze", pair, "--method", "dfa", "--surrogates", 39, "--format", "json");
    assertEquals(
        List.of("shuffled", "iaaft", "unlinked", "signs", "short-memory"),
        run.json().at("/results/0/significance").findValuesAsText("surrogate"));
    assertEquals(0.05, run.json().at("/results/0/significance/2/meanRho/p").asDouble());
    assertTrue(run.err().contains("234/234"), run.err());
    assertEquals("negative", run.json().at("/verdict/memory/x").asText());
    assertTrue(run.json().at("/verdict/linked").asBoolean());
    assertEquals(0.3, run.json().at("/results/0/intervals/xx/h/24/low").asDouble(), 0.1);
    String text =
        Outcome.of("analyze", pair, "--surrogates", 39, "--tests", "signs,interval").out();
    assertTrue(
        text.startsWith("h = 0.")
            && text.contains("negative memory")
            && text.contains("--tests ")
            && !text.contains("dma:"),
        text);
    assertTrue(
        Outcome.of("analyze", pair, "--method", "dfa", "--surrogates", 5)
            .out()
            .contains("null hypothesis: The observations are independent"));
  }

  @Test
  void matrixAndRollingEqualSingleAnalyses() throws IOException {
    List<String> lines = Files.readAllLines(pair);
    Path table =
        Files.write(
            folder.resolve("table.csv"),
            IntStream.range(0, 2000)
                .mapToObj(
                    i ->
                        i == 0
                            ? "day,=a,b,c,d"
                            : LocalDate.of(2001, 1, 1).plusDays(i)
                                + ","
                                + lines.get(i)
                                + ","
                                + lines.get(i + 900))
                .toList());
    JsonNode pairs = Outcome.json("matrix", table, "--partial").at("/results/2/pairs");
    assertEquals(6, pairs.size());
    for (JsonNode entry : pairs) {
      JsonNode single =
          Outcome.json(
                  "analyze", table, "--x", entry.get("x").asText(), "--y", entry.get("y").asText())
              .at("/results/2");
      assertArrayEquals(
          Outcome.numbers(single.at("/xy/h")), Outcome.numbers(entry.get("h")), 1e-10);
      assertArrayEquals(
          Outcome.numbers(single.at("/rho/30")), Outcome.numbers(entry.at("/rho/30")), 1e-10);
      assertEquals(single.get("scales").size(), entry.get("partial").size());
    }
    JsonNode against =
        Outcome.json("matrix", table, "--x", "c", "--rho-only").at("/results/2/pairs");
    assertEquals(List.of("=a", "b", "d"), against.findValuesAsText("y"));
    assertArrayEquals(
        Outcome.numbers(pairs.at("/5/rho/24")), Outcome.numbers(against.at("/2/rho/0")), 1e-10);
    assertTrue(
        Outcome.of("matrix", table, "--format", "csv").out().contains("\ndma:theta=0,'=a,b,h,2,,"));
    JsonNode window =
        Outcome.json("rolling", table, "--x", "b", "--y", "d", "--window", 500, "--step", 400)
            .at("/results/1/windows/2");
    JsonNode single =
        Outcome.json(
            "analyze",
            table,
            "--x",
            "b",
            "--y",
            "d",
            "--from",
            window.get("from").asText(),
            "--to",
            window.get("to").asText());
    assertEquals(
        List.of(801, 1300, 500),
        List.of(
            window.get("start").asInt(),
            window.get("end").asInt(),
            single.at("/input/length").asInt()));
    assertEquals(single.at("/results/1/xy/h"), window.get("h"));
    assertEquals(single.at("/results/1/rho"), window.get("rho"));
    Files.write(
        table,
        IntStream.range(0, 500)
            .mapToObj(
                i ->
                    i == 0
                        ? "a,b,c,again"
                        : lines.get(i)
                            + ","
                            + lines.get(i + 900).split(",", -1)[0]
                            + ","
                            + lines.get(i).split(",", -1)[0])
            .toList());
    Outcome.of("matrix", table, "--partial").assertRefused("singular", "column 'again'");
  }

  @Test
  void theBinomialRowsAreThoseOfTheMethod() {
    JsonNode document = Outcome.json("reproduce", "--quiet");
    Map<String, double[]> errors =
        Map.of(
            "backward",
            new double[] {0.0080, 0.0073, 0.0043, 0.0020, 0.0058},
            "forward",
            new double[] {0.0058, 0.0053, 0.0014, -0.0065, -0.0054},
            "dfa",
            new double[] {-0.0029, -0.0029, -0.0029, -0.0029, -0.0029},
            "centered",
            new double[] {0.0398, 0.0295, -0.0053, -0.0654, -0.0855});
    errors.forEach(
        (method, expected) ->
            assertArrayEquals(
                expected,
                document
                    .get("findings")
                    .valueStream()
                    .filter(
                        row ->
                            row.get("experiment").asText().startsWith("binomial")
                                && row.get("method").asText().equals(method)
                                && row.get("quantity").asText().startsWith("h_xy("))
                    .mapToDouble(row -> row.get("ours").asDouble() - row.get("theory").asDouble())
                    .toArray(),
                0.00006));
    assertEquals(List.of("no-stock-data"), Outcome.codes(document));
  }

  @Test
  void configChoosesTheBackendAndAFlagWins() throws IOException {
    Path config =
        Files.writeString(
            folder.resolve("mfx.properties"), "mfx.backend=abacus\nmfx.cpu.simd=off\n");
    Outcome.of("analyze", pair, "--config", config).assertRefused("'abacus'", "cpu, opencl");
    assertEquals(
        "scalar",
        Outcome.json("analyze", pair, "--config", config, "--backend", "cpu")
            .at("/results/0/device")
            .asText());
    assertTrue(
        Outcome.of("plugins", "--config", config).out().contains("scalar (mfx.cpu.simd is off)"));
  }

  @Test
  void benchGivesAMedian() {
    JsonNode timing = Outcome.json("bench", "--method", "dfa", "--length", 1000);
    assertEquals("dfa:order=1", timing.get("method").asText());
    assertTrue(
        timing.get("median_ms").asDouble() >= timing.get("min_ms").asDouble()
            && timing.get("runs").asInt() >= 5);
  }

  @Test
  void runningOutOfMemoryGivesAdvice() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "bench",
                "--length",
                "9000000")
            .redirectErrorStream(true)
            .start();
    List<String> output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertEquals(1, process.waitFor());
    assertTrue(output.size() == 1 && output.get(0).contains("-Xmx"), output.toString());
  }

  @Test
  void aFieldIsTestedAndItsHeightsHaveNoDatum() throws IOException {
    double[] cells = DoubleStream.generate(new Random(1)::nextGaussian).limit(96 * 96).toArray();
    IntStream.range(0, cells.length)
        .forEach(
            i ->
                cells[i] +=
                    (i % 96 > 0 ? cells[i - 1] : 0)
                        + (i >= 96 ? cells[i - 96] : 0)
                        - (i % 96 > 0 && i >= 96 ? cells[i - 97] : 0));
    double[] h = new double[2];
    for (int raised = 0; raised < 2; raised++) {
      double datum = 1e4 * raised;
      try (OutputStream out = Files.newOutputStream(pair)) {
        FieldReader.writeNpy(
            Field.of(Arrays.stream(cells).map(cell -> cell + datum).toArray(), 96, 96), out);
      }
      JsonNode steps = Outcome.json("field", pair, "--transform", "diff", "--surrogates", 39);
      h[raised] = steps.at("/results/0/xx/h/24").asDouble();
      assertEquals("{\"memory\":{\"x\":\"none\"},\"doubts\":[]}", steps.get("verdict").toString());
      assertTrue(Outcome.codes(Outcome.json("field", pair)).contains("looks-integrated"));
    }
    assertEquals(h[0], h[1], 1e-9);
  }

  @Test
  void eachGoesOnPastABadSeriesAndFitsTwice() throws IOException {
    Path flat = Files.writeString(folder.resolve("flat.csv"), "=rr\n" + "5\n".repeat(300));
    Object[] words = {
      "each",
      pair,
      flat,
      folder.resolve("absent.csv"),
      "--method",
      "dfa",
      "--fit",
      "4:16",
      "--fit",
      "16:64",
      "--quiet"
    };
    JsonNode series = Outcome.json(words).get("series");
    assertEquals(
        "[4,16][16,64]", series.at("/1/results/0/fit").toString() + series.at("/1/results/1/fit"));
    assertEquals(0.6, series.at("/1/results/1/xx/h/24").asDouble(), 0.08);
    assertTrue(
        series.at("/2/error").asText().contains("constant")
            && series.at("/3/error").asText().contains("does not exist"));
    List<String> rows =
        Outcome.of(Stream.concat(Stream.of(words), Stream.of("--format", "csv")).toArray())
            .out()
            .lines()
            .toList();
    assertTrue(rows.size() == 5 && rows.get(3).contains(",'=rr,"), rows.toString());
  }

  @Test
  void variantsAreSavedAndRedrawn() throws IOException {
    Path driver =
        Files.write(
            folder.resolve("z.csv"),
            Outcome.of("generate", "fgn", "--length", 3000, "--seed", 5).bytes());
    for (List<?> words :
        List.of(
            List.of(
                "analyze",
                pair,
                "--split",
                "trend",
                "--lags=-4:4:2",
                "--boxes",
                "front",
                "--surrogates",
                39,
                "--tests",
                "interval"),
            List.of("analyze", pair, "--control", driver + ":x", "--surrogates", 39),
            List.of("each", pair, "--split", "trend", "--surrogates", 39),
            List.of("matrix", pair, "--regress", "y", "--boxes", "overlap"),
            List.of(
                "rolling",
                pair,
                "--window",
                2000,
                "--split",
                "trend",
                "--control",
                driver + ":1"))) {
      JsonNode made =
          Outcome.json(Stream.concat(words.stream(), Stream.of("--method", "dfa")).toArray());
      Path saved = Files.writeString(folder.resolve("saved.json"), made.toString());
      assertEquals(made, Outcome.json("report", saved, "--report", folder.resolve("page.html")));
      assertTrue(Outcome.of("report", saved, "--format", "csv").out().lines().count() > 2);
    }
  }

  @Test
  void theHelpFitsATerminalAndAMistypedOptionGetsTheNearest() {
    for (String command :
        List.of(
            "analyze",
            "each",
            "matrix",
            "rolling",
            "compare",
            "field",
            "inspect",
            "report",
            "generate",
            "check",
            "bench")) {
      Outcome.of(command, "--help")
          .out()
          .lines()
          .forEach(line -> assertTrue(line.length() <= 80, line));
    }
    Outcome.of("analyze", "a.csv", "--surogates", 9).assertRefused("--surrogates?");
    Outcome.of("analyze", "a.csv", "--report", "x.pdf").assertRefused("--figure-format pdf");
  }

  @Test
  void groupsComeFromFoldersOrATable() throws IOException {
    for (String group : List.of("rest", "walk")) {
      Files.createDirectory(folder.resolve(group));
      for (int i = 0; i < 3; i++) {
        Outcome.of(
                "generate",
                "fgn",
                "--length",
                300,
                "--seed",
                group.hashCode() + i,
                "--output",
                folder.resolve(group + "/" + i + ".csv"))
            .out();
      }
    }
    Path table =
        Files.writeString(
            folder.resolve("groups.csv"),
            String.join(
                "\r\n",
                "group;file",
                "rest;rest/0.csv",
                "rest;rest/1.csv",
                "rest;rest/2",
                "walk;walk\\0.csv",
                "walk;walk/1.csv",
                "walk;WALK/2.csv",
                ""));
    Function<Object, JsonNode> by =
        groups ->
            Outcome.json(
                "each",
                folder.resolve("rest"),
                folder.resolve("walk"),
                "--method",
                "dfa",
                "--fit",
                "4:16",
                "--fit",
                "16:64",
                "--groups",
                groups);
    assertEquals(
        List.of("rest", "rest", "rest", "walk", "walk", "walk"),
        by.apply("folder").get("series").findValuesAsText("group"));
    assertEquals(4, by.apply("folder").get("comparisons").size());
    assertEquals(by.apply("folder").get("comparisons"), by.apply(table).get("comparisons"));
    Outcome repeated =
        Outcome.of(
            "analyze",
            folder.resolve("rest/0.csv"),
            "--fit",
            "4:16",
            "--fit",
            "16:64",
            "--cross",
            "abs",
            "--cross",
            "cov");
    assertTrue(
        repeated.out().replace("\n ", "").contains("from 4 to 16")
            && repeated.out().replace("\n ", "").contains("from 16 to 64")
            && repeated.err().contains("--cross was given 2 times"));
  }

  @Test
  void aRecordThatIsTooShortForOneRangeGetsTheOtherInEitherOrder() throws IOException {
    Path beats = folder.resolve("beats.txt");
    Files.write(beats, new java.util.Random(1).doubles(60).mapToObj(Double::toString).toList());
    for (List<String> fits : List.of(List.of("4:16", "16:64"), List.of("16:64", "4:16"))) {
      JsonNode found = Outcome.json("analyze", beats, "--fit", fits.get(0), "--fit", fits.get(1));
      assertEquals(16, found.at("/results/0/fit/1").asInt());
      assertTrue(found.get("warnings").findValuesAsText("code").contains("fit-failed"));
    }
  }
}
