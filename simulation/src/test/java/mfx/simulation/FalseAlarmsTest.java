package mfx.simulation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mfx.api.Analysis;
import mfx.api.Result;
import mfx.api.Warning;
import mfx.testkit.support.Signals;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How often clean noise raises a warning. It takes many runs, and so a fast backend. */
class FalseAlarmsTest {
  private static final Analysis ANALYSIS = Analysis.defaults();

  private static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 5000, 20_000, 100_000})
  @Tag("long")
  void noiseSeldomRaisesOne(int length) {
    int runs = length > 5000 ? 150 : 500;
    List<List<String>> raised =
        IntStream.range(0, runs)
            .mapToObj(
                run ->
                    codes(
                        ANALYSIS.analyze(
                            Signals.noise(length, 7919L * run),
                            Signals.partner(length, 7919L * run))))
            .filter(codes -> !codes.isEmpty())
            .toList();
    System.out.println(
        "False alarms at length "
            + length
            + ": "
            + raised.size()
            + " of "
            + runs
            + " "
            + raised.stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(code -> code, Collectors.counting())));
    assertTrue(raised.size() < 0.03 * runs);
  }
}
