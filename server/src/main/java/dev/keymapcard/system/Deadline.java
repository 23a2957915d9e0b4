package dev.keymapcard.system;

import java.math.BigDecimal;
import java.time.Duration;

/** A moment by which an exchange must be over. */
public final class Deadline {
  private final Duration allowed;
  private final long start = System.nanoTime();

  public Deadline(Duration allowed) {
    this.allowed = allowed;
  }

  public long remainingMillis() {
    return Math.max(0, allowed.toMillis() - (System.nanoTime() - start) / 1_000_000);
  }

  /** An interrupted thread has no time left either. */
  public boolean passed() {
    return remainingMillis() == 0 || Thread.currentThread().isInterrupted();
  }

  /** The time allowed, such as "2.5 s". */
  @Override
  public String toString() {
    return BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
