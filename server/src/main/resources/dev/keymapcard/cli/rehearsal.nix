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
    { vim.git.enable = true; }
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
        plugins.lsp = { enable = true; keymaps.lspBuf.gd = "definition"; };
        extraConfigLua = ''
          local function map(key, action) vim.keymap.set("n", "<Leader>" .. key, action, {}) end
          for i = 1, 3 do map(i, ("<Cmd>tabnext %d<CR>"):format(i)) end
          if vim.g.on then map("g", function() require("gitsigns").blame({ full = true }) end) end
          vim.api.nvim_create_autocmd("FileType", { callback = function() map("q", ":q<CR>") end })
        '';
        plugins.which-key.settings.spec = [ { __unkeyed-1 = "<Leader>f"; group = "Find"; } ];
      };
    }
  ];
}
