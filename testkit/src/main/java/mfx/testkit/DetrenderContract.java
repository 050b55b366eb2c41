package mfx.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.Parameter;
import org.junit.jupiter.api.Test;

/**
 * What every detrender must do. It needs a backend, such as {@code mfx-cpu-backend}, on the test
 * class path.
 *
 * <pre>{@code
 * class MyDetrenderTest extends DetrenderContract {
 *   protected Detrender detrender() { return new MyDetrender(); }
 * }
 * }</pre>
 */
public abstract class DetrenderContract {
  /** For subclasses. */
  protected DetrenderContract() {}

  /** Returns the detrender to test. */
  protected abstract Detrender detrender();

  /**
   * Returns the methods to try, such as {@code mine:order=2}. By default, the detrender with its
   * default arguments.
   */
  protected List<String> methods() {
    return List.of(detrender().name());
  }

  /** An unregistered detrender fails one test, not all. */
  private Plugins plugins() {
    Plugins installed = Plugins.installed();
    return installed.detrenders().stream()
            .anyMatch(found -> found.name().equals(detrender().name()))
        ? installed
        : installed.with(detrender());
  }

  private Analysis analysis() {
    return Analysis.of(Config.load(), plugins()).withMethods(methods().toArray(String[]::new));
  }

  /**
   * Scales start at 32; for a detrender that needs more, they and the lengths grow by this factor.
   */
  private int stretch() {
    int smallest = detrender().smallestScale(Arguments.of(detrender().parameters(), Map.of()));
    return Math.max(1, (smallest + 31) / 32);
  }

  /** ServiceLoader finds it, and nothing else of its name. */
  @Test
  public void isRegistered() {
    Checks.assertRegistered(
        Plugins.installed().detrenders(), detrender().name(), detrender(), Detrender.class);
  }

  /** Parameters have distinct, typeable names and valid defaults, and the smallest scale works. */
  @Test
  public void declaresItsParameters() {
    List<Parameter> parameters = detrender().parameters();
    assertEquals(
        parameters.size(),
        parameters.stream().map(Parameter::name).distinct().count(),
        "two parameters share a name");
    parameters.forEach(
        parameter ->
            assertTrue(
                parameter.name().matches("[a-z][a-z0-9-]*"),
                "parameter names are lower-case: " + parameter.name()));
    Arguments defaults = Arguments.of(parameters, Map.of());
    assertEquals(defaults.asText(), Arguments.of(parameters, defaults.asText()).asText());
    int smallest = Math.max(2, detrender().smallestScale(defaults));
    Result result =
        analysis()
            .withMethods(detrender().name())
            .withScales(Scales.of(smallest, smallest + 1, smallest + 2))
            .analyze(Signals.noise(100 * smallest, 1));
    assertTrue(
        Double.isFinite(result.methods().get(0).xx().fluctuations().summaries().get(0).rms()),
        "no residual is left at smallestScale()");
  }

  /** The same call gives the same bits. */
  @Test
  public void isDeterministic() {
    double[] x = Signals.noise(3000 * stretch(), 2);
    Analysis analysis = analysis().withThreads(1);
    assertArrayEquals(Checks.numbers(analysis.analyze(x)), Checks.numbers(analysis.analyze(x)));
  }

  /** Concurrent calls do not disturb each other. */
  @Test
  public void isThreadSafe() throws InterruptedException {
    Analysis analysis = analysis().withThreads(1);
    Checks.assertThreadSafe(i -> analysis.analyze(Signals.noise(6000 * stretch() + 500 * i, i)));
  }

  /** On noise with H = 0.5 and H = 0.7, h(2) is within 0.06 of it. */
  @Test
  public void recoversKnownExponents() {
    for (double d : new double[] {0, 0.2}) {
      for (MethodResult method :
          analysis()
              .withScales(Scales.logSpaced(32 * stretch(), 512 * stretch(), 9))
              .analyze(Signals.fractional(stretch() << 16, d, 3))
              .methods()) {
        assertEquals(0.5 + d, method.xx().h(2), 0.06, "h(2) of " + method.method());
      }
    }
  }

  /** Every usable backend gives what the trend's definition gives, evaluated literally. */
  @Test
  public void agreesOnEveryBackend() {
    double[] x = Signals.noise(1237 * stretch(), 4);
    double[] y = Signals.partner(x.length, 4);
    List<String> usable =
        plugins().backends().stream()
            .filter(backend -> backend.plugin().status(Config.load()).usable())
            .map(Plugins.Installed::name)
            .toList();
    assertFalse(
        usable.isEmpty(), "no backend is usable: add mfx-cpu-backend to the test class path");
    for (String backend : usable) {
      Checks.assertLiteral(
          analysis()
              .withBackend(backend)
              .withScales(Scales.of(32 * stretch() + 1, 64 * stretch(), 200 * stretch() + 1))
              .withQ(-2, 0, 2)
              .analyze(x, y),
          plugins(),
          x,
          y);
    }
  }
}
