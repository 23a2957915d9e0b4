package dev.keymapcard.nix.eval;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is computed when first needed, and then forgets how. */
public abstract class Thunk implements Value {
  private @Nullable Value result;
  private boolean running;

  protected abstract Value compute();

  public static Thunk of(Supplier<Value> computation) {
    return new Thunk() {
      private @Nullable Supplier<Value> pending = computation;

      @Override
      protected Value compute() {
        Supplier<Value> once = requireNonNull(pending);
        pending = null;
        return once.get();
      }
    };
  }

  @Override
  public final Value force() {
    if (result == null) {
      if (running) {
        return Unknown.error("infinite recursion: a value depends on itself");
      }
      running = true;
      try {
        result = compute().force();
      } catch (Stuck stuck) {
        result = stuck.cause();
      }
    }
    return result;
  }
}
