package dev.keymapcard.system;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Something that must be removed again, even when Ctrl-C ends the process first. */
final class Cleanup<T> implements AutoCloseable {
  /** Brings the thing into being. */
  interface Maker<T> {
    T make() throws IOException;
  }

  private final Consumer<T> removal;
  private final Thread hook = new Thread(this::remove, "cleanup");
  private @Nullable T thing;
  private boolean removed;

  private Cleanup(Consumer<T> removal) {
    this.removal = removal;
  }

  /** The hook comes first, so that there is no moment at which Ctrl-C would miss the thing. */
  static <T> Cleanup<T> of(Maker<T> maker, Consumer<T> removal) throws IOException {
    Cleanup<T> cleanup = new Cleanup<>(removal);
    try {
      Runtime.getRuntime().addShutdownHook(cleanup.hook);
    } catch (IllegalStateException alreadyExiting) {
      awaitExit();
    }
    try {
      if (!cleanup.make(maker)) {
        awaitExit();
      }
      return cleanup;
    } catch (IOException e) {
      cleanup.close();
      throw e;
    }
  }

  /** False if the hook has already run. */
  private synchronized boolean make(Maker<T> maker) throws IOException {
    thing = removed ? null : maker.make();
    return !removed;
  }

  T get() {
    return requireNonNull(thing);
  }

  private synchronized void remove() {
    if (thing != null && !removed) {
      removal.accept(thing);
    }
    removed = true;
  }

  @Override
  public void close() {
    remove();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      awaitExit();
    }
  }

  /** Going on would only report, as failures, what the hooks have removed. */
  private static void awaitExit() {
    while (true) {
      LockSupport.park();
    }
  }
}
