package mfx.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Scales;
import mfx.api.Split;
import mfx.simulation.FractionalNoise;
import mfx.simulation.SeriesPair;
import mfx.simulation.SurrogateTest;
import org.junit.jupiter.api.Test;

/**
 * A stored result holds every figure under its name, so the sentences, the CSV and the plots can be
 * checked against figures that are known or put there.
 */
class StoredTest {
  private static final String TESTS = "/results/0/significance/";
  private static final JsonNode TESTED = tested();

  private final JsonNode stored = TESTED.deepCopy();

  /** The tests come in the order shuffled, iaaft, unlinked, signs and short-memory. */
  private static JsonNode tested() {
    SeriesPair pair = FractionalNoise.of(0.5, 0.9, 0.6).sample(4000, 1);
    Data data = Data.of(pair.x(), pair.y()).withNames("rain", "flow");
    Analysis analysis =
        Analysis.defaults()
            .withMethods("dfa", "centered")
            .withQ(-2, 0, 2, 3)
            .withScales(Scales.of(10, 20, 50, 100, 200, 400, 800))
            .withFit(Fit.between(20, 400))
            .withSplit(Split.TREND)
            .withLags(-1, 2);
    return Shown.json(Report.of(SurrogateTest.of(analysis, 39, 1).infer(data), data));
  }

  /** Replaces what is at a path by some JSON, in which ' stands for ". */
  private void set(String path, Object json) {
    JsonPointer pointer = JsonPointer.compile(path);
    JsonNode value =
        assertDoesNotThrow(() -> new ObjectMapper().readTree(json.toString().replace('\'', '"')));
    if (stored.at(pointer.head()) instanceof ArrayNode array) {
      array.set(pointer.last().getMatchingIndex(), value);
    } else {
      ((ObjectNode) stored.at(pointer.head())).set(pointer.last().getMatchingProperty(), value);
    }
  }

  private Report report() {
    return assertDoesNotThrow(
        () ->
            Report.read(
                new ByteArrayInputStream(stored.toString().getBytes(StandardCharsets.UTF_8)),
                "stored"));
  }

  private void assertSays(String... phrases) {
    Shown.assertSays(Shown.text(report()), phrases);
  }

  /** Returns the numbers at a path, in which * stands for each element of an array. */
  private double[] numbers(String path) {
    if (path.contains("*")) {
      return IntStream.range(0, stored.at(path.substring(0, path.indexOf("/*"))).size())
          .mapToObj(i -> numbers(path.replaceFirst("\\*", "" + i)))
          .flatMapToDouble(Arrays::stream)
          .toArray();
    }
    assertFalse(stored.at(path).isMissingNode(), path);
    return stored.at(path).isArray()
        ? numbers(path + "/*")
        : new double[] {stored.at(path).asDouble(Double.NaN)};
  }

  @Test
  void memoryIsQuotedWithItsOwnSeriesFigures() {
    for (String pair : List.of("xx", "yy")) {
      boolean x = pair.equals("xx");
      set("/results/0/" + pair + "/hurst", x ? 0.61 : 0.87);
      set("/results/0/" + pair + "/hNull", x ? 0.51 : 0.52);
      set("/results/0/" + pair + "/hurstLow", x ? 0.57 : 0.86);
      set("/results/0/" + pair + "/hurstHigh", x ? 0.62 : 0.93);
      set(TESTS + "3/hurst/" + (x ? 0 : 1) + "/p", x ? 0.04 : 0.0004);
    }
    set("/verdict/memory", "{'x':'short','y':'long'}");
    set("/memoryScore", "{'x':-1.5,'y':7.3}");
    assertEquals(
        List.of(
            "h = 0.61 ± 0.04 for rain from 20 to 400 points, where independent points give 0.51."
                + " rain has memory (p = 0.040). Short memory is enough to explain it, so long"
                + " memory was not detected. Its memory score is -1.5, and long memory needs over"
                + " 2.",
            "h = 0.87 ± 0.06 for flow from 20 to 400 points, where independent points give 0.52."
                + " flow has long memory (p < 0.001). Its memory score is 7.3, and long memory"
                + " needs over 2."),
        report().answer().subList(0, 2));
    set("/verdict/memory", "{'x':'none','y':'negative'}");
    assertSays(
        "give 0.51. Memory was not detected (p = 0.040).\n",
        "flow has negative memory (p < 0.001), so that moves tend to be undone.\n");
    set("/verdict/memory", "{}");
    set(TESTS + "3/hurst/1/observed", 2);
    set(TESTS + "3/hurst/0/observed", 0);
    assertSays(
        "0.51. Memory was not tested.",
        "flow has memory (p < 0.001). Whether it is long was not tested.");
    set("/results/0/yy/hurst", "null");
    assertSays("flow has no exponent h: see the warnings.");
  }

