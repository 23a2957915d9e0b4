package dev.keymapcard.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Environment;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The real programs that the tests run. One that cannot be had fails the test. */
public final class Tools {
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();
  private static final Map<String, String> FOUND = new ConcurrentHashMap<>();

  private Tools() {}

  public static String path(String name) {
    return FOUND.computeIfAbsent(
        name,
        unused -> {
          Outcome found =
              Outcome.of(Environment.current(), ROOT.resolve("scripts/tool").toString(), name);
          assertThat(found.status()).as(found.err()).isZero();
          return found.out().strip();
        });
  }
}
