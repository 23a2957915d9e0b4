package dev.keymapcard.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Environment;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Assumptions;

/**
 * The real programs that the tests run. One that cannot be had fails the test, unless scripts/test
 * has told the user that it leaves that version out.
 */
public final class Tools {
  public static final Path ROOT = Path.of("").toAbsolutePath().getParent();
  private static final Map<String, String> FOUND = new ConcurrentHashMap<>();

  private Tools() {}

  public static boolean isLeftOut(String name) {
    return List.of(System.getenv().getOrDefault("KEYMAP_CARD_LEFT_OUT", "").split(" ", -1))
        .contains(name);
  }

  public static String path(String name) {
    Assumptions.assumeFalse(isLeftOut(name), name + " is left out");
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
