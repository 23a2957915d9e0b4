{
  description = "Neovim, its keymap card, and a check that the two agree";

  inputs = {
    nixpkgs.url = "github:NixOS/nixpkgs/nixos-unstable";
    nvf.url = "github:NotAShelf/nvf";
    # The address that you got this template from.
    keymap-card.url = "github:OWNER/keymap-card";
    keymap-card.inputs.nixpkgs.follows = "nixpkgs";
  };

  outputs = { self, nixpkgs, nvf, keymap-card, ... }@inputs:
    let
      systems = [ "x86_64-linux" "aarch64-linux" "aarch64-darwin" ];
      forEachSystem = make: nixpkgs.lib.genAttrs systems (system:
        let
          pkgs = nixpkgs.legacyPackages.${system};
          built = nvf.lib.neovimConfiguration {
            inherit pkgs;
            modules = [ keymap-card.nvfModules.default ./plugins.nix ./keymaps.nix ];
          };
        in
        make {
          inherit pkgs;
          inherit (built) neovim;
          inherit (built.config.vim.keymapCard) sections;
        });
    in
    {
      packages = forEachSystem ({ pkgs, neovim, sections }: {
        default = neovim;
        keymap-data = keymap-card.lib.mkKeymapData { inherit pkgs sections; };
        keymap-card = keymap-card.lib.mkCard { inherit pkgs inputs; src = self; };
      });

      checks = forEachSystem ({ pkgs, neovim, ... }: {
        keymap-drift = keymap-card.lib.mkDriftCheck { inherit pkgs neovim inputs; src = self; };
      });
    };
}
