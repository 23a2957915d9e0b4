package dev.keymapcard.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Deadline;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for something that another process brings about. */
public final class Eventually {
  private Eventually() {}

  public static void holds(String what, BooleanSupplier condition) {
    Deadline deadline = new Deadline(Duration.ofSeconds(30));
    while (!condition.getAsBoolean()) {
      assertThat(deadline.passed()).as("gave up waiting until " + what).isFalse();
      LockSupport.parkNanos(10_000_000);
    }
  }
}
