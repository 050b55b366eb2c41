package mfx.spi;

import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The caller's threads, cancellation and progress. mfx implements this interface. */
public interface Workers {
  /** {@return the most tasks that run at once} Results must not depend on it. */
  int threads();

  /**
   * Runs tasks in parallel, and waits for them. Calls may nest.
   *
   * @param count the number of tasks, which are numbered from 0
   * @param worker is asked once by each thread that takes part, so what it returns can own scratch
   *     memory
   * @throws CancellationException if the caller cancels
   */
  void forEach(int count, Supplier<IntConsumer> worker);

  /**
   * Reports progress.
   *
   * @param share the further share of the job that is done. The shares of a job sum to one.
   * @throws CancellationException if the caller has cancelled
   */
  void advance(double share);
}
