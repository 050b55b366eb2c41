package mfx.dispatch;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import mfx.api.Warning;
import mfx.spi.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Shares tasks between the calling thread and an executor. The caller works too, so a busy executor
 * cannot deadlock it.
 */
public final class Pool implements Workers {
  private static final int MAX_THREADS = 4096;

  private static final class Shared {
    static final Executor THREADS =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "mfx-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  private final Context context;
  private final int threads;
  private final Thread caller = Thread.currentThread();

  /** Helpers that may still start, so that nested calls stay within the thread count. */
  private final AtomicInteger idle;

  private double jobShare = 1;
  private double done;

  public Pool(Context context) {
    this.context = context;
    threads = context.settings().threads();
    idle = new AtomicInteger(Math.min(threads, MAX_THREADS) - 1);
  }

  @Override
  public int threads() {
    return threads;
  }

  /** The backends that have failed in this call, each with what a result should say of it. */
  final Map<String, Warning> failures = new ConcurrentHashMap<>();

  synchronized double jobShare() {
    return jobShare;
  }

  /** Says how much of the whole call the next job is. */
  public synchronized void startJob(double share) {
    jobShare = share;
  }

  @Override
  public synchronized void advance(double share) {
    checkCancelled();
    done += share * jobShare;
    context.progress().accept(Math.min(done, Math.nextDown(1.0)));
  }

  public synchronized void finish() {
    context.progress().accept(1);
  }

  private void checkCancelled() {
    if (context.cancelled().getAsBoolean() || caller.isInterrupted()) {
      throw new CancellationException("The analysis was cancelled.");
    }
  }

  @Override
  public void forEach(int count, Supplier<IntConsumer> worker) {
    Round round = new Round(count, worker);
    int helpers = 0;
    while (helpers < count - 1 && idle.getAndUpdate(free -> Math.max(0, free - 1)) > 0) {
      helpers++;
      try {
        Objects.requireNonNullElse(context.executor(), Shared.THREADS).execute(round);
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