  @Test
  void aBendBelongsToItsOwnSeries() {
    set("/results/0/warnings", "[{'code':'poor-fit','message':'F bends.'}]");
    set(
        "/results/0/yy/crossovers",
        "[{'scale':50,'below':1.4,'above':0.9},{'scale':200,'below':0.9,'above':0.3}]");
    String doubt = " This h is in doubt, because F is not one power law (poor-fit).";
    Shown.assertSays(
        report().answer().get(1),
        "h = 1.40 below a crossover near 50 points, then 0.90 below a crossover near 200 points,"
            + " and 0.30 above it",
        doubt);
    assertFalse(report().answer().get(0).contains(doubt));
    set("/results/0/xx/hurstR2", 0.89);
    Shown.assertSays(report().answer().get(0), doubt);
  }

  @Test
  void aLinkIsQuotedWhereItIsClearest() {
    set("/results/0/rho/2", "[0.9, 0.3, 0.1, 0, -0.1, -0.35, -0.9]");
    for (int i = 0; i < 7; i++) {
      set(TESTS + "2/rho/" + i + "/low", i == 1 ? -0.05 : -0.4);
      set(TESTS + "2/rho/" + i + "/high", i == 1 ? 0.06 : 0.4);
    }
    set("/results/0/intervals/meanRho", "{'low':-0.09,'high':0.07}");
    set("/linkP", 0.03);
    set("/results/0/xy/meanRho", -0.01);
    set(TESTS + "2/rho/1/observed", 0.3);
    set(TESTS + "2/rho/5/observed", -0.35);
    set(TESTS + "2/meanRho/p", 0.05);
    assertSays(
        "The mean ρ = -0.01 ± 0.08 for rain and flow from 20 to 400 points. rain and flow are"
            + " linked (p = 0.030).\n");
    set(TESTS + "2/meanRho/p", 0.7);
    assertSays("The link holds at some scales only, most clearly with ρ = 0.30 at 20 points.");
    set(TESTS + "2/rho/5/low", -0.06);
    set(TESTS + "2/rho/5/high", 0.06);
    assertSays("most clearly with ρ = -0.35 at 400 points");
    set("/verdict/linked", false);
    ((ObjectNode) stored).remove("linkP");
    assertSays("A link was not detected (p = 0.70).\n");
    set("/results/0/rhoSignChanges", "[100]");
    assertSays(
        "ρ runs from 0.30 at 20 points to -0.35 at 400 points for rain and flow. It changes sign"
            + " near 100 ");
    set("/results/0/xy/meanRho", "null");
    assertSays("There is no ρ");
  }

  private void setIntermittency(String pair, double lambda2, double p) {
    set(
        "/intermittency/" + pair,
        "{'lambda2':" + lambda2 + ",'p':" + p + ",'box':12,'variogram':[0.1,0.3,0.4,0.6]}");
  }

  @Test
  void multifractalityIsQuotedWithItsLagsAndTheWidthThatIsExplained() {
    setIntermittency("x", 0.031, 0.005);
    setIntermittency("y", 0.002, 0.4);
    setIntermittency("xy", 0.008, 0.05);
    set("/results/0/xy/width", 0.3);
    set("/results/0/xy/widthLow", 0.2);
    set("/results/0/xy/widthHigh", 0.4);
    set(TESTS + "1/width", "{'observed':0.3,'low':0,'median':0.12,'high':0.2,'p':0.05}");
    assertSays(
        "\n"
            + "λ² = 0.008 for the pair, at distances from 24 to 60 points. It measures how strongly"
            + " calm and rough stretches cluster over those distances. Multifractality was not"
            + " detected, because λ² needs to be over 0.008. By itself, rain is multifractal (λ² ="
            + " 0.031, p = 0.005). In flow by itself, it was not detected (λ² = 0.002, p = 0.40).\n"
            + "The spectrum's width is 0.30 ± 0.10 for the pair from 20 to 400 points. Surrogates"
            + " with the same values and linear correlation have a width of 0.12. The interval"
            + " gives the width's spread and not its bias");
    setIntermittency("xy", 0.004, 0.3);
    set(TESTS + "1/width/median", 0.3);
    assertSays("Multifractality was not detected (p = 0.30). By", "have a width of 0.30.");
    set("/intermittency", "null");
    set("/verdict/multifractal", true);
    assertSays("By the width alone, the pair is multifractal.");
    set("/verdict/multifractal", "null");
    set("/results/0/xy/width", "null");
    assertSays("The spectrum has no width, as some orders q have no exponent.");
  }

