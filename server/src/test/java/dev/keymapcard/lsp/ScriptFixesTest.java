package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Presser;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A key in Lua or Vimscript fails in Neovim, and works once its quick fix has been applied. */
class ScriptFixesTest extends WithServer {
  private static final String PRELUDE =
      """
      local set, api, shared = vim.keymap.set, vim.api.nvim_set_keymap, { silent = true }
      local function onC(callback) vim.api.nvim_create_autocmd('FileType', { pattern = 'c', callback = callback }) end
      set('n', '<F5>', 'dd', shared)
      """;

  /** The fix, the keys to press, the buffer when the key works, and the Lua. */
  private static final String CASES =
"""
Run the command  ¦ iQ          ¦ a|b|c ¦ set('i', 'Q', ':sort<CR>')
Go to Normal     ¦ iQ          ¦ b|c   ¦ set('i', 'Q', ':sort<CR>dd')
Set expr = true  ¦ Q           ¦ b|a   ¦ set('n', 'Q', "v:count ? 'x' : 'dd'")
Set expr = true  ¦ Q           ¦ b|a   ¦ set('n', 'Q', "v:count ? 'x' : 'dd'", shared)
Set expr = true  ¦ Q           ¦ b|a   ¦ vim.cmd [[nnoremap Q v:count ? 'x' : 'dd']]
Set expr = false ¦ Q           ¦ a|b|c ¦ set('n', 'Q', '<Cmd>sort<CR>', { expr = true })
Set expr = false ¦ Q           ¦ a|b|c ¦ vim.cmd [[nnoremap <expr> Q :sort<CR>]]
End the command  ¦ Q           ¦ a|b|c ¦ set('n', 'Q', '<Cmd>sort')
End the command  ¦ Q           ¦ a|b|c ¦ vim.cmd [[nnoremap Q <Cmd>sort]]
Switch remap on  ¦ Q           ¦ b|a   ¦ set('n', 'Q', '<F5>', { desc = 'Cut', })
Switch remap on  ¦ Q           ¦ b|a   ¦ set('n', 'Q', '<F5>', {})
Switch remap on  ¦ Q           ¦ b|a   ¦ api('n', 'Q', '<F5>', { noremap = true })
Switch remap on  ¦ Q           ¦ b|a   ¦ vim.cmd [[nnoremap Q <F5>]]
Switch remap off ¦ Q           ¦ |b|a  ¦ set('n', 'Q', 'x', { remap = true }) set('n', 'x', 'Q', { remap = true })
Put the call     ¦ jQ          ¦ c|a   ¦ set('n', 'Q', vim.cmd('normal! dd'))
Map it in every  ¦ :new<CR>Q   ¦ x     ¦ set('n', 'Q', 'ix<Esc>', { buffer = true })
Map it in every  ¦ :new<CR>Q   ¦ x     ¦ vim.cmd [[nnoremap <buffer> Q ix<Esc>]]
Map it in its    ¦ :setf c<CR>:new<CR>iQ ¦ Q ¦ onC(function() set('i', 'Q', 'x') end)
""";

  @Test
  void aKeyFailsUntilItIsFixed() {
    List<String[]> rows = CASES.lines().map(line -> line.split(" *¦ *", -1)).toList();
    for (String[] row : rows) {
      String written = PRELUDE + row[3] + "\n";
      assertThat(lintStatus(written)).as(row[3]).isEqualTo(1);
      String fixed = fix(written, row[0]);
      assertThat(lintStatus(fixed)).as(fixed).isZero();
      assertThat(Presser.press(box, written, row[1]).text()).as(row[3]).isNotEqualTo(row[2]);
      assertThat(Presser.press(box, fixed, row[1]))
          .as(fixed)
          .isEqualTo(new Presser.Result(row[2], "", ""));
    }
  }

  @Test
  void aRowOfASpecGetsTheOption() {
    String spec = "require('which-key').add({ { 'Q', 'gcc', mode = '' } })";
    String moded = fix(spec, "Write the modes");
    assertThat(moded).isEqualTo(spec.replace("''", "{ 'n', 'v', 'o' }"));
    assertThat(fix(moded, "Switch remap on"))
        .isEqualTo(moded.replace("'o' }", "'o' }, remap = true"));
  }

  @Test
  void luaInsideNixIsMended() {
    String nix = "{ extraConfigLua = ''vim.keymap.set('n', 'Q', 'gcc')''; keymaps = []; }";
    box.write("keymaps.nix", nix);
    assertThat(
            editor
                .open("keymaps.nix", nix.replace("Q", TestEditor.CURSOR + "Q"))
                .afterAction("Switch remap"))
        .isEqualTo(nix.replace("'gcc'", "'gcc', { remap = true }"));
  }

  @Test
  void fixWritesOnlyTheSafeOnesIntoALuaFile() {
    String lua =
        """
        vim.keymap.set('n', 'j', "v:count ? 'j' : 'gj'")
        vim.keymap.set('n', 'Q', 'gcc')
        """;
    box.write("init.lua", lua).run("lint", "init.lua", "--fix");
    assertThat(box.read("init.lua")).isEqualTo(lua.replace("'gj'\"", "'gj'\", { expr = true }"));
  }

  private int lintStatus(String lua) {
    return box.write("keys.lua", lua)
        .write("default.nix", "{ keymaps = [ ]; extraConfigLua = builtins.readFile ./keys.lua; }")
        .run("lint", "default.nix")
        .status();
  }

  private String fix(String lua, String title) {
    lintStatus(lua);
    return editor
        .open("keys.lua", lua.replaceFirst("Q", TestEditor.CURSOR + "Q"))
        .afterAction(title);
  }
}
