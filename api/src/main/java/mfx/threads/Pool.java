package mfx.threads;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares tasks between the calling thread and an executor. The caller works too, so a busy executor
 * cannot deadlock it. All of mfx's parallel work goes through this class.
 */
public final class Pool {
  private static final int MAX_THREADS = 4096;

  /** The fewest points for whose pass another thread is worth waking. */
  private static final int LONG_TASK = 1 << 13;

  private static final class Shared {
    static final Executor THREADS =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "mfx-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  public final int threads;
  private final @Nullable Executor executor;
  private final BooleanSupplier cancelled;
  private final Thread caller = Thread.currentThread();

  /** Helpers that may still start, so that nested calls stay within the thread count. */
  private final AtomicInteger idle;

  /**
   * Creates a pool of so many threads, the calling one included. Without an executor, helpers are
   * daemon threads.
   */
  public Pool(int threads, @Nullable Executor executor, BooleanSupplier cancelled) {
    this.threads = threads;
    this.executor = executor;
    this.cancelled = cancelled;
    idle = new AtomicInteger(Math.min(threads, MAX_THREADS) - 1);
  }

  /** Throws if the work was cancelled, or the thread that made this pool was interrupted. */
  public void checkCancelled() {
    if (cancelled.getAsBoolean() || caller.isInterrupted()) {
      throw new CancellationException("The analysis was cancelled.");
    }
  }

  /** Returns what a function gives for 0 … count - 1, in that order. */
  public <T extends @Nullable Object> List<T> map(int count, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    forEach(count, () -> i -> results.set(i, task.apply(i)));
    return results;
  }

  /**
   * Does the same for tasks that each take a pass over so many points. Short ones stay on the
   * calling thread, since waking another takes longer.
   */
  public <T> List<T> mapIfLong(int count, int points, IntFunction<T> task) {
    if (points >= LONG_TASK) {
      return map(count, task);
    }
    List<T> results = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      results.add(task.apply(i));
    }
    return results;
  }

  /** Runs the tasks 0 … count - 1. Each thread that takes part asks once for its worker. */
  public void forEach(int count, Supplier<IntConsumer> worker) {
    if (count == 1) {
      checkCancelled();
      worker.get().accept(0);
      return;
    }
    Round round = new Round(count, worker);
    int helpers = 0;
    while (helpers < count - 1 && idle.getAndUpdate(free -> Math.max(0, free - 1)) > 0) {
      helpers++;
      try {
        Objects.requireNonNullElse(executor, Shared.THREADS).execute(round);
      } catch (RejectedExecutionException e) {
        break;
      }
    }
    round.run();
    try {
      round.await();
    } finally {
      idle.addAndGet(helpers);
    }
  }

  private final class Round implements Runnable {
    private final int count;
    private final Supplier<IntConsumer> supplier;
    private final AtomicInteger next = new AtomicInteger();
    private int running;
    private @Nullable Throwable failure;
    private int failedTask = Integer.MAX_VALUE;

    Round(int count, Supplier<IntConsumer> supplier) {
      this.count = count;
      this.supplier = supplier;
    }

    @Override
    public void run() {
      synchronized (this) {
        running++;
      }
      int task = 0;
      try {
        IntConsumer worker = null;
        while ((task = next.getAndIncrement()) < count) {
          checkCancelled();
          worker = worker == null ? supplier.get() : worker;
          worker.accept(task);
        }
      } catch (RuntimeException | Error e) {
        fail(task, e);
      } finally {
        synchronized (this) {
          running--;
          notifyAll();
        }
      }
    }

    /**
     * Keeps the earliest task's failure, so that the message does not depend on the thread count.
     */
    private synchronized void fail(int task, Throwable thrown) {
      next.set(count);
      if (task < failedTask) {
        failedTask = task;
        failure = thrown;
      }
    }

    synchronized void await() {
      boolean interrupted = false;
      while (running > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          interrupted = true;
          fail(count, new CancellationException("The analysis was cancelled."));
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