  @Test
  void tooFewBoxesAreNotCuredByMoreSurrogates() {
    set("/intermittency/xy/lambda2", "null");
    set("/verdict/multifractal", "null");
    assertSays("not tested, as there are too few boxes");
    assertFalse(Shown.text(report()).contains("did not run"));
  }

  @Test
  void methodsAgreeOnlyIfEachHasAnExponentNearTheHeadlines() {
    set("/results/0/xy/hurst", 0.7);
    set("/results/1/xy/hurst", 0.74);
    assertSays("The 2 methods agree on the cross exponent to within 0.05.");
    set("/results/1/xy/hurst", 0.6);
    assertSays("the cross exponent is 0.10 lower: the two weigh the scales differently.");
    set("/results/1/xy/hurst", "null");
    assertFalse(Shown.text(report()).contains("agree"));
  }

  @Test
  void everyRowOfTheCsvIsTheStoredFigureOfThatName() {
    set("/results/0/crossovers", "[{'scale':50,'below':1.4,'above':0.9}]");
    Map<String, String> paths = new LinkedHashMap<>();
    for (String pair : List.of("xx", "yy", "xy")) {
      for (String side : List.of("", "up_", "down_")) {
        String at = side.replace('_', '/') + pair + "/";
        Stream.of("F", "h", "r2", "tau", "alpha", "width")
            .forEach(name -> paths.put(side + pair + " " + name, at + name));
        paths.put(side + pair + " f_alpha", at + "f");
        paths.put(side + pair + " fit_error", at + "fitError");
        paths.put(side + pair + " h_error", at + "hError");
      }
      for (String end : List.of("low", "high")) {
        paths.put(pair + " h_" + end, "intervals/" + pair + "/h/*/" + end);
        paths.put(pair + " width_" + end, "intervals/" + pair + "/width/" + end);
      }
    }
    paths.put("xx h_null", "xx/hNull");
    paths.put("xy crossover_h_below", "crossovers/0/below");
    paths.put("xy crossover_h_above", "crossovers/0/above");
    paths.put("xy asymmetry", "asymmetry/h");
    paths.put("xy symmetric_asymmetry_p", "asymmetry/test/*/p");
    paths.put("xy rho_lag_-1", "lags/rho2/0");
    paths.put("xy rho_lag_2", "lags/rho2/1");
    var rows = Shown.csv(report());
    paths.forEach(
        (row, path) ->
            assertArrayEquals(
                numbers("/results/0/" + path),
                Shown.values(
                    rows,
                    "method=dfa:order=1",
                    "pair=" + row.substring(0, row.indexOf(' ')),
                    "quantity=" + row.substring(row.indexOf(' ') + 1)),
                row));
    Map.of(
            "pair=xx quantity=memory_score", "/memoryScore/x",
            "pair=yy quantity=memory_score", "/memoryScore/y",
            "pair=xx quantity=lambda2", "/intermittency/x/lambda2",
            "pair=yy quantity=lambda2_p", "/intermittency/y/p",
            "pair=xy quantity=lambda2", "/intermittency/xy/lambda2",
            "pair=xy quantity=link_p", "/linkP",
            "method=dfa:order=1 pair=up_xy quantity=rho q=3", "/results/0/up/rho/3")
        .forEach(
            (cells, path) ->
                assertArrayEquals(numbers(path), Shown.values(rows, cells.split(" ", -1)), cells));
  }

