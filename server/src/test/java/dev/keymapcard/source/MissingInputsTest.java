package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read, and what is said, when a flake's inputs are not at hand. */
class MissingInputsTest extends WithExport {
  @Test
  void keymapsInsideAnUnknownWrapperAreReadWithTheirVariables() {
    String fixture =
        """
        #- flake.nix
        { outputs = { wraps, ... }: wraps.lib.build ./modules; }
        #- modules/editor.nix
        { wrap, lib, ... }: let @ in wrap {
          on = { cfg, ... }: { programs.nixvim.keymaps = [ (km "a") ]; };
          off = lib.mkIf false { programs.nixvim.keymaps = [ (km "never") ]; };
        }""";
    assertThat(keys(fixture.replace("@", KM))).containsExactly("a?");
    assertThat(box.run("export").err()).contains("\"wraps\"", "nix flake archive").hasLineCount(1);
  }

  @Test
  void aFileThatTheFlakeDoesNotUseGivesNoErrorAndNoCertainRow() {
    String fixture =
        """
        #- flake.nix
        { outputs = inputs: inputs.flake-parts.lib.mkFlake { inherit inputs; } (inputs.import-tree ./modules); }
        #- modules/shell.nix
        { self, ... }: { secrets = "${self}/secrets"; }
        #- modules/_draft.nix
        { a.enable = true; b = import }
        #- old/editor.nix
        { programs.nixvim.keymaps = [ { key = "a"; action = "x"; } ]; }""";
    assertThat(keys(fixture)).containsExactly("a?");
  }

  @ParameterizedTest
  @ValueSource(strings = {"./home", "(import ./home)"})
  void aModuleThatItsFolderNoLongerImportsIsUnused(String module) {
    String fixture =
        """
        #- flake.nix
        { outputs = { nixpkgs, ... }: {
          nixosConfigurations.box = nixpkgs.lib.nixosSystem { modules = [ @ ]; };
        }; }
        #- home/default.nix
        { imports = [ /* ./editor.nix */ ]; }
        #- home/old.nix
        { a.enable = true; imports = [ ./gone.nix ]; }
        #- home/editor.nix
        { programs.nixvim.keymaps = [ { key = "a"; action = "x"; } ]; }""";
    assertThat(keys(fixture.replace("@", module))).containsExactly("a?");
    assertThat(box.run("export").err()).contains("evaluation does not lead here").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"./.", "[ ./. ]"})
  void aFolderThatAnUnknownFunctionScansKeepsItsKeymaps(String scanned) {
    String fixture =
        """
        #- flake.nix
        { outputs = { nixpkgs, tree, ... }: {
          nixosConfigurations.box = nixpkgs.lib.nixosSystem {
            specialArgs = { inherit tree; };
            modules = [ ./home ];
          };
        }; }
        #- home/default.nix
        { tree, ... }: {
          imports = tree.scan @;
          programs.nixvim.keymaps = [ { key = "a"; action = "x"; } ];
        }
        #- home/editor.nix
        { programs.nixvim.keymaps = [ { key = "b"; action = "x"; } ]; }""";
    assertThat(keys(fixture.replace("@", scanned))).containsExactly("a", "b?");
  }

  @Test
  void aHostsOtherModulesAreNoFinding() {
    String fixture =
        """
        #- flake.nix
        { outputs = { nixpkgs, theme, ... }: {
          nixosConfigurations.box = nixpkgs.lib.nixosSystem { modules = [
            theme.nixosModules.default
            { programs.nixvim.keymaps = [ { key = "a"; action = "x"; options.desc = "A"; } ]; }
          ]; };
        }; }""";
    assertThat(run(fixture, "export").err()).isEmpty();
    assertThat(box.run("lint", "--format", "json").findings()).isEmpty();
  }

  @Test
  void driftRefusesToCheckNothingWhileKeymapsAreHidden() {
    run("#- default.nix\n{ mine, ... }: { keymaps = mine.all; }", "drift")
        .assertRefused("nothing to check", "default.nix:1");
  }

  @Test
  void warningsAreSummedUpInThreeLines() {
    Outcome outcome =
        run("#- default.nix\n{ x, ... }: { keymaps = [ x.a x.b x.c x.d ]; }", "export");
    assertThat(outcome.err()).contains("and 2 more").hasLineCount(3);
  }

  @Test
  void aKeyGivenToAModuleTakesPartInDuplicates() {
    String fixture =
        """
        #- default.nix
        { vim.keymaps = [ { mode = "n"; key = "<A-u>"; action = "x"; desc = "Mine"; } ];
          vim.utility.smart-splits = { enable = true; keymaps.move_cursor_up = "<A-u>"; }; }""";
    assertThat(run(fixture, "lint", "--format", "json").findings())
        .singleElement()
        .asString()
        .startsWith("duplicate");
  }

  @Test
  void withoutLazyLoadingKeysForAFileTypeAreDropped() {
    String fixture =
        """
        #- default.nix
        { vim.lazy = { enable = false; plugins.p.keys = [
          { mode = "n"; key = "a"; action = "x"; noremap = false; }
          { mode = "n"; key = "b"; action = "x"; ft = [ "nix" ]; }
        ]; }; }""";
    assertThat(export("key noremap", fixture)).containsExactly("a false");
  }

  @Test
  void whichKeyTakesNamedKeysAndActions() {
    String fixture =
        """
        #- default.nix
        { plugins.which-key = { enable = true; settings.spec = [
          { lhs = "a"; rhs = "x"; desc = "A"; }
          { __unkeyed-1 = "b"; callback.__raw = "f"; group = "+B"; }
        ]; }; }""";
    assertThat(export("key desc", fixture)).containsExactlyInAnyOrder("a A", "b B");
  }

  private static final String HOST_WITH_WRAPPERS =
      """
      #- flake.nix
      { outputs = { nixpkgs, ... }: {
        nixosConfigurations.box =
          nixpkgs.lib.nixosSystem { modules = [ ./editor.nix ./player.nix ]; };
      }; }
      #- editor.nix
      { programs.nixvim.keymaps = [ { key = "a"; action = "x"; options.desc = "A"; } ]; }
      #- player.nix
      let wrappers.player = _: { }; in { imports = [ @ ]; }""";

  @Test
  void aValueOfTheWrongShapeElsewhereInTheHostCostsNoCard() {
    assertThat(keys(HOST_WITH_WRAPPERS.replace("@", "wrappers.player.install")))
        .containsExactly("a");
    assertThat(box.run("lint", "--format", "json").findings()).isEmpty();
  }

  @Test
  void aMisspeltVariableInTheHostIsStillAnError() {
    run(HOST_WITH_WRAPPERS.replace("@", "wrapers.player"), "export").assertRefused("wrapers");
  }

  @Test
  void aLibraryThatIsNotAtHandIsNamedBesideTheKeymapsThatWereFound() {
    String fixture =
        """
        #- flake.nix
        { outputs = { wraps, ... }: wraps.lib.build ./.; }
        #- vim/keys.nix
        { vim.keymaps = [ { mode = "n"; key = "a"; action = "x"; } ]; }
        #- vim/more.nix
        { namespace, ... }: { vim.keymaps = namespace.keys; }""";
    assertThat(run(fixture, "export").err()).contains("\"wraps\"", "nix flake archive");
  }
}
