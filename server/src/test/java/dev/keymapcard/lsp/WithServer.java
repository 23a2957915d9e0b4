package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** The base of tests that talk to a server about a small config in the sections convention. */
abstract class WithServer extends InSandbox {
  /** The helpers' arguments are in an order of their own, so nothing can pass by knowing mkKm. */
  static final String CONFIG =
      """
      { lib, pkgs, ... }:
      let
        bind = desc: mode: key: action: { inherit mode key action desc; hidden = desc == ""; };
        bindLua = desc: mode: key: action: bind desc mode key action // { lua = true; };
        note = key: desc: mode: bind desc mode key "" // { docOnly = true; };
        sections = {
          "01-Files" = [
            (bind "Save" "n" "<Leader>w" "<Cmd>w<CR>")
            ENTRY
            (bind "Quit" "n" "<Leader>q" "<Cmd>q<CR>")
          ];
          "02-Folds" = [
            (bind "Toggle" "n" "<Leader>z" "za")
          ];
        };
      in
      {
        vim.keymapData = sections;
        vim.keymaps = lib.filter (km: !(km.docOnly or false)) (lib.flatten (lib.attrValues sections));
      }
      """;

  TestEditor editor;

  @BeforeEach
  void startServer() throws IOException {
    editor = TestEditor.inProcess(box, Map.of());
  }

  @AfterEach
  void stopServer() throws IOException {
    editor.close();
    assertThat(editor.messages).noneMatch(message -> message.contains("internal error"));
  }

  static String with(String entry) {
    return CONFIG.replace("ENTRY", entry);
  }

  TestEditor open(String entry) {
    return editor.open("keymaps.nix", with(entry));
  }
}
