package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modules that declare the keymap options again, or read them back from config. */
class OwnOptionsTest extends InSandbox {
  /** The keys of a config that must have no finding. */
  private List<String> keys(String config) {
    box.files("{ lib, config, ... }: with lib; " + config);
    assertThat(box.run("lint", "--format", "json").findings()).isEmpty();
    return box.run("export").entries().stream().map(entry -> entry.get("key").asText()).toList();
  }

  @Test
  void aDeclarationOfTheSectionsGivesItsDefaults() {
    assertThat(
            keys(
                """
                let
                  entry = types.submodule { options = {
                    mode = mkOption { default = "n"; };
                    key = mkOption { };
                    action = mkOption { default = "x"; };
                    docOnly = mkOption { default = false; };
                  }; };
                in {
                  options.vim.keymapData = mkOption { type = types.attrsOf (types.listOf entry); };
                  config.vim.keymapData.A = [ { key = "a"; } { key = "za"; docOnly = true; } ];
                  config.vim.keymaps = filter (k: !k.docOnly) config.vim.keymapData.A;
                }"""))
        .containsExactly("a", "za");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        { vim.keymaps = [ { mode = "n"; @ } ];
          vim.keymapData.A = filter (k: k.desc == null && k.silent) config.vim.keymaps; }""",
        """
        { vim.maps.normal."<F5>".action = "b";
          vim.keymaps = filter (k: k.desc != null) (attrValues config.vim.maps.normal); }""",
        """
        { options.keymaps = mkOption { apply = map (k: k // { options = k.options // { silent = true; }; }); };
          config.keymaps = [ { @ } ]; }""",
        """
        { keymaps = [ { @ } ];
          keymapData.A = filter (k: k.options.desc == null && k.mode == "") config.keymaps; }""",
        """
        { keymapsOnEvents.BufEnter = [ { @ } ];
          keymaps = filter (k: k.mode != "") config.keymapsOnEvents.BufEnter; }""",
        """
        { plugins.telescope = { enable = true; keymaps."<F5>".action = "fd"; };
          keymaps = filter (k: k.mode != "n" || k.options.desc != null)
            (attrValues config.plugins.telescope.keymaps); }""",
        """
        { vim.lazy.plugins.p.keys = [ { mode = "n"; @ } ];
          vim.keymaps = filter (k: k.desc != null) config.vim.lazy.plugins.p.keys; }""",
        """
        { lsp.keymaps = [ { @ } ];
          keymaps = filter (k: k.options.desc != null) config.lsp.keymaps; }"""
      })
  void entriesThatAreReadBackHaveTheFrameworksDefaults(String config) {
    assertThat(keys(config.replace("@", "key = \"<F5>\"; action = \"b\";")))
        .containsExactly("<F5>");
  }

  @Test
  void aFieldAddedToTheEntriesIsNoSlipAndHasItsDefault() {
    assertThat(
            keys(
                """
                {
                  options.vim.keymaps = mkOption {
                    type = types.listOf (types.submodule { options.section = mkOption { default = "Misc"; }; });
                  };
                  config.vim.keymaps = [
                    { mode = "n"; key = "a"; action = "x"; section = "Tools"; }
                    { mode = "n"; key = "b"; action = "x"; }
                  ];
                  config.vim.keymapData = groupBy (k: k.section) config.vim.keymaps;
                }"""))
        .containsExactly("b", "a");
    assertThat(box.run("render").out()).contains("Misc ─", "Tools ─");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        { imports = [ (mkAliasOptionModule [ "my" "keys" ] [ "keymaps" ]) ];
          my.keys = @; }""",
        """
        { imports = [ (mkAliasOptionModule [ "editor" ] [ "programs" "nixvim" ]) ];
          editor.keymaps = @; }""",
        """
        { imports = [ ({ options, ... }: {
            options.keys = mkOption { };
            config.keymaps = mkAliasDefinitions options.keys;
          }) ];
          keys = @; }""",
        """
        { imports = [ ({ options, ... }: {
            options.keys = mkOption { default = @; };
            config.keymaps = options.keys.default;
          }) ]; }"""
      })
  void anOptionMayStandForAnother(String config) {
    assertThat(keys(config.replace("@", "[ { key = \"<F5>\"; action = \"b\"; } ]")))
        .containsExactly("<F5>");
  }

  @Test
  void aCheckThatCannotBeDecidedHoldsIfItsFailureWouldThrow() {
    assertThat(
            keys(
                """
                { keymaps = map (key: {
                    key = if (types.listOf types.str).check [ key ] then key else throw "no";
                    action = "x";
                  }) [ "a" ]; }"""))
        .containsExactly("a");
  }

  @Test
  void anEndlessTreeOfOptionsIsRefused() {
    box.files(
            """
            { lib, ... }: let tree = { ${lib.strings.replicate 2000 "e"} = lib.mkMerge [ tree tree ]; };
            in { keymaps = [
              { key = "a"; action = builtins.toJSON (lib.evalModules { modules = [ tree ]; }).config; }
            ]; }""")
        .run("export")
        .assertRefused("steps");
  }
}
