package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keymaps that are written in Lua, against the Neovim that runs that very Lua. */
class ScriptDriftTest extends InSandbox {
  private static final String LUA =
      """
      vim.g.mapleader = ' '
      local function map(key, action) vim.keymap.set('n', '<leader>' .. key, action, { desc = 'Do ' .. key }) end
      map('a', '<cmd>echo 1<cr>')
      map('b', function() print('b') end)
      if vim.env.NEVER_SET then map('c', 'zz') end
      vim.api.nvim_create_autocmd('FileType', { pattern = 'python', callback = function()
        vim.keymap.set('n', 'gA', 'zt', { buffer = true })
      end })
      """;

  private List<String> drift(Nvim nvim, String live) {
    return box.files("{ extraConfigLua = ''\n" + LUA + "''; }")
        .drift("keymaps.nix", nvim, live)
        .findings();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void theSameLuaIsCleanAndAChangeIsFound(Nvim nvim) {
    assertThat(drift(nvim, LUA)).allMatch(finding -> finding.startsWith("unchecked <leader>c"));
    assertThat(drift(nvim, LUA.replace("print('b')", "print('B')").replace("'gA'", "'gy'")))
        .contains("changed-action <leader>b n", "missing gA n");
  }

  @Test
  void aKeyThatIsAsDeclaredButNeedsRemapIsNoCleanResult() {
    String lua = "vim.keymap.set('n', 'Q', 'gcc')";
    box.files("{ extraConfigLua = \"" + lua + "\"; }");
    assertThat(box.drift("keymaps.nix", Nvim.NEWEST, lua).findings())
        .containsExactly("needs-remap Q n");
  }

  @Test
  void aLeaderThatIsNotKnownIsNotTakenForTheDefault() {
    String lua = LUA.replace("= ' '", "= vim.env.LEADER or ','");
    box.files("{ extraConfigLua = ''\n" + lua + "''; }");
    assertThat(box.drift("keymaps.nix", Nvim.MIDDLE, lua).status()).isZero();
  }
}
