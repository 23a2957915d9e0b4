package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line and the server spare the same files. */
class CardFileTest extends WithServer {
  @BeforeEach
  void writeConfig() throws IOException {
    box.files(
        """
        #- keymaps.nix
        {
          keymaps = [ { key = "a"; action = builtins.readFile ./action.txt; options.desc = "Act"; } ];
          extraFiles."snippets.json".source = ./snippets.json;
          extraFiles."card.md".source = ./card.md;
        }
        #- action.txt
        b
        #- snippets.json
        {}
        #- .keymap-card.json
        { "card": { "template": "own.typ" } }
        #- own.typ
        #import "parts.typ": *
        #- parts.typ
        #let part = 1
        #- other/unread.nix
        { }
        #- other/init.lua
        return 1
        #- flake.lock
        {}
        #- card.md
        An old card.
        """);
    Files.createSymbolicLink(box.path("soft.txt"), Path.of("keymaps.nix"));
    Files.createSymbolicLink(box.path("soft-lua.txt"), Path.of("other/init.lua"));
    Files.createSymbolicLink(box.path("here"), Path.of("."));
    Files.createLink(box.path("hard.txt"), box.path("action.txt"));
    Files.createLink(box.path("hard-lua.txt"), box.path("other/init.lua"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keymaps.nix", "action.txt", "snippets.json", ".keymap-card.json", "own.typ", "parts.typ",
        "other/unread.nix", "other/init.lua", "flake.lock", "soft.txt", "soft-lua.txt", "hard.txt",
        "hard-lua.txt", "here/action.txt", "other/../action.txt"
      })
  void aFileOfTheConfigIsRefused(String file) {
    String before = box.read(file);
    box.run("render", "keymaps.nix", "-o", file).assertRefused(file);
    box.run("render", "keymaps.nix", "-o", file, "--watch").assertRefused(file);
    assertThatThrownBy(
            () ->
                editor.command(
                    "write", Map.of("source", "keymaps.nix", "file", file, "overwrite", true)))
        .hasMessageFindingMatch("its own source|is a config file");
    assertThat(box.read(file)).isEqualTo(before);
  }

  @Test
  void anOldCardIsReplacedUnlessTheEditorAsksToKeepIt() {
    assertThatThrownBy(
            () ->
                editor.command(
                    "write",
                    Map.of("source", "keymaps.nix", "file", "card.md", "overwrite", false)))
        .hasMessageEndingWith("card.md already exists");
    assertThat(box.read("card.md")).contains("An old card");
    editor.command("write", Map.of("source", "keymaps.nix", "file", "card.md"));
    assertThat(box.read("card.md")).contains("Act");
    box.write("card.md", "Old again.").run("render", "keymaps.nix", "-o", "card.md");
    assertThat(box.read("card.md")).contains("Act");
  }
}
