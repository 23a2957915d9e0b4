{
  outputs = { nixpkgs, ... }: {
    lib.neovimConfiguration = { modules, ... }:
      let
        inherit (nixpkgs) lib;
        git = { config, ... }: {
          vim.keymaps = lib.mkIf config.vim.git.enable [
            { mode = "n"; key = "]h"; action = "<Cmd>Gitsigns next_hunk<CR>"; }
          ];
        };
      in lib.evalModules { modules = [ git ] ++ modules; };
  };
}
