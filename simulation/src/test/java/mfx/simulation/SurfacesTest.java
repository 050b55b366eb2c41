package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import mfx.api.Analysis;
import mfx.api.AxisProfile;
import mfx.api.AxisProfile.Outcome;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.FieldAnalysis;
import mfx.api.Fit;
import mfx.api.Profiles;
import mfx.api.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Surfaces and images. Exact figures come from a plain NumPy statement of each recipe. */
class SurfacesTest {
  private static final Analysis ANALYSIS = Analysis.defaults().withQ(2);
  private static final FieldAnalysis FIELDS = FieldAnalysis.of(ANALYSIS);

  /** Returns numbers from -0.5 to 0.5 by Lehmer's generator, which any language can repeat. */
  private static double[] uniform(int count) {
    return LongStream.iterate(48271, state -> state * 48271 % Integer.MAX_VALUE)
        .limit(count)
        .mapToDouble(state -> (double) state / Integer.MAX_VALUE - 0.5)
        .toArray();
  }

  /** Returns the running sums of an image along its rows (stride 1) or its columns. */
  private static double[] summed(double[] cells, int width, int stride) {
    double[] sums = cells.clone();
    for (int i = stride; i < sums.length; i++) {
      sums[i] += stride == 1 && i % width == 0 ? 0 : sums[i - stride];
    }
    return sums;
  }

