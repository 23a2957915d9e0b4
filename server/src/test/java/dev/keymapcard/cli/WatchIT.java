package dev.keymapcard.cli;

import dev.keymapcard.system.Child;
import dev.keymapcard.testing.Eventually;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Tools;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class WatchIT extends InSandbox {
  private void declare(String desc) {
    box.files("{ keymaps = [ { key = \"a\"; action = \"b\"; options.desc = " + desc + "; } ]; }");
  }

  private void awaitCard(String text) {
    Eventually.holds(
        "the card has " + text,
        () -> Files.exists(box.path("card.md")) && box.read("card.md").contains(text));
  }

  @Test
  void rendersOnEachChangeAndKeepsTheCardThroughAnError() {
    declare("\"First\"");
    try (Child watcher =
        Child.start(
            List.of(
                Tools.ROOT.resolve("bin/keymap-card").toString(),
                "render",
                "--watch",
                "-o",
                "card.md"),
            box.environment(),
            "")) {
      awaitCard("First");
      declare("\"open");
      Eventually.holds("the error is said", () -> watcher.errors().contains("never closed"));
      awaitCard("First");
      declare("\"The second\"");
      awaitCard("The second");
    }
  }
}
