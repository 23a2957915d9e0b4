{
  description = "Neovim, its keymap card, and a check that the two agree";

  inputs = {
    nixpkgs.url = "github:NixOS/nixpkgs/nixos-unstable";
    nixvim.url = "github:nix-community/nixvim";
    # The address that you got this example from.
    keymap-card.url = "github:OWNER/keymap-card";
    keymap-card.inputs.nixpkgs.follows = "nixpkgs";
  };

  outputs = { self, nixpkgs, nixvim, keymap-card, ... }@inputs:
    let
      systems = [ "x86_64-linux" "aarch64-linux" "aarch64-darwin" ];
      forEachSystem = make: nixpkgs.lib.genAttrs systems (system: make {
        pkgs = nixpkgs.legacyPackages.${system};
        neovim = nixvim.legacyPackages.${system}.makeNixvimWithModule {
          module.imports = [ keymap-card.nixvimModules.default ./default.nix ];
        };
      });
    in
    {
      packages = forEachSystem ({ pkgs, neovim }: {
        default = neovim;
        keymap-card = keymap-card.lib.mkCard { inherit pkgs inputs; src = self; };
      });

      checks = forEachSystem ({ pkgs, neovim }: {
        keymap-drift = keymap-card.lib.mkDriftCheck { inherit pkgs neovim inputs; src = self; };
      });
    };
}
