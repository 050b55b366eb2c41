package mfx.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Analysis;
import mfx.api.BoxLayout;
import mfx.api.Coordinate;
import mfx.api.Data;
import mfx.api.Fit;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Scaling;
import mfx.api.Split;
import mfx.simulation.Band;
import mfx.simulation.Cascade;
import mfx.simulation.FractionalNoise;
import mfx.simulation.FractionalSurface;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.MeanSpectrum;
import mfx.simulation.PairLink;
import mfx.simulation.Qcc;
import mfx.simulation.SeriesPair;
import mfx.simulation.Statistic;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import mfx.study.Comparison;
import mfx.study.GroupComparison;
import mfx.study.PairTests;
import mfx.study.PeriodComparison;
import mfx.study.Quantity;
import mfx.study.SeriesResult;
import mfx.study.Study;
import mfx.study.Subject;
import mfx.study.SubjectTable;
import mfx.text.Words;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Each cell of each table holds the figure that its heading names, in every format. */
class TableValuesTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(-3, 0, 2, 4);
  private static final SeriesPair PAIR = FractionalNoise.of(0.6, 0.85, 0.5).sample(2000, 1);
  private static final Data DATA = Data.of(PAIR.x(), PAIR.y()).withNames("rain", "flow");

  private static SurrogateTest test(Analysis analysis) {
    return SurrogateTest.of(analysis, 39, 1);
  }

  private static Object cell(Report report, String name, String heading, int row) {
    Table table = report.table(name);
    assertTrue(table.headings().contains(heading), heading + " is not in " + table.headings());
    return table.columns().get(table.headings().indexOf(heading)).get(row);
  }

  private static void assertRow(Report report, String name, int row, Map<String, Object> expected) {
    for (Report one : List.of(report, Shown.reopened(report))) {
      expected.forEach(
          (heading, value) -> {
            if (value instanceof Double number) {
              assertEquals(number, (Double) cell(one, name, heading, row), 1e-10, heading);
            } else {
              assertEquals(value, cell(one, name, heading, row), heading);
            }
          });
    }
  }

  /**
   * Asserts that the printed summary has a line of exactly these cells. Numbers have three decimals
   * unless they are text.
   */
  private static void assertPrinted(Report report, Object... cells) {
    String line =
        Stream.of(cells)
            .map(cell -> cell instanceof Double number ? decimals(number, 3) : cell.toString())
            .collect(Collectors.joining(" "));
    assertTrue(
        report
            .toString()
            .lines()
            .anyMatch(one -> one.strip().replaceAll(" +", " ").startsWith(line)),
        line + " is not in:\n" + report);
  }

  private static String decimals(double value, int count) {
    return String.format(Locale.ROOT, "%." + count + "f", value);
  }

  private static Subject subject(String file, String column, Data data) {
    return new Subject(new Data.Origin(file, column, null), List.of(), data, null);
  }

  @Test
  void hIsTheSameInEveryFormatWhenTwoIsNotAnOrder() {
    Analysis analysis = DFA.withQ(-5, 5).withMean(Mean.KEEP);
    Data cascade = Data.of(Cascade.binomial(0.3).field(12).cells());
    Scaling atTwo = analysis.withQ(2).analyze(cascade).headline().xx();
    Report each = Report.ofSubjects(Study.of(analysis).each(List.of(Subject.of(cascade))));
    assertRow(each, "subjects", 0, Map.of("h", atTwo.h(2), "R^2", atTwo.rSquared()[0]));
    assertEquals(
        atTwo.h(2), Double.parseDouble(Shown.csv(each).get(0).get("h dfa:order=1")), 1e-10);
    assertPrinted(each, "x", 4096, decimals(atTwo.h(2), 4));
    Report single = Report.of(analysis.analyze(cascade), cascade);
    assertRow(single, "summary", 0, Map.of("h", atTwo.h(2)));
    assertArrayEquals(
        new double[] {atTwo.h(2)}, Shown.values(Shown.csv(single), "quantity=h", "q=2"), 1e-10);
    Shown.assertSays(Shown.text(single), "h = " + decimals(atTwo.h(2), 2));
  }

  @Test
  void theTablesOfAPair() {
    Inference found = test(DFA).infer(DATA);
    MethodResult method = found.result().headline();
    Report report = Report.of(found, DATA);
    assertEquals(
        List.of("summary", "by q", "by scale", "tests", "intervals", "lambda2"),
        report.tableNames().subList(0, 6));
    assertEquals(
        List.of("method", "fit", "h", "h error", "width", "h_xx", "h_xx error", "h_xx null"),
        report.table("summary").headings().subList(0, 8));
    Map.of("", method.xy(), "_xx", method.xx(), "_yy", method.yy())
        .forEach(
            (part, own) -> {
              double[] h = own.h();
              Interval interval =
                  found
                      .intervals(
                          "dfa",
                          part.isEmpty()
                              ? Statistic.H
                              : part.equals("_xx") ? Statistic.H_XX : Statistic.H_YY)
                      .get(2);
              Interval width =
                  found
                      .intervals(
                          "dfa",
                          part.isEmpty()
                              ? Statistic.WIDTH
                              : part.equals("_xx") ? Statistic.WIDTH_XX : Statistic.WIDTH_YY)
                      .get(0);
              assertRow(
                  report,
                  "summary",
                  0,
                  Map.of(
                      "h" + part,
                      h[2],
                      "h" + part + " error",
                      own.hError(),
                      "width" + part,
                      own.width(),
                      "R^2" + part,
                      own.rSquared()[2],
                      "h" + part + " low",
                      interval.low(),
                      "h" + part + " high",
                      interval.high(),
                      "width" + part + " low",
                      width.low(),
                      "width" + part + " high",
                      width.high(),
                      "delta h" + part,
                      StatUtils.max(h) - StatUtils.min(h),
                      "deficiency" + part,
                      (Math.abs(h[0] - 0.5) + Math.abs(h[3] - 0.5)) / 2));
              assertRow(
                  report,
                  "by q",
                  2,
                  Map.of(
                      "q",
                      2.0,
                      "h" + part,
                      h[2],
                      "h" + part + " low",
                      interval.low(),
                      "h" + part + " high",
                      interval.high(),
                      "tau" + part,
                      2 * h[2] - 1,
                      "alpha" + part,
                      own.alpha()[2],
                      "f" + part,
                      own.f()[2]));
              assertRow(
                  report,
                  "by scale",
                  3,
                  Map.of(
                      "scale",
                      40.0,
                      "F" + part,
                      own.fluctuations().values()[2][3],
                      "rho",
                      method.rho(2)[3]));
              assertRow(
                  report,
                  "intervals",
                  2 * List.of("", "_xx", "_yy").indexOf(part) + 1,
                  Map.of(
                      "statistic",
                      "width" + (part.isEmpty() ? "_xy" : part),
                      "estimate",
                      own.width(),
                      "low",
                      width.low(),
                      "high",
                      width.high()));
            });
    assertRow(
        report,
        "summary",
        0,
        Map.of(
            "method",
            "DFA-1",
            "fit",
            "20-200",
            "rho",
            method.meanRho(),
            "h_yy null",
            method.yy().hNull(),
            "lambda2_yy",
            found.intermittency().get(2).lambda2()));
    Interval rho = found.intervals("dfa", Statistic.MEAN_RHO).get(0);
    assertRow(
        report,
        "intervals",
        6,
        Map.of(
            "statistic",
            "rho",
            "estimate",
            method.meanRho(),
            "low",
            rho.low(),
            "high",
            rho.high()));
    assertRow(
        report,
        "intervals",
        4,
        Map.of(
            "statistic",
            "h_yy",
            "estimate",
            method.yy().hurst(),
            "low",
            cell(report, "summary", "h_yy low", 0),
            "high",
            cell(report, "summary", "h_yy high", 0)));
    assertRow(
        report,
        "lambda2",
        2,
        Map.of(
            "series",
            "the pair",
            "lambda2",
            found.intermittency().get(1).lambda2(),
            "p",
            found.intermittency().get(1).p(),
            "box",
            10));
    Band band = found.bands(Surrogate.UNLINKED, "dfa", Statistic.MEAN_RHO).get(0);
    assertRow(
        report,
        "tests",
        3,
        Map.of(
            "surrogates",
            "unlinked",
            "statistic",
            "mean rho",
            "observed",
            band.observed(),
            "low",
            band.low(),
            "median",
            band.median(),
            "high",
            band.high(),
            "p",
            found.linkP()));
    assertPrinted(
        report,
        "unlinked",
        "DFA-1",
        "mean rho",
        band.observed(),
        band.low(),
        "to",
        band.high(),
        found.linkP());
    double[] h = method.xy().h();
    assertPrinted(
        report,
        "DFA-1",
        "20-200",
        decimals(h[0], 4),
        decimals(h[1], 4),
        decimals(h[2], 4),
        decimals(h[3], 4),
        method.xy().width(),
        decimals(method.xy().rSquared()[2], 4),
        decimals(method.xx().hurst(), 4));
    assertPrinted(
        report,
        "DFA-1",
        decimals(method.yy().hurst(), 4),
        method.meanRho(),
        method.xy().deltaH(),
        method.xy().deficiency());
  }

  @Test
  void theTableOfSubjects() {
    Analysis analysis = DFA.withMethods("centered", "dfa").withSplit(Split.TREND);
    Data flow = DATA.select(1);
    Inference found = test(analysis).infer(flow);
    Scaling own = found.result().headline().xx();
    Interval interval = found.intervals("dfa", Statistic.HURST).get(0);
    Report report =
        Report.ofSubjects(
            Study.of(analysis)
                .withTests(TableValuesTest::test)
                .each(
                    List.of(
                        subject("a.csv", "flat", Data.of(new double[99])),
                        subject("a.csv", "flow", flow))));
    assertRow(
        report,
        "subjects",
        1,
        Map.of(
            "series",
            "flow",
            "points",
            2000,
            "h",
            own.hurst(),
            "error",
            own.hError(),
            "width",
            own.width(),
            "h low",
            interval.low(),
            "h high",
            interval.high(),
            "h null",
            own.hNull(),
            "memory",
            "long",
            "multifractal",
            found.verdict().multifractal()));
    assertRow(
        report,
        "subjects",
        1,
        Map.of(
            "h centred DMA",
            found.result().method("centered").xx().hurst(),
            "h up - down",
            found.result().headline().asymmetry()[2],
            "lambda2",
            found.intermittency().get(0).lambda2(),
            "file",
            "a.csv",
            "column",
            "flow"));
    assertRow(report, "subjects", 0, Map.of("warnings", "failed"));
    assertNull(cell(report, "subjects", "h", 0));
    assertNull(cell(report, "subjects", "points", 0));
    Shown.assertSays((String) cell(report, "subjects", "failure", 0), "constant");
    assertRow(
        report,
        "by q",
        3,
        Map.of(
            "series",
            "flow",
            "method",
            "DFA-1",
            "fit",
            "default",
            "q",
            4.0,
            "h",
            own.h(4),
            "tau",
            own.tau()[3],
            "alpha",
            own.alpha()[3],
            "f",
            own.f()[3]));
    assertPrinted(report, "4", decimals(own.h(4), 4));
    Map<String, String> line = Shown.csv(report).get(1);
    Map.of(
            "h",
            own.hurst(),
            "h_error",
            own.hError(),
            "width",
            own.width(),
            "r2",
            own.rSquared()[2],
            "h_low",
            interval.low(),
            "h_high",
            interval.high(),
            "delta_h",
            own.deltaH())
        .forEach(
            (name, value) ->
                assertEquals(
                    value, Double.parseDouble(line.get(name + " dfa:order=1")), 1e-10, name));
    assertEquals(
        List.of("a.csv", "flow", "2000", "", "long", found.verdict().multifractal().toString()),
        Stream.of("file", "column", "points", "error", "memory", "multifractal")
            .map(line::get)
            .toList());
    assertEquals(
        List.of("", ""),
        Stream.of("h dfa:order=1", "points").map(Shown.csv(report).get(0)::get).toList());
    Shown.assertSays(Shown.csv(report).get(0).get("error"), "constant");
    Shown.assertSays(
        Shown.text(report),
        "Long memory was found in 1 of 1.",
        "Multifractality was found in " + (found.verdict().multifractal() ? 1 : 0) + " of 1.",
        "1 could not be analysed");
  }

  @Test
  void aSubjectsWarningsAreItsOwnInEveryFormat() {
    double[] walk = PAIR.x().clone();
    Arrays.parallelPrefix(walk, Double::sum);
    Report report =
        Report.ofSubjects(
            Study.of(DFA)
                .each(
                    List.of(
                        subject("a.csv", "noise", Data.of(PAIR.x())),
                        subject("a.csv", "walk", Data.of(walk)))));
    assertEquals(null, cell(report, "subjects", "warnings", 0));
    assertTrue(cell(report, "subjects", "warnings", 1).toString().contains("looks-integrated"));
    assertEquals("", Shown.csv(report).get(0).get("warnings"));
    assertEquals(cell(report, "subjects", "warnings", 1), Shown.csv(report).get(1).get("warnings"));
    assertEquals(false, Shown.csv(report).get(0).containsKey("subject"));
  }

  @Test
  void theTablesOfGroups() {
    List<Subject> subjects =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    subject(
                        "AB".charAt(i / 6) + "/" + i / 2 + ".csv",
                        i % 2 == 0 ? "Fz" : "Cz",
                        Data.of(
                            FractionalNoise.of(i >= 6 && i % 2 == 1 ? 0.95 : 0.5)
                                .sample(1000, i)
                                .x())))
            .toList();
    GroupComparison found =
        Study.of(DFA).groups(subjects, origin -> origin.file().substring(0, 1), false);
    Report report = Report.ofGroups(found);
    Comparison width = found.comparisons().get(1);
    assertTrue(width.low() < width.difference() && width.difference() < width.high());
    assertRow(
        report,
        "comparisons",
        1,
        Map.of(
            "statistic",
            "width",
            "fit",
            "default",
            "a",
            "A",
            "b",
            "B",
            "b - a",
            width.difference(),
            "low",
            width.low(),
            "high",
            width.high(),
            "p",
            width.p()));
    assertPrinted(
        report,
        "width",
        "default",
        "A",
        "B",
        width.difference(),
        width.low(),
        width.high(),
        width.p());
    assertEquals(2, report.table("comparisons").rows());
    assertRow(
        report,
        "channels",
        1,
        Map.of("channel", "Cz", "statistic", "h_xx", "p", found.comparisons().get(3).p()));
    GroupComparison.GroupMean mean = found.means().get(1);
    assertRow(
        report,
        "groups",
        1,
        Map.of(
            "group",
            "B",
            "statistic",
            "h_xx",
            "fit",
            "default",
            "series",
            3,
            "mean",
            mean.mean(),
            "low",
            mean.low(),
            "high",
            mean.high()));
    double[] h = found.table().column(Quantity.H);
    assertRow(
        report,
        "compared",
        4,
        Map.of("subject", "4.csv", "group", "B", "series", 2, "h_xx", (h[8] + h[9]) / 2));
    assertPrinted(report, "4.csv", "B", 2, decimals((h[8] + h[9]) / 2, 4));
    assertRow(report, "subjects", 9, Map.of("subject", "4.csv", "group", "B"));
    assertEquals(
        List.of("4.csv", "B"),
        Stream.of("subject", "group").map(Shown.csv(report).get(9)::get).toList());
    assertPrinted(
        report, "2", decimals(StatUtils.mean(h, 0, 6), 4), decimals(StatUtils.mean(h, 6, 6), 4));
    Shown.assertSays(
        Shown.text(report),
        "in A (3 subjects)",
        "Each file counted as one subject",
        "Of 2 channels compared one by one, with Holm's correction, h differs in 1 (Cz).");
    assertFalse(Shown.json(report).at("/comparisons/0").has("channel"));
  }

  @Test
  void theTablesOfPeriodsAndWindows() {
    PeriodComparison found =
        Study.of(DFA.withSplit(Split.TREND).withLags(-1, 0, 1))
            .withTests(
                own ->
                    test(own)
                        .withTests(Surrogate.INTERVAL, Surrogate.UNLINKED, Surrogate.SHORT_MEMORY))
            .periods(DATA, "1001");
    Report periods = Report.ofPeriods(found);
    MethodResult late = DFA.withSplit(Split.TREND).analyze(DATA.slice(1000, 2000)).headline();
    assertRow(
        periods,
        "periods",
        1,
        Map.of(
            "period",
            "rows 1001 to 2000",
            "points",
            1000,
            "h_xx",
            late.xx().hurst(),
            "h_yy",
            late.yy().hurst(),
            "h_xy",
            late.xy().hurst(),
            "width",
            late.xy().width(),
            "rho",
            late.meanRho(),
            "linked",
            true,
            "h_xy up - down",
            late.asymmetry()[2],
            "memory x",
            Words.of(found.periods().get(1).result().inferences().get(0).verdict().x())));
    assertRow(
        periods, "by q", 4, Map.of("period", "rows 1001 to 2000", "q", -3.0, "h", late.xy().h(-3)));
    assertRow(
        periods,
        "comparisons",
        4,
        Map.of(
            "statistic",
            "rho",
            "low",
            found.comparisons().get(4).low(),
            "high",
            found.comparisons().get(4).high()));
    Shown.assertSays(
        Shown.text(periods),
        "Period 2: h(2) is "
            + decimals(late.up().orElseThrow().xy().hurst(), 2)
            + " where rain rises",
        "Period 1: At the smallest scale, ρ is strongest at a lag of 0");

    MethodResult lagged = DFA.withLags(-1, 3).analyze(DATA).headline();
    assertRow(
        Report.of(DFA.withLags(-1, 3).analyze(DATA), DATA),
        "lags",
        lagged.scales().count() + 1,
        Map.of("lag", 3, "scale", 25.0, "rho", lagged.lags().orElseThrow().rho2()[1][1]));

    Data holed =
        DATA.withRows(IntStream.range(0, 2000).map(i -> i < 500 ? i + 1 : i + 51).toArray());
    Report windows = Report.ofWindows(Study.of(DFA).windows(holed, 1000, 500));
    assertRow(
        windows,
        "windows",
        2,
        Map.of(
            "from",
            1051,
            "to",
            2050,
            "h",
            late.xy().hurst(),
            "error",
            late.xy().hError(),
            "h_xx",
            late.xx().hurst(),
            "h_yy",
            late.yy().hurst(),
            "width",
            late.xy().width(),
            "rho",
            late.meanRho(),
            "delta h",
            late.xy().deltaH()));
    assertPrinted(
        windows,
        1051,
        2050,
        decimals(late.xy().hurst(), 4),
        late.xy().hError(),
        decimals(late.xx().hurst(), 4),
        decimals(late.yy().hurst(), 4),
        late.xy().width(),
        late.meanRho());
    assertArrayEquals(
        new double[] {late.xy().width()},
        Shown.values(Shown.csv(windows), "start=1001", "from=1051", "quantity=width"),
        1e-10);
  }

  @Test
  void overlappingBoxesAreAdvisedOnlyWhereTheyCureAJaggedCurve() {
    BiFunction<Analysis, Integer, Boolean> advised =
        (analysis, step) ->
            Shown.text(
                    Report.ofWindows(
                        Study.of(analysis).windows(DATA.select(0).slice(0, 900), 500, step)))
                .contains("For a smooth curve, use withBoxes(BoxLayout.OVERLAP)");
    assertEquals(
        List.of(true, false, false),
        List.of(
            advised.apply(DFA, 7),
            advised.apply(DFA.withBoxes(BoxLayout.OVERLAP), 7),
            advised.apply(DFA, 200)));
  }

  @Test
  void aGridIsMappedWithNorthUpAndSummarised() throws IOException {
    List<Subject> cells = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      List<Coordinate> at =
          List.of(
              new Coordinate("lat", i / 12, 10, (i - i % 12) * 10 / 12.0, null),
              new Coordinate("lon", i % 12, 12, 100 + i % 12, null));
      cells.add(
          new Subject(
              new Data.Origin("sst.nc", "cell " + i, null),
              at,
              i == 1
                  ? null
                  : Data.of(
                          FractionalNoise.of(0.5).sample(200, i + 2).x(),
                          Arrays.copyOf(PAIR.y(), 200))
                      .withNames("sst", "nino"),
              null));
    }
    Report report = Report.ofSubjects(Study.of(DFA).each(cells));
    MethodResult cell = DFA.analyze(cells.get(14).data()).headline();
    assertRow(
        report,
        "subjects",
        14,
        Map.of(
            "lat",
            10.0,
            "lon",
            102.0,
            "h",
            cell.xx().hurst(),
            "h_xy",
            cell.xy().hurst(),
            "rho",
            cell.meanRho(),
            "width",
            cell.xx().width(),
            "width_xy",
            cell.xy().width()));
    assertEquals("{\"lat\":10,\"lon\":102}", Shown.json(report).at("/series/14/at").toString());
    assertEquals(
        List.of("10", "102"), Stream.of("lat", "lon").map(Shown.csv(report).get(14)::get).toList());
    assertEquals(
        cell.meanRho(),
        Double.parseDouble(Shown.csv(report).get(14).get("mean_rho dfa:order=1")),
        1e-10);
    for (Report one : List.of(report, Shown.reopened(report))) {
      JsonNode plots = Shown.plots(one);
      Map.of(
              "map-h",
              cell.xx().hurst(),
              "map-width",
              cell.xx().width(),
              "map-rho",
              cell.meanRho(),
              "map-h-xy",
              cell.xy().hurst())
          .forEach(
              (name, value) ->
                  assertEquals(value, plots.at("/" + name + "/cells/8/2").asDouble(), 1e-10, name));
      assertEquals(
          "\"90\"\"100\"[\"lon\",\"lat\"]null",
          ""
              + plots.at("/map-h/rowLabels/0")
              + plots.at("/map-h/columnLabels/0")
              + plots.at("/map-h/axes")
              + plots.at("/map-h/cells/9/1"));
      Shown.assertSays(
          Shown.text(one),
          "over 119 series",
          "1 cell is empty.",
          "The mean ρ with nino has a median of");
    }
    double[] h =
        cells.stream()
            .filter(one -> one.data() != null)
            .mapToDouble(one -> DFA.analyze(one.data()).headline().xx().hurst())
            .sorted()
            .toArray();
    assertPrinted(report, "h", 119, h[0], (h[29] + h[30]) / 2, h[59], (h[88] + h[89]) / 2, h[118]);
    assertFalse(report.toString().contains("cell 14"));
    assertTrue(report.warnings().stream().noneMatch(one -> one.code().equals("series-failed")));
  }

  @Test
  void answersAndPlotsSpeakInSeconds() {
    Data timed = DATA.withStep(0.004);
    Report report =
        Shown.reopened(
            Report.ofSeries(Study.of(DFA).withFits(Fit.parse("80ms:0.4s")).analyze(timed)));
    Shown.assertSays(Shown.text(report), "for rain from 0.08 to 0.4 seconds");
    assertEquals(
        "[20,100]0.004",
        "" + Shown.json(report).at("/results/0/fit") + Shown.json(report).at("/input/step"));
    assertEquals(100, report.result().headline().fitMax());
    assertRow(report, "by scale", 0, Map.of("scale", 20.0, "seconds", 0.08));
    List<Shown.Curve> curves = Shown.curves(report);
    assertEquals(0.08, Shown.curve(curves, "scale s (seconds)|F(2,s)", "F_xx, rain").x()[0], 1e-9);
    assertArrayEquals(
        new double[] {0.08, 0.4}, Shown.curve(curves, "scale s (seconds)|F(2,s)", "fit").x(), 1e-9);
    assertEquals(0.08, Shown.curve(curves, "scale s (seconds)|ρ", "DFA-1").x()[0], 1e-9);
    Shown.assertSays(
        Shown.text(Report.ofSeries(Study.of(DFA).analyze(DATA.withStep(300)))),
        "from 100 to 1,000 minutes");
  }

  @Test
  void theSourcesOfMultifractalityAndQcc() throws IOException {
    SeriesResult found =
        Study.of(DFA)
            .withTests(own -> test(own).withTests(Surrogate.SHUFFLED, Surrogate.IAAFT))
            .analyze(DATA)
            .withQcc(Qcc.of(DATA, 30));
    Report report = Report.ofSeries(found);
    Scaling own = found.inferences().get(0).result().headline().xy();
    assertRow(
        report,
        "sources",
        0,
        Map.of("source", "data", "h(4)", own.h(4), "delta h", own.deltaH(), "width", own.width()));
    for (Surrogate kind : List.of(Surrogate.SHUFFLED, Surrogate.IAAFT)) {
      int row = kind == Surrogate.SHUFFLED ? 1 : 2;
      MeanSpectrum mean = found.inferences().get(0).meanSpectrum(kind, "dfa").orElseThrow();
      assertRow(
          report,
          "sources",
          row,
          Map.of(
              "source",
              row == 1 ? "shuffled" : "IAAFT",
              "h(-3)",
              mean.h().get(0),
              "delta h",
              mean.deltaH(),
              "width",
              mean.width()));
      assertRow(
          report,
          "sources by q",
          4 * row + 1,
          Map.of(
              "q", 0.0, "h", mean.h().get(1), "alpha", mean.alpha().get(1), "f", mean.f().get(1)));
      Map.of(
              "h",
              mean.h().get(0),
              "alpha",
              mean.alpha().get(0),
              "f_alpha",
              mean.f().get(0),
              "delta_h",
              mean.deltaH(),
              "width",
              mean.width())
          .forEach(
              (name, value) ->
                  assertEquals(
                      value,
                      Shown.values(
                          Shown.csv(report), "quantity=" + Words.of(kind) + "_" + name + "_mean")[
                          0],
                      1e-12,
                      name));
      JsonNode plots = Shown.plots(report);
      assertEquals(
          List.of(mean.h().get(3), mean.alpha().get(3), mean.f().get(3)),
          Stream.of("h/traces/%s/y", "spectrum/traces/%s/x", "spectrum/traces/%s/y")
              .map(path -> plots.at("/sources-" + path.replace("%s", "" + row) + "/3").asDouble())
              .toList());
    }
    Qcc qcc = found.qcc().orElseThrow();
    assertRow(
        report,
        "qcc",
        29,
        Map.of("m", 30, "Qcc", qcc.statistic().get(29), "critical", qcc.critical().get(29)));
    assertPrinted(report, 30, qcc.statistic().get(29), 43.773);
    assertArrayEquals(
        new double[] {qcc.statistic().get(4)},
        Shown.values(Shown.csv(report), "quantity=qcc", "scale=5"));
    Shown.assertSays(
        Shown.text(report),
        "Qcc(m) is above its critical value at 30 of the 30 lags m. That value assumes independent"
            + " points");
  }

  @Test
  void theTableOfPairsAndTheMarksOfTheirLinks() throws IOException {
    Data three =
        Data.of(PAIR.x(), FractionalNoise.of(0.5).sample(2000, 2).x(), PAIR.y())
            .withNames("rain", "wind", "flow");
    List<PairLink> links =
        List.of(new PairLink(0.04, 0.3), new PairLink(0.0005, 0.05), new PairLink(0.6, 1));
    Report report =
        Report.ofMatrix(DFA.matrix(three), true, -1, three, new PairTests(1999, List.of(links)));
    MethodResult alone = DFA.analyze(DATA).headline();
    assertRow(
        report,
        "pairs",
        1,
        Map.of(
            "x",
            "rain",
            "y",
            "flow",
            "rho",
            alone.meanRho(),
            "h",
            alone.xy().h(2),
            "width",
            alone.xy().width(),
            "p",
            0.0005,
            "p adjusted",
            0.05));
    assertPrinted(
        report,
        "DFA-1",
        "rain",
        "flow",
        alone.meanRho(),
        cell(report, "pairs", "partial", 1),
        decimals(alone.xy().h(2), 4),
        alone.xy().width(),
        "<0.001",
        0.05);
    assertArrayEquals(
        new double[] {0.3, 0.05, 1}, Shown.values(Shown.csv(report), "quantity=p_adjusted"));
    assertEquals("[[0,2],[2,0]]", Shown.plots(report).at("/rho-dfa-1/marks").toString());
    assertEquals(
        alone.xy().width(), Shown.plots(report).at("/width-dfa-1/cells/2/0").asDouble(), 1e-10);
    Shown.assertSays(
        Shown.text(report),
        "to " + decimals(alone.meanRho(), 2) + " over 3 pairs",
        "strongest for rain and flow",
        "1 of 3 pairs is linked, with an adjusted p of at most 0.05 (rain and flow).");
    assertRow(
        Report.ofMatrix(DFA.withQ(3).matrix(three), false, three),
        "pairs",
        1,
        Map.of("h", Double.NaN, "h(3)", DFA.withQ(3).analyze(DATA).headline().xy().h(3)));
  }

  @Test
  void twoVariablesOnOneGridGetAMapEach() throws IOException {
    List<Subject> cells =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    new Subject(
                        new Data.Origin("a.nc", (i < 4 ? "tas " : "pr ") + i % 4, null),
                        List.of(
                            new Coordinate("row", i % 4 / 2, 2, i % 4 < 2 ? 1 : 2, null),
                            new Coordinate("col", i % 2, 2, i % 2, null)),
                        Data.of(FractionalNoise.of(0.5).sample(200, i).x()),
                        null))
            .toList();
    SubjectTable table = Study.of(DFA).each(cells);
    JsonNode plots = Shown.plots(Report.ofSubjects(table));
    assertEquals(
        List.of(table.column(Quantity.H)[1], table.column(Quantity.H)[5]),
        List.of(
            plots.at("/map-h/cells/0/1").asDouble(), plots.at("/map-h-2/cells/0/1").asDouble()));
    Shown.assertSays(Shown.text(Report.ofSubjects(table)), "mixes several variables");
  }

  @Test
  void aSubjectWithoutAComparedValueIsNamed() {
    List<Subject> subjects =
        IntStream.range(0, 6)
            .mapToObj(
                i -> {
                  double[] rough = FractionalSurface.of(0.5).sample(64, 64, i).cells();
                  double[] heights =
                      IntStream.range(0, rough.length)
                          .mapToDouble(
                              cell ->
                                  rough[cell] + (i == 4 ? 1e4 * Math.sin((cell >> 6) / 30.0) : 0))
                          .toArray();
                  return subject("AB".charAt(i / 3) + "/" + i, "", Shown.ofHeights(heights, 64));
                })
            .toList();
    String text =
        Shown.text(
            Report.ofGroups(
                Study.of(DFA).groups(subjects, origin -> origin.file().substring(0, 1), false)));
    Shown.assertSays(
        text,
        "Left out of the comparison of the Hurst exponent along axis 1, for lack of a value: 1"
            + " image (4).",
        "in B (2 images)");
  }
}
