package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Crossover;
import mfx.api.Data;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.Plugins;
import mfx.api.Warning;
import org.junit.jupiter.api.Test;

/**
 * What the warnings and errors say of smooth, flat and small fields, and of series with cycles and
 * steps.
 */
class DataFaultsTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa");

  private static double[] noise(int count, int seed) {
    return Randomness.gaussian(Randomness.stream(seed), count);
  }

  private static Data differences(int side, IntToDoubleFunction height) {
    Field heights =
        Field.of(IntStream.range(0, side * side).mapToDouble(height).toArray(), side, side);
    return Data.of(Plugins.installed().fieldExtension().differences(heights))
        .withGivenFields(List.of(heights));
  }

  private static String warned(Analysis analysis, Data data, String code) {
    return analysis.analyze(data).warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .map(Warning::message)
        .collect(Collectors.joining());
  }

  private static String refusal(Data data) {
    return assertThrows(InvalidInputException.class, () -> Analysis.defaults().analyze(data))
        .getMessage();
  }

  private static void assertSays(String text, String part) {
    assertTrue(text.contains(part), text);
  }

  @Test
  void differencesAreNotAdvisedTwice() {
    Data hills = differences(64, i -> Math.sin(0.1 * (i >> 6)) * Math.sin(0.07 * (i & 63)));
    String message = warned(DFA, hills, "looks-integrated");
    assertSays(message, "even its mixed differences");
    assertFalse(message.contains("DIFF"), message);

    double[] walk = noise(4096, 1);
    Arrays.parallelPrefix(walk, Double::sum);
    Data transformed =
        Data.of(walk).withHistory(new Data.History(4097, 0, null, null, "diff", "drop", List.of()));
    assertSays(warned(DFA, transformed, "looks-integrated"), "even after its transform");
  }

  @Test
  void flatPatchesAreMeasured() {
    double[] rough = noise(65 * 65, 2);
    // The sea leaves 64 x 30 zeros. They hold 59 x 25 of the 59 x 59 positions of a box of side 6.
    Data coast = differences(65, i -> i % 65 <= 30 ? 0 : rough[i]);
    assertSays(warned(Analysis.defaults(), coast, "flat-run"), "equal differences at 42.4%");
    assertEquals("", warned(Analysis.defaults().withQ(1, 2), coast, "flat-run"));
    Data strip = differences(65, i -> i / 65 <= 5 ? 0 : rough[i]);
    assertFalse(warned(Analysis.defaults(), strip, "flat-run").contains("patches"));
  }

  @Test
  void errorsSayThatTheyAreAboutDifferences() {
    double[] rough = noise(1600, 3);
    assertSays(refusal(differences(64, i -> rough[i % 64])), "mixed differences of x are constant");
    assertSays(
        refusal(differences(64, i -> rough[i % 64] + 0.37 * (i >> 6))), "are 0, up to rounding");
    String small = refusal(differences(40, i -> rough[i]));
    assertSays(small, "take one cell from each axis, which leaves the shape 39x39");
    assertSays(small, "withScales");
  }

  private static int periodic(IntFunction<Data> records) {
    return (int)
        IntStream.range(0, 40)
            .filter(run -> !warned(DFA.withQ(2), records.apply(run), "periodic").isEmpty())
            .count();
  }

  @Test
  void aRegularSelectionOfRowsHasOnlyItsOwnCycles() {
    int[] midnights = IntStream.range(0, 400).map(day -> 24 * day).toArray();
    assertEquals(0, periodic(run -> Data.of(noise(400, run)).withPositions(midnights)));
    Data cyclic =
        Data.of(Confounders.plus(noise(400, 1), t -> 2 * Confounders.sine(t, 30)))
            .withPositions(midnights);
    assertSays(warned(DFA, cyclic, "periodic"), "720 steps of its clock (about 30");
  }

  @Test
  void missingRowsMakeNoCycle() {
    assertEquals(
        0,
        periodic(
            run ->
                Confounders.withHoles(Data.of(noise(1500, run)), 0.8, Randomness.stream(run, 1))));
  }

  @Test
  void aWeekendThatLowersTheExponentIsWarnedOf() {
    assertEquals(
        40, periodic(run -> Data.of(Confounders.plus(noise(2000, run), t -> t % 7 < 2 ? 3 : 0))));
  }

  @Test
  void theSlopeChangesAtEveryCrossover() {
    List<Crossover> found =
        IntStream.range(0, 100)
            .mapToObj(run -> Confounders.plus(noise(2000, run), t -> t > 800 ? 2 : 0))
            .flatMap(x -> DFA.withQ(2).analyze(x).headline().crossovers().stream())
            .toList();
    assertFalse(found.isEmpty());
    found.forEach(
        bend -> assertTrue(Math.abs(bend.above() - bend.below()) > 0.12, bend.toString()));
  }
}
