# A nixvim config that was written with no card in mind: no sections, and not every key described.
{
  imports = [ ./keymaps.nix ./lsp.nix ./git.nix ./telescope.nix ./tools.nix ];

  globals.mapleader = " ";
  extraConfigLua = builtins.readFile ./init.lua;

  plugins.which-key = {
    enable = true;
    settings.spec = [
      { __unkeyed-1 = "<leader>b"; group = "Buffers"; }
      { __unkeyed-1 = "<leader>d"; group = "Debug"; }
      { __unkeyed-1 = "<leader>f"; group = "Find"; }
      { __unkeyed-1 = "<leader>g"; group = "Git"; }
      { __unkeyed-1 = "<leader>t"; group = "Tests"; }
      { __unkeyed-1 = "<leader>u"; group = "Toggles"; }
    ];
  };
}
