package mfx.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import mfx.api.Config;
import mfx.api.Cross;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;
import mfx.spi.Arguments;
import mfx.spi.Backend;
import mfx.spi.Detrender;
import mfx.spi.Job;
import mfx.spi.MovingFilter;
import mfx.spi.Parameter;
import mfx.spi.PlainTrend;
import mfx.spi.Series;
import mfx.spi.Stage;
import mfx.spi.Trend;
import mfx.testkit.support.OddTrends;
import mfx.testkit.support.SeriesOnly;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contracts catch plugins that are broken on purpose. */
class BrokenPluginsTest {
  private static DetrenderContract contract(Detrender broken) {
    return new DetrenderContract() {
      @Override
      protected Detrender detrender() {
        return broken;
      }
    };
  }

  private static DetrenderContract contract(IntFunction<Trend> trend) {
    return contract(new OddTrends("broken", trend));
  }

  @Test
  void anUnregisteredDetrenderFailsOnlyThat() {
    DetrenderContract sound = contract(scale -> MovingFilter.average(scale - 1, 0));
    assertThrows(AssertionError.class, sound::isRegistered);
    sound.isDeterministic();
    sound.agreesOnEveryBackend();
  }

  @Test
  void aDefaultOutOfRange() {
    Detrender broken =
        new Detrender() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public List<Parameter> parameters() {
            return List.of(Parameter.number("gain", 5, 0, 1, ""));
          }

          @Override
          public Trend trend(int scale, Arguments arguments) {
            return MovingFilter.average(scale - 1, 0);
          }
        };
    assertThrows(InvalidInputException.class, contract(broken)::declaresItsParameters);
  }

  @Test
  void stateThatOutlivesACall() {
    AtomicInteger calls = new AtomicInteger();
    assertThrows(
        AssertionError.class,
        contract(scale -> MovingFilter.average(scale, calls.incrementAndGet()))::isDeterministic);
  }

  @Test
  void aBufferSharedBetweenThreads() {
    double[] shared = new double[10_000];
    DetrenderContract contract =
        contract(
            scale ->
                PlainTrend.of(
                    scale,
                    profile -> {
                      System.arraycopy(profile, 0, shared, 0, profile.length);
                      LockSupport.parkNanos(200_000);
                      return IntStream.range(scale, profile.length)
                          .mapToDouble(t -> shared[t] - shared[t - scale])
                          .toArray();
                    }));
    contract.isDeterministic();
    assertThrows(AssertionError.class, contract::isThreadSafe);
  }

  @Test
  void aBufferSharedForAMomentOnly() {
    double[] shared = new double[100_000];
    DetrenderContract contract =
        contract(
            scale ->
                PlainTrend.perBox(
                    profile -> {
                      System.arraycopy(profile, 0, shared, 0, scale);
                      Arrays.setAll(profile, t -> shared[t] - shared[scale / 2]);
                      return profile;
                    }));
    assertThrows(AssertionError.class, contract::isThreadSafe);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e6})
  void anAnswerThatDependsOnTheUnit(double limit) {
    DetrenderContract contract =
        contract(
            scale ->
                PlainTrend.windowed(
                    scale,
                    z ->
                        IntStream.range(scale - 1, z.length)
                            .mapToDouble(t -> Math.min(limit, z[t] - z[t - scale + 1]))
                            .toArray()));
    contract.isDeterministic();
    assertThrows(AssertionError.class, contract::ignoresTheUnit);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 8})
  void aFailureAtALegalValue(int bad) {
    Detrender broken =
        new Detrender() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public List<Parameter> parameters() {
            return List.of(Parameter.integer("parts", 1, 0, 8, ""));
          }

          @Override
          public Trend trend(int scale, Arguments arguments) {
            return MovingFilter.average(
                scale - 1, Math.abs(1 / (arguments.integer("parts") - bad)));
          }
        };
    contract(broken).declaresItsParameters();
    assertTrue(
        assertThrows(AssertionError.class, contract(broken)::worksAtEveryLegalValue)
            .getMessage()
            .contains("parts=" + bad));
  }

  private static void assertSound(DetrenderContract contract) throws InterruptedException {
    contract.declaresItsParameters();
    contract.worksAtEveryLegalValue();
    contract.ignoresTheUnit();
    contract.isDeterministic();
    contract.isThreadSafe();
    contract.recoversKnownExponents();
    contract.agreesOnEveryBackend();
  }

  @Test
  void aWindowWiderThanItsScaleIsSound() throws InterruptedException {
    assertSound(contract(scale -> MovingFilter.average(3 * scale, 3 * scale)));
  }

  @Test
  void aTrendFittedBoxByBoxIsSound() throws InterruptedException {
    assertSound(
        contract(
            scale ->
                PlainTrend.perBox(
                    z -> {
                      double[] sorted = Arrays.stream(z).sorted().toArray();
                      return Arrays.stream(z)
                          .map(point -> point - (sorted[scale / 2] + sorted[(scale - 1) / 2]) / 2)
                          .toArray();
                    })));
  }

  @Test
  void aWindowThatIgnoresTheScale() {
    assertThrows(
        AssertionError.class,
        contract(scale -> MovingFilter.average(9, 0))::recoversKnownExponents);
  }

  @Test
  void aFalseClaimToBeWindowed() {
    DetrenderContract contract =
        contract(
            scale ->
                PlainTrend.windowed(
                    scale,
                    profile ->
                        Arrays.stream(profile, scale - 1, profile.length)
                            .map(z -> z - profile[0])
                            .toArray()));
    assertThrows(AssertionError.class, contract::agreesOnEveryBackend);
  }

  /** Returns the contract for a sound backend with one of the job's answers changed. */
  @SuppressWarnings("unchecked")
  private static BackendContract backendWith(String method, UnaryOperator<Object> change) {
    Backend broken =
        new Backend() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public Status status(Config config) {
            return new Status(true, "", List.of());
          }

          @Override
          public String run(Job<Stage> job) {
            return new SeriesOnly()
                .run(
                    (Job<Stage>)
                        Proxy.newProxyInstance(
                            Job.class.getClassLoader(),
                            new Class<?>[] {Job.class},
                            (proxy, called, args) ->
                                called.getName().equals(method)
                                    ? change.apply(called.invoke(job, args))
                                    : called.invoke(job, args)));
          }
        };
    return new BackendContract() {
      @Override
      protected Backend backend() {
        return broken;
      }
    };
  }

  @Test
  void aBackendInSinglePrecision() {
    BackendContract contract =
        backendWith(
            "series",
            all ->
                ((List<?>) all)
                    .stream()
                        .map(Series.class::cast)
                        .map(
                            series ->
                                new Series(
                                    Arrays.stream(series.values())
                                        .map(value -> (float) value)
                                        .toArray(),
                                    series.unit(),
                                    series.mean()))
                        .toList());
    contract.saysWhatRan();
    assertThrows(AssertionError.class, contract::equalsTheLiteralMethod);
  }

  @Test
  void aBackendThatIgnoresTheCrossForm() {
    assertThrows(
        AssertionError.class, backendWith("cross", cross -> Cross.ABS)::equalsTheLiteralMethod);
  }

  @Test
  void aBackendThatDropsAScale() {
    BackendContract contract = backendWith("stages", stages -> ((List<?>) stages).subList(0, 1));
    assertTrue(
        assertThrows(PluginException.class, contract::saysWhatRan)
            .getMessage()
            .contains("'broken'"));
  }
}
