package mfx.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.PairMatrix;
import mfx.api.Split;
import mfx.io.FieldReader;
import mfx.report.Report;
import mfx.simulation.FractionalNoise;
import mfx.simulation.PairLink;
import mfx.simulation.SeriesPair;
import mfx.simulation.SurrogateTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each flag of the mathematics, the tests and the outputs changes what it says that it changes. */
class CommandFlagsTest {
  private static final SeriesPair PAIR = FractionalNoise.of(0.5, 0.8, 0.6).sample(600, 1);
  private static final double[] THIRD = FractionalNoise.of(0.5).sample(600, 2).x();
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa");

  @TempDir static Path folder;

  private static void write(String name, String header, double[]... columns) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(
        folder.resolve(name),
        Stream.concat(
                Stream.of(header),
                IntStream.range(0, columns[0].length)
                    .mapToObj(
                        i ->
                            Stream.of(columns)
                                .map(column -> "" + column[i])
                                .collect(Collectors.joining(","))))
            .toList());
  }

  private static Field image(int seed) {
    return Field.of(FractionalNoise.of(0.6).sample(64 * 64, seed).x(), 64, 64);
  }

  @BeforeAll
  static void writeFiles() throws IOException {
    write("pair.csv", "a,b", PAIR.x(), PAIR.y());
    write("three.csv", "a,b,c", PAIR.x(), PAIR.y(), THIRD);
    write("index.csv", "c", THIRD);
    for (int i = 0; i < 6; i++) {
      write(
          "study/" + (i < 3 ? "licensed" : "readmes") + "/" + i % 3 + ".csv",
          "rr",
          FractionalNoise.of(0.6).sample(200, i).x());
    }
    Files.writeString(folder.resolve("study/README.md"), "Notes");
    Files.writeString(folder.resolve("study/.hidden"), "1");
    Files.createDirectory(folder.resolve("images"));
    for (int i = 0; i < 2; i++) {
      try (OutputStream out = Files.newOutputStream(folder.resolve("images/" + i + ".npy"))) {
        FieldReader.writeNpy(image(i), out);
      }
    }
  }

  private static Run run(String line) {
    return Run.of(folder, line);
  }

  private static void assertRefused(String line, String words) {
    String message = Run.refusal(folder, line);
    assertTrue(message.contains(words), message);
  }

  static List<String> commands() {
    return List.of(
        "analyze @pair.csv",
        "each @pair.csv",
        "matrix @pair.csv",
        "rolling @pair.csv --window 500",
        "compare @pair.csv --at 301 --surrogates 19",
        "field @images/0.npy @images/1.npy");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theMathematicsReachEveryCommand(String command) {
    String line =
        command
            + " --method dma:theta=0.25 --scales 6,8,11,15 --q=-1,2 --fit 7:15 --backend cpu"
            + " --threads 1";
    Run run = run(line);
    assertEquals(
        "\"dma:theta=0.25\" [6,8,11,15] [-1,2] [8,15] \"cpu\"",
        Stream.of("method", "scales", "q", "fit", "backend")
            .map(run::first)
            .collect(Collectors.joining(" ")));
    for (String change :
        List.of(
            "--mean keep",
            command.startsWith("field") ? "--transform diff" : "--boxes front",
            command.startsWith("each") ? "--q 0:2:2" : "--cross cov")) {
      assertFalse(Arrays.equals(run.exponents(), run(line + " " + change).exponents()), change);
    }
    assertRefused(command + " --backend abacus", "abacus");
    assertRefused(command + " --threads 0", "at least 1");
    assertRefused(command + " --config @absent.properties", "absent.properties");
    assertRefused(command + " --plugins @absent", "absent");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aVariantIsShownOrRefused(String command) {
    Map.of(
            "--split trend",
            "h up|where .* rises",
            "--lags=-2:2",
            "strongest",
            "--control @index.csv:c",
            "control: ")
        .forEach(
            (flag, shown) -> {
              try {
                String text =
                    run(command + " --method dfa --q 2 " + flag)
                        .report()
                        .toString()
                        .replace("\n ", "");
                assertTrue(
                    Pattern.compile(shown).matcher(text).find(), flag + " is not shown in " + text);
              } catch (InvalidInputException e) {
                assertFalse(
                    command.startsWith("analyze") || command.startsWith("compare"), e.getMessage());
              }
            });
  }

  @Test
  void theVariantsGiveTheLibrarysNumbers() {
    Data data = Data.of(PAIR.x(), PAIR.y()).withControls(Data.of(THIRD));
    assertEquals(
        DFA.withQRange(-1, 2, 1.5)
            .withCross(Cross.COV)
            .withMean(Mean.KEEP)
            .withBoxes(BoxLayout.FRONT)
            .withSplit(Split.TREND)
            .analyze(data)
            .methods(),
        run("analyze @three.csv --x a --y b --control c --method dfa --q=-1:2:1.5 --cross cov"
                + " --mean keep --boxes front --split trend ")
            .report()
            .result()
            .methods());
    assertEquals("[-2,0,2]", run("analyze @pair.csv --method dfa --lags=-2:3:2").first("lag"));
    assertEquals("[-1,0,1]", run("analyze @pair.csv --method dfa --lags=-1:1").first("lag"));
    assertEquals(
        7, run("analyze @pair.csv --method dfa --qcc 7").json().at("/qcc/critical").size());
    Stream.of("2:1", "1:2:0", "1:2:3:4")
        .forEach(lags -> assertRefused("analyze @pair.csv --lags " + lags, "whole numbers"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "analyze @pair.csv --tests interval",
        "each @pair.csv --tests interval",
        "rolling @pair.csv --window 300 --step 150",
        "compare @pair.csv --at 301",
        "field @images/0.npy --tests interval"
      })
  void theSeedAndTheCountDecideTheSurrogates(String command) {
    Function<String, String> found =
        words -> run(command + " --method dfa --q 2 " + words).json().findValues("low").toString();
    String first = found.apply("--surrogates 19");
    assertEquals(first, found.apply("--surrogates 19 --seed 1"));
    assertNotEquals(first, found.apply("--surrogates 19 --seed 2"));
    assertNotEquals(first, found.apply("--surrogates 59"));
  }

  @Test
  void testsChooseTheKinds() {
    for (String command :
        List.of(
            "analyze @pair.csv",
            "each @pair.csv",
            "compare @pair.csv --at 301",
            "field @images/0.npy")) {
      assertEquals(
          Set.of("shuffled"),
          Set.copyOf(
              run(command + " --method dfa --q 2 --surrogates 19 --tests shuffled")
                  .json()
                  .findValuesAsText("surrogate")));
    }
    Function<String, Integer> tested =
        words ->
            run("analyze @index.csv --q 2 --surrogates 19 --tests signs " + words)
                .json()
                .findValues("significance")
                .size();
    assertEquals(
        List.of(1, 1, 4, 4),
        Stream.of(
                "",
                "--report @tested.html",
                "--output @tested.json",
                "--figures @tested --figure-format svg")
            .map(tested)
            .toList());
    assertRefused("analyze @pair.csv --tests signs", "--tests needs surrogates");
    assertEquals(
        199,
        run("compare @index.csv --at 301 --method dfa --q 2").json().get("surrogates").asInt());
  }

  @Test
  void windowsAndPeriodsStartWhereTheyAreTold() {
    Function<String, String> starts =
        words ->
            run("rolling @pair.csv --method dfa --q 2 " + words)
                .json()
                .findValues("start")
                .toString();
    assertEquals("[1, 51, 101]", starts.apply("--window 500"));
    assertEquals("[1, 71]", starts.apply("--window 500 --step 70"));
    assertEquals("[1, 41, 81]", starts.apply("--rate 20 --window 25s --step 2s"));
    assertRefused("rolling @pair.csv --window 25s", "--rate");
    assertRefused("rolling @pair.csv", "--window is needed");
    assertEquals(
        List.of("rows 1 to 200", "rows 201 to 400", "rows 401 to 600"),
        run("compare @index.csv --at 401,201 --method dfa --surrogates 19")
            .json()
            .findValuesAsText("label"));
    assertRefused("compare @pair.csv", "--at is needed");
  }

  @Test
  void aFieldsWindowsEqualTheirParts() {
    JsonNode windows =
        run("field @images/0.npy --window 48 --step 16").json().at("/results/0/windows");
    assertEquals("[[1,1], [1,17], [17,1], [17,17]]", windows.findValues("start").toString());
    double[] cells = image(0).cells();
    Field part =
        Field.of(
            IntStream.range(0, 48 * 48)
                .mapToDouble(i -> cells[i / 48 * 64 + 16 + i % 48])
                .toArray(),
            48,
            48);
    assertEquals(
        Analysis.defaults().analyze(part).headline().xx().width(),
        windows.at("/1/width").asDouble(),
        1e-9);
    assertEquals(
        "[1,13]",
        run("field @images/0.npy --window 48").json().at("/results/0/windows/1/start").toString());
    assertRefused("field @images/0.npy --step 4", "--step needs --window");
    assertEquals(2, run("field @images/0.npy --transform diff").json().at("/profiles/axes").size());
  }

  @Test
  void eachTakesImagesOrAPartner() {
    assertEquals(
        Analysis.defaults().analyze(image(1)).headline().xx().hurst(),
        run("each @images --fields").json().at("/series/1/results/0/xx/hurst").asDouble(),
        1e-12);
    assertRefused("each @images --fields --deseason 7", "--deseason is for series");
    assertEquals(
        DFA.analyze(PAIR.y(), THIRD).headline().meanRho(),
        run("each @pair.csv --against @index.csv --method dfa")
            .json()
            .at("/series/1/results/0/xy/meanRho")
            .asDouble(),
        1e-12);
    assertRefused("each @pair.csv --against @index.csv --output @index.csv --force", "input");
  }

  @Test
  void aFolderLosesOnlyItsNotesAndSaysSo() {
    Run run = run("each @study --groups folder --method dfa");
    assertEquals(
        List.of("licensed", "licensed", "licensed", "readmes", "readmes", "readmes"),
        run.json().get("series").findValuesAsText("group"));
    assertTrue(
        run.told().toString().matches(".*left out \\(2\\).*hidden.*README.md.*"),
        run.told().toString());
    assertFalse(run.json().get("paired").asBoolean());
    assertTrue(
        run("each @study --groups folder --paired --method dfa").json().get("paired").asBoolean());
    assertRefused("each @study --paired", "--paired needs --groups");
  }

  @Test
  void theMatrixFlags() {
    PairMatrix matrix = DFA.matrix(List.of(PAIR.x(), PAIR.y(), THIRD)).get(0);
    JsonNode all =
        run("matrix @three.csv --method dfa --partial --regress b").json().at("/results/0");
    assertEquals(matrix.partial(0)[1][2], all.at("/pairs/2/partial/0").asDouble(), 1e-12);
    assertEquals(matrix.regress(1).rSquared()[0], all.at("/regression/r2/0").asDouble(), 1e-12);
    JsonNode one =
        run("matrix @three.csv --method dfa --x c --rho-only").json().at("/results/0/pairs");
    assertEquals(
        "[c, c] [a, b] []",
        one.findValuesAsText("x") + " " + one.findValuesAsText("y") + " " + one.at("/0/h"));
    assertEquals(matrix.pairs().get(2).rho2()[0], one.at("/1/rho2/0").asDouble(), 1e-12);
    assertEquals("600", run("matrix @three.csv --method dfa --align pairs").first("points"));
    assertEquals(
        2,
        run("matrix @three.csv --method dfa --align pairs --x c")
            .json()
            .at("/results/0/pairs")
            .size());
    PairLink link =
        SurrogateTest.of(DFA, 39, 3).pairs().of(Data.of(PAIR.x(), PAIR.y(), THIRD)).get(0).get(1);
    JsonNode tested =
        run("matrix @three.csv --method dfa --surrogates 39 --seed 3")
            .json()
            .at("/results/0/pairs/1");
    assertEquals(
        link, new PairLink(tested.get("p").asDouble(), tested.get("pAdjusted").asDouble()));
    assertEquals(
        "[1.0]",
        ""
            + List.of(
                40
                    * run("matrix @three.csv --method dfa --surrogates 39 --x b")
                        .json()
                        .at("/results/0/pairs/0/p")
                        .asDouble()));
    assertEquals(
        "0.025",
        run("matrix @three.csv --method dfa --surrogates 39 --align pairs").first("pAdjusted"));
    assertRefused("matrix @three.csv --surrogates 18", "no p can reach");
    assertRefused("matrix @three.csv --partial --x a", "need all pairs");
    assertRefused("matrix @three.csv --regress a --align pairs", "same times");
  }

  @Test
  void outputsGoWhereTheyAreTold() throws IOException {
    String line = "analyze @index.csv --method dfa --q 2 ";
    Run run =
        run(
            line
                + "--report @page.html --output @out.json --output @out.csv --figures @plots"
                + " --figure-format svg --seed 5");
    assertEquals(run.report().result(), Report.read(folder.resolve("out.json")).result());
    assertEquals(5, run.json().at("/run/seed").asInt());
    assertTrue(
        Files.readString(folder.resolve("page.html")).contains("mfx analyze")
            && Files.readString(folder.resolve("out.csv")).startsWith("method,pair"));
    assertEquals(
        List.of(true, false),
        Stream.of("h.svg", "h.png")
            .map(name -> Files.exists(folder.resolve("plots/" + name)))
            .toList());
    Files.writeString(folder.resolve("mine.html"), "my own page");
    assertRefused(line + "--report @mine.html", "--force");
    run(line + "--report @mine.html --force");
    assertTrue(Files.readString(folder.resolve("mine.html")).contains("<svg"));
    assertRefused(line + "--report @page.pdf", "--figure-format pdf");
    assertRefused(line + "--output @out.txt", ".json, .csv or .xlsx");
    assertRefused(line + "--figure-format svg", "needs --figures");
    assertRefused(line + "--figures @plots --figure-format gif", "svg, png and pdf");
  }

  /** A new flag must get a test. The command line's own tests cover the two that only it reads. */
  @Test
  void everyFlagIsTested() throws IOException {
    String tests =
        Files.readString(Path.of("src/test/java/mfx/commands/CommandFlagsTest.java"))
            + Files.readString(Path.of("src/test/java/mfx/commands/ReadingFlagsTest.java"));
    assertEquals(
        Set.of("format", "quiet"),
        Commands.NAMES.stream()
            .flatMap(name -> Commands.named(name).flags().stream())
            .map(Flag::name)
            .filter(name -> !Pattern.compile("--" + name + "[ =\"]").matcher(tests).find())
            .collect(Collectors.toSet()));
  }
}