  private void assertDrawn(Shown.Curve curve, double[] x, double[] y) {
    assertArrayEquals(x, curve.x(), 1e-3, curve.label());
    assertArrayEquals(y, curve.y(), 1e-3, curve.label());
  }

  @Test
  void thePlotsOfTheTestsShowTheStoredFigures() {
    setIntermittency("y", 0.002, 0.4);
    setIntermittency("xy", 0.031, 0.005);
    set(TESTS + "1/width/median", 0.12);
    set("/results/0/xy/width", 0.3);
    List<Shown.Curve> curves = Shown.curves(report());
    for (String label : List.of("flow, λ² = 0.002", "the pair, λ² = 0.031")) {
      assertDrawn(
          Shown.curve(curves, "lag (points)|γ", label),
          new double[] {24, 36, 48, 60},
          new double[] {0.1, 0.3, 0.4, 0.6});
    }
    double[] q = {-2, 0, 2, 3};
    Map.of("observed, width 0.30", "/results/0/xy/h", "IAAFT, width 0.12", TESTS + "1/h/*/median")
        .forEach(
            (label, path) ->
                assertDrawn(
                    Shown.curve(curves, "q|fall of h(q)", label),
                    q,
                    Arrays.stream(numbers(path)).map(h -> numbers(path)[0] - h).toArray()));
    List<Shown.Curve> bands =
        curves.stream()
            .filter(curve -> curve.axes().equals("q|h(q)") && curve.figure().contains("surrogates"))
            .limit(5)
            .toList();
    assertEquals(
        List.of("observed", "shuffled", "shuffled", "IAAFT", "IAAFT"),
        bands.stream().map(Shown.Curve::label).toList());
    assertDrawn(bands.get(0), q, numbers("/results/0/xy/h"));
    assertDrawn(bands.get(1), q, numbers(TESTS + "0/h/*/low"));
    assertDrawn(bands.get(4), q, numbers(TESTS + "1/h/*/high"));
    assertDrawn(
        Shown.curve(curves, "scale s (points)|ρ", "observed"),
        numbers("/results/0/scales"),
        numbers("/results/0/rho/2"));
  }

  @Test
  void theFittedLinesRunOverTheFitRange() {
    for (String pair : List.of("xx", "yy", "xy")) {
      set("/results/0/" + pair + "/intercept/2", Math.log(pair.equals("xy") ? 3 : 2));
      set("/results/0/" + pair + "/h/2", pair.equals("yy") ? 1 : 0.5);
    }
    List<Shown.Curve> fits =
        Shown.curves(report()).stream().filter(curve -> curve.label().equals("fit")).toList();
    double[] ends = {20, 400};

    assertDrawn(fits.get(0), ends, new double[] {2 * Math.sqrt(20), 40});
    assertDrawn(fits.get(1), ends, new double[] {40, 800});
    assertEquals(
        1,
        fits.stream()
            .filter(curve -> curve.axes().endsWith("|F_xy(q,s)") && curve.y()[1] == 60)
            .count());
  }

  @Test
  void theDescriptionSaysWhatWasAnalysedAndHow() {
    set("/results/0/device", "'scalar'");
    set("/input/rows", 4001);
    set("/input/from", "'2001-02-03'");
    set("/input/to", "'2012-01-17'");
    set("/input/series", "[{'file':'a.csv','column':'rain'},{'file':'a.csv','column':'flow'}]");
    set("/input/controls", "[{'file':'a.csv','column':'heat'}]");
    set("/run/boxes", "'front'");
    List<String> lines = report().description();

    assertEquals(4, lines.size());
    Shown.assertSays(lines.get(0), "x: ", "rain");
    Shown.assertSays(lines.get(1), "y: ", "flow");
    Shown.assertSays(lines.get(2), "control: ", "heat");
    assertEquals(
        "4001 rows from 2001-02-03 to 2012-01-17, 4000 points; transform none, mean remove, cross"
            + " abs, boxes front; backend cpu (scalar)",
        lines.get(3));
  }

  @Test
  void theCommandToRepeatARefitHasOnlyTheNewRange() {
    set("/run/command", "['analyze','--fit','4:16','--fit=16:64','--seed','2','--','a.csv']");
    set("/run/refit", "'20:400'");

    Shown.assertSays(Shown.page(report()), "<pre>mfx analyze --seed 2 --fit 20:400 -- a.csv</pre>");
  }
}
