package dev.keymapcard.cli;

import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.DeepStack;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Neovim that is being started in the background. */
final class PendingNeovim implements AutoCloseable {
  private final FutureTask<Neovim> starting;
  private final Thread thread;
  private volatile @Nullable Neovim neovim;

  PendingNeovim(Supplier<Neovim> source) {
    starting =
        new FutureTask<>(
            () -> {
              Neovim started = source.get();
              neovim = started;
              return started;
            });
    thread = Daemons.start("neovim", starting);
  }

  Neovim neovim() {
    return DeepStack.resultOf(starting);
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
      neovim.close();
    }
  }
}
