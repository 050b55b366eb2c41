package mfx.spi;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The caller's threads, cancellation and progress. mfx implements this interface. */
public interface Workers {
  /** Returns the most tasks that run at once. Results must not depend on it. */
  int threads();

  /**
   * Runs the tasks 0 … count - 1 and waits for them. Each thread that takes part asks the supplier
   * once for its worker, which can therefore own scratch memory. Calls may nest.
   *
   * @throws CancellationException if the caller cancels
   */
  void forEach(int count, Supplier<IntConsumer> worker);

  /**
   * Reports that a further share of the job is done. The shares of a job sum to one.
   *
   * @throws CancellationException if the caller has cancelled
   */
  void advance(double share);
}
