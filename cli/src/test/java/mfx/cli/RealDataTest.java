package mfx.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Public files as they were downloaded. They are not part of the project, so these tests skip
 * without them; mfx.data names their folder.
 */
class RealDataTest {
  private static final Path DATA = Path.of(System.getProperty("mfx.data", "../../shared/data"));

  @BeforeAll
  static void needsTheFiles() {
    assumeTrue(Files.exists(DATA.resolve("djia-stooq.csv")), "the public data files are absent");
  }

  private static double[] row(JsonNode document, int method) {
    return Outcome.numbers(document.at("/results/" + method + "/xy/h"));
  }

  private static JsonNode stocks(String transform) {
    return Outcome.json(
        "analyze",
        DATA.resolve("djia-stooq.csv"),
        DATA.resolve("nasdaq-yahoo.csv"),
        "--x",
        "Close",
        "--y",
        "Close",
        "--from",
        "1971-02-05",
        "--to",
        "2011-01-25",
        "--transform",
        transform,
        "--mean",
        "keep",
        "--fit",
        "all",
        "--q",
        "-4,0,2,4");
  }

  @Test
  void theStockRowsOfTheMethod() {
    JsonNode returns = stocks("log-return");
    assertEquals(10_086, returns.at("/input/length").asInt());
    double[][] expected = {
      {.6490, .6195, .5828, .5248},
      {.5760, .5332, .5012, .4511},
      {.7319, .6412, .5806, .5123},
      {.6037, .5581, .5139, .4469}
    };
    IntStream.range(0, 4)
        .forEach(method -> assertArrayEquals(expected[method], row(returns, method), 0.00005));
    JsonNode volatility = stocks("volatility");
    assertArrayEquals(new double[] {1.0663, 1.0289, .9853, .9240}, row(volatility, 0), 0.00005);
    assertArrayEquals(new double[] {1.0613, 1.0219, .9784, .9181}, row(volatility, 2), 0.00005);
    assertTrue(Outcome.codes(volatility).contains("mean-dominates"));
  }

  @ParameterizedTest
  @CsvSource({
    "nasdaq-yahoo,nasdaq-fred,Close,NASDAQCOM",
    "nasdaq-investing,nasdaq-yahoo,Price,Close",
    "djia-measuringworth,djia-stooq,DJIA,Close"
  })
  void twoPublishersOfOneIndexAgree(String first, String second, String x, String y) {
    JsonNode document =
        Outcome.json(
            "analyze",
            DATA.resolve(first + ".csv"),
            DATA.resolve(second + ".csv"),
            "--from",
            "1971-02-05",
            "--transform",
            "log-return",
            "--q",
            "2");
    assertEquals(List.of(x, y), document.at("/input/series").findValuesAsText("column"));
    assertEquals(1, document.at("/results/3/rho/0/0").asDouble(), 0.002);
  }

  @Test
  void rainfallGivesFiniteResultsAndAWarning() {
    JsonNode document =
        Outcome.json(
            "analyze",
            DATA.resolve("seattle-weather.csv"),
            "--x",
            "precipitation",
            "--y",
            "temp_max");
    IntStream.range(0, 4)
        .forEach(
            method -> assertTrue(Arrays.stream(row(document, method)).allMatch(Double::isFinite)));
    assertTrue(Outcome.codes(document).contains("flat-run"));
  }

  @Test
  void pricesLookIntegrated() {
    assertTrue(
        Outcome.codes(Outcome.json("analyze", DATA.resolve("nasdaq-fred.csv")))
            .contains("looks-integrated"));
  }
}
