package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keymaps that a plugin's module makes from its own options. */
class PluginKeymapsTest extends WithExport {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      barbar          ¦ keymaps.goTo3 = { key = "a"; mode = "i"; }  ¦ i <Cmd>BufferGoto 3<CR> false
      barbar          ¦ keymaps.closeAllButCurrent.key = "a"        ¦ n <Cmd>BufferCloseAllButCurrent<CR> false
      todo-comments   ¦ keymaps.todoQuickFix = { key = "a"; keywords = [ "TODO" "FIX" ]; cwd = "~/x"; } \
                      ¦ n <cmd>TodoQuickFix cwd=~/x keywords=TODO,FIX<cr> false
      todo-comments   ¦ keymaps = { todoLocList.key = "a"; todoTrouble.key = lib.mkIf false "b"; } \
                      ¦ n <cmd>TodoLocList<cr> false
      neogen          ¦ keymapsSilent = true; keymaps.generateFunction = "a" ¦ n :Neogen func<CR> true
      vim-bbye        ¦ keymaps.bdelete = "a"                       ¦ n :Bdelete<CR> false
      julia-cell      ¦ keymaps = { silent = true; clear = "a"; }   ¦ n :JuliaCellClear<CR> true
      typst-vim       ¦ keymaps.watch = "a"                         ¦ n :TypstWatch<CR> false
      windsurf-vim    ¦ keymaps.next = "a" \
                      ¦ i function() vim.fn['codeium#CycleCompletions'](1) end true
      spider          ¦ keymaps.motions.w = "a" \
                      ¦ ["n","o","x"] function() require('spider').motion('w') end false
      gitignore       ¦ keymap = "a"                                ¦ n require('gitignore').generate false
      gitignore       ¦ keymap = { key = "a"; mode = "i"; }         ¦ i require('gitignore').generate false
      quickmath       ¦ keymap.key = "a"                            ¦ n <CMD>Quickmath<CR> false
      tmux-navigator  ¦ keymaps = [ { key = "a"; action = "left"; } ] ¦ ` <cmd>TmuxNavigateLeft<cr> false`
      improved-search ¦ keymaps = [ { key = "a"; mode = "x"; action = "in_place"; } ] \
                      ¦ x require('improved-search').in_place false
      """)
  void theOptionsOfNixvimsPlugins(String plugin, String options, String expected) {
    String config = "{ lib, ... }: { plugins." + plugin + " = { enable = @; " + options + "; }; }";
    assertThat(export("key mode action silent", config.replace("@", "true")))
        .containsExactly("a " + expected);
    assertThat(box.run("lint", "--format", "json").findings()).isEmpty();
    assertThat(keys(config.replace("@", "false"))).isEmpty();
  }

  @Test
  void anOptionThatNixvimHasDroppedIsReported() {
    assertThat(
            run("{ plugins.harpoon = { enable = true; keymaps.addFile = \"a\"; }; }", "export")
                .err())
        .contains("may hide keymaps of plugins.harpoon.keymaps");
  }

  @Test
  void aWhichKeySpecMapsWhatHasAnAction() {
    assertThat(
            export(
                "key mode action desc silent hidden conditional",
                """
        { plugins.which-key = { enable = true; settings.spec = [
          { __unkeyed-1 = "a"; group = "Group"; }
          { __unkeyed-1 = "ab"; desc = "A label alone"; }
          { __unkeyed-1 = "ac"; __unkeyed-2.__raw = "f"; desc = "C"; mode = "nv"; silent = false; }
          { mode = "x"; hidden = true; __unkeyed-1 = [ { __unkeyed-1 = "d"; __unkeyed-2 = "x"; desc = "D"; } ]; }
          { __unkeyed-1 = "e"; __unkeyed-2 = "x"; desc = "which_key_ignore"; }
          { __unkeyed-1 = "f"; __unkeyed-2 = "x"; desc = "F"; cond.__raw = "vim.g.f"; }
          { __unkeyed-1 = "g"; __unkeyed-2 = "x"; cond = false; }
        ]; }; }"""))
        .containsExactlyInAnyOrder(
            "ac [\"n\",\"v\"] f C false false false",
            "d x x D true true false",
            "e n x  true true false",
            "f n x F true false true");
    assertThat(box.run("render").out()).contains("Group ─");
  }

  @ParameterizedTest
  @ValueSource(strings = {"+cook", "\uF002 Cook", "\uFBEC Cook", "🔍 Cook", "+⚙\uFE0F cook"})
  void aGroupsIconIsNoPartOfItsTitle(String name) {
    Outcome card =
        run(
            "{ vim.binds.whichKey.register.f = \""
                + name
                + "\"; vim.keymaps = [ { mode = \"n\"; key = \"fa\"; action = \"x\"; } ]; }",
            "render",
            "--group-by",
            "prefix");
    assertThat(card.out()).contains("\nCook ");
  }

  @Test
  void aSpecIsMissingFromANeovimWithoutWhichKey() {
    box.files(
        "{ plugins.which-key = { enable = true; settings.spec = [ [ \"<F5>\" \"x\" ] ]; }; }");
    assertThat(box.drift(".", Nvim.NEWEST, "").findings()).containsExactly("missing <F5> n");
    assertThat(
            box.drift(".", Nvim.NEWEST, "vim.keymap.set('n', '<F5>', 'x', { silent = true })")
                .findings())
        .isEmpty();
  }

  @Test
  void aUsersOwnPluginModuleIsRead() {
    assertThat(
            keys(
                """
        { lib, ... }:
        let plugin = name: lib.nixvim.plugins.mkNeovimPlugin {
          inherit name;
          extraOptions.key = lib.mkOption { default = name; };
          extraConfig = cfg: { keymaps = [ { inherit (cfg) key; action = "x"; } ]; };
        };
        in { imports = [ (plugin "on") (plugin "off") ]; plugins.on.enable = true; }"""))
        .containsExactly("on");
  }

  @Test
  void aMappingOfNvfShowsItsModes() {
    assertThat(
            export(
                "key mode",
                """
                { vim.comments.comment-nvim = {
                  enable = true;
                  mappings = { toggleCurrentLine = "a"; toggleSelectedLine = "b"; };
                }; }"""))
        .containsExactlyInAnyOrder("a n", "b x");
  }
}
