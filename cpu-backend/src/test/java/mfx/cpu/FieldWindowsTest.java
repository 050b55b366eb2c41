package mfx.cpu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import mfx.api.Analysis;
import mfx.api.Cross;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.FieldAnalysis;
import mfx.api.FieldWindow;
import mfx.api.InvalidInputException;
import mfx.api.Mean;
import mfx.api.MethodResult;
import mfx.api.Scales;
import mfx.api.WindowMap;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Test;

/** Each window of a field equals the analysis of that part alone, though windows share work. */
class FieldWindowsTest {
  private static final Analysis ANALYSIS =
      Analysis.defaults()
          .withMethods("backward", "centered", "dfa")
          .withScales(Scales.of(4, 5, 7))
          .withQ(-4, 0, 2);

  private static Field part(Field field, List<Integer> start, int side) {
    int[] shape = field.shape();
    double[] cells = new double[(int) Math.pow(side, shape.length)];
    for (int i = 0; i < cells.length; i++) {
      int from = 0;
      for (int axis = 0, stride = cells.length / side;
          axis < shape.length;
          axis++, stride /= side) {
        from = from * shape[axis] + start.get(axis) + i / stride % side;
      }
      cells[i] = field.cells()[from];
    }
    int[] sides = new int[shape.length];
    Arrays.fill(sides, side);
    return Field.of(cells, sides);
  }

  private static Data data(List<Field> fields) {
    return fields.size() == 1 ? Data.of(fields.get(0)) : Data.of(fields.get(0), fields.get(1));
  }

  /** Compares every window that has a result with its part, and returns the first method's map. */
  private static WindowMap assertEqualsItsParts(
      Analysis analysis, UnaryOperator<Field> transform, int side, int step, Field... given) {
    List<Field> fields = List.of(given);
    Data whole = data(fields.stream().map(transform).toList()).withGivenFields(fields);
    List<WindowMap> maps = FieldAnalysis.of(analysis).windows(whole, side, step);
    for (int w = 0; w < maps.get(0).windows().size(); w++) {
      List<Integer> start = maps.get(0).windows().get(w).start();
      Data alone =
          data(fields.stream().map(field -> transform.apply(part(field, start, side))).toList());
      if (Double.isNaN(maps.get(0).windows().get(w).hurst())) {
        assertThrows(InvalidInputException.class, () -> analysis.analyze(alone));
        continue;
      }
      List<MethodResult> methods = analysis.analyze(alone).methods();
      for (int m = 0; m < maps.size(); m++) {
        FieldWindow window = maps.get(m).windows().get(w);
        MethodResult expected = methods.get(m);
        assertArrayEquals(expected.xy().h(), window.h(), 1e-8, expected.method() + " at " + start);
        assertEquals(expected.xy().width(), window.width(), 1e-8);
        assertEquals(expected.isPair() ? expected.meanRho() : Double.NaN, window.rho(), 1e-8);
      }
    }
    return maps.get(0);
  }

  @Test
  void aPairWithATrendAndAnOffset() {
    double[] x = Signals.noise(27 * 50, 1);
    Arrays.setAll(x, i -> 1e6 + x[i] + 3 * (i % 50));
    for (Cross cross : List.of(Cross.ABS, Cross.COV)) {
      WindowMap map =
          assertEqualsItsParts(
              ANALYSIS.withCross(cross),
              same -> same,
              20,
              6,
              Field.of(x, 27, 50),
              Field.of(Signals.partner(27 * 50, 1), 27, 50));
      assertEquals(List.of(2, 6), map.counts());
      assertEquals(List.of(6, 12), map.windows().get(8).start());
    }
  }

  @Test
  void withoutTheOrderTwoRhoIsThatOfTheNearestOrder() {
    Analysis analysis = ANALYSIS.withQ(-1, 1, 3.5);
    Field x = Field.of(Signals.noise(20 * 26, 1), 20, 26);
    Field y = Field.of(Signals.partner(20 * 26, 1), 20, 26);
    WindowMap map = FieldAnalysis.of(analysis).windows(Data.of(x, y), 20, 6).get(0);
    List<Integer> start = List.of(0, 6);
    double[] alone =
        analysis.analyze(Data.of(part(x, start, 20), part(y, start, 20))).methods().get(0).rho(1);
    assertTrue(Double.isFinite(alone[0]));
    assertEquals(Arrays.stream(alone).sum() / 3, map.windows().get(1).rho(), 1e-8);
  }

  @Test
  void aSteepCascadeAndAVolume() {
    Field cascade = Field.of(Signals.cascade(6, 0.001, 0.009, 0.09, 0.9), 64, 64);
    for (Mean mean : Mean.values()) {
      assertEquals(
          0, assertEqualsItsParts(ANALYSIS.withMean(mean), same -> same, 24, 10, cascade).empty());
    }
    assertEqualsItsParts(
        ANALYSIS, same -> same, 18, 5, Field.of(Signals.noise(18 * 23 * 29, 2), 18, 23, 29));
  }

  @Test
  void theSideCountsHeightsAndConstantWindowsAreEmpty() {
    double[] heights = Signals.noise(20 * 100, 3);
    Arrays.setAll(heights, i -> i % 100 >= 30 && i % 100 < 60 ? 7 : heights[i]);
    WindowMap map =
        assertEqualsItsParts(
            ANALYSIS,
            ANALYSIS.plugins().fieldExtension()::differences,
            20,
            10,
            Field.of(heights, 20, 100));
    assertEquals(List.of(1, 9), map.counts());
    assertEquals(2, map.empty());
  }

  @Test
  void aWindowThatCannotWorkIsRefusedWithItsSize() {
    Data image = Data.of(Field.of(Signals.noise(2500, 4), 50, 50));
    FieldAnalysis fields = FieldAnalysis.of(Analysis.defaults());
    for (int side : new int[] {51, 20}) {
      String message =
          assertThrows(InvalidInputException.class, () -> fields.windows(image, side, 5))
              .getMessage();
      assertTrue(message.contains(side + " cells"), message);
      assertTrue(message.contains("the side given to windows"), message);
    }
    assertThrows(InvalidInputException.class, () -> fields.windows(image, 40, 0));
  }
}
