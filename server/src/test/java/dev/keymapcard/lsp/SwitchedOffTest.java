package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchedOffTest extends WithServer {
  private static final String ENTRY = "{ mode = \"n\"; key = \"<leader>x\"; ac‸tion = \"za\"; }";

  private String hover(String body) {
    String head = "{ lib, config, ... }: let on = true; off = false; in\n";
    return editor.open("keymaps.nix", head + body.replace("ENTRY", ENTRY)).hover();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      { vim.keymaps = lib.mkIf off [ ENTRY ]; }                       | the condition `off` does not hold (line 2)
      { vim.keymaps = lib.optionals (!on) [ ENTRY ]; }                | the condition `!on` does not hold (line 2)
      lib.mkIf on { vim.keymaps = lib.optional off ENTRY; }           | the condition `off` does not hold (line 2)
      let k = [ ENTRY ]; in { vim.keymaps = lib.optionals off k; }    | the condition `off` does not hold (line 2)
      { plugins.oil = { enable = off; lazyLoad.settings.keys = [ { __unkeyed-1 = "‸-"; } ]; }; } \
        | `plugins.oil.enable` is false (line 2)
      { plugins.lsp.keymaps.lspBuf.g‸d = "definition"; }              | `plugins.lsp.enable` is not set to true
      { vim.lazy.plugins.a = { enabled = false; keys = [ ENTRY ]; }; } | `vim.lazy.plugins.a.enabled` is false (line 2)
      { vim.lazy.plugins.a.keys = [ { key = nu‸ll; mode = "n"; action = "x"; } ]; } | its key is `null` (line 2)
      { vim.telescope = { enable = true; mappings.live‸Grep = null; }; } | its key is `null` (line 2)
      """)
  void namesTheCauseAndNothingElse(String body, String cause) {
    assertThat(hover(body))
        .isEqualTo("**Switched off**: " + cause + ". It is neither mapped nor on the card.");
  }

  @Test
  void namesEveryCause() {
    assertThat(hover("lib.mkIf off { vim.keymaps = if on then [ ] else [ ENTRY ]; }"))
        .contains("`off` does not hold", "`on` holds, and this is its `else`");
  }

  @Test
  void whatWouldBeNoKeymapAnywayGetsNothing() {
    assertThat(hover("{ vim.keymaps = [ ]; services.x.keys = lib.mkIf off [ ENTRY ]; }")).isEmpty();
  }

  @Test
  void findsASwitchInAnotherFile() {
    box.write("default.nix", "{ imports = [ ./keymaps.nix ]; plugins.lsp.enable = false; }")
        .write("keymaps.nix", "{ }");
    assertThat(hover("{ plugins.lsp.keymaps = { lspBuf.g‸d = \"definition\"; }; }"))
        .contains("`plugins.lsp.enable` is not set to true");
  }

  @Test
  void saysThatAFileIsNotImported() throws IOException {
    box.write(
            "default.nix", "{ vim.keymaps = [ { mode = \"n\"; key = \"a\"; action = \"b\"; } ]; }")
        .write("keymaps.nix", "{ }");
    editor.close();
    editor = TestEditor.inProcess(box, Map.of("source", "default.nix"));
    assertThat(hover("{ vim.keymaps = [ ENTRY ]; }")).contains("nothing imports this file");
    assertThat(hover("{ vim.keymaps = lib.mkIf off [ ENTRY ]; }"))
        .contains("`off`", "nothing imports this file");
  }

  @Test
  void explainsADisabledSpecInLua() throws IOException {
    String script =
        """
        require("lazy").setup({
          { "a/b", enabled = false, keys = { { "<lea‸der>b", "<Cmd>B<CR>" } } },
          { "a/c", enabled = false },
        })
        """;
    box.write("init.lua", "");
    editor.close();
    editor = TestEditor.inProcess(box, Map.of("source", "init.lua"));
    assertThat(editor.open("init.lua", script).hover()).contains("`enabled = false` (line 2).");
  }
}
