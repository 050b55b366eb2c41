package mfx.api;

import static mfx.api.Samples.assertRefused;
import static mfx.api.Samples.noise;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Points keep their rows and their places in time, and lengths may be durations. */
class ClockTest {
  private static final Analysis DFA = Analysis.defaults().withMethods("dfa").withQ(2);

  private static List<Warning> warnings(Result result, String code) {
    return result.warnings().stream().filter(warning -> warning.code().equals(code)).toList();
  }

  @Test
  void aCycleIsFoundAndRemovedThoughHoursAreMissing() {
    Random random = new Random(1);
    int[] hours = IntStream.range(0, 12_000).filter(hour -> random.nextDouble() > 0.02).toArray();
    double[] noise = Samples.fgn(12_000, 0.85, 1);
    double[] x =
        Arrays.stream(hours)
            .mapToDouble(t -> noise[t] + 3 * Math.sin(2 * Math.PI * t / 24))
            .toArray();
    Data data = Data.of(x).withPositions(hours).withNames("load");

    String message = warnings(DFA.analyze(data), "periodic").get(0).message();
    assertTrue(message.startsWith("load has a cycle of 24 points"), message);
    assertEquals(
        DFA.analyze(noise).headline().xx().hurst(),
        DFA.analyze(data.withDeseason("24")).headline().xx().hurst(),
        0.02);
  }

  @Test
  void eachWindowNamesItsOwnOutliersAtTheirRows() {
    double[] y = noise(3000, 2);
    y[1500] = 40;
    Data data =
        Data.of(noise(3000, 3), y)
            .withNames("calm", "wild")
            .withRows(IntStream.range(101, 3101).toArray());

    List<List<Warning>> found =
        DFA.rolling(data, 1000, 1000).stream()
            .map(window -> warnings(window.result().orElseThrow(), "outliers"))
            .toList();
    assertEquals(List.of(0, 1, 0), found.stream().map(List::size).toList());
    Warning warning = found.get(1).get(0);
    assertEquals(OptionalInt.of(1), warning.series());
    assertTrue(
        warning.message().matches("wild has one point .*: row 1601\\..*"), warning.message());
    assertEquals(List.of(warning), warnings(DFA.analyze(data.slice(1000, 2000)), "outliers"));
  }

  @Test
  void aSliceKeepsTheClock() {
    Data slice =
        Data.of(noise(100, 4))
            .withStep(0.5)
            .withSegments(0, 20, 60)
            .withPreparation("Done.")
            .slice(20, 70);
    assertEquals(21, slice.row(0));
    assertEquals(69, slice.positions()[49]);
    assertArrayEquals(new int[] {0, 40}, slice.segments());
    assertEquals(OptionalDouble.of(0.5), slice.step());
    assertEquals(List.of("Done."), slice.history().notes());
  }

  @Test
  void durationsGiveWhatTheirPointsGive() {
    Data data = Data.of(noise(4000, 5)).withStep(1 / 250.0);
    assertEquals(
        DFA.withFit(Fit.between(10, 500)).analyze(data),
        DFA.withFit(Fit.parse("40ms:2s")).analyze(data));
    assertEquals(
        DFA.withScales(Scales.logSpaced(25, 250, 5)).analyze(data),
        DFA.withScales(Scales.parse("0.1s:1s:5")).analyze(data));
    assertEquals(Scales.of(25, 250), Scales.parse("0.1s,1s").resolve(data.step()));
    assertEquals(Scales.logSpaced(25, 250, 11), Scales.parse("0.1s:1s").resolve(data.step()));
    assertEquals(Fit.between(240, 720), Fit.parse("10d:30d").resolve(OptionalDouble.of(3600)));
    assertEquals(
        250,
        DFA.withFit(Fit.parse("0.1s:1s"))
            .rolling(data, 2000, 2000)
            .get(0)
            .result()
            .orElseThrow()
            .headline()
            .fit()
            .max());
  }

  @Test
  void durationsNeedAnEvenClock() {
    double[] x = noise(1000, 6);
    assertRefused(() -> DFA.withFit(Fit.parse("2s:20s")).analyze(x), "2s:20s", "uneven or unknown");
    assertRefused(() -> DFA.withScales(Scales.parse("2s,20s")).analyze(x), "uneven or unknown");
    assertRefused(() -> DFA.analyze(x).refit(Fit.parse("30d:90d")), "uneven or unknown");
    assertRefused(() -> Fit.parse("2s:20"), "'20' is not a duration");
    assertRefused(() -> Fit.parse("2s:20s").resolve(OptionalDouble.of(3600)), "1h apart");
    assertRefused(() -> Durations.points("2s", OptionalDouble.of(60)), "shorter than the step");
    assertRefused(() -> Durations.points("2m", OptionalDouble.of(60)), "min");
  }

  @ParameterizedTest
  @CsvSource({
    "250ms, 0.25",
    "1s, 1",
    "90s, 90",
    "2.5min, 150",
    "1h, 3600",
    "36h, 129600",
    "7d, 604800",
    "1y, 31557600"
  })
  void aDurationIsWrittenAsItIsRead(String text, double seconds) {
    assertEquals(seconds, Durations.seconds(text), 1e-9);
    assertEquals(text, Durations.format(seconds));
  }
}
