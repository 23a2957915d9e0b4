package dev.keymapcard.source.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.nix.flake.StorePaths;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import org.junit.jupiter.api.Test;

/** What flake libraries do on the way to a config, each in a library of a few lines. */
class FlakeLibrariesTest extends InSandbox {
  private static final String CONFIG =
      """
      #- config/flake.nix
      { outputs = inputs: inputs.layout { inherit inputs; root = ./.; }; }
      #- config/daily.nix
      { keymaps = [ { key = "<leader>w"; action = "<cmd>write<cr>"; } ]; }
      #- config/spare.nix
      { keymaps = map (key: { inherit key; action = "<cmd>quit<cr>"; }) [ "<leader>x" "<leader>y" ]; }
      #- layout/flake.nix
      { outputs = _: { __functor = _: import ./layout.nix; }; }
      """;

  @Test
  void findsTheDefaultPackageThoughTheLibraryHasLookedAtAll() {
    assertFindsTheDailyKey(
        """
        { inputs, root }:
        let
          system = builtins.currentSystem;
          build = name: inputs.nixvim.legacyPackages.${system}.makeNixvim (root + "/${name}.nix");
          all = { default = build "daily"; spare = build "spare"; };
        in { packages.${system} = inputs.nixpkgs.lib.filterAttrs (_: builtins.isAttrs) all; }
        """);
  }

  @Test
  void homesGetTheLibOfTheirHost() {
    assertFindsTheDailyKey(
        """
        { inputs, root }: {
          darwinConfigurations.mac = inputs.nix-darwin.lib.darwinSystem {
            lib = inputs.nixpkgs.lib.extend (_: _: { editor = name: import (root + "/${name}.nix"); });
            modules = [ { home-manager.users.me = { lib, ... }: { programs.nixvim = lib.editor "daily"; }; } ];
          };
        }
        """);
  }

  @Test
  void readsADependencyThatTheLibraryFetchesByItsHash() {
    String hash = "ab".repeat(32);
    box.set("NIX_STORE_DIR", box.path("store").toString());
    box.write(StorePaths.ofSource(box.path("store"), hash) + "/default.nix", "\"/daily.nix\"");
    assertFindsTheDailyKey(
        """
        { inputs, root }:
        let name = import (builtins.fetchTarball { url = "https://example.org/names.zip"; sha256 = "%s"; });
        in {
          packages.any.default = inputs.nixvim.legacyPackages.any.makeNixvim (root + name);
        }
        """
            .formatted(hash));
  }

  private void assertFindsTheDailyKey(String library) {
    Outcome outcome =
        box.files(CONFIG)
            .write("layout/layout.nix", library)
            .run("export", "config", "--override-input", "layout", box.path("layout").toString());
    assertThat(outcome.entries())
        .as(outcome.err())
        .extracting(entry -> entry.path("key").asText())
        .containsExactly("<leader>w");
    assertThat(outcome.entries().get(0).path("conditional").asBoolean()).isFalse();
  }
}
