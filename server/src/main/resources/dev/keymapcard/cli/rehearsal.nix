{ config, lib, pkgs, save, ... }:
let
  km = mode: key: action: desc: { inherit mode key action desc; hidden = desc == ""; };
  sections."01-Keys" = [
    (km "n" "za" "" "Fold" // { docOnly = true; })
    (km [ "n" "v" ] "<Leader>a" "<cmd>w<cr>" save)
    (km "n" "<Leader>ab" "<cmd>!${pkgs.git}<cr>" "")
    (km "n" "<Leader>a" "print" "Twice" // { lua = true; })
    (km "i" "<C-h" ":w<CR>" "Écrire")
  ];
in
{
  imports = map (name: ./${name})
    (lib.filter (name: builtins.match "x.*" name != null) (lib.attrNames (builtins.readDir ./.)));
  options.on = lib.mkEnableOption "keys" // { default = true; };
  config = lib.mkMerge [
    { vim.keymapData = sections; vim.globals.mapleader = " "; _module.args.save = "Save"; }
    (lib.mkIf config.on {
      vim.keymaps =
        lib.filter (entry: !(entry.docOnly or false)) (lib.flatten (lib.attrValues sections));
    })
    {
      programs.nixvim = { helpers, ... }: {
        keymaps = lib.optionals pkgs.stdenv.isLinux (lib.mapAttrsToList
          (key: n: { inherit key; action = helpers.mkRaw ''f(${toString n})''; })
          { g = 1; });
        plugins.telescope = { enable = lib.mkDefault true; keymaps."<Leader>f" = "fd"; };
        plugins.which-key.settings.spec = [ { __unkeyed-1 = "<Leader>f"; group = "Find"; } ];
      };
    }
  ];
}
