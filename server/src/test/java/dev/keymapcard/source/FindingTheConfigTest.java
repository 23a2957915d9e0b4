package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which modules of a folder or a flake are the config. */
class FindingTheConfigTest extends WithExport {
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        inputs.nvf.lib.neovimConfiguration {
          modules = [ ./a/one.nix ./a/two.nix ];
          extraSpecialArgs = { inherit km; };
        }""",
        """
        pkgs.symlinkJoin { paths = [
          (inputs.vim.legacyPackages.${system}.makeNixvimWithModule {
            module = inputs.import-tree ./a;
            extraSpecialArgs.km = km;
          })
        ]; }""",
        """
        (inputs.vim.lib.evalNixvim {
          modules = lib.filesystem.listFilesRecursive ./a ++ [ { _module.args = { inherit km; }; } ];
        }).config.build.package""",
        """
        inputs.nvf.lib.neovimConfiguration {
          modules = map (name: ./a/${name}) (builtins.attrNames (builtins.readDir "${inputs.self}/a"));
          extraSpecialArgs.km = km;
        }""",
        """
        inputs.nvf.lib.neovimConfiguration {
          modules = inputs.mystery.everythingIn ./a;
          extraSpecialArgs.km = km;
        }"""
      })
  void aFlakeSaysWhichModulesCountAndWhatTheyAreGiven(String build) {
    assertThat(
            keys(
                """
        #- flake.nix
        {
          inputs = {
            vim.url = "github:nix-community/nixvim/main";
            nvf.url = "github:NotAShelf/nvf";
            flake-parts.url = "";
            import-tree.url = "";
            mystery.url = "";
          };
          outputs = inputs: inputs.flake-parts.lib.mkFlake { inherit inputs; } {
            perSystem = { pkgs, lib, system, ... }: let @ in { packages.default = BUILD; };
          };
        }
        #- a/one.nix
        { km, ... }: { keymaps = [ (km "one") ]; }
        #- a/two.nix
        { km, ... }: { vim.keymaps = [ (km "two") ]; }
        #- unused.nix
        { km, ... }: { keymaps = [ (km "unused") ]; }"""
                    .replace("@", KM)
                    .replace("BUILD", build)))
        .containsExactly("one", "two");
  }

  @Test
  void aFolderIsReadFromItsSettingsThenItsIndexThenItsOrphans() {
    assertThat(
            keys(
                """
                #- a.nix
                { keymaps = import ./list.nix; }
                #- list.nix
                [ { key = "a"; action = "x"; } ]
                #- b.nix
                { keymaps = [ { key = "b"; action = "x"; } ]; }
                #- package.nix
                { stdenv }: stdenv.mkDerivation { }"""))
        .containsExactly("a", "b");
    assertThat(
            keys(
                """
                #- default.nix
                { imports = [ ./a.nix ./b.nix ./default.nix ]; disabledModules = [ ./b.nix ]; }"""))
        .containsExactly("a");
    assertThat(
            keys(
                """
                #- .keymap-card.json
                {"source": "b.nix"}"""))
        .containsExactly("b");
  }

  @Test
  void oneFileOfALargerConfigKeepsWhatAnotherMayEnable() {
    Outcome part =
        run(
            """
        #- default.nix
        { imports = [ ./git.nix ]; git.enable = true; }
        #- git.nix
        { lib, config, ... }: {
          options.git.enable = lib.mkEnableOption "";
          config.keymaps = lib.mkIf config.git.enable [ { key = "g"; action = "x"; } ];
        }""",
            "export",
            "git.nix");
    assertThat(part.entries())
        .singleElement()
        .satisfies(entry -> assertThat(entry.get("conditional").asBoolean()).isTrue());
  }

  @Test
  void findingNothingIsSaidAloud() {
    assertThat(
            run(
                    """
                    #- default.nix
                    { services.a.enable = true; }""",
                    "export")
                .err())
        .contains("found no keymaps", "default.nix", "1 .nix file");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lib.genAttrs (import systems) (system: { default = build system; })",
        "lib.genAttrs lib.systems.doubles.all (system: { default = build system; })",
        "lib.genAttrs lib.platforms.unix (system: { default = build system; })",
        "{ riscv64-linux.default = build \"riscv64-linux\"; }",
        """
        lib.genAttrs (import systems) (system: {
          default = (import nixpkgs {
            inherit system;
            overlays = [ nixvim.overlays.default (final: _: { mine = final.nixvim.makeNixvim ./used.nix; }) ];
          }).mine;
        })"""
      })
  void aPackageIsFoundForAnyListOfSystemsAndInAnOverlay(String packages) {
    assertThat(
            keys(
                """
        #- flake.nix
        { inputs = { nixvim.url = "github:nix-community/nixvim"; systems.url = "systems"; };
          outputs = { nixpkgs, nixvim, systems, ... }:
            let inherit (nixpkgs) lib; build = system: nixvim.legacyPackages.${system}.makeNixvim ./used.nix;
            in { packages = @; }; }
        #- used.nix
        { keymaps = [ { key = "a"; action = "x"; } ]; }
        #- unused.nix
        { keymaps = [ { key = "never"; action = "x"; } ]; }"""
                    .replace("@", packages)))
        .containsExactly("a");
  }

  @Test
  void theKeymapsOfAConfigThatIsPassedOverAreMentioned() {
    String fixture =
        """
        #- flake.nix
        { outputs = { nixvim, ... }: let @ \
        build = keys: nixvim.legacyPackages.x86_64-linux.makeNixvim { keymaps = keys; }; in {
          packages.x86_64-linux = {
            large = build [ (km "a") (km "b") ];
            small = build [ (km "c") ];
          }; }; }"""
            .replace("@", KM);
    assertThat(keys(fixture)).containsExactly("a", "b");
    assertThat(box.run("export").err()).contains("flake.nix:4", "leaves out 1 keymap");
  }

  @ParameterizedTest
  @CsvSource({
    "'[ ./nvim.nix ./gone.nix ]', '[ ./nvim.nix ]'",
    "'[ ./nvim.nix ]', '[ ./nvim.nix ./gone.nix ]'",
    "'[ ./gone.nix ]', '[ ]'"
  })
  void aBrokenMachineDoesNotSpoilTheKeymapsOfAnother(String first, String second) {
    assertThat(
            keys(
                """
        #- flake.nix
        { outputs = { nixpkgs, ... }: {
          nixosConfigurations =
            builtins.mapAttrs (_: modules: nixpkgs.lib.nixosSystem { inherit modules; }) (import ./hosts.nix);
        }; }
        #- hosts.nix
        { a = FIRST; b = SECOND; }
        #- nvim.nix
        { programs.nixvim.keymaps = [ { key = "a"; action = "x"; } ]; }"""
                    .replace("FIRST", first)
                    .replace("SECOND", second)))
        .containsExactly(first.contains("nvim") ? "a" : "a?");
  }

  @Test
  void anErrorAmongAMachinesKeymapsStopsTheExport() {
    run(
            """
        #- flake.nix
        { outputs = { nixpkgs, ... }: {
          nixosConfigurations.a = nixpkgs.lib.nixosSystem { modules = [ ./nvim.nix ]; };
        }; }
        #- nvim.nix
        { programs.nixvim.keymaps = map toString 1; }""",
            "export")
        .assertRefused("expected a list");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      { den.aspects.editor.homeManager = _: { programs.nixvim.imports = [ ./keys.nix ]; }; } ¦ a
      { flake.aspects.editor.nixvim = ./keys.nix; }                                         ¦ a
      { features.editor.home = _: { programs.nixvim.imports = [ ./keys.nix ]; }; }          ¦ a?
      { lib, config, ... }: { options.on = lib.mkEnableOption ""; \
        config = lib.mkIf config.on (import ./keys.nix); }                                  ¦ a?
      """)
  void modulesAreFoundInsideAFlakeThatIsBuiltByAnUnknownLibrary(String wrapper, String expected) {
    assertThat(
            keys(
                """
        #- flake.nix
        { outputs = { mystery, ... }: mystery.build ./.; }
        #- keys.nix
        { keymaps = [ { key = "a"; action = "x"; } ]; }
        #- editor.nix
        """
                    + wrapper))
        .containsExactly(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      { programs.nixvim = { enable = true; imports = [ ./keys.nix ]; }; }                    ¦ a? a? ¦ 0
      { programs.nixvim = _: { enable = true; imports = [ ./keys.nix ]; }; }                 ¦ a? a? ¦ 0
      { programs.nvf = { enable = true; settings.vim = import ./keys.nix; }; }               ¦ a? a? ¦ 0
      { programs.nixvim = { plugins.oil.enable = true; imports = [ ./keys.nix ]; }; }        ¦ a a   ¦ 1
      """)
  void twoWholeEditorsOfAnUnknownFlakeAreAlternatives(
      String second, String expected, int duplicates) {
    assertThat(
            keys(
                """
        #- flake.nix
        { outputs = { mystery, ... }: mystery.build ./.; }
        #- first.nix
        { programs.nixvim = { enable = true; keymaps = [ { key = "a"; mode = "n"; action = "x"; } ]; }; }
        #- switch.nix
        { programs.nixvim.enable = true; }
        #- keys.nix
        { keymaps = [ { key = "a"; mode = "n"; action = "y"; } ]; }
        #- second.nix
        """
                    + second))
        .containsExactly(expected.split(" ", -1));
    assertThat(box.run("lint").out().lines().filter(line -> line.contains("[duplicate]")))
        .hasSize(duplicates);
  }

  @Test
  void theFilesInTheFolderOfAnAlternativeGoWithIt() {
    assertThat(
            keys(
                """
        #- flake.nix
        { outputs = { mystery, ... }: mystery.build ./.; }
        #- first.nix
        { programs.nixvim = { enable = true; keymaps = [ { key = "a"; action = "x"; } ]; }; }
        #- second/default.nix
        { programs.nixvim = { enable = true; keymaps = [ { key = "b"; action = "x"; } ]; }; }
        #- second/more.nix
        { programs.nixvim.keymaps = [ { key = "b"; action = "y"; } ]; }"""))
        .containsExactly("a?", "b?", "b?");
    assertThat(box.run("lint").out()).containsOnlyOnce("[duplicate]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"text\"", "{ keymaps.accept = \"<CR>\"; }"})
  void aFileThatAnotherImportsAsAValueIsNoError(String value) {
    Outcome outcome =
        run(
            """
            #- default.nix
            { plugins.a = import ./value.nix; }
            #- value.nix
            """
                + value,
            "lint",
            "value.nix");
    assertThat(outcome.out()).contains("info[unresolved]").doesNotContain("error[");
    assertThat(outcome.err()).contains("found no keymaps");
  }

  @Test
  void theModulesOfASystemThatHoldNoKeymapsAreNotReported() {
    Outcome outcome =
        run(
            """
        #- flake.nix
        { outputs = { nixpkgs, disko, ... }: {
          nixosConfigurations.box = nixpkgs.lib.nixosSystem { modules = [ disko.nixosModules.disko ./box.nix ]; };
        }; }
        #- box.nix
        { modulesPath, ... }: {
          imports = [ (modulesPath + "/installer/scan/not-detected.nix") ];
          programs.nixvim.keymaps = [ { key = "a"; action = "x"; } ];
        }""",
            "export");
    assertThat(outcome.entries()).hasSize(1);
    assertThat(outcome.err()).isEmpty();
  }
}
