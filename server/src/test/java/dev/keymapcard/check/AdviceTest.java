package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import org.junit.jupiter.api.Test;

/** A drift finding names its real cause. */
class AdviceTest extends InSandbox {
  private static final String ZEN =
      """
      { keymaps = [ { mode = "n"; key = "Za"; action = "za"; } ]; }""";

  private String message(String nix, String lua) {
    return box.files(nix).drift("keymaps.nix", Nvim.NEWEST, lua).finding(0).get("message").asText();
  }

  @Test
  void aBuildOlderThanTheSource() {
    assertThat(message(ZEN, "vim.keymap.set('n', 'Za', 'zab')"))
        .contains("built before", "rebuild");
    assertThat(message(ZEN, "vim.keymap.set('n', 'Za', 'za') vim.keymap.set('n', 'Za', 'zb')"))
        .contains("overrides")
        .doesNotContain("rebuild");
  }

  @Test
  void aBundledPlugin() {
    assertThat(message(ZEN.replace("Za", "%"), "vim.keymap.set('n', '%', 'za')"))
        .contains("bundled plugin matchit", "globals.loaded_matchit = 1")
        .doesNotContain("rebuild");
  }

  @Test
  void aPluginThatLoadsLater() {
    box.write("site/pack/all/start/zen.vim/plugin/keys.vim", "nnoremap Za <Cmd>Zen<CR>");
    assertThat(message(ZEN, "vim.opt.packpath:append('site') vim.keymap.set('n', 'Za', 'za')"))
        .contains("set by: zen.vim (", "keys.vim:1", "plugin zen.vim maps it later");
  }

  @Test
  void aRivalEntryWithAnotherDescription() {
    assertThat(
            message(
                """
                { keymaps = [
                  { mode = "n"; key = "Za"; action.__raw = "f"; options.desc = "First"; }
                  { mode = "n"; key = "Za"; action.__raw = "g"; options.desc = "Second"; }
                ]; }""",
                "vim.keymap.set('n', 'Za', function() end, { desc = 'Second' })"))
        .contains("set by: keymaps.nix:3", "entry at keymaps.nix:3 takes the same key");
  }

  @Test
  void aMapMadeBeforeTheLeaderWasSet() {
    assertThat(
            message(
                "{ globals.mapleader = \" \"; }",
                "vim.cmd('nmap <leader>p :Picker<CR>') vim.g.mapleader = ' '"))
        .startsWith("\\p runs")
        .contains("before the leader was set");
  }

  @Test
  void generatedLuaLeadsBackToItsNixLineOrNamesItsPlugin() {
    String nix =
        """
        { keymaps = [ { mode = "n"; key = "Za"; action = "za"; } ];
          extraConfigLuaPost = ''
            vim.cmd('nnoremap Za <Cmd>ZenMode<CR>')
            vim.keymap.set('n', 'Za', '<Cmd>ZenMode<CR>', {desc='Zen'})
          '';
        }""";
    String built =
        """
        -- Nixvim's internal module table
        vim.keymap.set("n", "Za", "za")
        pcall(function() require("zen").setup() end)
        vim.keymap.set(
          "n", "Za", "<Cmd>ZenMode<CR>", { desc = "Zen" }
        )""";
    assertThat(message(nix, built)).contains("set by: keymaps.nix:4");
    assertThat(message(ZEN, built)).contains("set by: the code generated for zen");
  }

  @Test
  void aLazyLoadersStubNamesItsPlugin() {
    box.write(
        "lua/lz/n/handler/keys.lua",
        """
        local keys, pending = { lhs = 'Za', id = 'Za' }, { Za = { ['zen.nvim'] = {} } }
        vim.keymap.set('n', 'Za', function() return pending[keys.id] end, { expr = true })""");
    assertThat(
            message(
                ZEN,
                "vim.keymap.set('n', 'Za', 'za') dofile(vim.fn.getcwd() .. '/lua/lz/n/handler/keys.lua')"))
        .contains("set by: the spec of zen.nvim")
        .doesNotContain("handler");
  }

  @Test
  void twoLongActionsAreCutAroundTheirDifference() {
    String start = "<cmd>Telescope find_files " + "hidden=true ".repeat(10);
    assertThat(
            message(
                ZEN.replace("za", start + "cwd=here<cr>"),
                "vim.keymap.set('n', 'Za', '" + start + "cwd=there<cr>')"))
        .contains("declared: …", "cwd=here<cr>", "live: …", "cwd=there<CR>");
  }
}
