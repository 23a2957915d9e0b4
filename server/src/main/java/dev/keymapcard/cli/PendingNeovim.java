package dev.keymapcard.cli;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Neovim that is being started and read in the background. */
final class PendingNeovim implements AutoCloseable {
  private final FutureTask<Snapshot> reading;
  private final Thread thread;
  private volatile @Nullable Neovim neovim;

  PendingNeovim(Supplier<Neovim> source, Environment environment) {
    reading =
        new FutureTask<>(
            () -> {
              neovim = source.get();
              return neovim().snapshot(environment);
            });
    thread = Daemons.start("neovim", reading);
  }

  Snapshot snapshot() {
    return DeepStack.resultOf(reading);
  }

  /** The Neovim itself, once its snapshot has come. */
  Neovim neovim() {
    return requireNonNull(neovim);
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (neovim != null) {
      neovim().close();
    }
  }
}
