{
  description =
    "A reference card, drift check and language server for Neovim keymaps declared in Nix";

  inputs.nixpkgs.url = "github:NixOS/nixpkgs/nixos-unstable";

  outputs = { self, nixpkgs }:
    let
      inherit (nixpkgs) lib;
      # From 26.11 on, nixpkgs refuses to evaluate for Intel Macs.
      systems = [ "x86_64-linux" "aarch64-linux" "aarch64-darwin" ]
        ++ lib.optional (lib.versionOlder lib.trivial.release "26.11") "x86_64-darwin";
      forEachSystem = make: lib.genAttrs systems (system: make nixpkgs.legacyPackages.${system});

      packagesFor = pkgs: rec {
        keymap-card = pkgs.callPackage ./nix/package.nix { };
        keymap-card-nvim = pkgs.callPackage ./nix/plugin.nix { inherit keymap-card; };
      };

      helpers = import ./nix/helpers.nix;
      builders = import ./nix/builders.nix { inherit packagesFor; };
      modules = import ./nix/modules.nix { inherit helpers packagesFor; };
    in
    {
      lib = helpers // builders;
      nvfModules.default = modules.nvf;
      nixvimModules.default = modules.nixvim;

      packages = forEachSystem (pkgs:
        let packages = packagesFor pkgs;
        in packages // { default = packages.keymap-card; });

      overlays.default = final: previous: {
        inherit (packagesFor final) keymap-card;
        vimPlugins = previous.vimPlugins // { inherit (packagesFor final) keymap-card-nvim; };
      };

      devShells = forEachSystem (pkgs: {
        default = pkgs.mkShell {
          packages = with pkgs; [
            jdk17 maven neovim typst tmux shellcheck luajitPackages.luacheck poppler-utils
          ];
        };
      });

      templates.default = {
        path = ./examples/nvf;
        description = "An nvf config with its keymap card and a drift check";
        welcomeText = "Put the address of keymap-card in flake.nix; "
          + "then try `nix build .#keymap-card` and `nix flake check`.";
      };
    };
}
