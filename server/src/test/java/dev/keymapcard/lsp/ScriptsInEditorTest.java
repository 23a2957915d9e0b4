package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.lsp4j.CodeAction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ScriptsInEditorTest extends WithServer {
  private static final String SAVE =
      "vim.keymap.set('n', '<Leader>w', '<Cmd>w<CR>', { desc = 'Save' })\n";
  private static final String AT_SAVE = SAVE.replace("<Leader>", "‸<Leader>");

  @BeforeEach
  void wrapLua() {
    box.files(
        """
        #- flake.nix
        { outputs = { nixCats, ... }: { packages = nixCats.utils.baseBuilder ./. { }; }; }
        #- init.lua
        require('keys')
        #- lua/keys.lua
        """);
  }

  @Test
  void hoversFollowTheUnsavedBuffer() {
    assertThat(editor.open("lua/keys.lua", AT_SAVE).hover()).contains("▶ Leader w  Save");
    assertThat(editor.type(AT_SAVE.replace("Save", "Write")).hover()).contains("▶ Leader w  Write");
    assertThat(editor.type(SAVE.replace("'<Cmd>w<CR>'", "function() pri‸nt(1) end")).hover())
        .isEmpty();
  }

  @Test
  void aFileThatNoConfigLoadsGetsNothing() {
    assertThat(editor.open("tools/keys.lua", AT_SAVE + SAVE).hover()).isEmpty();
  }

  @Test
  void aFindingCanBeMendedOrAccepted() {
    String broken = AT_SAVE.replace("w<CR>", "‸w").replaceFirst("‸", "");
    editor.open("lua/keys.lua", broken);
    assertThat(editor.diagnostics())
        .extracting(found -> found.getCode().getLeft())
        .containsExactly("unterminated-command");
    assertThat(editor.actions())
        .extracting(CodeAction::getTitle)
        .containsExactly(
            "End the command with <CR>",
            "Accept unterminated-command with a comment",
            "Preview it on the card");
    assertThat(editor.afterAction("Accept unterminated-command with a comment"))
        .isEqualTo("-- keymap-card: ignore unterminated-command\n" + broken.replace("‸", ""));
  }

  @Test
  void aFileThatNixReadsHasHovers() {
    box.write(
        "hm/home.nix", "{ programs.neovim.initLua = \"do ${builtins.readFile ./keys.lua} end\"; }");
    box.write("hm/keys.lua", "");
    assertThat(editor.open("hm/keys.lua", AT_SAVE).hover()).contains("▶ Leader w  Save");
  }

  @Test
  void luaInANixStringHasHoversAndNoNixEdits() {
    editor.open(
        "hm/home.nix", "{ programs.neovim.initLua = ''\n" + AT_SAVE.replace("<CR>", "") + "''; }");
    assertThat(editor.hover()).contains("▶ Leader w  Save");
    assertThat(editor.actions())
        .extracting(CodeAction::getTitle)
        .containsExactly("End the command with <CR>", "Preview it on the card");
  }
}
