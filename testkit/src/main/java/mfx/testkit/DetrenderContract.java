package mfx.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import mfx.api.Analysis;
import mfx.api.Config;
import mfx.api.Field;
import mfx.api.InvalidInputException;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.api.Scales;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.Parameter;
import mfx.testkit.support.Checks;
import mfx.testkit.support.Races;
import mfx.testkit.support.Signals;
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
  /** Creates the contract, for a test class that extends it. */
  protected DetrenderContract() {}

  /** {@return the detrender to test} */
  protected abstract Detrender detrender();

  /**
   * {@return the methods to try, such as {@code mine:order=2}} The default is the detrender with
   * its default arguments.
   */
  protected List<String> methods() {
    return List.of(detrender().name());
  }

  /**
   * Returns the installed plugins with this detrender among them, so that a missing registration
   * fails only its own test.
   */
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
   * Returns the factor by which the tests' scales and lengths grow for a detrender whose smallest
   * scale is above 32.
   */
  private int stretch() {
    int smallest = detrender().smallestScale(Arguments.of(detrender().parameters(), Map.of()));
    return Math.max(1, (smallest + 31) / 32);
  }

  /** Returns the further factor by which lengths grow for a window that is wider than its scale. */
  private int width(String method) {
    int scale = 64 * stretch();
    return Math.max(1, Checks.trend(plugins(), method, scale).lostPoints() / scale);
  }

  /** Returns the methods with all their arguments. */
  private List<String> labels() {
    return analysis()
        .withScales(Scales.of(64 * stretch(), 65 * stretch()))
        .analyze(Signals.noise(stretch() << 13, 1))
        .methods()
        .stream()
        .map(MethodResult::method)
        .toList();
  }

  private int length(int points) {
    return points * stretch() * labels().stream().mapToInt(this::width).max().orElse(1);
  }

  /** Checks that ServiceLoader finds the detrender, and no other of its name. */
  @Test
  public void isRegistered() {
    Checks.assertRegistered(
        Plugins.installed().detrenders(), detrender().name(), detrender(), Detrender.class);
  }

  /**
   * Checks that the parameters have distinct lower-case names and valid defaults, and that the
   * smallest scale leaves a residual.
   */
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
            .analyze(Signals.noise(100 * smallest * width(detrender().name()), 1));
    assertTrue(
        Double.isFinite(result.methods().get(0).xx().fluctuations().summaries().get(0).rms()),
        "no residual is left at smallestScale()");
  }

  /**
   * Checks each parameter at its bounds and between them. The detrender may refuse a value only by
   * an {@link InvalidInputException} that names the parameter.
   */
  @Test
  public void worksAtEveryLegalValue() {
    List<Parameter> parameters = detrender().parameters();
    for (Parameter parameter : parameters) {
      for (String value : parameter.samples()) {
        String method = detrender().name() + ":" + parameter.name() + "=" + value;
        try {
          Arguments arguments = Arguments.of(parameters, Map.of(parameter.name(), value));
          int smallest = Math.max(2, detrender().smallestScale(arguments));
          int largest = Math.max(64, 2 * smallest);
          int length = 4 * (largest + detrender().trend(largest, arguments).lostPoints());
          analysis()
              .withMethods(method)
              .withQ(2)
              .withScales(Scales.of(smallest, largest - 1, largest))
              .analyze(Signals.noise(length, 5));
        } catch (InvalidInputException refusal) {
          assertTrue(
              String.valueOf(refusal.getMessage()).contains(parameter.name() + " "),
              method + " is legal, but was refused: " + refusal.getMessage());
        } catch (RuntimeException e) {
          throw new AssertionError(
              method + " is legal, but failed. Narrow the parameter's range, or mend the trend.",
              e);
        }
      }
    }
  }

  /**
   * Checks that data in another unit give the same F in that unit. A detrender's thresholds must be
   * relative for that.
   */
  @Test
  public void ignoresTheUnit() {
    double[] x = Signals.noise(length(1500), 6);
    Analysis analysis =
        analysis().withScales(Scales.of(33 * stretch(), 150 * stretch())).withQ(-2, 2);
    assertIgnoresTheUnit(factor -> analysis.analyze(Signals.times(x, factor)));
    // mfx rescales by a power of two, which would hide a threshold far from one; the literal method
    // does not.
    for (double factor : new double[] {1e-12, 1e12}) {
      double[] scaled = Signals.times(x, factor);
      Checks.assertLiteral(analysis.analyze(scaled), plugins(), scaled, scaled);
    }
    int side = 8 * stretch() + 8;
    if (!plugins().extensions().isEmpty()
        && detrender()
            .fieldTrend(new int[] {side, side}, Arguments.of(detrender().parameters(), Map.of()))
            .isPresent()) {
      double[] cells = Signals.noise(64 * side * side, 7);
      assertIgnoresTheUnit(
          factor ->
              analysis
                  .withScales(Scales.of(side, side + 3))
                  .analyze(Field.of(Signals.times(cells, factor), 8 * side, 8 * side)));
    }
  }

  private static void assertIgnoresTheUnit(DoubleFunction<Result> scaledBy) {
    double[] plain = Checks.numbers(scaledBy.apply(1));
    for (double factor : new double[] {1.3, 1.7e-6}) {
      double[] scaled = Checks.numbers(scaledBy.apply(factor));
      for (int i = 0; i < plain.length; i++) {
        Checks.assertClose(plain[i] * factor, scaled[i], "F of the data times " + factor);
      }
    }
  }

  /** Checks that the same call gives the same bits. */
  @Test
  public void isDeterministic() {
    double[] x = Signals.noise(length(3000), 2);
    // An analysis remembers its trends, so each call takes a new one to reach the detrender again.
    assertArrayEquals(
        Checks.numbers(analysis().withThreads(1).analyze(x)),
        Checks.numbers(analysis().withThreads(1).analyze(x)));
  }

  /**
   * Checks that concurrent calls do not disturb each other.
   *
   * @throws InterruptedException if the test is interrupted
   */
  @Test
  public void isThreadSafe() throws InterruptedException {
    int length = length(6000);
    Checks.assertThreadSafe(
        i -> analysis().withThreads(1).analyze(Signals.noise(length + 500 * i, i)));
    for (String method : labels()) {
      Races.assertNone(scale -> Checks.trend(plugins(), method, scale), 64 * stretch());
    }
  }

  /** Checks that h(2) is within 0.06 of H on noise with H = 0.5 and H = 0.7. */
  @Test
  public void recoversKnownExponents() {
    for (double d : new double[] {0, 0.2}) {
      for (MethodResult method :
          analysis()
              .withScales(Scales.logSpaced(32 * stretch(), 512 * stretch(), 9))
              .analyze(Signals.fractional(length(1 << 16), d, 3))
              .methods()) {
        assertEquals(0.5 + d, method.xx().h(2), 0.06, "h(2) of " + method.method());
      }
    }
  }

  /** Checks that every usable backend gives what a literal evaluation of the trend gives. */
  @Test
  public void agreesOnEveryBackend() {
    double[] x = Signals.noise(length(1237), 4);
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