  private static List<Outcome> outcomes(Field heights) {
    return FIELDS.profiles(heights).axes().stream().map(AxisProfile::outcome).toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 0.75, 0.95})
  void heightsDifferByThePowerLawAtEveryDistance(double hurst) {
    LongFunction<Field> sampler = FractionalSurface.of(hurst).sampler(5, 8);
    int runs = 4000;
    double[] variances = new double[40];
    for (int seed = 0; seed < runs; seed++) {
      double[] heights = sampler.apply(seed).cells();
      Arrays.setAll(variances, i -> variances[i] + Math.pow(heights[i] - heights[7], 2) / runs);
    }
    for (int i = 0; i < variances.length; i++) {
      int row = i / 8;
      double expected = Math.pow(Math.hypot(row, i % 8 - 7), 2 * hurst);
      assertEquals(expected, variances[i], 4 * Math.sqrt(2.0 / runs) * expected, "cell " + i);
    }
  }

  @Test
  void profilesFollowTheRecipe() {
    double[] across = summed(uniform(70 * 90), 90, 1);
    double[] down = summed(uniform(70 * 90), 90, 90);
    double[] heights = summed(across, 90, 90);
    Arrays.setAll(heights, i -> across[i] + 0.5 * down[i] + 0.2 * heights[i]);
    List<AxisProfile> axes = FIELDS.profiles(Field.of(heights, 70, 90)).axes();
    assertEquals(List.of(8, 10, 13, 16), axes.get(0).scales());
    assertEquals(List.of(8, 10, 13, 16, 20), axes.get(1).scales());
    double[][] expected = {
      {0.10205295, 0.06094044, 0.1420599}, {0.06366673, 0.0196071, 0.10640579}
    };
    for (int axis = 0; axis < 2; axis++) {
      AxisProfile found = axes.get(axis);
      // The recipe interpolates on a grid of H, which costs it this much.
      assertEquals(expected[axis][0], found.hurst(), 1e-4);
      // These lines share most of their profile, which the recipe's jackknife does not see.
      assertTrue(found.low() < expected[axis][1] && found.high() > expected[axis][2]);
    }
  }

  @Test
  void linesThatShareLittleHaveTheJackknifesInterval() {
    double[] heights = uniform(70 * 90);
    for (int i = 1; i < heights.length; i++) {
      heights[i] += i % 90 == 0 ? 0 : 0.85 * heights[i - 1];
    }
    for (int i = 90; i < heights.length; i++) {
      heights[i] += 0.85 * heights[i - 90];
    }
    AxisProfile found = FIELDS.profiles(Field.of(heights, 70, 90)).axes().get(0);
    assertArrayEquals(
        new double[] {0.46798316, 0.32663126, 0.60375082},
        new double[] {found.hurst(), found.low(), found.high()},
        1e-4);
  }

  @Test
  void aSlopeBeyondEveryHurstExponentSaysWhichWayItLies() {
    double[] noise = uniform(64 * 64);
    Field smooth = Field.of(summed(summed(summed(noise, 64, 1), 64, 1), 64, 64), 64, 64);
    assertEquals(List.of(Outcome.HURST, Outcome.TOO_SMOOTH), outcomes(smooth));
    assertTrue(Double.isNaN(FIELDS.profiles(smooth).axes().get(1).hurst()));
    assertTrue(FIELDS.profiles(smooth).anisotropic());
    double[] ripples = new double[64 * 64];
    Arrays.setAll(ripples, i -> i % 2);
    assertEquals(Outcome.STRAIGHT, outcomes(Field.of(ripples, 64, 64)).get(0));
    assertEquals(List.of(Outcome.TOO_SMALL, Outcome.TOO_SMALL), outcomes(Field.of(noise, 4, 1024)));
    // A pattern in the first eight cells weighs less in each longer box, so F hardly grows.
    double[] pattern = new double[64 * 65];
    Arrays.setAll(pattern, i -> i % 65 < 9 ? i % 65 % 2 : 0);
    assertEquals(Outcome.TOO_ROUGH, outcomes(Field.of(pattern, 64, 65)).get(1));
  }

  @Test
  void aBlurredSurfaceHasACrossoverThatAFitRangeAvoids() {
    Field heights = Images.blurred(FractionalSurface.of(0.3).sample(512, 512, 1), 3);
    Profiles all = FIELDS.profiles(heights);
    assertEquals(
        List.of("poor-fit", "poor-fit"), all.warnings().stream().map(Warning::code).toList());
    assertEquals(List.of(Outcome.CROSSOVER, Outcome.CROSSOVER), outcomes(heights));
    Profiles automatic = FieldAnalysis.of(ANALYSIS.withFit(Fit.AUTO)).profiles(heights);
    assertEquals(List.of(), automatic.warnings());
    for (int axis = 0; axis < 2; axis++) {
      List<Integer> scales = automatic.axes().get(axis).scales();
      double bend = all.axes().get(axis).crossovers().get(0).scale();
      assertTrue(bend <= scales.get(0) || bend >= scales.get(scales.size() - 1), "" + scales);
      assertNotEquals(Outcome.CROSSOVER, automatic.axes().get(axis).outcome());
    }
    AxisProfile large =
        FieldAnalysis.of(ANALYSIS.withFit(Fit.between(50, 128))).profiles(heights).axes().get(0);
    assertEquals(List.of(50, 63, 79, 100, 126), large.scales());
    assertTrue(large.slope() < all.axes().get(0).slope() - 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.7})
  void theIntervalHoldsAcrossGroovesThoughEveryLineIsTheSame(double hurst) {
    int held = 0;
    for (int seed = 0; seed < 100; seed++) {
      double[] line = summed(FractionalNoise.of(hurst).sample(256, seed).x(), 256, 1);
      double[] heights = new double[24 * 256];
      Arrays.setAll(heights, i -> line[i % 256]);
      AxisProfile across = FIELDS.profiles(Field.of(heights, 24, 256)).axes().get(1);
      held += across.low() <= hurst && hurst <= across.high() ? 1 : 0;
      // By simulation, the H of one such line has a standard deviation of under 0.1.
      assertFalse(across.high() - across.low() > 0.6, across.toString());
    }
    // A 95% interval holds in fewer than 86 of 100 runs about once in 7,000 trials.
    assertTrue(held >= 86, held + " of 100");
  }

  @Test
  void aBendIsWarnedOfUnderTheDefaultMethod() {
    Field noise = Images.noise(256, 1);
    assertEquals(List.of(), ANALYSIS.analyze(noise).headline().warnings());
    assertTrue(
        ANALYSIS.analyze(Images.blurred(noise, 3)).headline().warnings().stream()
            .anyMatch(warning -> warning.code().equals("poor-fit")));
  }

  @Test
  void anImagesIntermittencyFollowsTheRecipeAndStripesAreNotMultifractal() {
    double[] cells = uniform(258 * 261);
    Arrays.setAll(cells, i -> cells[i] * (2 + Math.sin(i % 261 / 9.0)));
    Intermittency found =
        ImageIntermittency.of(Data.of(Field.of(cells, 258, 261)), 39, 1, ANALYSIS).get(0);
    assertEquals(0.013799546452031963, found.lambda2(), 1e-12);
    assertEquals(0.005, found.p());
    assertFalse(found.isStraight());
    assertEquals(false, found.isMultifractal());
  }

  @Test
  void theVerdictOnAnImageClaimsNoLongRange() {
    SurrogateTest test = SurrogateTest.of(ANALYSIS, 39, 1);
    Field cascade = Images.cascade(256, 0.25, 1);
    Inference pair = test.withTests(Surrogate.SHUFFLED).infer(Data.of(cascade, cascade));
    assertEquals(3, pair.intermittency().size());
    assertEquals(pair.intermittency().get(0), pair.intermittency().get(1));
    assertEquals(true, pair.verdict().multifractal());
    Data small = Data.of(FractionalSurface.of(0.3).sample(64, 64, 1));
    Verdict verdict = test.infer(small).verdict();
    assertNotEquals(Verdict.Memory.LONG, verdict.x());
    assertNull(verdict.multifractal());
    assertEquals(Optional.of(FieldLimit.SMALL_IMAGE), FieldLimit.onMultifractality(small));
    assertEquals(
        Optional.of(FieldLimit.VOLUME),
        FieldLimit.onMultifractality(Data.of(Field.of(uniform(8), 2, 2, 2))));
  }
}
