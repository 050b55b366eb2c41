package mfx.testkit.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mfx.api.Cross;
import mfx.api.MethodResult;
import mfx.api.Plugins;
import mfx.api.Result;
import mfx.spi.Arguments;
import mfx.spi.Detrender;
import mfx.spi.Trend;

/** Comparisons that the contracts share. */
public final class Checks {
  /** The accuracy that mfx promises for F. */
  public static final double TOLERANCE = 1e-8;

  private Checks() {}

  public static void assertClose(double expected, double actual, String what) {
    assertEquals(
        expected, actual, Double.isNaN(expected) ? 0 : TOLERANCE * Math.abs(expected), what);
  }

  /** Returns every F and ρ of a result. */
  public static double[] numbers(Result result) {
    return result.methods().stream()
        .flatMap(
            method ->
                Stream.of(
                    method.xx().fluctuations().values(),
                    method.xy().fluctuations().values(),
                    method.yy().fluctuations().values(),
                    method.rho()))
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public static void assertAgree(Result expected, Result actual) {
    double[] want = numbers(expected);
    double[] got = numbers(actual);
    assertEquals(want.length, got.length);
    for (int i = 0; i < want.length; i++) {
      assertClose(want[i], got[i], "number " + i);
    }
  }

  /** Returns a detrender's trend for a method written with all its arguments. */
  public static Trend trend(Plugins plugins, String method, int scale) {
    String[] words = method.split("[:,=]", -1);
    Map<String, String> given = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      given.put(words[i], words[i + 1]);
    }
    Detrender detrender =
        plugins.detrenders().stream()
            .filter(found -> found.name().equals(words[0]))
            .findFirst()
            .orElseThrow()
            .plugin();
    return detrender.trend(scale, Arguments.of(detrender.parameters(), given));
  }

  public static void assertLiteral(Result result, Plugins plugins, double[] x, double[] y) {
    double[] a = Literal.centred(x, result.mean());
    double[] b = Literal.centred(y, result.mean());
    for (MethodResult method : result.methods()) {
      for (int i = 0; i < method.scales().count(); i++) {
        int scale = method.scales().sides(i)[0];
        Trend trend = trend(plugins, method.method(), scale);
        assertBoxes(
            method,
            result.cross(),
            i,
            Literal.boxes(a, trend, scale),
            Literal.boxes(b, trend, scale));
      }
    }
  }

  /** Compares one scale of a result with what the residuals of its boxes give. */
  public static void assertBoxes(
      MethodResult method, Cross cross, int scale, List<double[]> x, List<double[]> y) {
    double[] q = method.q();
    double[][] values = {
      Literal.boxValues(x, x, Cross.ABS),
      Literal.boxValues(x, y, cross),
      Literal.boxValues(y, y, Cross.ABS)
    };
    double[] signed = Literal.boxValues(x, y, Cross.SIGNED);
    List<double[][]> tables =
        Stream.of(method.xx(), method.xy(), method.yy())
            .map(scaling -> scaling.fluctuations().values())
            .toList();
    for (int k = 0; k < q.length; k++) {
      String where =
          String.format(
              " of %s on %s, %s, at s = %s, q = %s",
              method.method(), method.backend(), cross, method.scales().values()[scale], q[k]);
      for (int pair = 0; pair < (method.isPair() ? 3 : 1); pair++) {
        double expected =
            pair == 1 && cross == Cross.SIGNED && q[k] == 0
                ? Double.NaN
                : Literal.fluctuation(values[pair], q[k]);
        assertClose(
            expected,
            tables.get(pair)[k][scale],
            "F_" + List.of("xx", "xy", "yy").get(pair) + where);
      }
      if (method.isPair() && q[k] > 0) {
        assertEquals(
            Literal.rho(values[0], signed, values[2], q[k]),
            method.rho()[k][scale],
            TOLERANCE,
            "rho" + where);
      }
    }
  }

  /** Checks that calls from several threads at once each give, to the bit, what they give alone. */
  public static void assertThreadSafe(IntFunction<Result> call) throws InterruptedException {
    int callers = 4;
    List<double[]> alone =
        IntStream.range(0, callers).mapToObj(i -> numbers(call.apply(i))).toList();
    ExecutorService threads = Executors.newFixedThreadPool(callers);
    try {
      List<Callable<double[]>> calls =
          IntStream.range(0, 6 * callers)
              .<Callable<double[]>>mapToObj(i -> () -> numbers(call.apply(i % callers)))
              .toList();
      List<Future<double[]>> together = threads.invokeAll(calls);
      for (int i = 0; i < together.size(); i++) {
        assertArrayEquals(
            alone.get(i % callers),
            together.get(i).get(),
            "a concurrent call differs from the same call alone");
      }
    } catch (ExecutionException e) {
      throw new AssertionError("a concurrent call failed", e);
    } finally {
      threads.shutdownNow();
    }
  }

  public static <T> void assertRegistered(
      List<Plugins.Installed<T>> installed, String name, T plugin, Class<T> service) {
    List<Class<?>> found =
        installed.stream()
            .filter(other -> other.name().equals(name))
            .<Class<?>>map(other -> other.plugin().getClass())
            .toList();
    assertEquals(
        List.of(plugin.getClass()),
        found,
        String.format(
            "ServiceLoader must find exactly this plugin under the name '%s': list it in"
                + " META-INF/services/%s. %s",
            name, service.getName(), Plugins.installed().problems()));
  }
}
