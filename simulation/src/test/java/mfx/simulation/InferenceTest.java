package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import mfx.api.Analysis;
import mfx.api.Data;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Test;

/** A short calibration. With 150 runs a true 5% has a standard deviation of 1.8 points. */
class InferenceTest {
  private static final int RUNS = 150;

  @Test
  void clusteredVolatilityIsNeitherMemoryNorALink() {
    Calibration.Rates rates = Calibration.measure(Calibration.GARCH, "dfa", 2000, RUNS);
    assertTrue(
        rates.covered() >= 0.9 && rates.memory() < 0.1 && rates.linked() < 0.1, rates.toString());
  }

  @Test
  void longMemoryIsToldFromShort() {
    Calibration.Rates fgn = Calibration.measure(Calibration.fgn(0.7), "dfa", 4096, RUNS);
    assertTrue(
        fgn.longMemory() > 0.9
            && fgn.covered() >= 0.9
            && fgn.linked() < 0.1
            && Math.abs(fgn.error() - 1) < 0.25,
        fgn.toString());
    Calibration.Rates autoregression = Calibration.measure(Calibration.AR, "dfa", 4096, 60);
    assertTrue(
        autoregression.longMemory() < 0.1 && autoregression.memory() > 0.9,
        autoregression.toString());
  }

  @Test
  void theFiltersUndoThemselves() {
    double[] x = Signals.noise(1001, 1);
    for (Whitening filter :
        List.of(new Whitening.Fractional(0.3, x.length), new Whitening.Autoregression(0.5, -0.2))) {
      assertArrayEquals(x, filter.colour(filter.whiten(x)), 1e-12);
    }
    assertEquals(x[500] - x[499], new Whitening.Fractional(1, x.length).whiten(x)[500], 1e-12);
  }

  @Test
  void aVerdictHasOnlyWhatWasTested() {
    SeriesPair pair = FractionalNoise.of(0.2, 0.5, 0.5).sample(4000, 1);
    SurrogateTest test =
        SurrogateTest.of(Analysis.defaults().withMethods("backward", "dfa"), 39, 1);
    assertEquals(
        new Verdict(null, null, true, null),
        test.withTests(Surrogate.UNLINKED).infer(Data.of(pair.x(), pair.y())).verdict());
    assertEquals(
        new Verdict(Verdict.Memory.NEGATIVE, null, null, null),
        test.withTests(Surrogate.SIGNS).infer(Data.of(pair.x())).verdict());
  }
}
