package dev.keymapcard.lsp.workspace;

import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.Look;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** The connection back to the editor. What it last read stays in use while the editor is busy. */
public final class LiveLink {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /** How long an analysis waits to hear about a function that has just been written. */
  private static final Duration BRIEFLY = Duration.ofSeconds(1);

  /** What the editor had at the last refresh that worked. */
  public record State(Snapshot snapshot, BuiltIns builtIns, Definitions definitions) {}

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> DeepStack.thread("live link", work));
  private final Environment environment;
  private final @Nullable String address;
  private volatile @Nullable State state;
  private volatile String trouble;
  private volatile int lastBuffer;

  /** An unchanged editor keeps its state, and with it all that was worked out from that. */
  private @Nullable Look lastLook;

  LiveLink(Environment environment, @Nullable String address) {
    this.environment = environment;
    this.address = address;
    this.trouble = address == null ? "the server was given no address of a Neovim" : "";
  }

  public Optional<State> state() {
    return Optional.ofNullable(state);
  }

  /** Why the last refresh did not work; empty if it did. */
  public String trouble() {
    return trouble;
  }

  public CompletableFuture<Void> refresh(int buffer) {
    return CompletableFuture.runAsync(
        () -> {
          if (address != null) {
            read(address, buffer);
          }
        },
        thread);
  }

  /** Reads the editor again and waits for it, unless the last reading was for this buffer. */
  public void turnTo(int buffer) {
    if (buffer != lastBuffer) {
      refresh(buffer).join();
    }
  }

  private void read(String at, int buffer) {
    lastBuffer = buffer;
    try (Neovim neovim = Neovim.attach(at, environment, new Deadline(TIMEOUT))) {
      Look look = neovim.look(buffer);
      State earlier = state;
      if (earlier != null && look.equals(lastLook) && !earlier.definitions().wentWithout()) {
        trouble = "";
        return;
      }
      Definitions definitions =
          new Definitions(() -> Neovim.attach(at, environment, new Deadline(BRIEFLY)));
      if (earlier != null) {
        definitions.inherit(earlier.definitions(), neovim);
      }
      state =
          new State(
              look.snapshot(environment),
              earlier == null ? neovim.builtIns() : earlier.builtIns(),
              definitions);
      lastLook = look;
      trouble = "";
    } catch (RuntimeException fault) {
      trouble =
          fault instanceof Failure failure ? failure.getMessage() : Failure.describeBug(fault);
    }
  }
}
