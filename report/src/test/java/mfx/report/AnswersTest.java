package mfx.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.api.Scaling;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.FractionalSurface;
import mfx.simulation.SeriesPair;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import mfx.study.Study;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sentences that users quote, on processes whose nature is known. */
class AnswersTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa");

  private static String tested(Data data) {
    return Shown.text(Report.of(SurrogateTest.of(DFA, 39, 1).infer(data), data));
  }

  private static Data pair(double hurstX, double hurstY, double rho) {
    SeriesPair pair = FractionalNoise.of(hurstX, hurstY, rho).sample(8192, 1);
    return Data.of(pair.x(), pair.y()).withNames("rain", "flow");
  }

  @Test
  void aLinkedGaussianPair() {
    Shown.assertSays(
        tested(pair(0.5, 0.8, 0.5)),
        "for rain from 20 to 794 points, where independent points give 0.50. Memory was not"
            + " detected (p = ",
        "\nh = 0.8",
        "flow has long memory (p = 0.050).",
        "Its memory score is ",
        "\nThe mean ρ = 0.5",
        "for rain and flow from 20 to 794 points. rain and flow are linked (p = 0.025).",
        "for the pair, at distances from 20 to 320 points. It measures how strongly",
        "Multifractality was not detected",
        "In rain by itself, it was not detected",
        "These come from DFA-1; ± is a 95% interval.");
  }

  @Test
  void anUnlinkedPair() {
    Shown.assertSays(
        tested(pair(0.2, 0.5, 0)),
        "rain has negative memory (p = 0.050)",
        "A link was not detected (p = ");
  }

  private static double[] noise(int length, long seed) {
    return FractionalNoise.of(0.5).sample(length, seed).x();
  }

  private static double[] autoregression(double factor, double[] shocks) {
    double[] x = shocks.clone();
    for (int t = 1; t < x.length; t++) {
      x[t] += factor * x[t - 1];
    }
    return x;
  }

  private static double[] volatileNoise(long seed) {
    double[] variance = Cascade.binomial(0.25).field(13).cells();
    double[] x = noise(variance.length, seed);
    Arrays.setAll(x, t -> x[t] * Math.sqrt(variance[t]));
    return x;
  }

  @Test
  void withoutTestsNothingIsClaimed() {
    Data data = pair(0.8, 0.8, 0.7);
    Shown.assertSays(
        Shown.text(
            Report.of(Analysis.defaults().withMethods("centered", "dfa").analyze(data), data)),
        "give 0.50. Memory was not tested.",
        "The link was not tested.",
        "Multifractality was not tested.",
        "Finite data and fat tails alone give some",
        "interval for Gaussian data",
        "The 2 methods agree on the cross exponent to within 0.05.",
        "For the tests, use");
  }

  @Test
  void theTestsThatAreStillOpenAreNamed() {
    Data data = pair(0.5, 0.5, 0.7);
    BiFunction<Surrogate, Data, String> only =
        (kind, input) ->
            Shown.text(
                Report.of(SurrogateTest.of(DFA, 39, 1).withTests(kind).infer(input), input)
                    .withAdvice(advice -> "<" + advice.value() + ">"));
    Shown.assertSays(
        only.apply(Surrogate.UNLINKED, data),
        "For the tests that did not run",
        "<short-memory,iaaft>");
    Shown.assertSays(only.apply(Surrogate.IAAFT, data), "<short-memory,unlinked>");
    Shown.assertSays(
        only.apply(Surrogate.SHUFFLED, Data.of(volatileNoise(1))),
        "The same values, shuffled, have a width of 0.");
  }

  @Test
  void shortMemoryIsNotCalledLong() {
    Shown.assertSays(
        tested(Data.of(autoregression(0.9, noise(8192, 1)))),
        "x has memory (p = 0.050).",
        "Short memory is enough to explain it, so long memory was not detected");
  }

  @Test
  void whatAShortSeriesDoesNotShowMayStillBeThere() {
    String text = tested(Data.of(noise(600, 1), noise(600, 2)));
    Shown.assertSays(
        text,
        "In 600 points, weak long memory is often missed.",
        "In 600 points, a weak link is often missed.");
    Shown.assertSays(tested(Data.of(noise(600, 1))), "In 600 points, it is often missed.");
    assertFalse(tested(pair(0.5, 0.5, 0)).contains("often missed"));
  }

  @Test
  void anUnlinkedPairIsNotAMultifractalPair() {
    Shown.assertSays(
        tested(Data.of(volatileNoise(1), volatileNoise(2))),
        "Multifractality was not detected, because no link was",
        "By itself, x is multifractal",
        "By itself, y is multifractal");
    double[] x = volatileNoise(1);
    double[] y = volatileNoise(2);
    Arrays.setAll(y, t -> x[t] + y[t]);
    Shown.assertSays(
        tested(Data.of(x, y)),
        "The pair is multifractal (p = ",
        "Volatility that clusters for longer than those distances looks the same.");
  }

  @Test
  void aRhoThatChangesSignIsALink() {
    double[] slow = autoregression(0.995, noise(16_384, 1));
    double[] fast = noise(16_384, 2);
    Data data =
        Data.of(
            IntStream.range(0, slow.length).mapToDouble(t -> 30 * fast[t] + slow[t]).toArray(),
            IntStream.range(0, slow.length).mapToDouble(t -> slow[t] - 30 * fast[t]).toArray());
    String text = tested(data);
    Shown.assertSays(
        text,
        "x and y are linked",
        "ρ runs from -0.9",
        " at 20 points to 0.",
        "It changes sign near ");
    assertFalse(text.contains("mean ρ"));
  }

  /** DFA-1 of independent points has F² = (s² - 4) / (15 s). */
  @Test
  void theBaselineIsExactAtSmallScales() {
    SimpleRegression line = new SimpleRegression();
    IntStream.rangeClosed(4, 16)
        .forEach(s -> line.addData(Math.log(s), Math.log((s * s - 4.0) / (15 * s)) / 2));
    Report report =
        Report.of(DFA.withScales(Scales.parse("4:16")).withFit(Fit.ALL).analyze(noise(5000, 1)));
    assertEquals(line.getSlope(), Shown.json(report).at("/results/0/xx/hNull").asDouble(), 1e-12);
    Shown.assertSays(
        Shown.text(report), "from 4 to 16 points", "where independent points give 0.58");
  }

  @ParameterizedTest
  @ValueSource(strings = {"backward", "centered", "dfa:order=2", "sg", "wma"})
  void theBaselineIsWhatMuchNoiseGives(String method) {
    Scaling found =
        DFA.withMethods(method)
            .withMean(Mean.KEEP)
            .withScales(Scales.parse("7:20"))
            .withFit(Fit.ALL)
            .analyze(noise(1 << 19, 1))
            .headline()
            .xx();
    assertEquals(found.hurst(), found.hNull(), 0.005);
  }

  @Test
  void aCrossoverGivesBothExponents() {
    String text =
        Shown.text(
            Report.of(
                DFA.withScales(Scales.logSpaced(6, 3000, 30))
                    .withFit(Fit.ALL)
                    .analyze(autoregression(0.95, noise(1 << 16, 1)))));
    assertTrue(
        text.matches(
            "(?s).*h = 1\\.\\d\\d below a crossover near \\d+ points.*, and 0\\.[56]\\d above"
                + " it.*"),
        text);
  }

  @Test
  void aWarningQualifiesTheVerdictThatItUndermines() {
    double[] x = noise(8192, 1);
    Arrays.setAll(x, t -> x[t] + 2 * Math.sin(2 * Math.PI * t / 100));
    Data data = Data.of(x, noise(8192, 2));
    Report report = Report.of(SurrogateTest.of(DFA, 39, 1).infer(data), data);
    Shown.assertSays(
        report.answer().get(0), "This h is in doubt, because ", "the data have a cycle (periodic)");
    assertFalse(report.answer().get(1).contains("doubt"), report.answer().get(1));
    Shown.assertSays(Shown.json(report).at("/verdict/doubts").toString(), "\"periodic\"");
  }

  @Test
  void anOffCentreWindowIsNotTrusted() {
    double[] x = noise(8192, 1);
    Arrays.setAll(x, t -> x[t] + t / 8192.0);
    Shown.assertSays(
        Shown.text(Report.of(DFA.withMethods("backward").analyze(x))),
        "An off-centre window is biased");
    Shown.assertSays(
        Shown.text(Report.of(DFA.withMethods("backward", "dfa").analyze(x))),
        "higher: an off-centre window is easily biased, so trust DFA-1");
  }

  @Test
  void aFieldHasWordsOfItsOwn() {
    Data cells = Data.of(Field.of(noise(128 * 128, 1), 128, 128));
    String text = tested(cells);
    Shown.assertSays(
        text,
        "Correlation among the cells was not detected",
        "where independent cells give",
        "Multifractality is not judged below 256 cells a side");
    assertFalse(text.contains("memory"), text);
  }

  @Test
  void theMethodsCiteWhatRanAndNothingElse() {
    Data data = pair(0.5, 0.5, 0.5);
    String plain = Shown.page(Report.of(DFA.analyze(data), data));
    Report tested = Report.of(SurrogateTest.of(DFA, 39, 1).infer(data), data);
    Shown.assertSays(plain, "Peng", "Zhou");
    assertFalse(plain.contains("Schreiber"));
    Shown.assertSays(Shown.page(tested), "Schreiber", "Whittle");
    assertTrue(Shown.curves(tested).stream().anyMatch(curve -> curve.axes().contains("γ")));
  }

  @Test
  void noiseWhoseVarianceIsACascadeIsMultifractal() {
    double[] variance = Cascade.binomial(0.25).field(14).cells();
    double[] x = FractionalNoise.of(0.5).sample(variance.length, 1).x();
    Arrays.setAll(x, t -> x[t] * Math.sqrt(variance[t]));
    Shown.assertSays(tested(Data.of(x)), "is multifractal");
  }

  @Test
  void theMarginIsThatOfA95PercentInterval() {
    Result result = DFA.analyze(pair(0.5, 0.5, 0).select(0));
    double margin =
        new NormalDistribution().inverseCumulativeProbability(0.975)
            * result.headline().xx().hError();
    Shown.assertSays(Shown.text(Report.of(result)), String.format(Locale.ROOT, "± %.2f", margin));
  }

  @Test
  void aSharedWeekendIsNamedAndIsNoLink() {
    double[] x = noise(2100, 1);
    double[] y = noise(2100, 2);
    IntStream.range(0, x.length)
        .filter(t -> t % 7 > 4)
        .forEach(
            t -> {
              x[t] += 3;
              y[t] += 3;
            });
    Shown.assertSays(
        tested(Data.of(x, y).withStep(86_400)),
        "x and y are correlated (ρ = 0.",
        "but not beyond their shared cycle of 7 days (p = ",
        "So a link was not detected.");
  }

  @Test
  void theTestsThatSegmentsRuleOutAreNamed() {
    Shown.assertSays(
        tested(Data.of(noise(2000, 1)).withSegments(0, 1000)),
        "The data are in 2 segments.",
        "need an unbroken record, so they did not run.");
  }

  private static Report ofHeights(java.util.function.DoubleBinaryOperator height) {
    double[] heights =
        IntStream.range(0, 128 * 128)
            .mapToDouble(i -> height.applyAsDouble(i >> 7, i % 128))
            .toArray();
    return Report.ofSeries(Study.of(Analysis.defaults()).analyze(Shown.ofHeights(heights, 128)));
  }

  @Test
  void aSurfaceIsAnsweredByAxisAndNoSlopeBeyondOneIsCalledH() {
    double[] rough = FractionalSurface.of(0.3).sample(128, 128, 1).cells();
    Report plain = ofHeights((row, column) -> rough[(int) (128 * row + column)]);
    JsonNode axis = Shown.json(plain).at("/profiles/axes/1");
    assertEquals(0.3, axis.get("hurst").asDouble(), 0.08);
    Shown.assertSays(
        Shown.text(Shown.reopened(plain)),
        String.format(Locale.ROOT, "H = %.2f ± ", axis.get("hurst").asDouble()),
        "along axis 2 (along the rows), from 8 to 32 cells.",
        "A difference between the axes was not detected.");
    assertEquals(
        List.of(axis.get("low").asDouble(), axis.get("high").asDouble()),
        Stream.of("low", "high")
            .map(
                end ->
                    plain
                        .table("profiles")
                        .columns()
                        .get(plain.table("profiles").headings().indexOf(end))
                        .get(1))
            .toList());
    assertArrayEquals(
        new double[] {axis.get("hurst").asDouble()},
        Shown.values(Shown.csv(plain), "quantity=hurst_axis_2"));
    String hill =
        Shown.text(
            ofHeights(
                (row, column) -> 1e4 * Math.sin(row / 40) + rough[(int) (128 * row + column)]));
    Shown.assertSays(
        hill,
        "Along axis 1 (down the columns) of x, the slope of F is 2.0",
        "the surface is smooth at these scales, and has no Hurst exponent.",
        "The axes differ");
    assertFalse(hill.contains("H = 1"), hill);
  }
}
