package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.SmallFramework;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Lua and Vimscript that the options of nvf and nixvim hold. */
class LuaInOptionsTest extends WithExport {
  private static final String HEAD =
      """
      { lib, pkgs, ... }: let
        set = key: "vim.keymap.set('n', '${key}', 'x')\\n";
        lua = set "a";
        local = "vim.keymap.set('n', 'a', 'x', { buffer = bufnr })";
        attach = "function(client, bufnr) ${local} end";
        callback = "function(event) local bufnr = event.buf ${local} end";
        on = { enable = true; };
      in
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      vim.luaConfigRC.mine = lua                                            ¦ global false
      vim.luaConfigRC.mine = lib.nvim.dag.entryAfter [ "basic" ] lua        ¦ global false
      vim.pluginRC.mine = lib.mkIf pkgs.stdenv.isLinux lua                  ¦ global true
      vim.luaConfigPre = lua                                                ¦ global false
      vim.luaConfigPost = lua                                               ¦ global false
      vim.extraPlugins.p.setup = lua                                        ¦ global false
      vim.extraLuaFiles = [ (pkgs.writeText "a.lua" lua) ]                  ¦ global false
      vim.lazy.plugins.p.after = lua                                        ¦ global false the loading of p
      vim.lazy.plugins.${pkgs.p.pname}.beforeAll = lua                      ¦ global false
      vim.lsp.servers.nil.on_attach = lib.mkLuaInline attach                ¦ buffer true LspAttach
      vim.autocmds = [ { event = [ "FileType" ]; pattern = [ "c" ]; callback = lib.mkLuaInline callback; } ] \
                                                                            ¦ buffer false FileType c
      extraConfigLuaPre = lua                                               ¦ global false
      extraConfigLua = lib.mkMerge [ lua (lib.mkIf false (set "b")) ]       ¦ global false
      extraConfigVim = "nnoremap a x"                                       ¦ global false
      extraPlugins = [ pkgs.p { plugin = pkgs.q; config = "nmap a x"; } ]   ¦ global false
      plugins.p = on // { luaConfig.post = lua; }                           ¦ global false
      plugins.p = on // { lazyLoad.settings.keys = [ { __raw = "{ 'a', 'x' }"; } ]; } ¦ lazy false
      plugins.lsp = on // { onAttach = local; }                             ¦ buffer false LspAttach
      lsp.onAttach = local                                                  ¦ buffer false LspAttach
      autoCmd = [ { event = "FileType"; pattern = "c"; command = "nmap <buffer> a x"; } ] ¦ buffer false FileType c
      files."ftplugin/c.lua".extraConfigLua = local                         ¦ buffer false FileType c
      extraFiles."plugin/a.lua".text = lua                                  ¦ global false
      plugins.which-key = on // { settings.spec = [ { __raw = "{ 'a', 'x' }"; } ]; } \
                                                                            ¦ global false the loading of which-key
      """)
  void eachOptionThatHoldsCode(String option, String expected) {
    assertThat(export("key script scope conditional event", HEAD + "{ " + option + "; }"))
        .containsExactly("a true " + expected);
  }

  @Test
  void aPluginsSettingsCountOnlyWhileItIsOn() {
    String config = HEAD + "{ plugins.gitsigns = { enable = @; settings.on_attach = attach; }; }";
    assertThat(export("key scope", config.replace("@", "true"))).containsExactly("a buffer");
    assertThat(keys(config.replace("@", "false"))).isEmpty();
  }

  @Test
  void placesLeadBackThroughEscapesInterpolationsAndFiles() {
    assertThat(
            export(
                "key source/file source/line source/column",
                """
        #- default.nix
        { lib, pkgs, ... }: let inner = "print(\\"é\\")\\n  vim.keymap.set('n', 'b', 'x')"; in {
          extraConfigLua = ''
            print("''${x} ${pkgs.git}") vim.keymap.set('n', 'a', 'x')
              ${inner}
          '' + lib.concatStringsSep "\\n" [ (lib.fileContents ./c.lua)
            (builtins.replaceStrings [ "@git@" ] [ "${pkgs.git}" ] (builtins.readFile ./d.lua)) ];
        }
        #- c.lua
        -- é
         vim.keymap.set('n', 'c', 'x')
        #- d.lua
        print("@git@") vim.keymap.set('n', 'd', 'x')
        print()
        """))
        .containsExactlyInAnyOrder(
            "a default.nix 3 33", "b default.nix 1 50", "c c.lua 2 2", "d d.lua 1 16");
  }

  @Test
  void onlyTheLinesUnderAnUndecidedConditionAreConditional() {
    String config =
        HEAD
            + """
        { extraConfigLua = ''
            ${set "a"}
            ${lib.optionalString pkgs.stdenv.isLinux (set "b")}
            print("@")
          ''; }
        """;
    assertThat(keys(config)).containsExactly("a", "b?");
    assertThat(keys(config.replace("@", "${pkgs.git}"))).containsExactly("a", "b?");
  }

  @Test
  void filesOnTheRuntimePathAreReadWhenSomethingLoadsThem() {
    assertThat(
            keys(
                """
        #- default.nix
        { extraFiles."lua/mine".source = ./code; extraConfigLua = "require('mine.used')"; }
        #- code/used.lua
        vim.keymap.set("n", "a", "x")
        """))
        .containsExactly("a");
  }

  @Test
  void entriesComeInTheOrderInWhichNvfSetsThem() {
    assertThat(
            export(
                "key",
                HEAD
                    + """
        { vim.keymaps = [ { mode = "n"; key = "b"; action = "x"; } ];
          vim.luaConfigRC.aaa = lib.nvim.dag.entryAfter [ "mappings" ] (set "c");
          vim.luaConfigRC.zzz = lib.nvim.dag.entryBefore [ "mappings" ] (set "a"); }
        """))
        .containsExactly("a", "b", "c");
  }

  @Test
  void aLeaderThatLuaSetsIsTheLeader() {
    String config =
        HEAD
            + """
        { extraConfigLuaPre = "@vim.g.mapleader = ','\\n" + set ",a";
          keymaps = [ { mode = "n"; key = "<leader>a"; action = "y"; } ]; }
        """;
    assertThat(run(config.replace("@", ""), "lint").out()).contains("duplicate");
    assertThat(run(config.replace("@", "-- "), "lint").out()).doesNotContain("duplicate");
  }

  @Test
  void codeThatIsWhollyUnknownIsReported() {
    assertThat(
            run("{ pkgs, ... }: { keymaps = [ ]; extraConfigLua = pkgs.p.lua; }", "export").err())
        .contains("may hide keymaps of extraConfigLua");
  }

  @Test
  void theFrameworksOwnLuaGivesItsKeysTheirActions() {
    String framework = SmallFramework.write(box, "nvf");
    String config = "#- default.nix\n{ vim.lsp = { enable = true; mappings.hover = \"K\"; }; }";
    assertThat(run(config, "export", "--override-input", "nvf", framework).entries())
        .singleElement()
        .satisfies(entry -> assertThat(entry.get("action").asText()).isEqualTo("vim.lsp.buf.hover"))
        .satisfies(
            entry ->
                assertThat(entry.get("keyOption").asText()).isEqualTo("vim.lsp.mappings.hover"));
  }
}
