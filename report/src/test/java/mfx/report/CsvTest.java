package mfx.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.api.MethodResult;
import mfx.api.Split;
import mfx.simulation.Band;
import mfx.simulation.FractionalNoise;
import mfx.simulation.Inference;
import mfx.simulation.Interval;
import mfx.simulation.SeriesPair;
import mfx.simulation.Statistic;
import mfx.simulation.Surrogate;
import mfx.simulation.SurrogateTest;
import org.junit.jupiter.api.Test;

/** Each row of tests, intervals and variants in the CSV holds the number that its name says. */
class CsvTest {
  private static final SeriesPair PAIR = FractionalNoise.of(0.5, 0.9, 0.6).sample(3000, 1);
  private static final Data DATA = Data.of(PAIR.x(), PAIR.y());
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(-2, 2, 3);

  private static void assertRows(
      List<Map<String, String>> rows, String pair, String name, double... expected) {
    assertArrayEquals(
        expected, Shown.values(rows, "pair=" + pair, "quantity=" + name), 1e-12, pair + " " + name);
  }

  @Test
  void bandsIntervalsAndAnswers() {
    Inference found = SurrogateTest.of(DFA, 39, 1).infer(DATA);
    var rows = Shown.csv(Report.of(found, DATA));
    Map<String, ToDoubleFunction<Band>> parts =
        Map.of("low", Band::low, "median", Band::median, "high", Band::high, "p", Band::p);
    Map.of(
            "h",
            Statistic.H,
            "width",
            Statistic.WIDTH,
            "rho",
            Statistic.RHO,
            "mean_rho",
            Statistic.MEAN_RHO)
        .forEach(
            (name, statistic) -> {
              List<Band> bands = found.bands(Surrogate.UNLINKED, "dfa", statistic);
              parts.forEach(
                  (part, number) ->
                      assertRows(
                          rows,
                          "xy",
                          "unlinked_" + name + "_" + part,
                          bands.stream().mapToDouble(number).toArray()));
              List<Interval> intervals = found.intervals("dfa", statistic);
              assertRows(
                  rows,
                  "xy",
                  name + "_low",
                  intervals.stream().mapToDouble(Interval::low).toArray());
              assertRows(
                  rows,
                  "xy",
                  name + "_high",
                  intervals.stream().mapToDouble(Interval::high).toArray());
            });
    MethodResult method = found.result().headline();
    assertRows(rows, "xy", "fit_min", method.fitMin());
    assertRows(rows, "xy", "fit_max", method.fitMax());
    assertRows(rows, "yy", "h_error", method.yy().hError());
    assertRows(rows, "xx", "long_memory", 0);
    assertRows(rows, "yy", "long_memory", 1);
    assertRows(rows, "xy", "linked", 1);
    assertRows(rows, "xy", "multifractal", 0);
  }

  @Test
  void eachSideOfASplit() {
    var result = DFA.withSplit(Split.TREND).analyze(DATA);
    var rows = Shown.csv(Report.of(result, DATA));
    Map.of(
            "up_",
            result.headline().up().orElseThrow(),
            "down_",
            result.headline().down().orElseThrow())
        .forEach(
            (side, method) -> {
              assertRows(rows, side + "xx", "h", method.xx().h());
              assertRows(rows, side + "yy", "h", method.yy().h());
              assertRows(rows, side + "xy", "h", method.xy().h());
            });
  }
}
