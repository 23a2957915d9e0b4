package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms, guards and unknown values of Nix source. */
class NixSourceTest extends WithExport {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ vim.keymaps = @; }",
        "{ config.vim = { keymaps = @; }; }",
        "_: { programs.nvf.settings.vim.keymaps = @; }",
        "{ keymaps = @; }",
        "{ user, ... }: { home-manager.users.${user}.programs.nixvim.keymaps = @; }",
        "{ lib, ... }: { config = lib.mkMerge [ { keymaps = @; } ]; }",
        "{ programs.nixvim = { config, ... }: { imports = [ { keymaps = @; } ]; }; }",
        "{ home-manager.users.me = _: { programs.nixvim.keymaps = @; }; }",
        "{ flake.modules.nixvim.base = _: { keymaps = @; }; }",
        "{ flake.nixvimModules.a.keymaps = @; }",
        "{ flake.modules.homeManager.nvim.programs.nvf.settings.vim.keymaps = @; }",
        "@",
        "{ lib }: lib.flatten [ @ ]",
        "{ \"01-Bare\" = @; }"
      })
  void everyRootAndWrapper(String module) {
    assertThat(keys(module.replace("@", "[ { mode = \"n\"; key = \"a\"; action = \"b\"; } ]")))
        .containsExactly("a");
  }

  @Test
  void everyFormOfNvf() {
    assertThat(
            export(
                "key mode action lua silent scope option",
                """
        { lib, pkgs, inputs, ... }: let inherit (inputs.nvf.lib.nvim.binds) mkKeymap; in { vim = {
          keymaps = [ (mkKeymap "n" "a" "f" { lua = true; }) (mkKeymap "n" null "x" { }) ];
          maps.visualOnly = lib.mkMerge [
            (lib.nvim.binds.mkBinding "b" "x" "B")
            (lib.nvim.binds.mkBinding null "x" "")
          ];
          lazy.plugins = {
            on.keys = [ { mode = "i"; key = "c"; action = "x"; silent = false; } ];
            off = { enabled = false; keys = [ "never" ]; };
            ${pkgs.vimPlugins.p.pname}.keys = [ "d" ];
          };
          telescope = {
            enable = true;
            mappings.findFiles = "e";
            mappings.off = null;
            setupOpts.defaults.mappings.i.x = "internal";
          };
        }; }"""))
        .containsExactlyInAnyOrder(
            "a n f true true global vim.keymaps",
            "b [\"n\",\"x\"] x false true global vim.maps.visualOnly",
            "c i x false false lazy vim.lazy.plugins.on.keys",
            "d n  false true lazy vim.lazy.plugins.*.keys",
            "e n  false true global vim.telescope.mappings");
  }

  @Test
  void everyFormOfNixvim() {
    assertThat(
            export(
                "key mode action desc scope option event",
                """
        { lib, config, helpers, ... }: {
          keymaps = helpers.keymaps.mkKeymaps { options.desc = "D"; } [
            { key = "a"; action = config.lib.nixvim.mkRaw "f"; }
            { key = "b"; action = "x"; options.buffer = true; }
          ];
          keymapsOnEvents.InsertEnter = [ { key = "c"; action = "x"; } ];
          lsp.keymaps = [ { key = "d"; lspBufAction = "hover"; } ];
          files."ftplugin/lua.lua".keymaps = [ { key = "e"; action = "x"; } ];
          plugins = {
            lsp = {
              enable = true;
              keymaps = {
                lspBuf.f = "rename";
                diagnostic.g = { action = "open_float"; desc = "G"; mode = "x"; };
                extra = [ { key = "h"; action = "x"; } ];
              };
            };
            telescope = {
              enable = true;
              keymaps.i = "oldfiles";
              keymaps.j = { action = "fd"; options.desc = "J"; };
              settings.keymaps.internal = "x";
            };
            oil = {
              enable = true;
              lazyLoad.settings.keys = [ { __unkeyed-1 = "k"; __unkeyed-2.__raw = "f"; desc = "K"; } ];
            };
            off = { enable = false; lazyLoad.settings.keys = [ "never" ]; };
            lz-n = {
              enable = true;
              keymaps = [ { key = "l"; action = "x"; plugin = "p"; } ];
              plugins = [ { keys = [ { __unkeyed-1 = "m"; ft = "lua"; } ]; } ];
            };
          };
        }"""))
        .containsExactlyInAnyOrder(
            "a  f D global keymaps",
            "b  x D buffer keymaps",
            "c  x  buffer keymapsOnEvents.InsertEnter InsertEnter",
            "d  vim.lsp.buf[\"hover\"]  buffer lsp.keymaps LspAttach",
            "e  x  global files.ftplugin/lua.lua.keymaps FileType lua",
            "f n vim.lsp.buf.rename Lsp buf rename buffer plugins.lsp.keymaps.lspBuf LspAttach",
            "g x vim.diagnostic.open_float G buffer plugins.lsp.keymaps.diagnostic LspAttach",
            "h  x  buffer plugins.lsp.keymaps.extra LspAttach",
            "i n <cmd>Telescope oldfiles<cr>  global plugins.telescope.keymaps",
            "j n <cmd>Telescope fd<cr> J global plugins.telescope.keymaps",
            "k n f K lazy plugins.oil.lazyLoad.settings.keys",
            "l  x  lazy plugins.lz-n.keymaps",
            "m n   lazy plugins.lz-n.plugins FileType lua");
  }

  @Test
  void aGuardIsTrueFalseOrUndecided() {
    assertThat(
            keys(
                """
        { lib, config, pkgs, ... }: let @ mac = pkgs.stdenv.isDarwin; in {
          options.my = { on = lib.mkOption { default = true; }; off = lib.mkEnableOption ""; };
          config.plugins.a.enable = lib.mkDefault true;
          config.keymaps = lib.mkMerge [
            (lib.mkIf config.my.on [ (km "default") (lib.mkIf config.my.off (km "never")) ])
            (lib.optional config.plugins.a.enable (km "defined")
              ++ lib.optionals config.features.b.enable [ (km "undefined") ])
            (if mac then [ (km "mac") ] else map km [ "linux" ])
            (lib.optional (mac && config.my.off) (km "never") ++ lib.optional (mac || config.my.on) (km "always"))
            (lib.mapAttrsToList (key: _: km key) ({ plain = 1; } // lib.optionalAttrs mac { extra = 1; }))
            [ (km "<${if mac then "D" else "C"}-s>") ]
            (lib.mkDefault [ (km "overridden") ])
          ];
        }"""
                    .replace("@", KM)))
        .containsExactly(
            "<C-s>?",
            "<D-s>?",
            "always",
            "default",
            "defined",
            "extra?",
            "linux?",
            "mac?",
            "plain",
            "undefined?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[ (km (if mac then \"x\" else \"y\")) ]",
        "[ (km (if mac then \"x\" else { action = \"y\"; })) ]",
        "[ (km (if mac then { action = \"x\"; } else \"${pkgs.git}\")) ]",
        "let given = if mac then [ (km \"x\") ] else { keys = [ ]; }; in if lib.isList given then given else given.keys"
      })
  void aHelperThatTestsTheTypeOfAnUndecidedValueIsNoError(String keymaps) {
    assertThat(
            export(
                "key",
                """
        { lib, pkgs, ... }: let
          mac = pkgs.stdenv.isDarwin;
          km = action: { key = "a"; } // (if lib.isString action then { inherit action; } else action);
        in { keymaps = @; }"""
                    .replace("@", keymaps)))
        .containsExactly("a");
  }

  @Test
  void anUnknownValueSpoilsOnlyWhatDependsOnIt() {
    String fixture =
        """
        { pkgs, inputs, lib, ... }: let @ in { vim.keymaps = lib.filter (entry: entry.key != "") ([
          { mode = "n"; key = "a"; action = "<cmd>!${pkgs.ripgrep}/bin/rg<cr>"; desc = "Search"; }
          (km pkgs.key)
          (km "b")
        ] ++ inputs.other.keymaps); }"""
            .replace("@", KM);
    assertThat(export("key action desc unknown", fixture))
        .containsExactly("a <cmd>!${pkgs.ripgrep}/bin/rg<cr> Search [\"action\"]", "b x");
    assertThat(box.run("export").err())
        .hasLineCount(2)
        .contains("pkgs.key", "inputs.other.keymaps");
    assertThat(box.run("lint", "--format", "json").findings())
        .hasSize(3)
        .allMatch(finding -> finding.startsWith("unresolved"));
  }

  @Test
  void anEntryIsPlacedWhereTheUserWroteIt() {
    assertThat(
            export(
                "key source/line source/column",
                """
        { lib, ... }: let @
          pair = key: [ (km key) (km key // { mode = "i"; }) ];
          tab = n: km "t${toString n}";
          named = km "named";
        in { vim.keymaps = [
          (km "call")
          { mode = "n"; key = "set"; action = "x"; }
          (tab 1)
          named ]
          ++ pair "pair"
          ++ map km [
            "element" ]
          ++ map tab (lib.range 2 2)
          ++ lib.optional true (km "optional")
          ++ lib.mapAttrsToList (key: _: km key) {
            attribute = 1; };
        }"""
                    .replace("@", KM)))
        .containsExactly(
            "call 6 3",
            "set 7 3",
            "t1 8 3",
            "named 4 11",
            "pair 10 6",
            "pair 10 6",
            "element 12 5",
            "t2 13 6",
            "optional 14 24",
            "attribute 16 5");
  }

  @Test
  void sectionsComeFromTheDataThenGroupsThenFiles() {
    String fixture =
        """
        #- default.nix
        let @ in { imports = [ ./git-signs.nix ]; vim = {
          keymapData."02-Mine" = [ (km "a" // { hidden = true; }) ];
          keymaps = [ (km "a") (km "<Space>fx" // { mode = "i"; }) ];
          binds.whichKey.register."<leader>f" = "+find";
        }; }
        #- git-signs.nix
        let @ in { vim.keymaps = [ (km "gs") ]; }"""
            .replace("@", KM);
    assertThat(export("key hidden option", fixture))
        .containsExactlyInAnyOrder(
            "a true vim.keymaps", "<Space>fx false vim.keymaps", "gs false vim.keymaps");
    assertThat(box.run("export").json().fieldNames())
        .toIterable()
        .containsExactly("02-Mine", "Search and Git");
    assertThat(box.run("export", "--group-by", "mode").json().fieldNames())
        .toIterable()
        .containsExactly("Normal", "Insert");
    assertThat(box.run("export", "--group-by", "prefix").json().fieldNames())
        .toIterable()
        .containsExactly("Find", "Single keys", "g");
    assertThat(box.run("export", "--group-by", "file").json().fieldNames())
        .toIterable()
        .hasSize(2)
        .contains("Git signs");
  }

  @Test
  void aFilesNameIsSpelledAsATitle() {
    assertThat(
            run(
                    """
                    #- dap-ui_keys.nix
                    { keymaps = [ { key = "a"; action = "x"; } ]; }""",
                    "render",
                    "--group-by",
                    "file")
                .out())
        .contains("DAP UI keys ─");
  }

  @Test
  void anErrorStopsAnExportOnlyIfItCostsKeymaps() {
    assertThat(
            keys(
                """
                { vim.theme = throw "unrelated";
                  vim.keymaps = [ { mode = "n"; key = "a"; action = "b"; } ]; }"""))
        .containsExactly("a");
    run("{ keymaps = [ (mkKn \"a\") ]; }", "render")
        .assertRefused("keymaps.nix:1:15", "undefined variable 'mkKn'");
    run("{ imports = [ ./gone.nix ]; keymaps = [ ]; }", "export", "keymaps.nix")
        .assertRefused("gone.nix: no such file");
  }

  @Test
  void theNixvimExampleHasItsGuardsDecidedAndNoMistakes() {
    String example = Tools.ROOT.resolve("examples/nixvim").toString();
    assertThat(box.run("lint", example, "--format", "json").findings()).isEmpty();
    assertThat(box.run("export", example).entries())
        .hasSize(24)
        .filteredOn(entry -> entry.get("conditional").asBoolean())
        .map(entry -> entry.get("key").asText())
        .containsExactly("<D-s>");
    assertThat(box.run("render", example).out())
        .contains("Leader = Space", "Search ", "Stage hunk")
        .doesNotContain("Toggle breakpoint");
  }
}
