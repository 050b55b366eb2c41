package mfx.testkit.support;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mfx.spi.BoxBasis;
import mfx.spi.MovingFilter;
import mfx.spi.PlainTrend;
import mfx.spi.Trend;

/**
 * Runs a detrender's own code on many threads at once, with nothing between the calls, so that a
 * shared buffer shows.
 */
public final class Races {
  private static final int THREADS = 8;
  private static final int ROUNDS = 400;

  private Races() {}

  /** Returns numbers that change if anything in a trend does. */
  private static double[] fingerprint(Trend trend, int scale, double[] profile) {
    if (trend instanceof PlainTrend plain) {
      return plain
          .apply(Arrays.copyOf(profile, plain.isPerBox() ? scale : plain.lostPoints() + 4 * scale))
          .clone();
    }
    return trend instanceof MovingFilter filter
        ? filter.weights().toArray()
        : Arrays.stream(((BoxBasis) trend).orthonormal()).flatMapToDouble(Arrays::stream).toArray();
  }

  public static void assertNone(IntFunction<Trend> trends, int scale) throws InterruptedException {
    Trend shared = trends.apply(scale);
    List<Callable<Boolean>> callers = new ArrayList<>();
    CyclicBarrier start = new CyclicBarrier(THREADS);
    for (int thread = 0; thread < THREADS; thread++) {
      int own = scale + thread;
      double[] profile = Signals.noise(2 * (shared.lostPoints() + 4 * own), thread);
      Supplier<double[][]> call =
          () ->
              new double[][] {
                fingerprint(shared, scale, profile), fingerprint(trends.apply(own), own, profile)
              };
      double[][] alone = call.get();
      callers.add(
          () -> {
            start.await();
            // Threads on few cores overlap only if they outlast the scheduler's turns.
            long end = System.nanoTime() + 300_000_000;
            boolean same = true;
            for (int round = 0; same && (round < ROUNDS || System.nanoTime() < end); round++) {
              same = Arrays.deepEquals(alone, call.get());
            }
            return same;
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      for (Future<Boolean> same : threads.invokeAll(callers)) {
        assertTrue(
            same.get(),
            "a concurrent call differs from the same call alone: keep no buffer between calls");
      }
    } catch (ExecutionException e) {
      throw new AssertionError("a concurrent call failed: keep no buffer between calls", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
