package dev.keymapcard.system;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Threads with room for the evaluator's recursion. The memory is only used when it is reached. */
public final class DeepStack {
  private static final long BYTES = 256L * 1024 * 1024;

  private DeepStack() {}

  public static Thread thread(String name, Runnable work) {
    Thread thread = new Thread(null, work, name, BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Runs work on such a thread, and waits for it. */
  public static <T> T call(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    thread("work", task).start();
    return resultOf(task);
  }

  /** Waits for a task, and throws what it threw. */
  public static <T> T resultOf(Future<T> task) {
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure("interrupted");
    }
  }
}
