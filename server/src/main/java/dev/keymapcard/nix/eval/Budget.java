package dev.keymapcard.nix.eval;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The limits on one evaluation. They lie far above real configs, and below what a small heap holds.
 */
public final class Budget {
  public static final int MAX_STEPS = 5_000_000;
  public static final int MAX_DEPTH = 40_000;
  public static final int MAX_LIST = 500_000;
  public static final int MAX_STRING = 16 * 1024 * 1024;

  private final BooleanSupplier cancelled;
  private long steps;
  private long nextCheck;
  private int depth;
  private @Nullable Unknown exhausted;

  /** Evaluation ends with a CancellationException soon after {@code cancelled} turns true. */
  public Budget(BooleanSupplier cancelled) {
    this.cancelled = cancelled;
  }

  /** The error that all evaluation has given since the steps ran out. */
  public @Nullable Unknown exhausted() {
    return exhausted;
  }

  /** A step is one expression, or a few words of memory. */
  public void spend(long count) {
    steps += count;
    if (steps > nextCheck) {
      check();
    }
  }

  private void check() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
    if (steps > MAX_STEPS) {
      exhausted =
          exhausted != null
              ? exhausted
              : Unknown.error("evaluation takes more than the limit of " + MAX_STEPS + " steps");
      throw new Stuck(exhausted);
    }
    nextCheck = Math.min(MAX_STEPS, steps + 10_000);
  }

  /** Goes one level deeper; if it returns, {@link #ascend} must follow. */
  public void descend() {
    spend(1);
    if (depth >= MAX_DEPTH) {
      throw Stuck.error(
          "endless recursion: evaluation is nested deeper than the limit of " + MAX_DEPTH);
    }
    depth++;
  }

  public void ascend() {
    depth--;
  }

  public void allowList(long length, int stepsPerItem) {
    if (length > MAX_LIST) {
      throw Stuck.error("a list is longer than the limit of " + MAX_LIST + " items");
    }
    spend(stepsPerItem == 0 ? length / 16 : length * stepsPerItem);
  }

  public void allowString(long length) {
    if (length > MAX_STRING) {
      throw Stuck.error("a string is longer than the limit of " + (MAX_STRING >> 20) + " MiB");
    }
    spend(length / 24);
  }
}
