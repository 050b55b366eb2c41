package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Backend;
import mfx.spi.Job;
import mfx.spi.Stage;
import mfx.testkit.support.Checks;
import mfx.testkit.support.LiteralField;
import mfx.testkit.support.OddTrends;
import mfx.testkit.support.SeriesOnly;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields against theory. */
class FieldsTest {
  private static final Analysis MEASURES =
      Analysis.defaults().withMean(Mean.KEEP).withQ(-4, -2, 0, 2, 4);

  private static double[] errors(MethodResult result, double[] p, double[] r, int dimension) {
    double[] q = result.q();
    return IntStream.range(0, q.length)
        .mapToDouble(
            k -> {
              double order = q[k] == 0 ? 1e-7 : q[k];
              double tau =
                  -Math.log(
                          IntStream.range(0, p.length)
                              .mapToDouble(i -> Math.pow(p[i] * r[i], order / 2))
                              .sum())
                      / Math.log(2);
              return result.xy().h()[k] - (tau + dimension) / order;
            })
        .toArray();
  }

  @Test
  void thePlaneCascadeGivesTheMeasuredErrors() {
    double[] p = {0.1, 0.2, 0.3, 0.4};
    double[] r = {0.15, 0.2, 0.3, 0.35};
    MethodResult result =
        MEASURES
            .withScales(Scales.of(8, 16, 32, 64))
            .analyze(
                Field.of(Signals.cascade(9, p), 512, 512),
                Field.of(Signals.cascade(9, r), 512, 512))
            .method("backward");
    assertArrayEquals(
        new double[] {0.0047, -0.0050, -0.0069, 0.0124, 0.0270}, errors(result, p, r, 2), 0.00006);
    assertEquals(-2, result.xy().tau()[2]);
  }

  @Test
  void aVolumeCascadeFollowsTheory() {
    double[] p = {0.07, 0.09, 0.11, 0.12, 0.13, 0.14, 0.16, 0.18};
    double[] r = {0.09, 0.10, 0.11, 0.12, 0.13, 0.14, 0.15, 0.16};
    Field x = Field.of(Signals.cascade(7, p), 128, 128, 128);
    Field y = Field.of(Signals.cascade(7, r), 128, 128, 128);
    Result result =
        MEASURES.withMethods("backward", "dfa").withScales(Scales.of(8, 16, 32)).analyze(x, y);
    assertArrayEquals(new double[5], errors(result.method("backward"), p, r, 3), 0.06);
    // Boxes on the cascade's grid differ only by a factor, so DFA's error is the same for every q.
    double[] dfa = errors(result.method("dfa"), p, r, 3);
    Arrays.stream(dfa).forEach(error -> assertEquals(dfa[0], error, 1e-6));
    assertEquals(3, result.method("backward").xy().f()[2]);
  }

  @Test
  void theDefaultsAreBackwardAndAllScalesFitted() {
    MethodResult plane =
        Analysis.defaults().analyze(Field.of(Signals.noise(64 * 90, 1), 64, 90)).methods().get(0);
    assertEquals("dma:theta=0", plane.method());
    assertArrayEquals(new double[] {6, 8, 10, 13, 16}, plane.scales().values());
    assertEquals(16, plane.fitMax());
    assertArrayEquals(
        new double[] {4, 5, 6},
        Analysis.defaults()
            .analyze(Field.of(Signals.noise(24 * 24 * 24, 1), 24, 24, 24))
            .methods()
            .get(0)
            .scales()
            .values());
  }

  @Test
  void aHoleIsNamedByItsPosition() {
    double[] holed = Signals.noise(2000, 1);
    holed[57] = Double.NaN;
    assertTrue(
        assertThrows(InvalidInputException.class, () -> MEASURES.analyze(Field.of(holed, 40, 50)))
            .getMessage()
            .contains("x[1][7]"));
  }

  @Test
  void autoPassesOverABackendWithoutFields() {
    Backend eager =
        new Backend() {
          @Override
          public String name() {
            return "eager";
          }

          @Override
          public Status status(Config config) {
            return new Status(true, "", List.of());
          }

          @Override
          public int rank(long work, Config config) {
            return 99;
          }

          @Override
          public String run(Job<Stage> job) {
            return new SeriesOnly().run(job);
          }
        };
    Analysis analysis = Analysis.of(Config.load(), Plugins.installed().with(eager));
    double[] x = Signals.noise(1600, 1);
    assertEquals("eager", analysis.analyze(x).methods().get(0).backend());
    assertEquals("cpu", analysis.analyze(Field.of(x, 40, 40)).methods().get(0).backend());
  }

  @Test
  void differencesUndoCumulativeSums() {
    Field heights = Field.of(new double[] {1, 3, 6, 5, 12, 21}, 2, 3);
    assertArrayEquals(
        new double[] {5, 6}, Plugins.installed().fieldExtension().differences(heights).cells());
    double[] corner =
        IntStream.range(0, 27)
            .mapToDouble(i -> (i / 9 + 1) * (i / 3 % 3 + 1) * (i % 3 + 1))
            .toArray();
    Arrays.stream(
            Plugins.installed().fieldExtension().differences(Field.of(corner, 3, 3, 3)).cells())
        .forEach(cell -> assertEquals(1, cell));
  }

  @ParameterizedTest
  @CsvSource({
    "sg,negative",
    "median,plain Java",
    "kit-wave,polynomial bases",
    "dfa:order=1x2,total degree"
  })
  void trendsWithoutMeaningAreRefusedWithTheReason(String method, String reason) {
    Analysis analysis =
        Analysis.of(Config.load(), OddTrends.added(Plugins.installed())).withMethods(method);
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> analysis.analyze(Field.of(Signals.noise(3600, 1), 60, 60)))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }

  /** The CPU backend fits large boxes row by row, which the contract's small ones never reach. */
  @Test
  void dfaInLargeBoxesEqualsTheNestedSums() {
    for (int[] large : new int[][] {{110, 101}, {21, 20, 22}}) {
      int[] shape = Arrays.stream(large).map(side -> side + 1).toArray();
      int cells = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
      double[] x = Signals.partner(cells, 14);
      double[] y = Signals.noise(cells, 14);
      MethodResult result =
          MEASURES
              .withBackend("cpu")
              .withMethods("dfa")
              .withScales(Scales.ofSides(new int[] {4}, large))
              .analyze(Field.of(x, shape), Field.of(y, shape))
              .method("dfa");
      Checks.assertBoxes(
          result,
          Cross.ABS,
          1,
          new LiteralField(x, shape).fitted(large, 1),
          new LiteralField(y, shape).fitted(large, 1));
    }
  }
}
