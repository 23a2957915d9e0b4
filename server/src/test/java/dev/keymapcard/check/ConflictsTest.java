package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.SmallFramework;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConflictsTest extends InSandbox {
  private Outcome lint(String options) {
    String helper = "let km = key: action: { mode = \"n\"; inherit key action; }; in ";
    return box.files(helper + "{ " + options + " }").run("lint", "keymaps.nix", "--format", "json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          keymaps = [ (km "Za" "l") (km "Za" "h") ];              ¦ 1 ¦ this one replaces the other
          keymaps = [ (km "Za" "l") (km "Za" "<Nop>") ];          ¦ 1 ¦ this one replaces the other
          keymaps = [ (km "Za" ":w<cr>") (km "Za" ":w<CR>") ];    ¦ 0 ¦ both do the same
          keymaps = [ (km "Za" "l") ]; plugins.which-key = { enable = true; \
            settings.spec = [ { __unkeyed-1 = "Za"; __unkeyed-2 = "h"; } ]; }; ¦ 1 ¦ this one replaces the other
          vim.keymaps = [ (km "Za" "l") ]; \
            vim.lazy.plugins.a.keys = [ { mode = "n"; key = "Za"; } ]; ¦ 1 ¦ never gets to load its plugin
          vim.lazy.plugins.a.keys = [ (km "Za" "l") ]; \
            vim.lazy.plugins.b.keys = [ (km "Za" "h") ];          ¦ 1 ¦ in no fixed order
          vim.lazy.plugins.a.keys = [ (km "Za" "l") (km "Za" "h") ]; ¦ 1 ¦ this one replaces the other
          plugins.lz-n = { enable = true; plugins = [ { keys = [ { __unkeyed-1 = "Za"; __unkeyed-2 = "l"; } ]; } \
            { keys = [ { __unkeyed-1 = "Za"; __unkeyed-2 = "h"; } ]; } ]; }; ¦ 1 ¦ in no fixed order
          keymaps = [ ]; extraConfigLua = "require('lazy').setup({ { 'a/b', \
            keys = { { 'Za', 'l' }, { 'Za', 'h' } } } })";         ¦ 1 ¦ this one replaces the other
          keymaps = [ ]; extraConfigLua = "require('lazy').setup({ { 'a/b', keys = { { 'Za', 'l' } } }, \
            { 'a/c', keys = { { 'Za', 'h' } } } })";               ¦ 1 ¦ in no fixed order
          plugins.lsp = { enable = true; keymaps.extra = [ (km "Za" "l") ]; \
            keymaps.lspBuf.Za = "hover"; };                       ¦ 1 ¦ this one replaces the other
          vim.keymaps = [ (km "Za" "l") ]; \
            vim.telescope = { enable = true; mappings.findFiles = "Za"; }; ¦ 1 ¦ only one of the two
          vim.keymaps = [ (km "Za" "l") ]; \
            vim.git.gitsigns = { enable = true; mappings.nextHunk = "Za"; }; ¦ 1 ¦ only one of the two
          vim.keymaps = [ (km "Za" "l") ]; \
            vim.lazy.plugins.a.after = "vim.keymap.set('n', 'Za', 'h')"; ¦ 0 ¦ after the loading of a
          keymaps = [ ]; extraConfigLua = "for _, k in ipairs({ 'c', 'd' }) do vim.keymap.set('n', k, 'l') end \
            vim.keymap.set('n', 'c', 'h')";                       ¦ 0 ¦ this one replaces the other
          keymaps = [ (km "lvt" "h") (km "lvs" "j") ];            ¦ 0 ¦ makes the built-in l wait
          """)
  void aConflictIsOneFinding(String options, int status, String message) {
    Outcome outcome = lint(options);
    assertThat(outcome.findings()).hasSize(1);
    assertThat(outcome.finding(0).get("message").asText()).contains(message);
    assertThat(outcome.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          sections.A ++ sections.B                  ¦ here: keymaps.nix:3 ¦ this one replaces the other
          sections.B ++ sections.A                  ¦ here: keymaps.nix:2 ¦ this one replaces the other
          sections.B ++ lib.reverseList sections.A  ¦ here: keymaps.nix:  ¦ which drift will tell
          """)
  void ofTwoEntriesInSectionsTheOneThatIsMappedLaterWins(String list, String place, String effect) {
    box.files(
        """
        { lib, ... }: let km = key: action: { mode = "n"; inherit key action; desc = action; };
          sections.A = [ (km "Zb" "j") (km "Za" "l") ];
          sections.B = [ (km "Za" "h") ];
        in { vim.keymapData = sections; vim.keymaps = LIST; }"""
            .replace("LIST", list));
    Outcome outcome = box.run("lint", "keymaps.nix", "--format", "json");
    assertThat(outcome.findings()).hasSize(1);
    assertThat(outcome.finding(0).get("message").asText()).contains(place, effect);
    assertThat(box.run("export", "keymaps.nix").entries())
        .map(entry -> entry.path("desc").asText())
        .containsExactly("j", "l", "h");
  }

  @Test
  void aKeyGivenToAModuleIsRankedByTheFrameworksSource() {
    String framework = SmallFramework.write(box, "framework");
    box.files(
        """
        { lib, ... }: {
          vim.git = { enable = true; gitsigns.mappings.stageHunk = "Za"; };
          vim.keymaps = lib.mkAfter [ { mode = "n"; key = "Za"; action = "l"; } ];
        }""");
    Outcome outcome =
        box.run("lint", "keymaps.nix", "--override-input", "nvf", framework, "--format", "json");
    assertThat(outcome.finding(0).get("message").asText())
        .contains("this one replaces the other", "here: keymaps.nix:3");
  }

  @ParameterizedTest
  @CsvSource({"l, h", "h, l"})
  void driftTellsWhichOfTwoOptionsHasWon(String winner, String loser) {
    lint("vim.keymaps = [ (km \"Za\" \"l\") ]; vim.maps.normal.Za.action = \"h\";");
    Outcome outcome =
        box.drift(
            "keymaps.nix",
            Nvim.NEWEST,
            "vim.keymap.set('n', 'Za', '" + winner + "', { silent = true })");
    assertThat(outcome.out()).contains("declared: " + loser, "live: " + winner);
  }

  @Test
  void aFileForPartOfAFileTypeHasKeysOfItsOwn() {
    Outcome outcome =
        lint(
            """
            files."ftplugin/json.vim".keymaps = [ (km "Za" "l" // { options.buffer = true; }) ];
            files."ftplugin/json_lock.vim" = {
              extraConfigVim = "if &filetype !=# 'json.lock' | finish | endif";
              keymaps = [ (km "Za" "h" // { options.buffer = true; }) ];
            };
            """);
    assertThat(outcome.findings()).isEmpty();
  }

  @Test
  void deliberateLayersAreQuiet() {
    Outcome outcome =
        lint(
            """
            vim.globals.mapleader = "l";
            vim.keymaps = [ (km "Za" "<Nop>") (km "Za" "h") (km "<leader>a" "j") ];
            vim.lazy.plugins.a = { keys = [ { mode = "n"; key = "Zb"; } ]; after = "vim.keymap.set('n', 'Zb', 'h')"; };
            vim.lazy.plugins.b.keys = [ { mode = "n"; key = "Zb"; } ];
            vim.luaConfigPost = ''
              for _, type in ipairs({ 'c', 'go' }) do
                vim.api.nvim_create_autocmd('FileType', { pattern = type, callback = function()
                  vim.keymap.set('n', 'Zc', 'i' .. type, { buffer = true })
                end })
              end
            '';
            """);
    assertThat(outcome.findings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void theNamedWinnerIsTheOneThatThePressedKeyRuns(Nvim nvim) {
    String lua =
        """
        vim.keymap.set('n', 'Za', 'A1,<Esc>')
        vim.keymap.set('n', 'Za', 'A2,<Esc>')
        vim.schedule(function() vim.keymap.set('n', 'Zb', 'A3,<Esc>') end)
        vim.keymap.set('n', 'Zb', 'A4,<Esc>')
        """;
    box.write("init.lua", lua);
    Outcome outcome = lint("keymaps = [ ]; extraConfigLua = builtins.readFile ./init.lua;");
    assertThat(outcome.findings()).containsExactly("duplicate Za n", "duplicate Zb n");
    assertThat(outcome.finding(0).get("message").asText())
        .contains("this one replaces", "here: init.lua:2");
    assertThat(outcome.finding(1).get("message").asText())
        .contains("this one replaces", "here: init.lua:3");
    String press = "lua vim.schedule(function() vim.cmd('normal ZaZb') vim.cmd('wq pressed') end)";
    box.exec(nvim.path(), "--headless", "-u", "init.lua", "-c", press);
    assertThat(box.read("pressed")).isEqualTo("2,3,\n");
  }

  @Test
  void aReplacedTriggerIsOnlyANoteWhereACommandLoadsThePlugin() {
    String config =
        """
        { vim.lazy.plugins.demo = { OTHER keys = [ { mode = "n"; key = "s"; } ]; };
          vim.keymaps = [ { mode = "n"; key = "s"; action = "<Cmd>Demo<CR>"; } ]; }""";
    assertThat(box.files(config.replace("OTHER", "")).run("lint").status()).isEqualTo(1);
    assertThat(box.files(config.replace("OTHER", "cmd = \"Demo\";")).run("lint").status()).isZero();
  }
}
