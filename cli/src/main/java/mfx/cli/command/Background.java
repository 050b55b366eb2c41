package mfx.cli.command;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import mfx.api.Analysis;
import mfx.api.InvalidInputException;
import mfx.api.PluginException;

/** Work on a thread of its own, whose failure reaches the caller unchanged. */
final class Background<T> {
  private final FutureTask<T> task;

  Background(Callable<T> work) {
    task = new FutureTask<>(work);
    Thread thread = new Thread(task, "mfx-reader");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns the work's result. Until then it loads and compiles an analysis's code, on noise. */
  T rehearsing(Analysis analysis) {
    Analysis rehearsal =
        analysis.withThreads(1).withScreening(false).withCancellation(task::isDone);
    try {
      for (int length = 1 << 10; length <= 1 << 17 && !task.isDone(); length *= 3) {
        double[] noise = new double[length];
        for (int i = 0; i < length; i++) {
          noise[i] = i * i * 0x9E3779B9;
        }
        rehearsal.analyze(noise, noise);
      }
    } catch (InvalidInputException | PluginException | CancellationException e) {
      // The real run reports whatever is wrong with the real data.
    }
    return result();
  }

  private T result() {
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    }
  }
}
