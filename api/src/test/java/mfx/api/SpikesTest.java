package mfx.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mfx.text.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The despiker, and the warning that advises it. */
class SpikesTest {
  private static final Analysis ALPHA1 =
      Analysis.defaults()
          .withMethods("dfa")
          .withQ(2)
          .withScales(Scales.parse("4:16"))
          .withFit(Fit.ALL);

  private static double[] beats(int length, boolean ectopic) {
    double[] x =
        Arrays.stream(Samples.fgn(length, 0.95, 1)).map(value -> 800 + 30 * value).toArray();
    for (int i = 25; ectopic && i < length; i += 53) {
      x[i] -= 280;
      x[i + 1] += 280;
    }
    return x;
  }

  private static double mirroredMedian(
      IntToDoubleFunction values, int length, int centre, int reach) {
    return IntStream.rangeClosed(centre - reach, centre + reach)
        .map(i -> Math.floorMod(i, 2 * length - 2))
        .mapToDouble(i -> values.applyAsDouble(Math.min(i, 2 * length - 2 - i)))
        .sorted()
        .toArray()[reach];
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 1500})
  void spikesAreThoseOfTheDefinition(int length) {
    double[] x = Samples.noise(length, 2);
    Arrays.setAll(x, i -> Math.exp(2 * x[i]) * (i < length / 2 ? 1 : 0.01));
    IntToDoubleFunction step = i -> Math.abs(x[Math.max(1, i)] - x[Math.max(1, i) - 1]);
    int[] expected =
        IntStream.range(0, length)
            .filter(
                i ->
                    Math.abs(x[i] - mirroredMedian(k -> x[k], length, i, 2))
                        > 5 * mirroredMedian(step, length, i, 45))
            .toArray();
    assertTrue(expected.length > 0);
    assertArrayEquals(expected, Spikes.find(x).points());
  }

  @Test
  void spikesAreReplacedByStraightLinesWithinTheirSegments() {
    double[] ramp = IntStream.range(0, 200).asDoubleStream().toArray();
    double[] x = ramp.clone();
    x[40] = 900;
    x[41] = -900;
    x[99] = 900;
    assertArrayEquals(ramp, Spikes.find(x).repaired(), 1e-12);
    assertEquals(98, Spikes.find(x, 0, 100).repaired()[99]);
    assertEquals(
        List.of("Despiking replaced 3 of 200 points by linear interpolation."),
        Data.of(x).withDespike().preparation());
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 40_000})
  void theWarningGivesBothExponentsAndItsAdviceCures(int length) {
    Data data = Data.of(beats(length, true)).withNames("RR");
    Result raw = ALPHA1.analyze(data);
    Result cured = ALPHA1.analyze(data.withDespike());
    String message =
        raw.dataWarnings().stream()
            .filter(one -> one.code().equals("spikes"))
            .findFirst()
            .orElseThrow()
            .message();

    assertTrue(message.startsWith("RR has " + Spikes.find(data.values().get(0)).count()), message);
    assertTrue(
        message.contains(
            Numbers.fixed(raw.headline().xx().hurst(), 2)
                + " with them and "
                + Numbers.fixed(cured.headline().xx().hurst(), 2)
                + " without"),
        message);
    assertEquals(
        ALPHA1.analyze(beats(length, false)).headline().xx().hurst(),
        cured.headline().xx().hurst(),
        0.05);
    assertTrue(
        cured.warnings().stream()
            .map(Warning::code)
            .noneMatch(List.of("spikes", "short-range")::contains));
  }

  @Test
  void spikesThatAreTheSignalRaiseNoWarning() {
    double[] rain =
        Arrays.stream(Samples.fgn(1000, 0.9, 3)).map(value -> Math.exp(2 * value)).toArray();
    assertTrue(Spikes.find(rain).count() > 10);
    assertTrue(
        ALPHA1.analyze(rain).warnings().stream().noneMatch(one -> one.code().equals("spikes")));
  }
}
