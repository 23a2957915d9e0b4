package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import org.junit.jupiter.api.Test;

class NotesTest extends InSandbox {
  @Test
  void theNotesOfOneCodeShareALineUnlessAllAreAskedFor() {
    box.write(
        "keys.nix",
        """
        { keymaps = map (key: { mode = "v"; inherit key; action = "l"; }) [ "J" "K" "X" ]; }
        """);
    assertThat(box.run("lint").out().lines().filter(line -> line.startsWith("info[")))
        .singleElement()
        .asString()
        .contains("3 notes, such as keys.nix:1: J", "Mode \"x\"");
    assertThat(box.run("lint").out()).contains("--all-notes");
    assertThat(
            box.run("lint", "--all-notes").out().lines().filter(line -> line.startsWith("info[")))
        .hasSize(3);
    assertThat(box.run("lint", "--format", "json").findings()).hasSize(3);
  }
}
